// Finds where a sheet's table lies: which way round, its header, and its first row.

import { malformed } from "../../errors.ts";
import type { TablePlan } from "../../import-plan.ts";
import { headOf, type Sheet, type SheetRow } from "../containers/sheet.ts";
import type { FileOptions } from "../options.ts";
import { cellKind } from "../table/cells.ts";
import type { PlacedTable } from "../table/combine.ts";
import { meaningOf } from "../table/names.ts";
import { arrangeSheet, sheetSource } from "../table/source.ts";
import { findHeader } from "./header.ts";
import { proposeTurn } from "./sideways.ts";

/** R's write.table gives no name to its column of row names, so the header is one cell short. */
function lacksRowNames(header: SheetRow, rows: readonly SheetRow[], spaced: boolean): boolean {
  const width = header.cells.length;
  if (!rows.every(({ cells }) => cells.length === width + 1) || !rows.some(({ cells }) => cells[width]))
    return false;
  const names = rows.map(({ cells }) => cells[0]);
  const numbered = names.every((name, i) => Number(name) === i + 1);
  return (
    new Set(names).size === names.length &&
    (spaced || numbered || names.every((name) => cellKind(name) === "text"))
  );
}

/** `place` says which sheet this is, and perhaps which of its columns to take. */
export function proposeTable(
  whole: Sheet,
  place: Pick<TablePlan, "name" | "file" | "fileName" | "sheet" | "columnRange">,
  options: FileOptions,
): PlacedTable {
  const transposed = place.columnRange ? undefined : proposeTurn(headOf(whole));
  const sheet = arrangeSheet(whole, { ...place, transposed });
  const top = headOf(sheet);
  if (top.length === 1 && top[0].cells.some((cell) => cell.length > 1 && meaningOf(cell)))
    throw malformed("The file has no rows of data below its header.");
  const { header, body } = sheet.format === "inp" ? { header: -1, body: 0 } : findHeader(top, options);
  const headerLine = top[header]?.line ?? 0;
  const bounds = { headerLine, firstLine: header < 0 ? (top[body]?.line ?? 1) : headerLine + 1 };
  const plain = sheetSource(sheet, bounds);
  const rowNames = plain.header && lacksRowNames(plain.header, plain.head, sheet.format === "spaced");
  const source = rowNames ? sheetSource(sheet, { ...bounds, rowNames }) : plain;

  const { names, head } = source;
  const widest = Math.max(...head.map(({ cells }) => cells.length));
  if (
    sheet.format === "spaced" &&
    names.length > widest &&
    meaningOf(names.at(-1) ?? "") !== "notes" &&
    !/\d/.test(names[widest])
  ) {
    throw malformed(
      `Line ${headerLine} has more names than the rows have cells. Join the words of each name, as in "animal_id", or separate the columns with commas.`,
      { line: headerLine },
    );
  }
  const { separator } = whole;
  const found = {
    ...(separator && { separator }),
    ...(transposed && { transposed }),
    ...bounds,
    ...(rowNames && { rowNames }),
  };
  return { plan: { ...place, use: "encounters", ...found }, source, ...(!place.columnRange && { whole }) };
}
