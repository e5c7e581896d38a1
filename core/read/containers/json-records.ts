// A JSON list of records, as databases and data frames export a table.

import { malformed } from "../../errors.ts";
import type { HostLimits } from "../../limits.ts";
import { FILE_LIMITS } from "../limits.ts";
import { checkJsonSize } from "./json-size.ts";
import { emitRow, type Sheet } from "./sheet.ts";

/** Whether a text opens as a list of objects or of lists. */
export function isJsonRecords(opening: string): boolean {
  return /^\s*\[\s*(\{\s*"|\[\s*["\d])/.test(opening);
}

function cellOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value).trim();
}

export function parseList(text: string, limits: HostLimits): unknown[] {
  checkJsonSize(text, limits);
  try {
    return [JSON.parse(text)].flat();
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw malformed(
      `The file begins like JSON, but is not valid JSON: ${error.message}. Check its quotes and commas.`,
    );
  }
}

/** The fields' names are the header, on line 1, and each record has a line after it. A list of lists is its own rows. */
export function jsonSheet(text: string, limits: HostLimits): Sheet {
  const records = parseList(text, limits);
  const names = new Set<string>();
  for (const [i, record] of records.entries()) {
    if (typeof record !== "object" || record === null || Array.isArray(record) !== Array.isArray(records[0]))
      throw malformed(
        `Entry ${i + 1} of the JSON list is not a record like the first. Give every entry the same form.`,
      );
    if (Array.isArray(record)) continue;
    for (const name in record) if (names.size <= FILE_LIMITS.columns) names.add(name);
  }
  const header = [...names];
  const cellsOf = (record: object): string[] =>
    Array.isArray(record)
      ? record.map(cellOf)
      : header.map((name) => (Object.hasOwn(record, name) ? cellOf(Reflect.get(record, name)) : ""));
  return {
    format: "delimited",
    separator: "json",
    limits,
    scan(visit) {
      let line = 1;
      if (header.length > 0 && emitRow(header.map(cellOf), line++, visit, limits)) return;
      for (const record of records) if (emitRow(cellsOf(record as object), line++, visit, limits)) return;
    },
  };
}
