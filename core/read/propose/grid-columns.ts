import { ambiguousInput, type Choice, invalidInput, malformed } from "../../errors.ts";
import { sum, zeros } from "../../numerics/sums.ts";
import { checkSampleLimit } from "../../study/schedule.ts";
import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import { isMissing, parseBoolean } from "../table/cells.ts";
import { columnChoices, findColumn, requireColumn } from "../table/columns.ts";
import { dateParts, dayFromSerial } from "../times/date-text.ts";
import { seriesPattern } from "../times/name-order.ts";
import type { Draft } from "./draft.ts";

/** Columns named as a run of samples, such as dates or "occ1, occ2", the longest run first. */
export function columnSeries(table: Draft, columns: readonly number[]): number[][] {
  const allSeries = new Map<string, number[]>();
  for (const column of columns) {
    const name = table.names[column];
    const series = dateParts(name) || dayFromSerial(name) ? "date" : seriesPattern(name);
    if (series === undefined || /^(unnamed|\.\.\.)/i.test(name)) continue;
    allSeries.set(series, [...(allSeries.get(series) ?? []), column]);
  }
  return [...allSeries.values()].filter(({ length }) => length > 1).sort((a, b) => b.length - a.length);
}

/** The columns whose names do not rule them out as samples. The letters may be samples A, B, C. */
export function possibleSamples(table: Draft): number[] {
  return table.unused().filter((column) => {
    const name = table.names[column];
    return (
      table.headings[column] === undefined ||
      /^[a-mo-z]$|^(mon|mark|marking|marked|capture|recapture)$/i.test(name)
    );
  });
}

function givenColumns(table: Draft, given: string): number[] {
  const parts = given.split(",");
  checkSampleLimit(parts.length, { field: "sampleColumns" });
  const columns = parts.flatMap((part) => {
    const [, from, to] = /^\s*(\d{1,4})\s*-\s*(\d{1,4})\s*$/.exec(part) ?? [];
    if (!from || findColumn(table, part.trim()) >= 0) return [requireColumn(table, part, "sampleColumns")];
    const [first, last] = [from, to].map((end) => requireColumn(table, end, "sampleColumns"));
    return [...table.names.keys()].slice(first, last + 1);
  });
  if (
    columns.length > 0 &&
    new Set(columns).size === columns.length &&
    columns.every((i) => table.roleOf(i) === "ignored" || table.roleOf(i) === "captures")
  )
    return columns;
  throw invalidInput(msg`"sampleColumns" must name each column once, and none that another option names.`, {
    field: "sampleColumns",
  });
}

/** The columns that `sampleColumns` or `columns` names as samples, if either does. */
export function givenSampleColumns(table: Draft): number[] | undefined {
  if (table.options.sampleColumns !== undefined)
    return givenColumns(table, String(table.options.sampleColumns));
  const given = table
    .withRole("captures")
    .filter((column) => table.given.has(column) || table.columns[column].confirmed);
  return given.length > 0 ? given : undefined;
}

/** Fewer columns than this, with no 0 among them, may as well be scores or counts. */
const MIN_RUN_WITHOUT_ZEROS = 8;

/** Columns of small numbers or capital letters, in which many cells are 0: a grid of states or of sightings. */
export function codedColumns(table: Draft): number[] {
  const { codes } = table.options;
  const symbol = codes ? /^(\d+|[A-Z])$/ : /^(1?\d|[A-Z])$/;
  const coded = possibleSamples(table).filter((column) =>
    table.head.every(({ cells }) => isMissing(cells[column] ?? "") || symbol.test(cells[column])),
  );
  const isAbsent = (cell = ""): boolean => cell === "0" || isMissing(cell);
  const absences = (column: number): number =>
    table.head.filter(({ cells }) => isAbsent(cells[column])).length;
  // With no names to go by, a column with no 0 at either end of the run may count the animals or give their sex.
  const run = coded
    .slice(coded.findIndex(absences), coded.findLastIndex(absences) + 1)
    .filter((column, i, all) => column === all[0] + i);
  const [series = []] = table.header ? columnSeries(table, coded) : [run.length > 2 ? run : []];
  const withCodes = series.filter((column) =>
    table.firstValues(column).some((cell) => parseBoolean(cell) === undefined),
  );
  const enough = codes
    ? withCodes.length > 0
    : series.length > 2 && withCodes.length >= (table.header ? 1 : 2);
  // A long run of small numbers is a grid even with no 0, since some programs number "not seen" among the states.
  if (enough && series.length >= MIN_RUN_WITHOUT_ZEROS) return series;
  return enough && (codes || sum(series.map(absences)) >= (series.length * table.head.length) / 10)
    ? series
    : [];
}

/** Over the whole table, how many of each column's cells are binary (yes or no), and how many are anything else. */
function countCellKinds(table: Draft, columns: readonly number[]): { marks: number[]; others: number[] } {
  const [marks, others] = [zeros(table.names.length), zeros(table.names.length)];
  // F is "false" only beside T. Otherwise it is more likely "female".
  const hasTrue = table.head.some(({ cells }) => cells.includes("T"));
  table.eachRow((cells) => {
    for (const column of columns) {
      const cell = cells[column];
      if (cell === "0" || cell === "1") marks[column]++;
      else if (cell !== "" && !isMissing(cell))
        (parseBoolean(cell) === undefined || (cell === "F" && !hasTrue) ? others : marks)[column]++;
    }
  });
  return { marks, others };
}

function ambiguousSamples(table: Draft, sure: readonly number[], uncertain: readonly number[]): Error {
  const all = [...sure, ...uncertain].sort((a, b) => a - b);
  const names = (columns: readonly number[]): string => quote(columns.map((i) => table.nameOf(i)).join());
  const choice = (columns: readonly number[], word: string): Choice => ({
    value: columns.map((i) => i + 1).join(),
    label: `${word} ${columnChoices(table, uncertain)}`,
  });
  return ambiguousInput(
    msg`${columnChoices(table, uncertain)} may hold a sample or something else. [List the samples in "sampleColumns": ${names(sure)} without, or ${names(all)} with.]`,
    { field: "sampleColumns", choices: [choice(sure, "Without"), choice(all, "With")] },
  );
}

/** Whether some animal was caught in one of `extra` alone, as it would be if that were a sample. */
function caughtOnlyIn(table: Draft, extra: readonly number[], series: readonly number[]): boolean {
  let found = false;
  table.eachRow((cells) => {
    const isCaught = (column: number): boolean => parseBoolean(cells[column]) === true;
    found ||=
      extra.some(isCaught) &&
      series.every((column) => parseBoolean(cells[column]) === false || isMissing(cells[column]));
  });
  return found;
}

/** A judgement: a grid may list a few animals that were never caught. */
const MIN_SHARE_CAUGHT = 0.95;

/** Whether the cells are yes or no, with a yes in nearly every row. An attribute that changes with time is seldom so. */
function holdsCaptures(table: Draft, series: readonly number[]): boolean {
  const rows = table.head.map(({ cells }) =>
    series.map((column) => !isMissing(cells[column] ?? "") && parseBoolean(cells[column])),
  );
  const caught = rows.filter((row) => row.includes(true) && !row.includes(undefined));
  return caught.length >= MIN_SHARE_CAUGHT * rows.length && rows.some((row) => row.includes(false));
}

function resolveExtraColumns(table: Draft, [series, ...otherSeries]: number[][], extra: number[]): number[] {
  if (extra.length === 0) return series;
  const inside = extra.some((column) => column > series[0] && column < series[series.length - 1]);
  const needed = caughtOnlyIn(table, extra, series);
  if (
    needed &&
    extra.length === 1 &&
    extra[0] === series[0] - 1 &&
    /mark|capt|releas|initial|tagg/i.test(table.names[extra[0]])
  ) {
    return [...extra, ...series];
  }
  if (needed || inside || otherSeries[0]?.length === series.length)
    throw ambiguousSamples(table, series, extra);
  table.assume(
    "column-ignored",
    msg`${columnChoices(table, extra)} holds ones and zeros, but is not named like the samples, and was ignored. [If it is a sample, set "sampleColumns".]`,
  );
  return series;
}

/** A grid's samples: the binary columns whose names form a series, or else all the binary columns. */
export function sampleColumns(table: Draft): number[] {
  const given = givenSampleColumns(table);
  if (given) return given;
  const coded = codedColumns(table);
  if (coded.length > 0 && !table.header) return coded;
  const possible = possibleSamples(table);
  const { marks, others } = countCellKinds(table, possible);
  const total = (counts: number[], columns: number[]): number => sum(columns.map((column) => counts[column]));
  // A few typing errors do not disqualify a column. They are reported when it is read.
  const binaryColumns = possible.filter(
    (column) => marks[column] > others[column] && others[column] <= 1 + marks[column] / 10,
  );
  const allSeries = columnSeries(table, possible).filter(
    (series) =>
      total(marks, series) > total(others, series) ||
      coded.includes(series[0]) ||
      table.options.codes === "states",
  );
  if (allSeries.length > 0) {
    if (!table.options.codes)
      allSeries.sort((a, b) => Number(holdsCaptures(table, b)) - Number(holdsCaptures(table, a)));
    // A column of ones and zeros in a run of other numbers is part of an attribute that changes with time.
    const measured = columnSeries(table, possible).filter(
      (series) => total(others, series) > total(marks, series) / 10,
    );
    const taken = [...allSeries[0], ...measured.flat()];
    const extra = binaryColumns.filter(
      (column) => !taken.includes(column) && table.names[column] !== "" && others[column] === 0,
    );
    return resolveExtraColumns(table, allSeries, extra);
  }
  const named = binaryColumns.filter((column) => table.names[column] !== "");
  // One column is no grid, so its neighbours hold captures too, with some other codes among them.
  const unnamed =
    binaryColumns.length > 1 || table.header
      ? binaryColumns
      : possible.filter((column) => marks[column] > others[column]);
  const ends = named.length > 0 ? named : unnamed;
  if (ends.length === 0) {
    throw malformed(
      msg`No column of the grid holds captures. Write 1 or x for caught, and 0 or a blank for not, or set "sampleColumns".`,
    );
  }
  // Without names, a column that lies between two samples is a sample too, even if it is empty or has other codes in it.
  return possible.filter(
    (column) =>
      column >= ends[0] &&
      column <= ends[ends.length - 1] &&
      (!table.header || marks[column] >= others[column]),
  );
}
