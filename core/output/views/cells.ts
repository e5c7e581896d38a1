import type { Column, Table } from "../../result/result.ts";
import { formatTime } from "../../result/units.ts";
import { formatForTable } from "../../text/numbers.ts";

/** By its heading, how each column reads its cell from a row. */
export type CellReaders<Row> = Record<string, (row: Row) => number | string | null>;

export function tableOf<Row>(title: string, rows: readonly Row[], readers: CellReaders<Row>): Table {
  const columns = Object.entries(readers).map(([label, cell]) => ({ label, values: rows.map(cell) }));
  return { title, columns };
}

/** A figure written out, such as "95.1 ± 0.7", "3 to 8", "(a) 0.97" with its note, or a dash for none. */
const FIGURE = /^(\([a-z]\))?([-−–+±%\d.,e\s]|to|or more|or less)*$/;

/** Words are set to the left, and figures line up on the right. */
export function isWordsColumn({ values }: Column): boolean {
  return values.some((value) => typeof value === "string" && !FIGURE.test(value));
}

export function cellText({ isTime, values }: Column, row: number): string {
  const value = values[row] ?? null;
  if (typeof value === "string") return value;
  return isTime && value !== null ? formatTime(value) : formatForTable(value);
}
