import { choicesOf, invalidInput, tooLarge } from "../errors.ts";
import { msg } from "../text/message.ts";
import { formatChoices, quote, truncate } from "../text/wording.ts";
import { AttributeBuilder, foldValue } from "./attributes.ts";
import { listEntryName, splitNumbered } from "./changing-attributes.ts";
import type { RowScanner } from "./measures.ts";
import type { GroupColumn } from "./row-groups.ts";

type JsonValue = string | number | boolean | null;
export type JsonAttributes = Record<string, JsonValue | JsonValue[]>;

/** Far more than any model can use. Each one takes a column of memory. */
export const MAX_ATTRIBUTES = 50;

/** Collects the attributes of a JSON study's rows into columns. */
export class JsonAttributeColumns {
  readonly #builders = new Map<string, AttributeBuilder>();
  /** The attributes that count against the limit. A list or a run of numbered names is one. */
  readonly #counted = new Set<string>();

  add(row: number, attributes: JsonAttributes | undefined): void {
    for (const name in attributes) {
      const value = attributes[name];
      if (Array.isArray(value))
        for (let i = 0; i < value.length; i++) this.#set(row, listEntryName(truncate(name), i), value[i]);
      else this.#set(row, truncate(name), value);
    }
  }

  #set(row: number, name: string, value: JsonValue): void {
    if (value === null || (typeof value === "string" && value.trim() === "")) return;
    if (!this.#builders.has(name)) {
      if (this.#counted.add(splitNumbered(name)?.stem ?? name).size > MAX_ATTRIBUTES)
        throw tooLarge(
          `The study has more than the limit of ${MAX_ATTRIBUTES} attributes. Leave out those that you do not need.`,
          { field: "study" },
        );
      this.#builders.set(name, new AttributeBuilder(name));
    }
    this.#builders.get(name)?.set(row, typeof value === "boolean" ? String(value) : value);
  }

  get builders(): AttributeBuilder[] {
    return [...this.#builders.values()];
  }
}

/** A row before it is validated, which its reader does later. */
type RawRow = { attributes?: JsonAttributes; animal?: unknown; time?: unknown } | null;

/** The rows of a study by their indices. Dates are written year first, so their digits sort as they do. */
export function jsonScanner(rows: readonly RawRow[]): RowScanner<number> {
  const timeOf = (time: unknown): number =>
    typeof time === "number" ? time : Number(String(time).replace(/\D/g, "").padEnd(14, "0").slice(0, 14));
  return {
    each: (visit) => rows.forEach((_, i) => void visit(i)),
    numberIn: (text) =>
      /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined,
    tagOf: (i) => (rows[i]?.animal === undefined ? undefined : String(rows[i].animal)),
    timeOrder: () => (i) => timeOf(rows[i]?.time),
  };
}

/** The attribute that `where` or `by` names, as read from row i. A capture with no value takes its animal's. */
export function jsonColumn(rows: readonly RawRow[], wanted: string, field: string): GroupColumn<number> {
  const names = new Set<string>();
  for (const row of rows)
    for (const name in Object(row?.attributes)) if (names.size <= MAX_ATTRIBUTES) names.add(name);
  const name = names.has(wanted)
    ? wanted
    : [...names].find((other) => foldValue(other) === foldValue(wanted));
  if (name === undefined) {
    if (foldValue(wanted) === "year" && typeof rows[0]?.time === "string")
      return { name: "year", read: (i) => String(rows[i]?.time).slice(0, 4) };
    const hint =
      names.size > 0
        ? `Choose ${formatChoices([...names])}.`
        : 'Give each history or capture its "attributes".';
    throw invalidInput(msg`"${field}" names ${quote(wanted)}, but the study has no such attribute. ${hint}`, {
      field,
      value: truncate(wanted),
      ...(field === "by" && { option: field, choices: choicesOf([...names].map(truncate)) }),
    });
  }
  const own = (row: RawRow): string =>
    Object.hasOwn(Object(row?.attributes), name) ? String(row?.attributes?.[name] ?? "").trim() : "";
  const ofAnimal = new Map<string, string>();
  for (const row of rows)
    if (row?.animal !== undefined && own(row) && !ofAnimal.has(String(row.animal)))
      ofAnimal.set(String(row.animal), own(row));
  return {
    name: truncate(name),
    readOwn: (i) => own(rows[i]),
    read: (i) => own(rows[i]) || (ofAnimal.get(String(rows[i]?.animal)) ?? ""),
  };
}
