import { Unzip, UnzipInflate, zipSync } from "fflate";
import { malformed, type RecaptureError, tooLarge } from "../../errors.ts";
import { pastMemory } from "../../limits.ts";
import { written } from "../../wording.ts";
import { joinBytes } from "../bytes.ts";
import { FILE_LIMITS } from "../limits.ts";

/** Deflate swells at most about a thousandfold, so one step passes the limit by 2 MB at most. */
const STEP = 2048;
const MOST_PARTS = 2000;
const NEEDED = /^xl\/(_rels\/workbook\.xml\.rels|[^/]+\.xml|worksheets\/[^/]+\.xml)$/;
const AS_CSV = "Save the sheet as CSV, which may be larger.";

export function damagedWorkbook(): RecaptureError {
  return malformed("The workbook is damaged or cut short. Open it and save it again, as .xlsx or CSV.");
}

/** The parts that hold cells. The sizes that a zip declares are not trusted: its bytes are counted as they come. */
function unzipped(zip: Uint8Array): Map<string, Uint8Array> {
  const parts = new Map<string, Uint8Array>();
  let [size, entries] = [0, 0];
  const unzip = new Unzip((entry) => {
    if (++entries > MOST_PARTS)
      throw tooLarge(`The workbook has over ${written(MOST_PARTS)} parts. ${AS_CSV}`);
    if (!NEEDED.test(entry.name) || entry.name === "xl/calcChain.xml") return;
    const pieces: Uint8Array[] = [];
    entry.ondata = (error, piece, last): void => {
      if (error) throw error;
      size += piece.length;
      if (size <= FILE_LIMITS.unzippedBytes) pieces.push(piece);
      if (last) parts.set(entry.name, joinBytes(pieces.splice(0)));
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < zip.length; at += STEP) {
    unzip.push(zip.subarray(at, at + STEP), at + STEP >= zip.length);
    if (size > FILE_LIMITS.unzippedBytes) {
      throw pastMemory(
        `The workbook unzips to more than the limit of ${FILE_LIMITS.unzippedBytes / 2 ** 20} MB. ${AS_CSV}`,
      );
    }
  }
  return parts;
}

/** An address, and the end of its tag if that closes an element with nothing in it. */
const ADDRESS = /[\s:"']r\s*=\s*["']([^"'<]{0,40})(?:"(?: [\w:]{1,40}="[^"<>]{0,40}"){0,20} ?(\/>))?/g;

/** The rows, and the cells of the rectangle, that read-excel-file fills, which one far-flung cell can make vast. */
function extentOf(xml: string): { rows: number; cells: number } {
  let [row, rows, columns] = [0, 0, 0];
  for (const [, address, empty] of xml.matchAll(ADDRESS)) {
    const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
    if (digits === undefined) throw damagedWorkbook();
    row = Math.max(row, Number(digits));
    if (empty || letters === "") continue;
    rows = row;
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  let elements = 0;
  for (const _ of xml.matchAll(/[<:]row\b/g)) elements++;
  return { rows: Math.max(row, elements), cells: rows * columns };
}

/** The reader parses a part once for each sheet that points to it, so no two may share one. */
function checkSheets(parts: Map<string, Uint8Array>): void {
  const [book, relations] = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"].map((name) =>
    new TextDecoder().decode(parts.get(name)),
  );
  if (book.split(/[<:]sheet\s/, FILE_LIMITS.sheets + 2).length > FILE_LIMITS.sheets + 1) {
    throw tooLarge(`The workbook has more than the limit of ${FILE_LIMITS.sheets} sheets. ${AS_CSV}`);
  }
  const targets = new Set<string>();
  for (const [, target] of relations.matchAll(/Target\s*=\s*["'](?:\/xl\/)?([^"']*)/g)) {
    if (target.includes("&") || targets.has(target) || targets.size > MOST_PARTS) throw damagedWorkbook();
    targets.add(target);
  }
}

/** A workbook's cells alone, within the limits, zipped again without compression: workerd has no threads to inflate on. */
export function storedCopy(zip: Uint8Array): ArrayBuffer {
  const parts = unzipped(zip);
  if (!parts.has("xl/workbook.xml")) {
    throw malformed(
      "The file is a zip archive, but no whole .xlsx workbook: perhaps .ods, .xlsb or Numbers. Save the table as .xlsx or CSV.",
    );
  }
  checkSheets(parts);
  let [rows, cells] = [0, 0];
  for (const part of parts.values()) {
    const xml = new TextDecoder().decode(part);
    if (!xml.includes("sheetData")) continue;
    const extent = extentOf(xml);
    rows += extent.rows;
    cells += extent.cells;
  }
  if (rows > FILE_LIMITS.workbookRows || cells > FILE_LIMITS.workbookCells) {
    throw pastMemory(
      `The workbook spans more than the limit of ${written(FILE_LIMITS.workbookRows)} rows or ${written(FILE_LIMITS.workbookCells)} cells. Delete any stray cell far from the table. ${AS_CSV}`,
    );
  }
  return zipSync(Object.fromEntries(parts), { level: 0, mtime: "2000-01-02" }).buffer as ArrayBuffer;
}
