// A row for each release and no catches: an m-array of live recaptures, or the recoveries of ringed cohorts.

import { malformed } from "../../errors.ts";
import { sum } from "../../numerics/sums.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import { msg } from "../../text/message.ts";
import { headOf } from "../containers/sheet.ts";
import { readRows } from "../table/bad-rows.ts";
import { isMissing, parseInteger } from "../table/cells.ts";
import { Groups } from "../table/groups.ts";
import type { InputTable } from "../table/table.ts";
import {
  byRecaptureSample,
  countIn,
  endsInTotals,
  fromDiagonal,
  isConsecutive,
  isYear,
  withoutEndBlanks,
} from "../table/triangle.ts";
import { columnSeries } from "./grid-columns.ts";
import type { TableGroups } from "./parsed-table.ts";

const ROW_NAME = /year|date|day|time|occ|cohort|period|sample|season|^i$/i;
const RELEASE_SIZE = /ringed|banded|tagged|marked|releas|^(r|n)[\W_]*[it]?\W*$|^(number|no\.?)$/i;
const RINGING = /ring(ed|ing)|band(ed|ing)|recover|dead/i;

interface ReleaseRows {
  /** The columns of the triangle. */
  series: number[];
  labelAt?: number;
  sizeAt?: number;
}

const cellsUnder = (cells: readonly string[], columns: readonly number[]): string[] =>
  withoutEndBlanks(columns.map((column) => cells[column] ?? ""));

/** Text that is parted by spaces loses a triangle's blanks, so that each row is one cell shorter than the last. */
const shrinks = (rows: readonly string[][]): boolean =>
  rows.length > 1 && rows.every(({ length }, i) => length === rows[0].length - i);

/** The titles and headings, in which a table says what its counts are. */
function wordsAbove({ sheet, head }: InputTable): string {
  return headOf(sheet)
    .flatMap(({ line, cells }) => (line < head[0].line ? cells : []))
    .join(" ");
}

/** With no header, the triangle follows the numbers released, and perhaps a column of years or numbers before them. */
function unnamedSeries(table: InputTable): number[] {
  const firsts = table.head.map(({ cells }) => cells[0]);
  const start = isConsecutive(firsts) || firsts.every(isYear) ? 2 : 1;
  return table.head.length > 2 && table.names.length - start >= table.head.length
    ? table.unused().slice(start)
    : [];
}

export function releaseRowsIn(table: InputTable): ReleaseRows | undefined {
  const { names, head } = table;
  if (table.named("caught", "c", "unmarked", "u").length > 0) return undefined;
  const [series = []] = table.header ? columnSeries(table, table.unused()) : [unnamedSeries(table)];
  const before = table.unused().filter((column) => column < series[0]);
  const labels = (column: number): string[] => head.map(({ cells }) => cells[column] ?? "");
  const isLabel = (column: number): boolean => ROW_NAME.test(names[column]) || isConsecutive(labels(column));
  const labelAt = before[0] !== undefined && isLabel(before[0]) ? before[0] : undefined;
  const [sizeAt, ...others] = before.filter(
    (column) => column !== labelAt || (!table.header && before.length === 1),
  );
  const rows = head.map(({ cells }) => cellsUnder(cells, series));
  // One animal's row holds no count above 1.
  if (others.length > 0 || !rows.flat().some((cell) => countIn(cell) > 1)) return undefined;
  const ringing = RINGING.test(wordsAbove(table));
  const isTriangle = fromDiagonal(rows) !== undefined || shrinks(rows);
  if (sizeAt === undefined) return ringing && isTriangle ? { series, labelAt } : undefined;
  const isSize = /\p{L}/u.test(names[sizeAt])
    ? RELEASE_SIZE.test(names[sizeAt])
    : head.every(({ cells }, i) => rows[i].every((cell) => countIn(cell) <= countIn(cells[sizeAt])));
  return isSize && (isTriangle || RINGING.test(names[sizeAt])) ? { series, labelAt, sizeAt } : undefined;
}

/** An m-array holds no catches, so only survival can be estimated from it. */
function recaptureTable(released: number[], rows: number[][]): CountsTable {
  const samples = rows[0].length + 1;
  if (!rows.every(({ length }, i) => length === samples - 1 - i) || rows.length < samples - 1) {
    throw malformed(
      'An m-array needs a row for each sample but the last, and a column for each but the first. If these are recoveries of dead animals, head the numbers released "ringed".',
    );
  }
  const lastSeen = byRecaptureSample(rows, samples);
  const recaptured = lastSeen.map(sum);
  return { released: recaptured.map((count, i) => released[i] ?? count), recaptured, lastSeen };
}

function countsOf(table: InputTable, { series, labelAt, sizeAt }: ReleaseRows, all: string[][]): CountsTable {
  const sizes = sizeAt === undefined ? undefined : all.map((cells) => countIn(cells[sizeAt]));
  const labels = labelAt === undefined ? [] : all.map((cells) => cells[labelAt]);
  let given = all.map((cells) => cellsUnder(cells, series));
  if ((!table.header || table.sheet.format === "spaced") && endsInTotals(given, sizes))
    given = given.map((cells) => cells.slice(0, -1));
  const words = wordsAbove(table);
  const ringing = RINGING.test(words);
  // An m-array may have an empty column for the first sample.
  const skipped = Number(!ringing && given.every((cells, i) => !countIn(cells[i])));
  given = given.map((cells) => cells.slice(skipped));
  const names = series.slice(skipped).map((column) => table.names[column]);
  const upper = fromDiagonal(given);
  if (!upper && names.every(isYear) && !shrinks(given))
    throw malformed(
      "Some animals were found in a year before their release. Check that each row begins in its own year.",
    );
  const rows = (upper ?? given).map((cells) => cells.map(countIn));
  const dead = ringing || !sizes || names[0] === labels[0];
  if (!ringing && !/recapt/i.test(words)) {
    const message = dead
      ? msg`The counts were taken as recoveries of dead animals. [If they are live recaptures, head each column with the sample of recapture.]`
      : msg`The counts were taken as an m-array of live recaptures. [If they are recoveries of dead animals, head the numbers released “ringed”.]`;
    table.warn("columns-assumed", message);
  }
  for (const column of series.slice(skipped, skipped + rows[0].length))
    table.roles[column] = dead ? "recoveries" : "lastSeen";
  const times = [labels[0], ...names].map((name) => parseInteger(name ?? ""));
  const isTimed =
    !dead && times.every((time, i) => time !== undefined && (labels[i] ?? names[i - 1]) === String(time));
  const isNumbered = labels.length > 1 && labels.every((label) => parseInteger(label) !== undefined);
  if (isNumbered && !isTimed && !isConsecutive(labels))
    throw malformed("The rows skip a year or a sample. Give it a row, with 0 released.");
  if (labelAt !== undefined && isNumbered) table.roles[labelAt] = "time";
  if (dead) return { cohorts: rows, ...(sizes && { ringed: sizes }) };
  return { ...recaptureTable(sizes, rows), ...(isTimed && { times: times as number[] }) };
}

export function readReleaseRows(table: InputTable, layout: ReleaseRows): TableGroups {
  const { series, sizeAt } = layout;
  if (sizeAt !== undefined) table.roles[sizeAt] = "released";
  const groups = new Groups(table, (): string[][] => []);
  readRows(
    table,
    (cells, line) => {
      for (const column of series) if (!isMissing(cells[column])) table.countAt(cells, line, column);
      if (sizeAt !== undefined) table.countAt(cells, line, sizeAt);
      groups.of(cells, line)?.push(cells);
    },
    false,
  );
  return groups.finish((rows) => ({ table: countsOf(table, layout, rows) }));
}
