import type { Result } from "@recapture/core/result/result";
import type { JSX } from "preact";
import type { Input } from "../api/query.ts";
import { CopyBox } from "../export/CopyBox.tsx";
import type { CalculatorConfig } from "./config.ts";
import { methodsText } from "./methods-text.ts";

interface Props {
  config: CalculatorConfig;
  input: Input;
  result: Result;
}

export function MethodsSentence({ config, input, result }: Props): JSX.Element {
  return <CopyBox label="Methods sentence" text={methodsText(config, input, result)} />;
}
