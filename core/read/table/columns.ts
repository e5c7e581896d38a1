import { ambiguousInput, type Choice, invalidInput, type RecaptureError } from "../../errors.ts";
import { msg } from "../../text/message.ts";
import { formatChoices, quote, truncate } from "../../text/wording.ts";
import type { Role } from "../../understanding.ts";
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
      ...((field in ROLE_OF_OPTION || field === "by") && {
        option: field,
        choices: columnChoiceList(table, all),
      }),
    },
  );
}

export const ROLE_OF_OPTION = {
  animalColumn: "animal",
  previousTagColumn: "previousTag",
  timeColumn: "time",
  occasionColumn: "occasion",
  removedColumn: "removed",
  stateColumn: "state",
  countColumn: "count",
  groupColumn: "group",
} as const satisfies Record<string, Role>;

export type ColumnOption = keyof typeof ROLE_OF_OPTION;

/** The value by which an option says that no column has its role, and what that means for each option that takes it. */
export const NO_COLUMN = "none";
export const WITHOUT_COLUMN: Partial<Record<ColumnOption, string>> = {
  animalColumn: "the animals have no tags",
  countColumn: "each row is one animal",
  timeColumn: "the samples need no dates",
  occasionColumn: "each date is a sample",
};

export function noColumnChoice(field: ColumnOption): Choice {
  return { value: NO_COLUMN, label: `None: ${WITHOUT_COLUMN[field]}` };
}

export function columnWithRole(table: InputTable, role: Role): number | undefined {
  const column = table.roles.indexOf(role);
  return column < 0 ? undefined : column;
}

/** `question` names what the column would hold. */
export function ambiguousColumn(
  table: InputTable,
  field: ColumnOption,
  question: string,
  columns: readonly number[],
  mayBeAbsent = false,
): RecaptureError {
  const orNone = mayBeAbsent ? msg`, or to "${NO_COLUMN}" if ${WITHOUT_COLUMN[field]}` : "";
  const none = mayBeAbsent ? [noColumnChoice(field)] : [];
  return ambiguousInput(
    msg`The file does not say which column holds ${question}. [Set "${field}" to ${columnChoices(table, columns)}${orNone}.]`,
    { field, choices: [...columnChoiceList(table, columns), ...none] },
  );
}

/** Gives the role to the only candidate, unless an option has given it. Refuses to choose among several. */
export function takeColumn(
  table: InputTable,
  field: ColumnOption,
  question: string,
  candidates: readonly number[],
): number | undefined {
  const role = ROLE_OF_OPTION[field];
  const given = columnWithRole(table, role);
  if (given !== undefined || candidates.length === 0 || table.absent.has(role)) return given;
  if (candidates.length > 1) throw ambiguousColumn(table, field, question, candidates);
  table.roles[candidates[0]] = role;
  return candidates[0];
}

/** Says that a column was chosen by its contents alone. */
export function warnAssumed(table: InputTable, column: number, holding: string, field: ColumnOption): void {
  table.warn(
    "columns-assumed",
    msg`${quote(table.nameOf(column))} was taken to hold ${holding}. [If it does not, set "${field}".]`,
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
