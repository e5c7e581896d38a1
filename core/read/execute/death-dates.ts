// A column of a log with the date on which the row's animal was later found dead.

import { invalidInput } from "../../errors.ts";
import { TIME_ROLES } from "../../roles.ts";
import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import { isMissing } from "../table/cells.ts";
import type { PlannedTable } from "../table/planned-table.ts";
import type { Cells } from "../table/table.ts";
import { dateParts } from "../times/date-text.ts";

/** The date of a death, or only its year where the capture has only a year. */
export function deathTimeIn(death: string, capture: string): string {
  const year = /^\d{4}$/.test(capture) && dateParts(death)?.year;
  return year ? String(year) : death;
}

/** Gives a row as it would be if the death had a row of its own, or undefined if it records none. */
export function deathRowReader(table: PlannedTable): ((cells: Cells) => Cells | undefined) | undefined {
  const deathAt = table.columnWith("deathDate");
  if (deathAt === undefined) return undefined;
  const [timeAt, ...others] = table.withRole(...TIME_ROLES);
  if (timeAt === undefined || others.length > 0) {
    const message = msg`${quote(table.nameOf(deathAt))} dates the deaths, so the captures must be dated by one column too. Keep one column of dates or years, or give each death a row of its own.`;
    throw invalidInput(message, { field: "columns" });
  }
  return (cells) =>
    isMissing(cells[deathAt]) ? undefined : cells.with(timeAt, deathTimeIn(cells[deathAt], cells[timeAt]));
}
