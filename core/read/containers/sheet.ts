import { tooLarge } from "../../errors.ts";
import { pastMemory } from "../../limits.ts";
import { counted, written } from "../../wording.ts";
import { FILE_LIMITS } from "../limits.ts";

export interface Row {
  /** Trimmed, and at least one not blank. */
  cells: string[];
  line: number;
}

/** Returns true to stop the scan. */
export type Visit = (cells: string[], line: number) => unknown;

/** Rows of text cells from any container. A scan holds no row longer than its visit. */
export interface Sheet {
  format: "delimited" | "spaced" | "inp" | "workbook";
  /** Semicolons separate the cells where a comma is the decimal mark. */
  decimalComma?: boolean;
  /** For a sheet that was turned on its side: the line that each of its columns came from. */
  turnedFrom?: number[];
  scan(visit: Visit): void;
}

/** Enough rows to tell a table's layout by. */
export const HEAD_ROWS = 200;

export function headOf(sheet: Sheet): Row[] {
  const rows: Row[] = [];
  sheet.scan((cells, line) => rows.push({ cells, line }) >= HEAD_ROWS);
  return rows;
}

/** Passes a row on unless it is blank, once it is within the limits. Returns true to stop. */
export function offer(cells: string[], line: number, visit: Visit): boolean {
  if (line > FILE_LIMITS.lines) {
    throw pastMemory(
      `The file has more than the limit of ${written(FILE_LIMITS.lines)} lines, blank ones included.`,
    );
  }
  let width = cells.length;
  while (width > 0 && cells[width - 1] === "") width--;
  if (width > FILE_LIMITS.columns) {
    throw tooLarge(
      `Line ${line} has ${counted(width, "column")}, and the limit is ${written(FILE_LIMITS.columns)}. Drop unused columns.`,
      { line },
    );
  }
  const kept = cells.length > FILE_LIMITS.columns ? cells.slice(0, FILE_LIMITS.columns) : cells;
  return width > 0 && visit(kept, line) === true;
}
