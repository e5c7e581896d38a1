import { type Choice, invalidInput } from "../../errors.ts";
import { cutFrom } from "../../input/cuts.ts";
import { ROLES, type Role } from "../../roles.ts";
import { msg } from "../../text/message.ts";
import { formatChoices, quote, truncate } from "../../text/wording.ts";
import { normaliseName } from "./names.ts";
import type { InputTable } from "./table.ts";

/** Bounds the size of a refusal for a very wide table. */
const MAX_CHOICES = 100;

export function columnChoices(table: InputTable, columns: readonly number[]): string {
  return formatChoices(columns.map((column) => table.nameOf(column)));
}

/** A column by its name, or failing that by its place from 1; −1 if there is none. */
export function findColumn(table: InputTable, name: string): number {
  const names = table.names.map((_, column) => table.nameOf(column));
  const exact = names.indexOf(truncate(name));
  if (exact >= 0) return exact;
  const key = normaliseName(name);
  const loose = key === "" ? -1 : names.findIndex((found) => normaliseName(found) === key);
  if (loose >= 0) return loose;
  return /^\d+$/.test(name) && Number(name) <= names.length ? Number(name) - 1 : -1;
}

/** Columns as the choices of an option. One whose name is not unique is chosen by its number. */
export function columnChoiceList(table: InputTable, columns: readonly number[]): Choice[] {
  return columns.slice(0, MAX_CHOICES).map((column) => {
    const label = table.nameOf(column);
    return {
      value:
        table.names.length <= MAX_CHOICES && findColumn(table, label) === column ? label : String(column + 1),
      label,
    };
  });
}

export function requireColumn(table: InputTable, name: string, field: string): number {
  const column = findColumn(table, name.trim());
  if (column >= 0) return column;
  const all = [...table.names.keys()];
  throw invalidInput(
    msg`"${field}" names ${quote(name)}, but the file has no such column. Choose ${columnChoices(table, all)}.`,
    {
      field,
      value: truncate(name),
      ...((field.endsWith("Column") || field === "by") && {
        option: field,
        choices: columnChoiceList(table, all),
      }),
    },
  );
}

/** Whether a column begins 1, 2, 3, … or 0, 1, 2, …, as row numbers do. */
export function isRowNumber(table: InputTable, column: number): boolean {
  const first = Number(table.head[0].cells[column]);
  return (
    table.head.length > 2 &&
    first <= 1 &&
    table.head.every(({ cells }, i) => cells[column] === String(first + i))
  );
}

/** The columns that `where` or `by` names. */
export function selectedColumns(table: InputTable): number[] {
  const { where = {}, by = [] } = table.selection;
  return [...Object.keys(where), ...by.map((term) => cutFrom(term)?.column ?? term)].map((name) =>
    findColumn(table, name.trim()),
  );
}

/** The column that a plan must give this role. Only a plan that was edited can lack it. */
export function requireRole(table: InputTable, role: Role): number {
  const column = table.columnWith(role);
  if (column !== undefined) return column;
  throw invalidInput(
    msg`The plan gives no column the role "${role}" (${ROLES[role]}), and its shape needs one.`,
    { field: "importPlan" },
  );
}
