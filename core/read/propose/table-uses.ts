// Says what each of several tables is for, from the names and the values that they share.

import { attempt, invalidInput, RecaptureError } from "../../errors.ts";
import type { TablePlan, TableUse } from "../../import-plan.ts";
import { zeros } from "../../numerics/sums.ts";
import { type Shape, TIME_ROLES } from "../../roles.ts";
import { foldValue } from "../../study/attributes.ts";
import { msg } from "../../text/message.ts";
import { formatChoices, quote } from "../../text/wording.ts";
import type { FileOptions } from "../options.ts";
import { cellKind, isMissing } from "../table/cells.ts";
import type { PlacedTable } from "../table/combine.ts";
import { coordinateColumns } from "../table/coordinates.ts";
import { columnKeys, foldText, isPlaceName, normaliseName, OTHER_DATE } from "../table/names.ts";
import { MAX_CELLS_KEPT } from "../table/source.ts";
import { timeSources } from "../times/time-sources.ts";
import { animalColumn, NAMES_ANIMAL } from "./animal-column.ts";
import { detectShape } from "./detect-shape.ts";
import { listsPlaces, planOfPlaces, withSecrHeadings } from "./detector-tables.ts";
import { Draft } from "./draft.ts";
import { assignGivenColumns } from "./given-columns.ts";
import { dateColumns } from "./log-times.ts";
import { proposeTimes } from "./time-columns.ts";
import { trialPlans } from "./trial-tables.ts";

/** Judgements: these rows show how two tables are related, and this share of their names or values is "the same". */
const [ROWS_COMPARED, MOST] = [20_000, 0.8];
/** A judgement: columns that are headed alike need share only this many of their values. */
const SOME = 0.3;
/** Each column that could be a key is compared with each of the other table's. */
const MAX_KEYS = 30;

/** What a table would be if it were read alone. */
class TableFacts {
  readonly table: PlacedTable;
  readonly draft: Draft;
  readonly shape?: Shape;
  readonly tag?: number;
  #values?: { rows: number; sets: Set<string>[]; filled: number[] };

  constructor(table: PlacedTable, options: FileOptions) {
    this.table = table;
    this.draft = new Draft(table.source, options);
    const shape = attempt(() => {
      assignGivenColumns(this.draft, true);
      return detectShape(this.draft);
    });
    this.shape = typeof shape === "string" ? shape : undefined;
    // Of several dates on a row, the first is the likeliest to be that of the encounter.
    const [date] =
      attempt(() => proposeTimes(this.draft, false)) instanceof RecaptureError ? dateColumns(this.draft) : [];
    if (date !== undefined && !this.draft.has("time")) this.draft.assign(date, "time");
    // A lone column that is not named as a tag could be anything, in a table that is no log.
    if (this.draft.named("animal", "maybeAnimal", "previousTag").length > 0 || this.isTimed)
      attempt(() => animalColumn(this.draft));
    this.tag = this.draft.columnWith("animal");
  }

  get isTimed(): boolean {
    return this.draft
      .withRole(...TIME_ROLES)
      .some((column) => !OTHER_DATE.test(foldText(this.draft.names[column])));
  }

  /** Whether it can be read without the name of its table as the sample. */
  get hasSamples(): boolean {
    return this.shape === "log" ? this.isTimed : this.shape !== undefined;
  }

  get values(): { rows: number; sets: Set<string>[]; filled: number[] } {
    if (this.#values) return this.#values;
    const width = Math.min(this.draft.names.length, Math.max(MAX_KEYS, (this.tag ?? 0) + 1));
    const found = {
      rows: 0,
      sets: Array.from({ length: width }, () => new Set<string>()),
      filled: zeros(width),
    };
    this.draft.eachRow((cells) => {
      for (let column = 0; column < width; column++) {
        if (isMissing(cells[column])) continue;
        found.sets[column].add(foldValue(cells[column]));
        found.filled[column]++;
      }
      return ++found.rows >= ROWS_COMPARED || found.rows * width > MAX_CELLS_KEPT;
    });
    this.#values = found;
    return found;
  }

  isUnique(column: number | undefined): boolean {
    const { rows, sets, filled } = this.values;
    return (
      column !== undefined && sets[column]?.size >= 0.95 * filled[column] && filled[column] > MOST * rows
    );
  }
}

function hasSameColumns({ draft: a }: TableFacts, { draft: b }: TableFacts): boolean {
  const [own, other] = [columnKeys(a.names), new Set(columnKeys(b.names))];
  return own.filter((key) => other.has(key)).length >= MOST * Math.max(own.length, other.size);
}

/** The values that a column of each table shares, as a share of the one that has fewer. */
function shareFound(main: TableFacts, column: number, other: TableFacts, own: number): number {
  const [wanted, held] = [main.values.sets[column], other.values.sets[own]];
  let found = 0;
  for (const value of wanted) found += Number(held.has(value));
  return found / Math.max(1, Math.min(wanted.size, held.size));
}

/** The column of `other` that names each of its rows once, and the column of `main` that holds those names. */
function findKey(main: TableFacts, other: TableFacts): { own: number; column: number } | undefined {
  const named = ({ draft, values }: TableFacts): number[] =>
    [...values.sets.keys()].filter((column) => draft.names[column]);
  const pairs = named(other)
    .filter((own) => other.isUnique(own))
    .flatMap((own) =>
      named(main).map((column) => {
        const [ownName, name] = [other.draft.names[own], main.draft.names[column]];
        const isAlike =
          normaliseName(ownName) === normaliseName(name) ||
          (own === other.tag && column === main.tag) ||
          (isPlaceName(ownName) && isPlaceName(name));
        // Small numbers match by chance, so a key under another name must be of words or codes.
        const isCoded = other.draft.mostly(
          own,
          (cell) => /\p{L}|\d{4}/u.test(cell) && cellKind(cell) !== "date",
        );
        const share = isAlike || isCoded ? shareFound(main, column, other, own) : 0;
        const fits = share >= (isAlike ? SOME : MOST);
        return { own, column, score: fits ? share + Number(isAlike) + Number(column === main.tag) : 0 };
      }),
    );
  return pairs.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0];
}

function useOfKey(
  main: TableFacts,
  other: TableFacts,
  { own, column }: { own: number; column: number },
): TableUse {
  if (column === main.tag) return "animals";
  if (TIME_ROLES.includes(main.draft.roleOf(column)) || TIME_ROLES.includes(other.draft.roleOf(own)))
    return "samples";
  const hasCoordinates = coordinateColumns(other.draft.names) !== undefined;
  return hasCoordinates || isPlaceName(main.draft.names[column]) ? "detectors" : "animals";
}

/** The headings that put `other`'s tags and dates in the same columns as `main`'s. */
function renamedFor(main: TableFacts, other: TableFacts): Record<string, string> {
  const pairs = (["animal", "time", "occasion"] as const).flatMap((role) => {
    const [from, to] = [other, main].map(({ draft }) => draft.names[draft.columnWith(role) ?? -1]);
    const has = ({ draft }: TableFacts, name: string): boolean =>
      draft.names.some((each) => normaliseName(each) === normaliseName(name));
    // Where both tables have one of the two times, such as the year, that one serves for both.
    const isShared = from && to && (role === "animal" ? has(other, to) : has(other, to) || has(main, from));
    return from && to && !isShared ? [[from, to]] : [];
  });
  return Object.fromEntries(pairs);
}

/** The share of a table's tags and dates that the main table has too. */
function shareRepeated(main: TableFacts, other: TableFacts): number {
  const [captures, own] = [main, other].map(({ draft, tag = 0 }) => {
    const { time, occasion } = timeSources(draft);
    const found = new Set<string>();
    draft.eachRow(
      (cells) =>
        found.add(`${foldValue(cells[tag])} ${(time ?? occasion)?.textOf(cells)}`).size >= ROWS_COMPARED,
    );
    return found;
  });
  return [...own].filter((capture) => captures.has(capture)).length / own.size;
}

/** A table of recaptures may repeat each animal's date of marking. Its own captures are then under its other date. */
function preferOwnDate(main: TableFacts, other: TableFacts): void {
  const [time, [date]] = [other.draft.columnWith("time"), dateColumns(other.draft)];
  if (
    time === undefined ||
    date === undefined ||
    !main.isTimed ||
    main.tag === undefined ||
    other.tag === undefined
  )
    return;
  if (hasSameColumns(main, other) || shareRepeated(main, other) < SOME) return;
  other.draft.assign(time, "attribute");
  other.draft.assign(date, "time");
}

function isStacked(main: TableFacts, other: TableFacts): boolean {
  if (hasSameColumns(main, other)) return true;
  if (main.tag === undefined || other.tag === undefined || main.shape !== "log") return false;
  if (
    !other.draft.headings[other.tag] &&
    !NAMES_ANIMAL.test(other.draft.names[other.tag]) &&
    shareFound(main, main.tag, other, other.tag) < SOME
  )
    return false;
  return main.isTimed
    ? other.isTimed && !(other.isUnique(other.tag) && shareRepeated(main, other) === 1)
    : !other.isTimed;
}

function planFor(main: TableFacts, other: TableFacts, given: TableUse | undefined): TablePlan {
  const { plan } = other.table;
  if (given === "ignored") return { ...plan, use: given };
  const taken = main.draft.withRole("animal", ...TIME_ROLES);
  const ofPlaces =
    hasSameColumns(main, other) && !given ? undefined : planOfPlaces(main.table, other.table, taken, given);
  if (ofPlaces) return ofPlaces;
  preferOwnDate(main, other);
  if (given ? given === "encounters" : isStacked(main, other)) {
    const rename = renamedFor(main, other);
    return { ...plan, ...(Object.keys(rename).length > 0 && { rename }) };
  }
  const byTags = given === "animals" &&
    main.tag !== undefined &&
    other.tag !== undefined && { own: other.tag, column: main.tag };
  const key = findKey(main, other) ?? (byTags || undefined);
  if (key) {
    const names = { own: other.draft.names[key.own], encounters: main.draft.names[key.column] };
    return { ...plan, use: given ?? useOfKey(main, other, key), key: names };
  }
  if (!given) return { ...plan, use: "ignored" };
  throw invalidInput(
    msg`${quote(plan.name)} cannot be joined to ${quote(main.table.plan.name)}, because no column names each of its rows once with names that the other table has. [Give the two columns of names the same heading.]`,
    { field: "tables" },
  );
}

/** The tables with their uses, in the order given. `main` is the one that holds the encounters, if that is known. */
export function proposeUses(
  tables: readonly PlacedTable[],
  options: FileOptions,
  main?: PlacedTable,
): PlacedTable[] {
  const given = new Map(Object.entries(options.tables ?? {}).map(([name, use]) => [foldValue(name), use]));
  const names = tables.map(({ plan }) => plan.name);
  const unknown = [...given.keys()].find((name) => !names.some((known) => foldValue(known) === name));
  if (unknown !== undefined)
    throw invalidInput(
      msg`"tables" names ${quote(unknown)}, but there is no such table. Choose ${formatChoices(names)}.`,
      { field: "tables" },
    );
  const useOf = ({ plan }: PlacedTable): TableUse | undefined => given.get(foldValue(plan.name));
  if (tables.length === 1)
    return [{ ...tables[0], plan: { ...tables[0].plan, use: useOf(tables[0]) ?? "encounters" } }];

  const facts = withSecrHeadings(tables).map((table) => new TableFacts(table, options));
  const trials = [...given.values()].every((use) => use === "encounters") ? trialPlans(facts) : undefined;
  if (trials) return tables.map((table, i) => ({ ...table, plan: trials[i] }));
  const rank = (each: TableFacts): number[] => [
    Number(useOf(each.table) === "encounters" || each.table === main),
    Number((useOf(each.table) ?? "encounters") === "encounters"),
    Number(!listsPlaces(each.table)),
    Number(each.hasSamples),
    Number(dateColumns(each.draft).length === 0),
    Number(each.tag !== undefined && !each.isUnique(each.tag)),
    Number(each.shape !== undefined),
    each.values.rows,
  ];
  const [first] = facts.toSorted(
    (a, b) =>
      rank(b)
        .map((value, i) => value - rank(a)[i])
        .find(Boolean) ?? 0,
  );
  return facts.map((each) => ({
    ...each.table,
    plan:
      each === first
        ? { ...each.table.plan, use: useOf(each.table) ?? "encounters" }
        : planFor(first, each, useOf(each.table)),
  }));
}

/** Whether a table could be read alone, as far as its shape shows. */
export function hasKnownShape({ source }: PlacedTable, options: FileOptions): boolean {
  const draft = new Draft(source, options);
  const shape = attempt(() => {
    assignGivenColumns(draft);
    return detectShape(draft);
  });
  return typeof shape === "string";
}
