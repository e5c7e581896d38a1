import { invalidInput } from "@recapture/core/errors";
import { clipped, quoted } from "@recapture/core/wording";
import type { Context } from "hono";
import { accepts } from "hono/accepts";
import type { Operation } from "../operations/operation.ts";
import type { Call } from "../operations/perform.ts";

/** `format` in the query decides, and then the Accept header. */
export function wantsCsv(c: Context, { entries }: Call, operation: Operation): boolean {
  const format = entries.findLast(([name]) => name === "format")?.[1];
  if (format === undefined) {
    if (!operation.csv || !c.req.header("accept")?.includes("csv")) return false;
    const supports = ["application/json", "text/csv"];
    return accepts(c, { header: "Accept", supports, default: "application/json" }) === "text/csv";
  }
  if (format === "json" || (format === "csv" && operation.csv)) return format === "csv";
  throw invalidInput(
    `"format" is ${quoted(format)}, but it must be ${operation.csv ? '"json" or "csv"' : '"json"'}.`,
    {
      field: "format",
      value: clipped(format),
    },
  );
}
