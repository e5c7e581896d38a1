import { invalidInput } from "@recapture/core/errors";
import type { Operation } from "@recapture/core/operations/operation";
import type { OperationRequest } from "@recapture/core/operations/run-operation";
import { quote, truncate } from "@recapture/core/text/wording";
import type { Context } from "hono";
import { accepts } from "hono/accepts";

/** `format` in the query decides, and then the Accept header. */
export function wantsCsv(c: Context, { entries }: OperationRequest, operation: Operation): boolean {
  const format = entries.findLast(([name]) => name === "format")?.[1];
  if (format === undefined) {
    if (!operation.csv || !c.req.header("accept")?.includes("csv")) return false;
    const supports = ["application/json", "text/csv"];
    return accepts(c, { header: "Accept", supports, default: "application/json" }) === "text/csv";
  }
  if (format === "json" || (format === "csv" && operation.csv)) return format === "csv";
  throw invalidInput(
    `"format" is ${quote(format)}, but it must be ${operation.csv ? '"json" or "csv"' : '"json"'}.`,
    {
      field: "format",
      value: truncate(format),
    },
  );
}
