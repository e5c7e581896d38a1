import { ambiguousInput } from "../../errors.ts";
import { dayNumber, isoFromDay } from "../../study/dates.ts";
import { populationKindOf } from "../../study/mixed-groups.ts";
import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import type { Role } from "../../understanding.ts";
import { cellKind, isMissing } from "../table/cells.ts";
import { columnChoiceList, columnChoices, columnWithRole, findColumn, takeColumn } from "../table/columns.ts";
import { isListed, type Meaning, normaliseName } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import { dateParts, joinedDate, withoutClock } from "./date-text.ts";
import { seriesPattern } from "./name-order.ts";
import { asDate } from "./sample-times.ts";

/** Where a row says when it was. `column` is the one to name in a message. */
export interface TimeSource {
  column: number;
  textOf(cells: readonly string[]): string;
  /** The column, such as the year, within each value of which the samples are numbered afresh. */
  restartsIn?: number;
}

const oneColumn = (column: number): TimeSource => ({
  column,
  textOf: (cells) => withoutClock(cells[column]),
});

const isClock = (cell: string): boolean => /^\d{1,2}[:h]\d\d/.test(cell);

export function holdsDates(table: InputTable, column: number): boolean {
  return table.mostly(column, (cell) => cellKind(cell) === "date");
}

/** Whether a column could name samples: by numbers, by dates, or as "first" and "second". */
export function holdsSamples(table: InputTable, column: number): boolean {
  return table.mostly(column, (cell) => cellKind(cell) !== "text" || seriesPattern(cell) === "#");
}

/** The columns that hold something, those with a listed name alone if there are any. */
function candidateColumns(table: InputTable, ...meanings: Meaning[]): number[] {
  const filled = table.named(...meanings).filter((column) => table.firstValues(column).length > 0);
  const listed = filled.filter((column) => isListed(table.names[column]));
  return listed.length > 0 ? listed : filled;
}

function splitDate(table: InputTable): TimeSource | undefined {
  const [[year], [month], [day]] = (["year", "month", "day"] as const).map((part) =>
    candidateColumns(table, part),
  );
  if (month === undefined || (year === undefined && day === undefined)) return undefined;
  for (const column of [year, month, day])
    if (column !== undefined) table.roles[column] = table.meanings[column] as "day";
  return {
    column: day ?? month,
    textOf: (cells) => joinedDate(cells[year], cells[month], cells[day]),
  };
}

function dayOfYear(year: string, day: string): string {
  const newYear = /^\d{4} \d{1,3}$/.test(`${year} ${day}`) ? dayNumber(Number(year), 1, 1) : null;
  return newYear === null ? day : isoFromDay(newYear + Number(day) - 1);
}

/** Columns such as "year" and "visit", of which the second starts again within each of the first. */
function withinYears(table: InputTable, column: number): TimeSource {
  const [year] = candidateColumns(table, "year");
  if (year === undefined || holdsDates(table, column)) return oneColumn(column);
  table.roles[year] = "year";
  if (/julian|doy|of.?year/i.test(table.names[column]))
    return { column, textOf: (cells) => dayOfYear(cells[year], cells[column]) };
  return {
    column,
    textOf: (cells) => (cells[column] && cells[year] ? `${cells[year]} ${cells[column]}` : ""),
    restartsIn: year,
  };
}

/** Beside a year or a month, "date" may hold only the rest: the 19th, day 201, or 19 July. */
function partialDate(table: InputTable): TimeSource | undefined {
  const [[date, rival], [year], [month]] = (["date", "year", "month"] as const).map((part) =>
    candidateColumns(table, part),
  );
  if (
    date === undefined ||
    rival !== undefined ||
    (year ?? month) === undefined ||
    table.roles.includes("time")
  )
    return undefined;
  const values = table.firstValues(date);
  if (values.every((cell) => /^\d{1,3}$/.test(cell)) && candidateColumns(table, "day").length === 0)
    table.meanings[date] = "day";
  const isYearless = (cell: string): boolean =>
    cellKind(cell) === "date" && dateParts(cell)?.year === undefined;
  if (year === undefined || !values.every(isYearless)) return undefined;
  table.roles[date] = "time";
  table.roles[year] = "year";
  return { column: date, textOf: (cells) => `${withoutClock(cells[date])} ${cells[year]}`.trim() };
}

/** The columns that number the samples together, the session first: those that are given, or "primary" and "secondary". */
function nestedColumns(table: InputTable, timed: boolean): number[] {
  const given = table.givenAs("occasion");
  // Whether the rows are sorted by date or by animal, the session changes less often than the night within it.
  const changes = (column: number): number =>
    table.head.filter(({ cells }, i) => i > 0 && cells[column] !== table.head[i - 1].cells[column]).length;
  if (given.length > 0 || timed || table.absent.has("occasion"))
    return given.sort((a, b) => changes(a) - changes(b));
  return [/^primary(occasion|period|session)?$/, /^secondary(occasion|period|session)?$/].flatMap(
    (heading) => table.unused().find((column) => heading.test(normaliseName(table.names[column]))) ?? [],
  );
}

function nestedSamples(table: InputTable, columns: readonly number[]): TimeSource | undefined {
  if (columns.length < 2) return undefined;
  for (const column of columns) table.roles[column] = "occasion";
  const names = columns.map((column) => quote(table.nameOf(column)));
  table.warn(
    "columns-assumed",
    `The samples were put in order by ${names.join(", and then by ")}. If that is wrong, sort the rows by date.`,
  );
  return {
    column: columns[columns.length - 1],
    restartsIn: columns[0],
    textOf: (cells) =>
      columns.some((column) => isMissing(cells[column]))
        ? ""
        : columns.map((column) => cells[column]).join(" "),
  };
}

/** A column that splits the data into groups does not also number their samples, if anything else can. */
function occasionCandidates(table: InputTable, timed: boolean): number[] {
  const all = candidateColumns(table, "occasion");
  const splitting = (table.selection.by ?? []).map((name) => findColumn(table, name.trim()));
  const recurs = (column: number): boolean =>
    new Set(table.firstValues(column)).size < table.firstValues(column).length;
  // In dated trap records, a "round" is one release with its several catches.
  const isRelease = (column: number): boolean =>
    timed &&
    populationKindOf(table.names[column]) === "release" &&
    (table.roles.includes("status") || (table.named("unmarked").length > 0 && recurs(column)));
  const others = all.filter((column) => !splitting.includes(column) && !isRelease(column));
  return others.length > 0 || timed || candidateColumns(table, "time", "day").length > 0 ? others : all;
}

function twoOccasionColumns(table: InputTable, columns: readonly number[]): Error {
  const choices = columnChoiceList(table, columns);
  const both = choices.map(({ value }, i) => (value.includes(",") ? columns[i] + 1 : value)).join();
  return ambiguousInput(
    msg`The file does not say which column holds the samples. [Set "occasionColumn" to ${columnChoices(table, columns)}, or to ${quote(both)} if one is numbered afresh within the other.]`,
    {
      field: "occasionColumn",
      choices: [...choices, { value: both, label: "Both: one is numbered within the other" }],
    },
  );
}

/** Refuses dates that a column of years contradicts. A season may run into the next year, so that is no contradiction. */
function checkYears(table: InputTable, time: TimeSource): void {
  const [yearAt] = candidateColumns(table, "year");
  if (yearAt === undefined) return;
  const differing = table.head.filter(({ cells, line }) => {
    const isYear = /^(19|20)\d\d$/.test(cells[yearAt] ?? "") && cells.length > time.column;
    const year = isYear && asDate({ text: time.textOf(cells), line, column: time.column }, false)?.year;
    return year && Math.abs(year - Number(cells[yearAt])) > 1;
  });
  if (2 * differing.length <= table.head.length) return;
  const [{ line, cells }] = differing;
  const [date, year] = [time.column, yearAt].map((column) => quote(table.nameOf(column)));
  throw ambiguousInput(
    msg`Line ${line} has ${quote(cells[time.column])} under ${date}, but ${quote(cells[yearAt])} under ${year}, and most rows disagree in this way. [Set "timeColumn" to ${date} or ${year}, or give other columns the roles "day", "month" and "year" in "columns".]`,
    { field: "timeColumn", line, choices: columnChoiceList(table, [time.column, yearAt]) },
  );
}

/**
 * The columns that date a row, and that put it in a sample. `daysFirst` prefers a count of days to
 * dates, since a single release is counted from its own day.
 */
export function timeSources(
  table: InputTable,
  daysFirst: boolean,
): { time?: TimeSource; occasion?: TimeSource } {
  const givenTime = columnWithRole(table, "time");
  const givenOccasion = columnWithRole(table, "occasion");
  if (
    givenOccasion !== undefined &&
    (holdsDates(table, givenOccasion) || (table.options.timeColumn !== undefined && givenTime === undefined))
  ) {
    return { time: oneColumn(givenOccasion) };
  }
  const take = (candidates: number[]): TimeSource | undefined => {
    const column = takeColumn(table, "timeColumn", "the dates", candidates);
    return column === undefined ? undefined : oneColumn(column);
  };
  const partial = partialDate(table);
  const counters = candidateColumns(table, "time", "day").filter((column) => !table.mostly(column, isClock));
  const dayCounters =
    candidateColumns(table, "month").length > 0
      ? []
      : counters.filter((column) => table.mostly(column, (cell) => /^-?\d/.test(cell)));
  const dated = table.unused().filter((column) => holdsDates(table, column));
  const isGiven = (part: Role): boolean => table.givenAs(part).length > 0;
  // Parts of a date that an option names come before a whole date that is only found by its heading.
  const givenParts =
    givenTime === undefined && isGiven("month") && isGiven("year") ? splitDate(table) : undefined;
  const time = table.absent.has("time")
    ? undefined
    : (givenParts ??
      partial ??
      take(daysFirst ? dayCounters : []) ??
      take(candidateColumns(table, "date")) ??
      splitDate(table) ??
      take(dated.filter((column) => table.meanings[column] !== undefined)));
  if (time && givenTime === undefined) checkYears(table, time);
  const nested = nestedSamples(table, nestedColumns(table, time !== undefined));
  if (nested) return { time, occasion: nested };
  const occasions = givenOccasion === undefined ? occasionCandidates(table, time !== undefined) : [];
  const varying = occasions.length > 1 ? varyingColumns(table, occasions) : occasions;
  if (varying.length === 2 && !table.absent.has("occasion")) throw twoOccasionColumns(table, varying);
  const occasion = takeColumn(table, "occasionColumn", "the samples", varying);
  if (time) return { time, ...(occasion !== undefined && { occasion: oneColumn(occasion) }) };
  if (occasion !== undefined) {
    const days =
      candidateColumns(table, "year").length > 0
        ? []
        : dayCounters.filter((column) => /day/i.test(table.names[column]));
    return { time: take(dated.length === 1 ? dated : days), occasion: withinYears(table, occasion) };
  }

  const counter = takeColumn(table, "timeColumn", "the times", counters);
  if (counter !== undefined) return { time: withinYears(table, counter) };
  return {
    time:
      take(candidateColumns(table, "year", "month")) ?? take(dated) ?? take(candidateColumns(table, "time")),
  };
}

/** Sets aside a column that never changes, as "session" may beside "occasion". */
function varyingColumns(table: InputTable, columns: readonly number[]): number[] {
  const varying = new Set<number>();
  table.eachRow((cells) => {
    for (const column of columns) if (cells[column] !== table.head[0].cells[column]) varying.add(column);
  });
  return varying.size > 0 ? columns.filter((column) => varying.has(column)) : columns.slice(0, 1);
}
