// The effort of each listed detector in each sample, and the samples in which nothing was caught.

import { invalidInput, type RecaptureError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { oneTo } from "../../numerics/sums.ts";
import { formatCount, pluralize, quote } from "../../text/wording.ts";
import { isMissing, parseNumber } from "../table/cells.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import type { DetectorRow } from "../table/source.ts";
import { dayOf, likelierOrder } from "../times/days.ts";
import { asDate, type Samples } from "../times/sample-times.ts";

export interface Usage {
  /** The times at which detectors were out, on the scale of the samples' values. */
  times: number[];
  /** The effort that a row gives at any time. Without it, every effort is 1. */
  effort?(row: DetectorRow): (time: number) => number;
  /** What was taken for granted. */
  note?: string;
}

/** `rule` finishes the sentence "…, but". */
export function badDetectorCell(
  table: PlannedTable,
  { cells, line, table: name }: DetectorRow,
  column: number,
  rule: string,
): RecaptureError {
  const heading = table.source.detectors?.names[column] || table.nameOf(column);
  const message = `Line ${line}${name ? ` of ${quote(name)}` : ""} has ${cells[column] ? quote(cells[column]) : "nothing"} under ${quote(heading)}, but ${rule}.`;
  return invalidInput(message, { line, ...(name && { table: name }) });
}

function effortIn(table: PlannedTable, row: DetectorRow, column: number): number {
  const effort = isMissing(row.cells[column]) ? 0 : (parseNumber(row.cells[column]) ?? -1);
  if (effort >= 0 && effort <= 1e9) return effort;
  throw badDetectorCell(table, row, column, "an effort must be a number, 0 or more");
}

const isNumbered = ({ kind, values }: Samples): boolean =>
  kind === "numbers" &&
  values.every((value) => Number.isInteger(value) && value >= 1 && value <= LIMITS.samples);

/** Reads some texts as days. They share one order of day and month, which may be that of the captures' dates. */
function dayReader(
  table: PlannedTable,
  texts: readonly string[],
  samples: Samples,
): (text: string) => number | undefined {
  const dateOf = (text: string): ReturnType<typeof asDate> => asDate({ text, line: 0, column: 0 }, true);
  const order =
    likelierOrder(texts.flatMap((text) => dateOf(text) ?? [])) ?? table.plan.dateOrder ?? samples.dateOrder;
  return (text) => {
    const date = dateOf(text);
    const isClear = date?.year && date.day && (order || !date.swappable || date.day === date.month);
    return (isClear ? dayOf(date, order) : null) ?? undefined;
  };
}

/** A value for each sample, as a string of digits or in a column each. */
function bySample(table: PlannedTable, rows: readonly DetectorRow[], samples: Samples): Usage {
  const columns = table.withRole("usage");
  const isDigits = table.columns[columns[0]].format === "digits";
  const longest = new Map<string | undefined, number>();
  for (const { cells, table: name } of rows)
    longest.set(name, Math.max(longest.get(name) ?? 0, cells[columns[0]].length));
  function valuesOf(row: DetectorRow): number[] {
    if (!isDigits) return columns.map((column) => effortIn(table, row, column));
    const [cell, length = 0] = [row.cells[columns[0]], longest.get(row.table)];
    // A spreadsheet drops the zeros that a number begins with.
    if (/^\d+$/.test(cell) && (cell.length === length || table.sheet.format !== "spaced"))
      return [...cell.padStart(length, "0")].map(Number);
    throw badDetectorCell(
      table,
      row,
      columns[0],
      `it needs a digit for each of ${pluralize(length, "sample")}`,
    );
  }
  const count = isDigits ? Math.max(...longest.values()) : columns.length;
  const headings = columns.map((column) => table.source.detectors?.names[column] ?? "");
  const days =
    samples.kind === "dates"
      ? headings.map(dayReader(table, headings, samples)).filter((day) => day !== undefined)
      : [];
  const { values } = samples;
  const last = values[values.length - 1];
  const times = [
    days,
    isNumbered(samples) && last <= count ? oneTo(count) : [],
    values,
    samples.kind === "dates"
      ? oneTo(Math.min(last - values[0] + 1, count + 1)).map((day) => values[0] + day - 1)
      : [],
  ].find(({ length }) => length === count);
  if (!times) {
    const caught = isNumbered(samples)
      ? `go up to sample ${last}`
      : `are from ${pluralize(values.length, "sample")}`;
    throw invalidInput(
      `The detectors have a usage for each of ${pluralize(count, "sample")}, but the captures ${caught}. Give a usage for every sample, and number the samples from 1 or head each column of usage with its date.`,
    );
  }
  const places = new Map(times.map((time, i) => [time, i]));
  return {
    times,
    effort(row) {
      const efforts = valuesOf(row);
      return (time) => efforts[places.get(time) ?? -1] ?? 0;
    },
  };
}

/** One figure for the whole study, which is shared among its samples. */
function inTotal(times: number[], source: string, totalOf: (row: DetectorRow) => number): Usage {
  return {
    times,
    effort(row) {
      const each = totalOf(row) / times.length;
      return () => each;
    },
    ...(times.length > 1 && {
      note: `Each detector's effort was taken from ${source}, and shared equally among the ${times.length} samples, because the data do not say in which of them it worked.`,
    }),
  };
}

/** A detector works from the day on which it is set to the day on which it is collected, except in its pauses. */
function byPeriods(
  table: PlannedTable,
  rows: readonly DetectorRow[],
  samples: Samples,
  sampled: number[],
): Usage {
  const columns = table.withRole("usageStart", "usageEnd", "pauseStart", "pauseEnd");
  const texts = rows.flatMap(({ cells }) => columns.map((column) => cells[column]));
  const dayIn = dayReader(table, texts, samples);
  function periods(row: DetectorRow, kind: "usage" | "pause"): number[][] {
    const ends = table.withRole(`${kind}End`);
    return table.withRole(`${kind}Start`).flatMap((start, i) => {
      const pair = [start, ends[i] ?? start];
      if ((kind === "pause" || i > 0) && pair.every((column) => isMissing(row.cells[column]))) return [];
      const [from, to] = pair.map((column) => {
        const day = dayIn(row.cells[column]);
        if (day !== undefined) return day;
        throw badDetectorCell(
          table,
          row,
          column,
          "it must be a whole date that can be read in only one way, such as 2024-07-19",
        );
      });
      if (to < from)
        throw badDetectorCell(table, row, pair[1], `that is before its start, ${quote(row.cells[start])}`);
      if (to - from < LIMITS.dates) return [[from, to]];
      throw badDetectorCell(
        table,
        row,
        pair[1],
        `that is over ${formatCount(LIMITS.dates)} days after its start`,
      );
    });
  }
  function effort(row: DetectorRow): (day: number) => number {
    const [working, paused] = [periods(row, "usage"), periods(row, "pause")];
    const holds = (day: number, spans: number[][]): boolean =>
      spans.some(([from, to]) => from <= day && day <= to);
    return (day) => Number(holds(day, working) && !holds(day, paused));
  }
  function daysOf(some: readonly DetectorRow[]): number[] {
    const days: number[] = [];
    for (const [from, to] of some.flatMap((row) => periods(row, "usage")).sort((a, b) => a[0] - b[0]))
      for (
        let day = Math.max(from, (days.at(-1) ?? from - 1) + 1);
        day <= to && days.length <= LIMITS.dates;
        day++
      )
        days.push(day);
    if (days.length <= LIMITS.dates) return days;
    throw invalidInput(
      `The detectors were out on over ${formatCount(LIMITS.dates)} days. Check the years of their dates.`,
    );
  }
  const isDaily = samples.kind === "dates" && !samples.dateOf && samples.values.every(Number.isInteger);
  if (isDaily) return { times: daysOf(rows), effort };
  return inTotal(
    sampled,
    "the number of days for which it was out",
    (row) => daysOf([row]).filter(effort(row)).length,
  );
}

/** A judgement: if fewer than this share of the numbers up to the last occur, they are codes and no count of samples. */
const LEAST_FILLED = 0.25;

/** Occasions are numbered from 1, so a number that no row has is an occasion on which nothing was caught. */
function sampledTimes(table: PlannedTable, samples: Samples): number[] {
  const { values } = samples;
  const last = values[values.length - 1];
  const isCounted =
    table.withRole("occasion").length === 1 && isNumbered(samples) && table.plan.emptySamples !== "leave-out";
  return isCounted && values.length >= LEAST_FILLED * last ? oneTo(last) : values;
}

/** `samples` are those of the whole file. */
export function usageOf(table: PlannedTable, rows: readonly DetectorRow[], samples: Samples): Usage {
  const [column, second] = table.withRole("usage");
  const times = sampledTimes(table, samples);
  if (rows.length > 0 && column !== undefined) {
    if (second !== undefined || table.columns[column].format === "digits")
      return bySample(table, rows, samples);
    return inTotal(times, quote(table.nameOf(column)), (row) => effortIn(table, row, column));
  }
  return rows.length > 0 && table.has("usageStart") ? byPeriods(table, rows, samples, times) : { times };
}
