// Where a log's rows say when they were: in one column, or in several dates across the row.

import { invalidInput } from "../../errors.ts";
import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import { cellKind, isMissing } from "../table/cells.ts";
import { ambiguousColumn, columnChoiceList, warnAssumed } from "../table/columns.ts";
import { foldText, OTHER_DATE } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import { dateParts, dayFromSerial, withoutClock } from "../times/date-text.ts";
import { SampleIndex } from "../times/sample-index.ts";
import { holdsDates, holdsSamples, type TimeSource, timeSources } from "../times/time-columns.ts";
import { givenSampleColumns } from "./grid-columns.ts";
import { unnamedTimes } from "./unnamed-log.ts";

export interface LogTimes {
  index: SampleIndex;
  /** For a row with several captures, the ids of their dates. */
  idsOf?(cells: readonly string[], line: number): number[];
}

/** An empty column with the right heading is the likelier cause of finding no dates than a wrong heading is. */
function noTimes(table: InputTable): Error {
  const empty = table
    .named("date", "occasion", "time")
    .find((column) => table.firstValues(column).length === 0);
  if (empty === undefined)
    return ambiguousColumn(table, "timeColumn", "the dates or samples", table.unused());
  const others = table.unused().filter((column) => table.firstValues(column).length > 0);
  return invalidInput(
    msg`Column ${quote(table.nameOf(empty))} is empty, so the rows have no dates. Fill it in, or set "timeColumn" to another column.`,
    {
      field: "timeColumn",
      column: empty + 1,
      option: "timeColumn",
      choices: columnChoiceList(table, others),
    },
  );
}

/** The times of a log that has a row for each capture. */
export function timesDown(table: InputTable): LogTimes {
  const sources = timeSources(table, false);
  if (sources.time || sources.occasion) return { index: new SampleIndex(table, sources) };
  const time = unnamedTimes(table);
  if (time?.roles.every(([column]) => table.roles[column] === "ignored")) {
    for (const [column, role] of time.roles) table.roles[column] = role;
    warnAssumed(
      table,
      time.column,
      time.roles.length > 1 ? "dates, with the next two" : "the samples",
      "timeColumn",
    );
    return { index: new SampleIndex(table, { time }) };
  }
  const others = table.unused().filter((column) => table.meanings[column] === undefined);
  const numeric = others.filter((column) => holdsSamples(table, column));
  if (table.names.length !== 2 || numeric.length !== 1) throw noTimes(table);
  table.roles[numeric[0]] = "time";
  warnAssumed(table, numeric[0], "the samples", "timeColumn");
  return timesDown(table);
}

const LATER_CAPTURE =
  /recap|resight|retrap|recaught|reobserv|wiederfang|terugvang|controle|(date|capture|sighting|seen|fecha|datum)\W?_?\d+$/;

/** A cell's date without a note that follows it, as in "5/13 3.5g". */
function withoutNote(cell: string): string {
  const [first] = cell.split(/[\s;]+/, 1);
  return first !== cell && cellKind(cell) !== "date" && cellKind(first) === "date"
    ? first
    : withoutClock(cell);
}

/** Under a heading that promises them, dates may have notes, or be a spreadsheet's serial numbers. */
function holdsCaptureDates(table: InputTable, column: number): boolean {
  const isDate = (cell: string): boolean =>
    cellKind(withoutNote(cell)) === "date" || dayFromSerial(cell) !== undefined;
  const name = foldText(table.names[column]);
  const isNamed = table.meanings[column] === "date" || /date/.test(name) || LATER_CAPTURE.test(name);
  return isNamed && table.mostly(column, isDate);
}

/** The columns that could date a row's captures. One for a late recapture may still be empty in the first rows. */
export function dateColumns(table: InputTable): number[] {
  const dated = table
    .unused()
    .filter(
      (column) =>
        (holdsDates(table, column) || holdsCaptureDates(table, column)) &&
        !OTHER_DATE.test(foldText(table.names[column])),
    );
  const isLater = (column: number): boolean =>
    column > dated[0] &&
    table.firstValues(column).length === 0 &&
    dated.some((other) => stem(other) === stem(column));
  const stem = (column: number): string => foldText(table.names[column]).replace(/[^a-z]/g, "");
  return table.unused().filter((column) => dated.includes(column) || isLater(column));
}

/** Whether a heading says that a further capture is dated on the same row. */
export function hasRecaptureDates(table: InputTable): boolean {
  const columns = dateColumns(table);
  return (
    columns.length > 1 && columns.slice(1).some((column) => LATER_CAPTURE.test(foldText(table.names[column])))
  );
}

/** The times of a table that has a row for each animal, with a column for each of its captures. */
export function timesAcross(table: InputTable): LogTimes {
  const given = givenSampleColumns(table) ?? [];
  const named = [...new Set([...table.givenAs("time"), ...given])].sort((a, b) => a - b);
  const columns = named.length > 1 ? named : [...named, ...dateColumns(table)].sort((a, b) => a - b);
  if (columns.length === 0) throw noTimes(table);
  for (const column of columns) table.roles[column] = "time";
  // A recapture's date may leave its year to a column of its own.
  const isYearless = (text: string): boolean =>
    cellKind(text) === "date" && dateParts(text)?.year === undefined;
  const needsYear = columns.some((column) => table.firstValues(column).map(withoutNote).some(isYearless));
  const [yearAt, otherYear] = table
    .unused()
    .filter(
      (column) => needsYear && (table.meanings[column] === "year" || /year$/i.test(table.names[column])),
    );
  const hasYear = yearAt !== undefined && otherYear === undefined;
  if (hasYear) table.roles[yearAt] = "year";
  const sources = columns.map(
    (column): TimeSource => ({
      column,
      textOf(cells) {
        const text = withoutNote(cells[column]);
        return hasYear && isYearless(text) ? `${text} ${cells[yearAt]}` : text;
      },
    }),
  );
  const index = new SampleIndex(table, { time: sources[0] });
  return {
    index,
    idsOf(cells, line) {
      const filled = sources.filter(({ column }) => !isMissing(cells[column]) && cells[column] !== "0");
      return (filled.length > 0 ? filled : [sources[0]]).map((source) => index.idOf(cells, line, source));
    },
  };
}
