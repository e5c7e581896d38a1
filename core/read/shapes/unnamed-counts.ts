import { malformed } from "../../errors.ts";
import { listed } from "../../wording.ts";
import { isMissing, wholeNumber } from "../table/cells.ts";
import type { Meaning } from "../table/names.ts";
import type { Table } from "../table/table.ts";
import { holdsDates } from "../times/time-columns.ts";

function valuesOf(table: Table, column: number): number[] {
  return table.head.map(({ cells }) =>
    isMissing(cells[column] ?? "") ? 0 : (wholeNumber(cells[column]) ?? Number.NaN),
  );
}

function isTime(table: Table, column: number): boolean {
  return (
    holdsDates(table, column) || valuesOf(table, column).every((time, i, all) => i === 0 || time > all[i - 1])
  );
}

function filledColumns(table: Table): number[] {
  return [...table.names.keys()].filter((column) => table.firstValues(column).length > 0);
}

/** The names of a census with no header, if its columns fit the books' order: perhaps a time, then n, m and perhaps R. */
export function censusNames(table: Table): Meaning[] | undefined {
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

/** Names the columns of a table of counts that has no header, and says so. */
export function assumeCountNames(table: Table): void {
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
    `The file has no header, so its columns were taken as ${listed(names, "and")}. If they are not, add a header.`,
  );
}
