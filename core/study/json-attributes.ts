import { choicesOf, invalidInput, tooLarge } from "../errors.ts";
import { LIMITS, WORKER_LIMITS } from "../limits.ts";
import { msg } from "../text/message.ts";
import { formatChoices, formatCount, pluralize, quote, truncate } from "../text/wording.ts";
import { AttributeBuilder, foldValue } from "./attributes.ts";
import { listEntryName, stemOf } from "./changing-attributes.ts";
import type { RowScanner } from "./measures.ts";
import type { GroupColumn } from "./row-groups.ts";

type JsonValue = string | number | boolean | null;
export type JsonAttributes = Record<string, JsonValue | JsonValue[]>;

/** Given a list's length, the index in it of each of the study's samples; or else the length that it should have. */
export type ListEntries = (length: number) => readonly number[] | number;

/** Far more than any model can use. A list, or a run of numbered names, counts as one. */
export const MAX_ATTRIBUTES = 50;

/** Collects the attributes of a JSON study's rows into columns. */
export class JsonAttributeColumns {
  readonly #builders = new Map<string, AttributeBuilder>();
  readonly #stems = new Set<string>();
  readonly #isList = new Map<string, boolean>();
  readonly #unit: string;
  readonly #rows: number;

  constructor(unit: string, rows: number) {
    this.#unit = unit;
    this.#rows = rows;
  }

  /** `number` is the row's place in the input. Without `entriesOf`, lists are refused. */
  add(row: number, attributes: JsonAttributes | undefined, number: number, entriesOf?: ListEntries): void {
    for (const given in attributes) {
      const [name, value] = [truncate(given), attributes[given]];
      if (value === null) continue;
      const refuse = (fault: string): Error =>
        invalidInput(`${this.#unit} ${number} has ${fault}`, {
          field: "study.attributes",
          sample: number,
          value: name,
        });
      const isList = Array.isArray(value);
      if ((this.#isList.get(name) ?? isList) !== isList)
        throw refuse(
          `${quote(name)} as ${isList ? "a list" : "one value"}, unlike the rows before it. Give a list in every row, or in none.`,
        );
      this.#isList.set(name, isList);
      if (!isList) {
        this.#set(row, name, value);
        continue;
      }
      if (!entriesOf) throw refuse(`a list for ${quote(name)}. Give it one value.`);
      const entries = entriesOf(value.length);
      if (typeof entries === "number")
        throw refuse(
          `${pluralize(value.length, "value")} of ${quote(name)}, but the study has ${pluralize(entries, "sample")}. Give a value for every sample, and null where it is not known.`,
        );
      for (const [sample, entry] of entries.entries())
        this.#set(row, listEntryName(name, sample), value[entry]);
    }
  }

  #set(row: number, name: string, value: JsonValue): void {
    if (value === null || (typeof value === "string" && value.trim() === "")) return;
    if (!this.#builders.has(name)) {
      const columns = this.#builders.size + 1;
      const hasNoRoom = columns > MAX_ATTRIBUTES && columns * this.#rows > WORKER_LIMITS.attributeValues;
      if (hasNoRoom || this.#stems.add(stemOf(name)).size > MAX_ATTRIBUTES)
        throw tooLarge(
          hasNoRoom
            ? `The attributes have more than the limit of ${formatCount(WORKER_LIMITS.attributeValues)} values, counting one for each row and sample. Leave out those that you do not need, or send a file.`
            : `The study has more than the limit of ${MAX_ATTRIBUTES} attributes. Leave out those that you do not need.`,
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
  const most = MAX_ATTRIBUTES * LIMITS.samples;
  for (const row of rows) for (const name in Object(row?.attributes)) if (names.size <= most) names.add(name);
  const offered = [...names].slice(0, MAX_ATTRIBUTES);
  const name = names.has(wanted)
    ? wanted
    : [...names].find((other) => foldValue(other) === foldValue(wanted));
  if (name === undefined) {
    if (foldValue(wanted) === "year" && typeof rows[0]?.time === "string")
      return { name: "year", read: (i) => String(rows[i]?.time).slice(0, 4) };
    const hint =
      names.size > 0 ? `Choose ${formatChoices(offered)}.` : 'Give each history or capture its "attributes".';
    throw invalidInput(msg`"${field}" names ${quote(wanted)}, but the study has no such attribute. ${hint}`, {
      field,
      value: truncate(wanted),
      ...(field === "by" && { option: field, choices: choicesOf(offered.map(truncate)) }),
    });
  }
  if (rows.some((row) => Array.isArray(row?.attributes?.[name])))
    throw invalidInput(
      msg`"${field}" names ${quote(name)}, which changes with time. Name an attribute with one value for each animal, or use this one in a formula.`,
      { field, value: truncate(name) },
    );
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
