// The rows of data in one sheet, as a table's plan marks them out.

import { malformed } from "../../errors.ts";
import type { TablePlan, TableUse } from "../../import-plan.ts";
import type { LeftOut } from "../../understanding.ts";
import { emitRow, headOf, type RowVisitor, type Sheet, type SheetRow } from "../containers/sheet.ts";
import { transpose } from "../containers/transpose.ts";
import { nonDataReason } from "./cells.ts";
import { meaningOf } from "./names.ts";
import { withoutSymbol } from "./triangle.ts";

/** Why a row is not given to a scan. One that overflows has more cells than the table has columns. */
export type Skip = "title" | "totals" | "note" | "header" | "overflow";

export type SkipVisitor = (why: Skip, line: number, cells: string[]) => void;

/** A row that describes a detector. Its cells stand in the columns of the whole table. */
export interface DetectorRow {
  name?: string;
  cells: readonly string[];
  line: number;
  table?: string;
}

/** The tables of detectors, which are joined to the encounters. */
export interface DetectorSource {
  /** The columns of the encounters that name the detectors, and within which those names start again. */
  column?: number;
  within?: number;
  /** For each column of the whole table, its heading in theirs, or a blank. */
  names: string[];
  /** For each of their columns that the encounters have too, the encounters' own. */
  twins: ReadonlyMap<number, number>;
  rows(): DetectorRow[];
}

/** Rows of data under their headings: those of one sheet, or of several that were stacked and joined. */
export interface RowSource {
  sheet: Omit<Sheet, "scan">;
  /** Blank where a column has no name. */
  names: string[];
  header?: SheetRow;
  /** The words of the titles and the header. */
  wordsAbove: string;
  /** The first rows of data, as long as they were written. */
  head: SheetRow[];
  /** Visits every row of data, filled out to the table's width, until `visit` returns true. */
  scan(visit: RowVisitor, onSkip?: SkipVisitor): void;
  /** For stacked tables: their names, the column that gives each row's, and the columns that some of them lack. */
  stacked?: { tables: string[]; column: number; partial: ReadonlySet<number> };
  /** For the columns that came from a joined table, what that table's rows are, and the column that names them. */
  joinedFrom?: ReadonlyMap<number, { use: TableUse; key: number }>;
  detectors?: DetectorSource;
  /** The tables that hold the corners of the habitat. */
  habitats?: { plan: TablePlan; source: RowSource }[];
  /** After a whole scan, the rows that found no partner in a join. */
  unmatched?(): LeftOut[];
}

/** A sheet turned and cut as the plan says. */
export function arrangeSheet(sheet: Sheet, { transposed, columnRange }: Partial<TablePlan>): Sheet {
  if (transposed) return transpose(sheet, transposed.corner);
  if (!columnRange) return sheet;
  const [from, to] = columnRange;
  return {
    ...sheet,
    scan: (visit) =>
      sheet.scan((cells, line) => emitRow(cells.slice(from - 1, to), line, visit, sheet.limits)),
  };
}

type Bounds = Pick<TablePlan, "headerLine" | "firstLine" | "rowNames" | "headings">;

/** `sheet` has been arranged already. */
export function sheetSource(sheet: Sheet, { headerLine, firstLine, rowNames, headings }: Bounds): RowSource {
  const top = headOf(sheet);
  const header = top.find(({ line }) => line === headerLine);
  function skipOf(cells: readonly string[], line: number): Skip | undefined {
    if (line < firstLine) return "title";
    if (sheet.format === "inp") return undefined;
    const names = header?.cells;
    if (names && cells[0] === names[0] && names.every((name, i) => name === (cells[i] ?? "")))
      return "header";
    return nonDataReason(cells);
  }
  const head = top.filter(({ cells, line }) => !skipOf(cells, line));
  if (head.length === 0)
    throw malformed(
      top.length === 0 ? "The file is empty." : "The file has no rows of data below its header.",
    );
  const names =
    headings ??
    (header
      ? [...(rowNames ? [""] : []), ...header.cells.map(withoutSymbol)]
      : new Array<string>(Math.max(...head.map(({ cells }) => cells.length))).fill(""));
  const width = names.length;
  // In a workbook, a cell beyond the table is a note in the margin. In text, it may be half of a split cell.
  // R writes a last column of coordinates as c(x, y), with no quotation marks.
  const endsOpen = head.every(({ cells }) => /^\w*\([^)]*$/.test(cells[width - 1] ?? ""));
  const mayOverflow =
    sheet.format === "inp" ||
    sheet.format === "workbook" ||
    meaningOf(names[width - 1]) === "notes" ||
    endsOpen;
  return {
    sheet,
    names,
    header,
    wordsAbove: top.flatMap(({ line, cells }) => (line < head[0].line ? cells : [])).join(" "),
    head,
    scan(visit, onSkip) {
      sheet.scan((cells, line) => {
        const skip = skipOf(cells, line);
        if (skip) return void (line !== headerLine && onSkip?.(skip, line, cells));
        if (cells.length > width && !mayOverflow && cells.slice(width).some(Boolean))
          return void onSkip?.("overflow", line, cells);
        while (cells.length < width) cells.push("");
        return visit(cells, line);
      });
    },
  };
}

/** A judgement: about 15 MB of cells, which is more than most field sheets have. */
export const MAX_CELLS_KEPT = 400_000;

/** A table is scanned several times while its plan is proposed and checked. A small one is parsed only once. */
export function withRowsKept(source: RowSource): RowSource {
  type Entry = SheetRow & { skip?: Skip };
  let kept: Entry[] | undefined;
  let isLarge = false;
  return {
    ...source,
    scan(visit, onSkip) {
      if (isLarge) return source.scan(visit, onSkip);
      if (kept) {
        for (const { cells, line, skip } of kept) {
          if (skip) onSkip?.(skip, line, cells);
          else if (visit(cells, line) === true) return;
        }
        return;
      }
      const entries: Entry[] = [];
      let [size, stopped] = [0, false];
      function keep(entry: Entry): void {
        // A row takes as much memory as a few of its cells.
        size += entry.cells.length + 3;
        isLarge ||= size > MAX_CELLS_KEPT;
        if (isLarge) entries.length = 0;
        else entries.push(entry);
      }
      source.scan(
        (cells, line) => {
          if (!isLarge) keep({ cells, line });
          stopped = visit(cells, line) === true;
          return stopped;
        },
        (skip, line, cells) => {
          keep({ cells, line, skip });
          onSkip?.(skip, line, cells);
        },
      );
      if (!isLarge && !stopped) kept = entries;
    },
  };
}
