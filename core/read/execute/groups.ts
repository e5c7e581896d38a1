// Sorts a table's rows into the groups that `where`, `by` and the older `group` ask for.

import { attempt, choicesOf, invalidInput, RecaptureError } from "../../errors.ts";
import { cutFrom } from "../../input/cuts.ts";
import type { GroupKey } from "../../result/grouped.ts";
import { ATTRIBUTE_ROLES } from "../../roles.ts";
import { foldValue, MAX_LEVELS } from "../../study/attributes.ts";
import type { RowScanner } from "../../study/measures.ts";
import { mixedGroups, type PooledColumn, populationKindOf } from "../../study/mixed-groups.ts";
import { type GroupColumn, RowGroups, type Selection } from "../../study/row-groups.ts";
import { msg } from "../../text/message.ts";
import { formatChoices, naturalOrder, quote, truncate } from "../../text/wording.ts";
import type { Understanding } from "../../understanding.ts";
import { cellKind, isMissing } from "../table/cells.ts";
import { findColumn, requireColumn, requireRole, selectedColumns } from "../table/columns.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import type { Cells } from "../table/table.ts";
import { withoutClock } from "../times/date-text.ts";
import { Categories } from "./categories.ts";
import type { ParsedTable, TableGroups } from "./parsed-table.ts";
import { rowScanner } from "./row-scanner.ts";

/** A column that the file does not have, but that can be worked out: the year of a date, or an .inp file's group. */
export interface DerivedColumn extends GroupColumn<Cells> {
  values(): string[];
}

export interface GroupingOptions {
  derived?: DerivedColumn[];
  /** The derived column that `group` chooses from, if it is not one of the file's. */
  groupColumn?: DerivedColumn;
}

type TagOf = (cells: Cells) => string | undefined;

/** A column's own values, without what stands for a blank. */
function plainColumn(table: PlannedTable, column: number): Omit<GroupColumn<Cells>, "read"> {
  return {
    name: table.nameOf(column),
    readOwn: (cells) => (isMissing(cells[column]) ? "" : cells[column]),
    ofCapture: !["attribute", "measurement", "group", "state", "ignored"].includes(table.roleOf(column)),
  };
}

/** Each animal's first value in a column. It takes a scan of its own, so it is made only once a blank is met. */
function firstValuesByTag(
  table: PlannedTable,
  column: number,
  tagOf: TagOf,
): Map<string | undefined, string> {
  const values = new Map<string | undefined, string>();
  table.eachRow((cells) => {
    const tag = tagOf(cells);
    if (tag !== undefined && !isMissing(cells[column]) && !values.has(tag)) values.set(tag, cells[column]);
  });
  return values;
}

/** `Rows` collects the rows of one group. */
export class Groups<Rows> {
  readonly #table: PlannedTable;
  readonly #options: GroupingOptions;
  /** For a log: a row's tag, so that a blank cell can take the animal's value. */
  readonly #tagOf?: TagOf;
  readonly #categories: Categories;
  readonly #column?: number;
  /** The chosen `group`, in lower case, and how to read a row's. */
  readonly #chosen?: { value: string; read(cells: Cells): string };
  readonly #groups: RowGroups<Cells, { rows: Rows; populations: Set<string>[] }>;
  /** The columns that tell populations apart, and that no option has used. */
  readonly #populationColumns: number[];

  constructor(table: PlannedTable, create: () => Rows, options: GroupingOptions = {}) {
    this.#table = table;
    this.#options = options;
    const scanner: RowScanner<Cells> = rowScanner(table, (cells) => !scanner.tagOf || this.#isChosen(cells));
    this.#tagOf = scanner.tagOf;
    const wanted = table.plan.group === undefined ? undefined : foldValue(table.plan.group);
    this.#column = options.groupColumn
      ? undefined
      : wanted === undefined
        ? table.columnWith("group")
        : requireRole(table, "group");
    if (wanted !== undefined)
      this.#chosen = {
        value: foldValue(options.groupColumn?.aliases?.get(wanted) ?? wanted),
        read: (options.groupColumn ?? this.#reader(this.#column ?? 0, [wanted])).read,
      };
    this.#categories = new Categories(table);
    const selected = [...selectedColumns(table), wanted === undefined ? -1 : this.#column];
    this.#populationColumns = table
      .withRole(...ATTRIBUTE_ROLES, "sampleAttribute")
      .filter((column) => populationKindOf(table.names[column]) && !selected.includes(column));
    this.#groups = new RowGroups(
      table.selection,
      (name, option) => this.#find(name, option),
      scanner,
      () => ({
        rows: create(),
        populations: this.#populationColumns.map(() => new Set<string>()),
      }),
    );
  }

  #find(name: string, option: "where" | "by"): GroupColumn<Cells> {
    const derived = this.#options.derived?.find((column) => column.name === foldValue(name));
    if (derived && findColumn(this.#table, name.trim()) < 0) return derived;
    const wanted =
      option === "where" ? [this.#table.selection.where?.[name] ?? []].flat().map(foldValue) : [];
    const column = requireColumn(this.#table, name, option);
    const splits = this.#table.selection.by?.some((by) => findColumn(this.#table, by.trim()) === column);
    return this.#reader(column, wanted, splits ? this.#tagOf : this.#tagWithinGroup());
  }

  /** A tag that was used again in another group is another animal, and lends this one no values. */
  #tagWithinGroup(): TagOf | undefined {
    const tagOf = this.#tagOf;
    if (!tagOf || !this.#table.selection.by) return tagOf;
    return (cells) => {
      const tag = tagOf(cells);
      return tag && this.#groups.animalKey(tag, cells);
    };
  }

  /** "NA" is a blank, unless it is one of the values that are `wanted`: it may be the name of a site. */
  #reader(column: number, wanted: readonly string[], tagOf = this.#tagOf): GroupColumn<Cells> {
    // The dates of a workbook are grouped by their day.
    const isWorkbook =
      this.#table.sheet.format === "workbook" &&
      this.#table.mostly(column, (cell) => cellKind(cell) === "date");
    let ofAnimal: Map<string | undefined, string> | undefined;
    const read = (cells: Cells): string => {
      const cell = isWorkbook ? withoutClock(cells[column]) : cells[column];
      if (!isMissing(cell) || (cell !== "" && wanted.includes(foldValue(cell)))) return cell;
      if (!tagOf) return "";
      ofAnimal ??= firstValuesByTag(this.#table, column, tagOf);
      return ofAnimal.get(tagOf(cells)) ?? "";
    };
    return { ...plainColumn(this.#table, column), read };
  }

  /** Whether a row has a value in every column of `by`, and a number for every range. */
  isPlaced(cells: Cells): boolean {
    return this.#groups.isPlaced(cells);
  }

  /** The entries of `by`, for a suggestion that adds to them. */
  get terms(): string[] {
    return this.#groups.by.map(({ term }) => term);
  }

  #isChosen(cells: Cells): boolean {
    return !this.#chosen || foldValue(this.#chosen.read(cells)) === this.#chosen.value;
  }

  /** The collector of a row's group. A row that is in no chosen group is recorded as left out. */
  of(cells: Cells, line: number): Rows | undefined {
    this.#categories.note(cells);
    const group = this.#isChosen(cells) ? this.#groups.of(cells) : undefined;
    if (!group) return void this.#table.leaveOut("otherGroup", line);
    for (let i = 0; i < group.populations.length; i++) {
      if (group.populations[i].size < MAX_LEVELS) group.populations[i].add(cells[this.#populationColumns[i]]);
    }
    return group.rows;
  }

  #summary(): TableGroups["summary"] {
    const { groupColumn: given, derived = [] } = this.#options;
    const groups = given?.values() ?? this.#categories.valuesOf(this.#column).sort();
    const { categories, groupColumns, measurements } = this.#categories.summary();
    const extra: Understanding["categories"] = derived
      .filter(({ name }) => findColumn(this.#table, name) < 0)
      .map((column) => ({ name: column.name, values: column.values() }))
      .filter(({ values }) => values.length > 1 && values.length <= MAX_LEVELS)
      .map(({ name, values }) => ({ name, count: values.length, values: values.slice(0, 100) }));
    const summary = {
      groups: groups.length > 1 || !given ? groups : [],
      groupColumns,
      ...(measurements?.length && { measurements }),
      categories: [...categories, ...extra],
    };
    if (!this.#chosen) return summary;
    const wanted = String(this.#table.plan.group);
    const asked = given?.aliases?.get(wanted) ?? wanted;
    // A column with too many values to follow has no list to check against.
    const group =
      groups.length === 0 ? asked : groups.find((value) => foldValue(value) === foldValue(truncate(asked)));
    if (group !== undefined) return { ...summary, group };
    throw invalidInput(
      msg`"group" is ${quote(asked)}, but the file has no such group. Choose ${formatChoices(groups)}.`,
      {
        field: "group",
        value: truncate(asked),
        option: "group",
        choices: choicesOf(groups),
      },
    );
  }

  /** Each group with its rows. Call it after the last row. */
  list(): { group: GroupKey; rows: Rows }[] {
    return this.#groups.list().map(({ group, rows: { rows } }) => ({ group, rows }));
  }

  /** Call it after the last row. `parse` makes one group's study or counts, and is called only when they are needed. */
  finish(parse: (rows: Rows, group: GroupKey) => ParsedTable): TableGroups {
    const [table, columns] = [this.#table, this.#populationColumns];
    const summary = this.#summary();
    const { terms } = this;
    table.warnings.push(...this.#groups.warnings());
    const groups = this.#groups.list().map(({ group, rows: { rows, populations } }) => ({
      group,
      parse(): ParsedTable {
        const parsed = parse(rows, group);
        const own = parsed.pooled ?? [];
        const pooled = populations.map((values, i): PooledColumn => {
          const distinct = new Map(
            [...values]
              .filter((value) => !isMissing(value))
              .map((value) => [foldValue(value), truncate(value)]),
          );
          const name = table.nameOf(columns[i]);
          return {
            name,
            values: [...distinct.values()].sort(naturalOrder),
            crossed: parsed.crossed?.includes(columns[i]),
          };
        });
        table.warnings.push(
          ...mixedGroups(
            [...pooled.filter(({ name }) => own.every((other) => other.name !== name)), ...own],
            terms,
          ),
        );
        return parsed;
      },
    }));
    return { groups, summary };
  }
}

/**
 * A quick way to a row's group, numbered from 0, for a scan that comes before the reading. It gives undefined for a
 * row that is not selected, and passes over any name that is neither a column nor one of `derived`.
 */
export function groupNumbers(
  table: PlannedTable,
  derived: readonly GroupColumn<Cells>[] = [],
): (cells: Cells) => number | undefined {
  const { where = {}, by = [] } = table.selection;
  const groupAt = table.columnWith("group");
  const chosen: Selection["where"] =
    table.plan.group === undefined || groupAt === undefined ? {} : { [groupAt + 1]: table.plan.group };
  function columnOf(name: string): GroupColumn<Cells> | undefined {
    const column = findColumn(table, name.trim());
    return column >= 0
      ? { ...plainColumn(table, column), read: (cells) => cells[column] }
      : derived.find((each) => each.name === foldValue(name));
  }
  const kept = Object.entries({ ...where, ...chosen }).filter(([name]) => columnOf(name));
  let count = 0;
  // The reading itself refuses a faulty range or class, and shows the table with the refusal.
  let groups = attempt(
    () =>
      new RowGroups(
        { where: Object.fromEntries(kept), by: by.filter((term) => columnOf(cutFrom(term)?.column ?? term)) },
        (name) => columnOf(name) as GroupColumn<Cells>,
        rowScanner(table),
        () => count++,
      ),
  );
  return (cells) => {
    const found = attempt(() => (groups instanceof RecaptureError ? undefined : groups.of(cells)));
    if (!(found instanceof RecaptureError)) return found;
    groups = found;
    return undefined;
  };
}
