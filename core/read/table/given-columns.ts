// The roles that options give to columns. They are set before any role is guessed.

import { invalidInput } from "../../errors.ts";
import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import type { Role } from "../../understanding.ts";
import { ROLES } from "../../understanding.ts";
import {
  type ColumnOption,
  findColumn,
  NO_COLUMN,
  ROLE_OF_OPTION,
  requireColumn,
  WITHOUT_COLUMN,
} from "./columns.ts";
import { type COLUMN_NAMES, foldText, type Meaning } from "./names.ts";
import type { InputTable } from "./table.ts";

/** The readers find these by their headings, so naming one works like giving the column that heading. */
const AS_HEADING: readonly Role[] = [
  "day",
  "month",
  "year",
  "history",
  "caught",
  "recaptured",
  "unmarked",
  "released",
  "newlyMarked",
  "atLarge",
  "timesCaught",
  "recoveries",
];

/** Several columns may have each of these roles. Several dates stand across a row, and several tags or samples are joined. */
const REPEATABLE: readonly Role[] = [
  "ignored",
  "attribute",
  "captures",
  "lastSeen",
  "time",
  "animal",
  "previousTag",
  "occasion",
];

function give(table: InputTable, column: number, role: Role, field: string): void {
  const taken = table.given.get(column) ?? role;
  if (taken !== role && !(taken === "time" && role === "occasion"))
    throw invalidInput(
      msg`"${field}" names the column that is already the ${taken} column. Choose another.`,
      {
        field,
      },
    );
  const other = table.givenAs(role).find((known) => known !== column);
  if (other !== undefined && !REPEATABLE.includes(role)) {
    const both = `${quote(table.nameOf(other))} and ${quote(table.nameOf(column))}`;
    throw invalidInput(
      msg`${both} are both given the role "${role}" (${ROLES[role]}). Give it to one of them.`,
      { field },
    );
  }
  table.given.set(column, role);
  if (!AS_HEADING.includes(role)) {
    table.roles[column] = role;
    return;
  }
  const meaning = role as keyof typeof COLUMN_NAMES;
  table.meanings.forEach((found: Meaning | undefined, i) => {
    if (found === meaning) table.meanings[i] = "notes";
  });
  table.meanings[column] = meaning;
}

export function assignGivenColumns(table: InputTable): void {
  const { options } = table;
  for (const [field, role] of Object.entries(ROLE_OF_OPTION)) {
    const name = options[field as ColumnOption];
    if (name === undefined) continue;
    const isColumn = findColumn(table, String(name).trim()) >= 0;
    if (!isColumn && field in WITHOUT_COLUMN && foldText(String(name).trim()) === NO_COLUMN) {
      table.absent.add(role);
      continue;
    }
    const names = !isColumn && REPEATABLE.includes(role) ? String(name).split(",") : [String(name)];
    for (const one of names) give(table, requireColumn(table, one, field), role, field);
  }
  for (const [name, role] of Object.entries(options.columns ?? {}))
    give(table, requireColumn(table, name, "columns"), role, "columns");
}
