// The top of a table with its columns' roles, for a user to check or to correct.

import { attempt, RecaptureError } from "../errors.ts";
import type { TablePlan } from "../import-plan.ts";
import type { Shape } from "../roles.ts";
import { foldValue } from "../study/attributes.ts";
import { naturalOrder, truncate } from "../text/wording.ts";
import type { ColumnPreview, FilePreview } from "../understanding.ts";
import type { Container } from "./containers/files.ts";
import { meaningOfCell } from "./execute/meanings.ts";
import type { InputTable } from "./table/table.ts";

/** Enough to recognise the table by, and little beside the rest of an answer. */
const [PREVIEW_ROWS, PREVIEW_COLUMNS] = [5, 100];
/** The values of a status column are listed if there are no more than these, in so many rows. */
const [MAX_VALUES, ROWS_SEEN] = [30, 20_000];

export type TableNames = Pick<FilePreview, "sheet" | "sheets" | "tables">;

export function tableNames(containers: readonly Container[], tables: readonly TablePlan[]): TableNames {
  const sheets = containers.length === 1 ? containers[0].sheets : undefined;
  const sheet = tables.find(({ use }) => use === "encounters")?.sheet;
  return {
    ...(sheets && { sheets: sheets.map(({ name }) => truncate(name)) }),
    ...(sheets && sheet !== undefined && { sheet: truncate(sheet) }),
    ...(tables.length > 1 && { tables: tables.map(({ name, use }) => ({ name, use })) }),
  };
}

function codedValues(table: InputTable): Map<number, ColumnPreview["values"]> {
  const columns = table
    .withRole("fate", "status", "removed", "died")
    .filter((column) => table.roleOf(column) !== "removed" || table.columns[column].meanings);
  const found = attempt(() => table.distinctCells(columns, 2 * MAX_VALUES, ROWS_SEEN));
  return new Map(
    (found instanceof RecaptureError ? [] : found).map((cells, i) => {
      const values = [...new Map(cells.map((cell) => [foldValue(cell), cell])).values()].filter(
        (cell) => cell === truncate(cell),
      );
      const plan = table.columns[columns[i]];
      const listed = values.sort(naturalOrder).map((value) => {
        const meaning = meaningOfCell(plan, value) ?? (plan.strict ? undefined : "capture");
        return { value, ...(meaning && { meaning }) };
      });
      return [columns[i], listed.length <= MAX_VALUES ? listed : undefined];
    }),
  );
}

export function previewOf(table: InputTable, names: TableNames, shape?: Shape): FilePreview {
  const width = Math.min(table.names.length, PREVIEW_COLUMNS);
  const values = codedValues(table);
  return {
    ...(shape && { shape }),
    columns: table.columns.map(({ role }, column) => ({
      name: table.nameOf(column),
      role,
      ...(values.get(column) && { values: values.get(column) }),
    })),
    rows: table.head.slice(0, PREVIEW_ROWS).map(({ line, cells }) => ({
      line: table.placeOf(line).line,
      cells: Array.from({ length: width }, (_, i) => truncate(cells[i] ?? "")),
    })),
    headerLine: table.header?.line ?? null,
    ...names,
  };
}
