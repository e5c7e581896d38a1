// The option `fixed` as rows of a form. A row that is not yet filled in stays in the form, and is not sent.
import { readNumber } from "@recapture/core/input/typed-number";
import type { FixedEntry } from "@recapture/core/models/fixed";
import { isRecord } from "../api/query.ts";

export interface Condition {
  term: string;
  /** With commas between them. One that holds a comma is in quotation marks. */
  values: string;
}

export interface FixedRow {
  parameter: string;
  where: Condition[];
  value: string;
}

function valuesIn(text: string): (string | number)[] {
  return (text.match(/\s*"[^"]*"\s*|[^,]+/g) ?? [])
    .map((value) => value.trim().replace(/^"(.*)"$/, "$1"))
    .filter(Boolean)
    .map((value) =>
      Number.isFinite(Number(value)) && String(Number(value)) === value ? Number(value) : value,
    );
}

/** Undefined until the row has a number, and a value for each of its conditions. */
export function entryOf({ parameter, where, value: text }: FixedRow): FixedEntry | undefined {
  const { value, doubt } = readNumber(text.trim(), false);
  const lists = where.map(({ term, values }) => [term, valuesIn(values)] as const);
  if (value === undefined || doubt || lists.some(([, values]) => values.length === 0)) return undefined;
  const conditions = lists.map(([term, values]) => [term, values.length > 1 ? values : values[0]]);
  return { parameter, ...(conditions.length > 0 && { where: Object.fromEntries(conditions) }), value };
}

export function fixedText(rows: readonly FixedRow[]): string {
  const entries = rows.flatMap((row) => entryOf(row) ?? []);
  return entries.length > 0 ? JSON.stringify(entries) : "";
}

function rowOf(entry: unknown): FixedRow | undefined {
  if (!isRecord(entry)) return undefined;
  const { parameter, where = {}, value, ...others } = entry;
  if (typeof parameter !== "string" || !isRecord(where) || Object.keys(others).length > 0) return undefined;
  const written = (one: unknown): string => (String(one).includes(",") ? `"${one}"` : String(one));
  const row = {
    parameter,
    where: Object.entries(where).map(([term, values]) => ({
      term,
      values: [values].flat().map(written).join(", "),
    })),
    value: String(value),
  };
  return entryOf(row) && row;
}

/** Undefined for text that the rows cannot hold, such as broken JSON in a link. */
export function fixedRows(text: string): FixedRow[] | undefined {
  try {
    const entries: unknown = JSON.parse(text.trim() || "[]");
    const rows = Array.isArray(entries) ? entries.map(rowOf) : [undefined];
    return rows.every((row) => row !== undefined) ? rows : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
