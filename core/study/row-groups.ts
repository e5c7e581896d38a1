// Sorts the rows of any input into the groups that `where` and `by` ask for, as the rows are read.

import { attempt, invalidInput, RecaptureError, tooLarge } from "../errors.ts";
import { badCut, breaksOf, classLabels, cutFrom, looksLikeCut } from "../input/cuts.ts";
import { pairsText } from "../input/pairs.ts";
import { type Range, rangeFrom } from "../input/ranges.ts";
import { LIMITS } from "../limits.ts";
import type { Protocol } from "../protocols.ts";
import { type GroupKey, groupLabel } from "../result/grouped.ts";
import type { Warning } from "../result/result.ts";
import { msg } from "../text/message.ts";
import {
  formatChoices,
  formatCount,
  formatList,
  naturalOrder,
  pluralize,
  quote,
  truncate,
} from "../text/wording.ts";
import { foldValue, visibleText } from "./attributes.ts";
import { isOfAnimal, type Measure, type MeasuredColumn, measureOf, type RowScanner } from "./measures.ts";
import type { GroupOptions } from "./schema.ts";

/** `protocol` selects no rows, but tells the reader of a file what to look for. */
export type Selection = Pick<GroupOptions, "where" | "by"> & { protocol?: Protocol };

export interface GroupColumn<Row> extends MeasuredColumn<Row> {
  /** Other names by which an option may ask for its values. */
  aliases?: ReadonlyMap<string, string>;
}

/** Finds the column that an option names, or throws. */
export type ColumnFinder<Row> = (name: string, option: "where" | "by") => GroupColumn<Row>;

interface Filter<Row> extends GroupColumn<Row> {
  listed: string[];
  wanted: Set<string>;
  seen: Map<string, string>;
  ranges: Range[];
}

interface Split<Row> extends GroupColumn<Row> {
  /** As `by` would ask for it again. */
  term: string;
  classes?: { breaks: number[]; labels: string[] };
}

function splitOf<Row>(term: string, findColumn: ColumnFinder<Row>): Split<Row> {
  const cut = cutFrom(term);
  const column = attempt(() => findColumn(cut?.column ?? term, "by"));
  if (column instanceof RecaptureError)
    throw !cut && looksLikeCut(term) ? badCut(term, "it lacks its breaks or its closing bracket") : column;
  if (!cut) return { ...column, term: column.name };
  const breaks = breaksOf(cut);
  return { ...column, term, classes: { breaks, labels: classLabels(breaks) } };
}

/**
 * A filter's values as ranges, if any is one. A single number is then a range that ends where it starts. If the column
 * holds such a value as it is written, as it may "1..2", they are all plain values.
 */
function rangesOf<Row>(
  { name, listed, wanted, read, readOwn = read }: Filter<Row>,
  rows: RowScanner<Row>,
): Range[] {
  if (!listed.some(rangeFrom)) return [];
  let isPlain = false;
  rows.each((row) => {
    const value = readOwn(row);
    isPlain ||= value.includes("..") && wanted.has(foldValue(value));
  });
  if (isPlain) return [];
  const refuse = (fault: string): never => {
    const message = msg`"where" asks for ${quote(listed.join(","))} under ${quote(name)}, but ${fault}. Write a range as 250..300, 300.. or ..300, which holds its lower end and not its upper.`;
    throw invalidInput(message, { field: "where" });
  };
  if (/(^|,)\d{1,3},\d{3}\.\.|\.\.\d{1,3},\d{3}($|,)/.test(listed.join(",")))
    refuse("a comma parts two values, so it cannot stand within a number");
  return listed.map((value) => {
    const range = rangeFrom(value);
    if (range) return range.from < range.to ? range : refuse(`no number lies in ${value}`);
    const number = rows.numberIn(value) ?? refuse(`${quote(value)} is neither a range nor a number`);
    return { from: number, to: number };
  });
}

/** `Rows` is whatever collects the rows of one group. With no `by`, there is one group. */
export class RowGroups<Row, Rows> {
  readonly by: readonly Split<Row>[];
  readonly #filters: Filter<Row>[];
  readonly #rows: RowScanner<Row>;
  readonly #create: () => Rows;
  readonly #groups = new Map<string, { values: string[]; rows: Rows }>();
  readonly #spellings = new Map<string, string>();
  readonly #everything?: Rows;
  /** The columns of the ranges and the classes. Each is scanned when it is first needed. */
  readonly #measured: (Filter<Row> | Split<Row>)[];
  readonly #measures = new Map<string, Measure<Row>>();
  /** For each of those columns, the rows that were left out because it gave them no number. */
  readonly #unmeasured = new Map<string, number>();

  constructor(
    { where = {}, by = [] }: Selection,
    findColumn: ColumnFinder<Row>,
    rows: RowScanner<Row>,
    create: () => Rows,
  ) {
    const filters = new Map<string, Filter<Row>>();
    for (const [name, values] of Object.entries(where)) {
      const column = findColumn(name, "where");
      const filter: Filter<Row> = filters.get(column.name) ?? {
        ...column,
        listed: [],
        wanted: new Set(),
        seen: new Map(),
        ranges: [],
      };
      const listed = [values].flat().map(String);
      filter.listed.push(...listed);
      // The comma of "Mill Creek, upper" parts it in two, unless the value is in quotation marks.
      for (const value of [...listed, listed.join(", "), listed.join(",")])
        filter.wanted.add(foldValue(column.aliases?.get(foldValue(value)) ?? value));
      filters.set(column.name, filter);
    }
    this.#filters = [...filters.values()];
    for (const filter of this.#filters) filter.ranges = rangesOf(filter, rows);
    const splits = new Map<string, Split<Row>>();
    for (const split of by.map((term) => splitOf(term, findColumn))) {
      if ((splits.get(split.name) ?? split).term !== split.term)
        throw invalidInput(msg`"by" splits ${quote(split.name)} in two ways. Keep one of them.`, {
          field: "by",
        });
      splits.set(split.name, split);
    }
    this.by = [...splits.values()];
    this.#measured = [
      ...this.#filters.filter(({ ranges }) => ranges.length > 0),
      ...this.by.filter(({ classes }) => classes),
    ];
    this.#rows = rows;
    this.#create = create;
    if (filters.size === 0 && by.length === 0) this.#everything = this.#groupWith([]);
  }

  /** The collector of a row's group, or undefined if `where` leaves the row out, or it is in no class. */
  of(row: Row): Rows | undefined {
    if (this.#everything) return this.#everything;
    for (const { read, seen, ranges } of this.#filters) {
      const value = ranges.length === 0 && seen.size < LIMITS.groups ? read(row) : "";
      if (value !== "" && !seen.has(foldValue(value))) seen.set(foldValue(value), truncate(value));
    }
    const lacking = this.#measured.find((column) => this.#measure(column).of(row) === undefined);
    if (!this.#filters.every((filter) => this.#passes(filter, row) ?? true)) return undefined;
    if (!lacking) return this.#groupWith(this.by.map((split) => this.#valueOf(split, row)));
    this.#unmeasured.set(lacking.name, (this.#unmeasured.get(lacking.name) ?? 0) + 1);
    return undefined;
  }

  /** Whether a row has a value in every column of `by`, and a number for every range. */
  isPlaced(row: Row): boolean {
    return (
      this.by.every(({ classes, read }) => classes || read(row) !== "") &&
      this.#measured.every((column) => this.#measure(column).of(row) !== undefined)
    );
  }

  /** Names an animal. A tag that was used again in another group is another animal, but a class is no such group. */
  animalKey(tag: string, row: Row): string {
    const values = this.by.map((split) =>
      split.classes && isOfAnimal(split) ? "" : foldValue(this.#valueOf(split, row)),
    );
    return [tag, ...values].join("\0");
  }

  #measure(column: Filter<Row> | Split<Row>): Measure<Row> {
    const known = this.#measures.get(column.name);
    if (known) return known;
    // An animal's first number is its first among the captures that the other filters keep.
    const others = this.#filters.filter((filter) => filter.ranges.length === 0 || !isOfAnimal(filter));
    const measure = measureOf(column, this.#rows, "term" in column ? "by" : "where", (row) => {
      const tag = this.#rows.tagOf?.(row);
      const isKept = tag !== undefined && others.every((filter) => this.#passes(filter, row));
      return isKept ? this.animalKey(tag, row) : undefined;
    });
    this.#measures.set(column.name, measure);
    return measure;
  }

  /** Undefined if a range has no number to judge. */
  #passes(filter: Filter<Row>, row: Row): boolean | undefined {
    const { ranges, wanted, read } = filter;
    if (ranges.length === 0) return wanted.has(foldValue(read(row)));
    const number = this.#measure(filter).of(row);
    if (number === undefined) return undefined;
    return ranges.some(({ from, to }) => number === from || (number > from && number < to));
  }

  #valueOf(split: Split<Row>, row: Row): string {
    if (!split.classes) return split.read(row);
    const number = this.#measure(split).of(row);
    return number === undefined
      ? ""
      : split.classes.labels[split.classes.breaks.findLastIndex((from) => from <= number) + 1];
  }

  /** Tells of the rows that had no number. Call it after the last row. */
  warnings(): Warning[] {
    return [...this.#unmeasured].map(([name, rows]) => {
      const stray = this.#measures.get(name)?.stray;
      return {
        code: "not-measured",
        message: `${pluralize(rows, "row was", "rows were")} left out for want of a number under ${quote(name)}${stray ? `, which also holds text such as ${quote(stray)}` : ""}. Those animals are in no range or class, so an estimate of numbers is likely to be too low.`,
      };
    });
  }

  #groupWith(written: readonly string[]): Rows {
    const key = written.map(foldValue).join("\0");
    const known = this.#groups.get(key);
    if (known) return known.rows;
    if (this.#groups.size === LIMITS.groups) {
      const names = formatList(
        this.by.map(({ name }) => quote(name)),
        "and",
      );
      const message = msg`Splitting by ${names} gives more than the limit of ${formatCount(LIMITS.groups)} groups. Choose columns with fewer values, or keep some groups with "where".`;
      throw tooLarge(message, { field: "by", limit: LIMITS.groups });
    }
    // A value keeps its first spelling in every group that has it.
    const values = written.map((value, i) => {
      const id = `${i} ${foldValue(value)}`;
      if (!this.#spellings.has(id)) this.#spellings.set(id, truncate(visibleText(value)));
      return this.#spellings.get(id) ?? "";
    });
    const rows = this.#create();
    this.#groups.set(key, { values, rows });
    return rows;
  }

  /** The groups in natural order, with blanks last and classes by size. Call it after the last row. */
  list(): { group: GroupKey; rows: Rows }[] {
    if (this.#groups.size === 0) throw this.#nothingMatches();
    const order = (a: string, b: string, { classes }: Split<Row>): number =>
      classes
        ? classes.labels.indexOf(a) - classes.labels.indexOf(b)
        : Number(a === "") - Number(b === "") || naturalOrder(a, b);
    return [...this.#groups.values()]
      .sort((a, b) => a.values.map((value, i) => order(value, b.values[i], this.by[i])).find(Boolean) ?? 0)
      .map(({ values, rows }) => ({
        group: Object.fromEntries(this.by.map(({ name }, i) => [name, values[i]])),
        rows,
      }));
  }

  #nothingMatches(): Error {
    if (this.#filters.length === 0) return invalidInput("No row has a value to split by.", { field: "by" });
    const absent = this.#filters.filter(
      ({ wanted, seen, ranges }) => ranges.length === 0 && ![...wanted].some((value) => seen.has(value)),
    );
    const shown = (absent.length > 0 ? absent : this.#filters).map(({ name, seen, ranges }) => ({
      name,
      measure: ranges.length > 0 ? this.#measures.get(name) : undefined,
      values: [...seen.values()].sort(naturalOrder),
    }));
    const hints = shown.map(({ name, values, measure }) =>
      measure
        ? `${quote(name)} runs from ${measure.least} to ${measure.most}.`
        : values.length > 0
          ? `${quote(name)} may be ${formatChoices(values)}.`
          : `${quote(name)} is always blank.`,
    );
    if (absent.some(({ listed }) => listed.some((value) => value.includes("..") && !rangeFrom(value))))
      hints.push("The ends of a range must be plain numbers, as in 250..300.");
    const choices = shown[0].values.map((value) => ({
      value: pairsText({ [shown[0].name]: value }),
      label: `${shown[0].name}:${value}`,
    }));
    return invalidInput(msg`No row has the values that "where" asks for. ${hints.join(" ")}`, {
      field: "where",
      ...(this.#filters.length === 1 && !shown[0].measure && { option: "where", choices }),
    });
  }
}

/** A group's entry in an option such as `markedByGroup`. A key is some of the group's values, joined by slashes. */
export function valueForGroup<Value>(values: Record<string, Value>, group: GroupKey, field: string): Value {
  const own = Object.values(group).map(foldValue);
  const matching = Object.keys(values)
    .map((key) => ({
      key,
      parts: own.includes(foldValue(key)) ? [foldValue(key)] : key.split("/").map(foldValue),
    }))
    .filter(({ parts }) => parts.every((part) => own.includes(part)))
    .sort((a, b) => b.parts.length - a.parts.length);
  const [best, next] = matching;
  if (best && next?.parts.length !== best.parts.length) return values[best.key];
  const fault = best ? "more than one entry" : "no entry";
  throw invalidInput(
    msg`"${field}" has ${fault} for the group ${quote(groupLabel(group))}. Give it one entry called ${quote(Object.values(group).join("/"))}.`,
    { field },
  );
}
