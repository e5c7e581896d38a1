// Gives their roles to the columns that place a log's detectors, and that say when they worked.

import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import { cellKind, isMissing, parseNumber } from "../table/cells.ts";
import { axisOf, coordinateColumns, isKilometres, isUsageName, periodRoleOf } from "../table/coordinates.ts";
import { normaliseName } from "../table/names.ts";
import { dayFromSerial } from "../times/date-text.ts";
import type { Draft } from "./draft.ts";

const isNumber = (cell: string): boolean => parseNumber(cell) !== undefined;

const isFree = (table: Draft, column: number): boolean =>
  table.roleOf(column) === "ignored" && !table.given.has(column);

/** `headings` has a blank for every column that is not to be considered. */
function proposeCoordinates(
  table: Draft,
  headings: readonly string[],
  isFilled: (column: number) => boolean,
): void {
  const isGiven = table.withRole("x", "y", "longitude", "latitude").some((column) => headings[column]);
  const columns = coordinateColumns(headings, (column) => isFree(table, column) && isFilled(column));
  for (const column of isGiven ? [] : (columns ?? []))
    table.assign(
      column,
      axisOf(headings[column]) ?? "ignored",
      isKilometres(headings[column]) ? { format: "kilometres" } : {},
    );
}

/** The columns headed 1, 2, 3, … after the same word, or headed by dates. */
function usageSeries(headings: readonly string[], columns: readonly number[]): number[] {
  const dated = columns.filter((column) => cellKind(headings[column]) === "date");
  if (dated.length > 1) return dated;
  const series = Map.groupBy(columns, (column) => /^(\D*)\d+$/.exec(normaliseName(headings[column]))?.[1]);
  const ofUsage = /^(|x|v|t|s|k|o|d|n|usage|effort|op\w*|occ\w*|night|day|week|sample|check|visit)$/;
  return (
    [...series].find(([stem, run]) => stem !== undefined && ofUsage.test(stem) && run.length > 1)?.[1] ?? []
  );
}

function proposeUsage(
  table: Draft,
  headings: readonly string[],
  valuesOf: (column: number) => string[],
): void {
  const holds = (column: number, test: (cell: string) => boolean): boolean =>
    2 * valuesOf(column).filter(test).length > valuesOf(column).length;
  const free = [...headings.keys()].filter((column) => headings[column] && isFree(table, column));
  if (!table.has("usage", "usageStart")) {
    const isTime = (cell: string): boolean => cellKind(cell) === "date" || dayFromSerial(cell) !== undefined;
    const periods = free.filter((column) => periodRoleOf(headings[column]) && holds(column, isTime));
    const roles = periods.map((column) => periodRoleOf(headings[column]) ?? "ignored");
    const numeric = free.filter((column) => holds(column, isNumber));
    const series = usageSeries(
      headings,
      free.filter((column) => valuesOf(column).length === 0 || numeric.includes(column)),
    );
    if (series.length > 0) table.assignInOrder(series, "usage");
    else if (roles.includes("usageStart") && roles.includes("usageEnd"))
      for (const [i, column] of periods.entries()) table.assign(column, roles[i]);
    else table.assignInOrder(numeric.filter((column) => isUsageName(headings[column])).slice(0, 1), "usage");
  }
  const [only, second] = table.withRole("usage");
  const cells = only === undefined || second !== undefined ? [] : valuesOf(only);
  // 100 nights at every camera is no string of digits.
  const isAlike = new Set(cells).size === 1 && cells[0].includes("0");
  if (!isAlike && cells.every((cell) => /^[01]+$/.test(cell)) && cells.some((cell) => cell.length > 1))
    table.columns[only].format = "digits";
}

/** In secr's layout, sessions are separate surveys, and a minus before an occasion marks a loss on capture. */
function proposeSessions(table: Draft): void {
  // SPACECAP heads its sampling occasions "SO".
  const [session, named] = [/^session$/, /^(occasion|so)$/].map((name) =>
    table.unused().find((column) => name.test(normaliseName(table.names[column]))),
  );
  // secr goes by the order of the columns, whatever their headings say.
  const isInOrder =
    session === 0 &&
    table.roleOf(Math.min(3, table.names.length - 1)) === "place" &&
    [1, 2].every((column) => isFree(table, column));
  const isUnknown =
    isInOrder && !table.headings[2] && table.firstValues(2).every((cell) => /^-?\d+$/.test(cell));
  const occasion = named ?? (isUnknown ? 2 : undefined);
  const isPlain = session === undefined && table.headings[occasion ?? 0] !== undefined;
  if (
    occasion === undefined ||
    isPlain ||
    table.has("occasion", "time", "survey") ||
    table.named("date").length > 0
  )
    return;
  if (isInOrder && occasion === 2 && !table.has("animal") && table.named("animal").length === 0)
    table.assign(1, "animal");
  const [occasions, sessions = []] = table.distinctCells(
    session === undefined ? [occasion] : [occasion, session],
    2000,
  );
  table.assign(occasion, "occasion", occasions.some((cell) => /^-\d/.test(cell)) ? { format: "signed" } : {});
  if (session === undefined) return;
  const [tag] = [...table.withRole("animal"), ...table.named("animal")];
  if (tag !== undefined) table.columns[tag].meanings = { none: "empty" };
  table.assign(session, sessions.length < 2 ? "attribute" : "survey");
  if (sessions.length < 2) return;
  const both = [session, occasion].map((column) => table.nameOf(column)).join();
  table.assume(
    "columns-assumed",
    msg`Each value of ${quote(table.nameOf(session))} was taken as a separate survey with its own animals, as secr takes it. [To follow the same animals from one to the next, set "occasionColumn" to ${quote(both)}.]`,
  );
}

/** The roles that a table of places settles, so that no other guess takes their columns. */
export function proposeSurveyColumns(table: Draft): void {
  const { names = [], column } = table.source.detectors ?? {};
  if (!coordinateColumns(names)) return;
  if (column !== undefined && isFree(table, column) && !table.has("place")) table.assign(column, "place");
  proposeSessions(table);
}

export function proposeDetectorColumns(table: Draft): void {
  const { detectors, joinedFrom } = table.source;
  if (detectors) {
    const valuesOf = (column: number): string[] =>
      detectors
        .rows()
        .slice(0, 200)
        .map(({ cells }) => cells[column])
        .filter((cell) => !isMissing(cell));
    const headings = table.names.map((_, column) =>
      joinedFrom?.get(column)?.use === "detectors" ? detectors.names[column] : "",
    );
    proposeCoordinates(table, headings, (column) => valuesOf(column).length > 0);
    const isPlaced = table.withRole("x", "longitude").some((column) => headings[column]);
    if (isPlaced) proposeUsage(table, headings, valuesOf);
    if (isPlaced && detectors.column !== undefined) return;
  }
  const own = table.names.map((name, column) => (joinedFrom?.has(column) ? "" : name));
  const isFilled = (column: number): boolean =>
    2 * table.firstValues(column).filter(isNumber).length > table.head.length;
  proposeCoordinates(table, own, isFilled);
}
