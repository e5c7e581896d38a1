// The one parser of typed values: the lines and cells of forms, queries, and the command's flags.

import { invalidInput, malformed } from "../errors.ts";
import { msg } from "../text/message.ts";
import { truncate } from "../text/wording.ts";
import type { FieldDescription } from "./describe-fields.ts";
import { pairsFrom } from "./pairs.ts";
import { DECIMAL, readNumber } from "./typed-number.ts";

export type TypedField = Pick<FieldDescription, "kind" | "whole" | "orNumber"> & {
  /** Its entries are text, even when they look like numbers. */
  words?: boolean;
};

export interface TextSource {
  /** Programs write queries and flags too, so there a point is always a decimal point, and a comma parts entries. */
  isQuery?: boolean;
  /** Takes the reason why a text has two readings, and how to write each. */
  refuse(message: string): void;
}

/** Text that is no number stays text, so that validation can repeat it to the user. */
export function entryFromText(
  typed: string,
  field: TypedField,
  { isQuery, refuse }: TextSource,
): number | string {
  const text = typed.trim();
  if (field.words) return text;
  if (isQuery && DECIMAL.test(text)) return Number(text);
  const { value, doubt } = readNumber(text, field.whole ?? false);
  if (doubt) refuse(doubt);
  // Nobody begins an entry of a list with a zero, so 50,000 is one number even in a query.
  else if (isQuery && value !== undefined && text.includes(",") && !/,0\d/.test(text))
    refuse(
      `“${truncate(text)}” may be a list, but one number is needed. If it is one number, write ${value}.`,
    );
  return value ?? text;
}

/** In a form, "1,200, 950" has commas with a space between its entries, and without one for thousands. */
function separatorOf(line: string, isQuery?: boolean): string | RegExp {
  if (!line.includes(",")) return /\s+(?![\s%]|\d\d:)/;
  return !isQuery && /,\s+\S/.test(line) && !/,(?!\s|\d{3}\b|$)/.test(line) ? /,\s/ : ",";
}

function listFrom(typed: string, field: TypedField, source: TextSource): unknown[] {
  const line = source.isQuery ? typed.trim() : typed.trim().replace(/,$/, "");
  if (line === "") return [];
  const blank = field.words ? /^$/ : /^(null|NA)?$/;
  return line
    .split(separatorOf(line, source.isQuery))
    .map((entry) => (blank.test(entry.trim()) ? null : entryFromText(entry, field, source)));
}

/** Refuses a form's list whose commas may be within its numbers, as in "0,5" or "0,5 0,6". */
function checkCommas(
  text: string,
  { orNumber, whole, words }: TypedField,
  { isQuery, refuse }: TextSource,
): void {
  if (isQuery || words) return;
  if (orNumber && /^\d+,\d+$/.test(text))
    refuse(
      `“${text}” may be one number or two. Write one number with no comma, or put a space after the comma.`,
    );
  else if (!whole && /^\d+,\d+([,;]?\s+\d+,\d+)+$/.test(text))
    refuse(
      "These commas may be decimal commas. Write decimals with a point, and put a space after each comma.",
    );
}

/** Runs of samples, or their lengths. One row is a list of lengths unless its numbers are neighbours, as a run's are. */
function runsFrom(text: string, rows: unknown[][], { isQuery, refuse }: TextSource): unknown[] {
  if (text.includes(";")) return rows;
  const sorted = rows[0].map(Number).sort((a, b) => a - b);
  if (sorted.some((sample, i) => sample !== sorted[0] + i)) return rows[0];
  if (!isQuery)
    refuse(
      `“${text}” may be the samples of one session, or the number of samples in each. Write “${text};” for the first, or “[${rows[0].join(", ")}]” for the second.`,
    );
  return rows;
}

const FLAGS = new Map([
  ["true", true],
  ["1", true],
  ["", true],
  ["false", false],
  ["0", false],
]);

/** The commas within cut(…) belong to it, also in a term such as sex:cut(…). */
const NAME = /(?:\bcut ?\((?:`[^`]*`|\([^()]*\)|[^()`])*\)|[^,])+/gi;

export function namesFrom(text: string): string[] {
  return (text.match(NAME) ?? []).map((name) => name.trim()).filter(Boolean);
}

/** Pairs whose values are counts. A comma within a count has parted it into several values. */
function withCounts(pairs: unknown, field: TypedField, source: TextSource): unknown {
  if (!field.whole || typeof pairs !== "object" || pairs === null) return pairs;
  const countOf = (value: unknown): unknown =>
    [value].flat().every((part) => typeof part === "string")
      ? entryFromText(String(value), field, source)
      : value;
  return Object.fromEntries(Object.entries(pairs).map(([name, value]) => [name, countOf(value)]));
}

/**
 * Turns text into the value that JSON would give. Entries are separated by commas or spaces, and rows by
 * semicolons. A triangle's empty first row may be left out. Broken JSON throws a `SyntaxError`.
 */
export function valueFromText(typed: string, field: TypedField, source: TextSource): unknown {
  const { kind, orNumber } = field;
  if (kind === "text" || kind === "choice") return typed;
  const text = typed.trim();
  if (kind === "pairs")
    return withCounts(text.startsWith("{") ? JSON.parse(text) : pairsFrom(text), field, source);
  if (kind === "json" || text.startsWith("[")) return JSON.parse(text);
  if (kind === "flag") return FLAGS.get(text.toLowerCase()) ?? text;
  if (kind === "names") return namesFrom(text);
  if (kind === "number" || (orNumber && /^[^\s,;]+(\s+%)?$/.test(text)))
    return entryFromText(text, field, source);
  if (kind === "list") {
    checkCommas(text, field, source);
    return listFrom(text, field, source);
  }
  const lines = (source.isQuery && !orNumber ? text : text.replace(/;$/, "")).split(";");
  const rows = lines.map((line) => listFrom(line, field, source));
  if (kind === "triangle") return rows[0].length === 1 ? [[], ...rows] : rows;
  return orNumber ? runsFrom(text, rows, source) : rows;
}

/** Turns a query's or a command's text into the input that JSON would give. */
export function inputFromText(
  entries: Iterable<readonly [name: string, text: string]>,
  fields: readonly FieldDescription[],
  isQuery = true,
): Record<string, unknown> {
  const input = new Map<string, unknown>();
  for (const [name, text] of entries) {
    const field = truncate(name);
    if (input.has(name))
      throw invalidInput(msg`"${field}" is given twice. Give it once; write a list with commas.`, { field });
    const refuse = (message: string): never => {
      throw invalidInput(msg`"${field}" is unclear. ${message}`, { field, value: truncate(text) });
    };
    const described = fields.find((each) => each.name === name) ?? { kind: "text" };
    try {
      input.set(name, valueFromText(text, described, { isQuery, refuse }));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw malformed(msg`"${field}" is not valid JSON: ${error.message}.`, { field });
    }
  }
  return Object.fromEntries(input);
}
