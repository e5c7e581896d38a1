import { malformed } from "../../errors.ts";
import { sum } from "../../numerics/sums.ts";
import { msg } from "../../text/message.ts";
import { formatList } from "../../text/wording.ts";
import { isMissing, parseInteger } from "../table/cells.ts";
import { isRowNumber, warnAssumed } from "../table/columns.ts";
import { type Meaning, TIME_MEANINGS } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import { holdsDates } from "../times/time-columns.ts";

function valuesOf(table: InputTable, column: number): number[] {
  return table.head.map(({ cells }) =>
    isMissing(cells[column] ?? "") ? 0 : (parseInteger(cells[column]) ?? Number.NaN),
  );
}

function isTime(table: InputTable, column: number): boolean {
  return (
    holdsDates(table, column) || valuesOf(table, column).every((time, i, all) => i === 0 || time > all[i - 1])
  );
}

export function filledColumns(table: InputTable): number[] {
  return [...table.names.keys()].filter((column) => table.firstValues(column).length > 0);
}

/** The names of a census with no header, if its columns fit the books' order: perhaps a time, then n, m and perhaps R. */
export function censusNames(table: InputTable): Meaning[] | undefined {
  const columns = filledColumns(table);
  const fits = (from: number): boolean => {
    const [n, m, R = n, more] = columns.slice(from).map((column) => valuesOf(table, column));
    if (!m || more || n.length < 2 || m[0] !== 0 || R[0] === 0 || Math.max(...n) < 2) return false;
    return n.every((caught, i) => m[i] <= caught && R[i] <= caught);
  };
  const names: Meaning[] = ["caught", "recaptured", "released"];
  if (fits(0)) return names.slice(0, columns.length);
  return fits(1) && isTime(table, columns[0])
    ? (["time", ...names] as Meaning[]).slice(0, columns.length)
    : undefined;
}

/** Whether three columns with no header are a time, the marked, and a larger number of unmarked. */
export function seemsSingleRelease(table: InputTable): boolean {
  const [time, ...counts] = filledColumns(table);
  if (counts.length !== 2 || table.head.length < 3 || !isTime(table, time)) return false;
  const [marked, unmarked] = counts.map((column) => valuesOf(table, column));
  return Math.max(...marked) > 1 && marked[0] > marked[marked.length - 1] && sum(marked) < sum(unmarked);
}

/** Names the columns of a table of counts that has no header, and says so. */
export function assumeCountNames(table: InputTable): void {
  const columns = filledColumns(table);
  const single: Meaning[] | undefined =
    columns.length === 3 && isTime(table, columns[0]) ? ["time", "marked", "unmarked"] : undefined;
  const names = censusNames(table) ?? single;
  if (!names)
    throw malformed(
      'This table of counts needs a header, such as "caught,recaptured,released" or "day,marked,unmarked".',
    );
  columns.forEach((column, i) => {
    table.meanings[column] = names[i];
  });
  table.warn(
    "columns-assumed",
    msg`The file has no header, so its columns were taken as ${formatList(names, "and")}. [If they are not, add a header.]`,
  );
}

/** A rising first column, under a name that we do not know, is taken as the time. */
export function assumeTimeColumn(table: InputTable): void {
  const timed =
    table.named(...TIME_MEANINGS).length > 0 ||
    table.roles.some((role) => role === "time" || role === "occasion");
  if (timed || !table.names[0] || table.meanings[0] || table.roles[0] !== "ignored" || table.head.length < 3)
    return;
  if (!isTime(table, 0) || holdsDates(table, 0) || (isRowNumber(table, 0) && table.head[0].cells[0] === "1"))
    return;
  table.meanings[0] = "time";
  warnAssumed(table, 0, "the times", "timeColumn");
}
