// Where a row says when it was, as the roles and the formats of its columns have it.

import { dayNumber, isoFromDay } from "../../study/dates.ts";
import { cellKind, isMissing } from "../table/cells.ts";
import type { Cells, InputTable } from "../table/table.ts";
import { dateParts, hourIn, isoFromUnixTime, joinedDate, withoutClock } from "./date-text.ts";

/** `column` is the one to name in a message. */
export interface TimeSource {
  column: number;
  textOf(cells: Cells): string;
  /** The column, such as the year, within each value of which the samples are numbered afresh. */
  restartsIn?: number;
}

export interface TimeSources {
  time?: TimeSource;
  occasion?: TimeSource;
}

function dayOfYear(year: string, day: string): string {
  const newYear = /^\d{4} \d{1,3}$/.test(`${year} ${day}`) ? dayNumber(Number(year), 1, 1) : null;
  return newYear === null ? day : isoFromDay(newYear + Number(day) - 1);
}

function oneColumn(table: InputTable, column: number): TimeSource {
  const { format } = table.columns[column];
  const year = table.columnWith("year");
  if (format === "unix-time")
    return { column, textOf: (cells) => isoFromUnixTime(cells[column])?.slice(0, 10) ?? cells[column] };
  if (format === "signed") return { column, textOf: (cells) => cells[column].replace(/^-/, "") };
  if (year !== undefined && format === "day-of-year")
    return { column, textOf: (cells) => dayOfYear(cells[year], cells[column]) };
  if (year !== undefined && format === "without-year")
    return { column, textOf: (cells) => `${withoutClock(cells[column])} ${cells[year]}`.trim() };
  if (year !== undefined && format === "within-year")
    return {
      column,
      restartsIn: year,
      textOf: (cells) => (cells[column] && cells[year] ? `${cells[year]} ${cells[column]}` : ""),
    };
  return { column, textOf: (cells) => withoutClock(cells[column]) };
}

function dateSource(table: InputTable): TimeSource | undefined {
  const times = table.withRole("time");
  const [year, month, day] = (["year", "month", "day"] as const).map((part) => table.columnWith(part));
  // A year beside two columns that are its day and its month, in an order that is settled as any date's is.
  if (times.length === 2 && year !== undefined) {
    const parts = table.withRole("time", "year");
    return { column: parts[0], textOf: (cells) => parts.map((column) => cells[column]).join("/") };
  }
  if (times.length > 0) return oneColumn(table, times[0]);
  if (month === undefined || (year ?? day) === undefined) return undefined;
  return {
    column: day ?? month,
    textOf: (cells) => joinedDate(cells[year ?? -1], cells[month], cells[day ?? -1]),
  };
}

function occasionSource(table: InputTable): TimeSource | undefined {
  const columns = table.withRole("occasion");
  if (columns.length < 2) return columns.length === 0 ? undefined : oneColumn(table, columns[0]);
  return {
    column: columns[columns.length - 1],
    restartsIn: columns[0],
    textOf: (cells) =>
      columns.some((column) => isMissing(cells[column]))
        ? ""
        : columns.map((column) => cells[column]).join(" "),
  };
}

export function timeSources(table: InputTable): TimeSources {
  return { time: dateSource(table), occasion: occasionSource(table) };
}

/** A row's hour, from its date or else from a column of clock times. */
export function hourReader(
  table: InputTable,
  clock = table.columnWith("clock"),
): (cells: Cells) => number | undefined {
  const date = table.columnWith("time") ?? -1;
  const isUnix = table.columns[date]?.format === "unix-time";
  return (cells) =>
    hourIn((isUnix ? isoFromUnixTime(cells[date]) : cells[date]) ?? "") ?? hourIn(cells[clock ?? -1] ?? "");
}

/** A cell's date without a note that follows it, as in "5/13 3.5g". */
export function withoutNote(cell: string): string {
  const [first] = cell.split(/[\s;]+/, 1);
  return first !== cell && cellKind(cell) !== "date" && cellKind(first) === "date"
    ? first
    : withoutClock(cell);
}

export function isYearless(text: string): boolean {
  return cellKind(text) === "date" && dateParts(text)?.year === undefined;
}

/** The dates across a row. One that has no year takes it from the column of years, if there is one. */
export function sourcesAcross(table: InputTable): TimeSource[] {
  const year = table.columnWith("year");
  return table.withRole("time").map((column) => ({
    column,
    textOf(cells) {
      const text = withoutNote(cells[column]);
      return year !== undefined && isYearless(text) ? `${text} ${cells[year]}` : text;
    },
  }));
}
