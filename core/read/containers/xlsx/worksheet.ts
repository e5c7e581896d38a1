import { quote } from "../../../text/wording.ts";
import { isoDateText, type NumberKind, numberText } from "./number-formats.ts";
import { damagedWorkbook, type Quota } from "./refusals.ts";
import { isShownText, unescapeText } from "./strings.ts";
import { type Attributes, parseXml } from "./xml.ts";
import type { Archive } from "./zip.ts";

/** What all the sheets of a workbook share. */
export interface SharedParts {
  strings: readonly string[];
  numberKinds: readonly NumberKind[];
  date1904: boolean;
  quota: Quota;
}

/** Rows and columns are counted from 0, and both ends are in the range. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Worksheet {
  /** Up to the last row that holds a value. */
  height: number;
  /** A new list each time, or undefined for a blank row. */
  cellsOf(row: number): string[] | undefined;
  merged: CellRange[];
}

/** A row is kept as one string, which takes a fraction of the memory of a list of them. */
const BETWEEN_CELLS = "\0";
/** A shared string is kept as this mark and its number, so that a long one is not copied into every row. */
const SHARED = "\x01";
/** An address has at most three letters, and ZZZ is this column. */
const MAX_COLUMNS = 18_278;

function parseAddress(address: string): { row: number; column: number } {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/.exec(address.toUpperCase()) ?? [];
  if (!digits) throw damagedWorkbook(`${quote(address)} is not the address of a cell`);
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = column * 26 + letters.charCodeAt(i) - 64;
  return { row: Number(digits) - 1, column: column - 1 };
}

function parseRange(reference: string): CellRange {
  const [first, last = first] = reference.split(":", 2).map(parseAddress);
  return { top: first.row, left: first.column, bottom: last.row, right: last.column };
}

/** A cell in the form in which it is kept. A formula gives the value that was saved with it. */
function storedCell(
  { t: type = "n", s: style = "0" }: Attributes,
  text: string,
  shared: SharedParts,
): string {
  const value = text.trim();
  if (value === "") return "";
  if (type === "s") {
    const string = shared.strings[Number(value)];
    if (string === undefined) throw damagedWorkbook("the text of a cell is missing");
    shared.quota("characters", string.length);
    return string && SHARED + Number(value);
  }
  if (type === "b") return String(value === "1" || value.toLowerCase() === "true");
  if (type === "n" && Number.isFinite(Number(value)))
    return numberText(Number(value), shared.numberKinds[Number(style)] ?? "number", shared.date1904);
  shared.quota("characters", value.length);
  const plain = unescapeText(value).replaceAll(BETWEEN_CELLS, "").replaceAll(SHARED, "").trim();
  return type === "d" ? isoDateText(plain) : plain;
}

/** Reads a sheet's values. Rows and cells that are only formatted cost nothing, however far they reach. */
export function readWorksheet(archive: Archive, part: string, shared: SharedParts): Worksheet {
  const { quota, strings } = shared;
  const rows: string[] = [];
  const merged: CellRange[] = [];
  let [row, column, width] = [-1, -1, 0];
  let cells: string[] | undefined;
  let cell: Attributes = {};
  const texts = { v: [] as string[], t: [] as string[] };

  function moveToRow(next: number): void {
    if (!Number.isInteger(next) || next < 0) throw damagedWorkbook("a row has no proper number");
    if (cells) {
      quota("cells", cells.length);
      quota("rows", Math.max(0, row + 1 - rows.length));
      width = Math.max(width, cells.length);
      rows[row] = cells.join(BETWEEN_CELLS);
    }
    cells = undefined;
    row = next;
    column = -1;
  }

  function openCell(attributes: Attributes): void {
    cell = attributes;
    const place = cell.r ? parseAddress(cell.r) : { row: Math.max(row, 0), column: column + 1 };
    if (place.row !== row) moveToRow(place.row);
    column = place.column;
  }

  function closeCell(): void {
    const [value, inline] = [texts.v.splice(0).join(""), texts.t.splice(0).join("")];
    const stored = inline ? storedCell({ t: "inlineStr" }, inline, shared) : storedCell(cell, value, shared);
    if (stored === "") return;
    if (column >= MAX_COLUMNS) throw damagedWorkbook("a row has more cells than a sheet has columns");
    cells ??= rows[row]?.split(BETWEEN_CELLS) ?? [];
    cells[column] = stored;
  }

  parseXml(archive, part, {
    open(name, parent, attributes) {
      if (name === "c" && parent === "row") openCell(attributes());
      else if (name === "row" && parent === "sheetData") moveToRow(Number(attributes().r ?? row + 2) - 1);
      else if (name === "mergeCell" && attributes().ref) {
        quota("mergedRanges", 1);
        merged.push(parseRange(attributes().ref as string));
      }
    },
    text(text, path) {
      if (path.at(-1) === "v" && path.at(-2) === "c") texts.v.push(text);
      else if (isShownText(path)) texts.t.push(text);
    },
    close(name) {
      if (name === "c") closeCell();
    },
  });
  moveToRow(0);

  for (const range of merged) {
    range.bottom = Math.max(range.top, Math.min(range.bottom, rows.length - 1));
    range.right = Math.max(range.left, Math.min(range.right, width - 1));
    quota("mergedCells", (range.bottom - range.top + 1) * (range.right - range.left + 1));
  }
  const shown = (stored: string): string =>
    stored[0] === SHARED ? strings[Number(stored.slice(1))] : stored;
  return { height: rows.length, cellsOf: (at) => rows[at]?.split(BETWEEN_CELLS).map(shown), merged };
}
