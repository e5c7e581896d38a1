import { tooLarge } from "../../errors.ts";
import { type HostLimits, overHostLimit } from "../../limits.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import { FILE_LIMITS } from "../limits.ts";

export interface SheetRow {
  /** Trimmed, and at least one not blank. */
  cells: string[];
  line: number;
}

/** Returns true to stop the scan. */
export type RowVisitor = (cells: string[], line: number) => unknown;

/** Rows of text cells from any container. A scan keeps no row in memory after visiting it. */
export interface Sheet {
  format: "delimited" | "spaced" | "inp" | "workbook";
  /** What parts the cells of a text file, as a plan names it. */
  separator?: string;
  /** Semicolons separate the cells where a comma is the decimal mark. */
  decimalComma?: boolean;
  /** For a sheet that was turned on its side: the line that each of its columns came from. */
  transposedFrom?: number[];
  /** Filled by a scan: the rows, by line, with a quoted cell that seems to hold further rows, and how many. */
  joinedRows?: Map<number, number>;
  /** Filled by a scan: the times between samples, where an .inp file states them. */
  intervals?: number[];
  /** Filled by a scan: the names that an .inp file gives its groups. */
  groupLabels?: string[];
  /** For a trap file of secr: the number of cells before the slash. */
  slashAt?: number;
  limits: HostLimits;
  scan(visit: RowVisitor): void;
}

/** The layout is detected from this many rows: well past any title, and few enough to scan often. */
export const HEAD_ROWS = 200;

const heads = new WeakMap<Sheet, SheetRow[]>();

export function headOf(sheet: Sheet): readonly SheetRow[] {
  const rows = heads.get(sheet) ?? [];
  if (!heads.has(sheet)) sheet.scan((cells, line) => rows.push({ cells, line }) >= HEAD_ROWS);
  heads.set(sheet, rows);
  return rows;
}

/** Passes a row on unless it is blank, once it is within the limits. Returns true to stop. */
export function emitRow(cells: string[], line: number, visit: RowVisitor, limits: HostLimits): boolean {
  if (line > limits.lines) {
    throw overHostLimit(
      limits,
      `The file has more than the limit of ${formatCount(limits.lines)} lines, blank ones included.`,
    );
  }
  let width = cells.length;
  while (width > 0 && cells[width - 1] === "") width--;
  if (width > FILE_LIMITS.columns) {
    throw tooLarge(
      `Line ${line} has ${pluralize(width, "column")}, and the limit is ${formatCount(FILE_LIMITS.columns)}. Drop unused columns.`,
      { line },
    );
  }
  const kept = cells.length > FILE_LIMITS.columns ? cells.slice(0, FILE_LIMITS.columns) : cells;
  return width > 0 && visit(kept, line) === true;
}
