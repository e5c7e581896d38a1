import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import { parseDecimal } from "../table/cells.ts";
import { isEffortName } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import type { SampleRows } from "./counts-rows.ts";

/** Takes the column of a table of counts that gives each sample's effort, if there is just one. */
export function effortColumn(table: InputTable): number | undefined {
  const named = table
    .unused()
    .filter(
      (column) =>
        isEffortName(table.names[column]) && table.mostly(column, (cell) => parseDecimal(cell) !== undefined),
    );
  const plain = named.filter((column) => /effort/i.test(table.names[column]));
  const [column = [plain, named].find(({ length }) => length === 1)?.[0]] = table.givenAs("effort");
  if (column !== undefined) table.roles[column] = "effort";
  return column;
}

/** Each sample's effort. It is left out, with a warning, unless every sample has one row and a positive effort. */
export function effortOf(
  table: InputTable,
  column: number,
  { cells, merged }: SampleRows,
): number[] | undefined {
  const effort = cells.map((row) => parseDecimal(row[column] ?? "") ?? 0);
  if (!merged && effort.every((value) => value > 0)) return effort;
  const cause = merged
    ? "some samples have several rows, whose efforts may or may not add up"
    : "some samples have no effort above 0";
  table.warn(
    "column-ignored",
    msg`${quote(table.nameOf(column))} was not used as the effort, because ${cause}. [Give each sample one row with its effort.]`,
  );
  return undefined;
}
