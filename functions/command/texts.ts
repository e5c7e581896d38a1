import type { Result } from "@recapture/core/result";
import type { Operation } from "../operations/operation.ts";
import { resultText } from "./result-text.ts";

/** An operation's output, for reading. These are kept apart from the operations to keep the Worker small. */
export function textOf(_operation: Operation, output: unknown): string {
  return resultText(output as Result);
}
