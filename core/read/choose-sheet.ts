import {
  ambiguousInput,
  attempt,
  choicesOf,
  type FaultLocation,
  invalidInput,
  malformed,
  RecaptureError,
} from "../errors.ts";
import { msg } from "../text/message.ts";
import { formatChoices, quote, truncate } from "../text/wording.ts";
import type { NamedSheet } from "./containers/workbook.ts";
import type { FileOptions } from "./options.ts";
import { shapeOfSheet } from "./read-sheet.ts";
import { InputTable } from "./table/table.ts";

const namesOf = (sheets: readonly NamedSheet[]): string => formatChoices(sheets.map(({ name }) => name));

function sheetChoices(sheets: readonly NamedSheet[]): FaultLocation & { field: string } {
  return { field: "sheet", option: "sheet", choices: choicesOf(sheets.map(({ name }) => truncate(name))) };
}

function namedSheet(sheets: readonly NamedSheet[], wanted: string): NamedSheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  throw invalidInput(
    msg`"sheet" is ${quote(wanted)}, but the workbook has no such sheet. Choose ${namesOf(sheets)}.`,
    { ...sheetChoices(sheets), value: truncate(wanted) },
  );
}

/** The sheet that is asked for, or else the only visible one that holds a table of a known shape. */
export function chosenSheet(sheets: readonly NamedSheet[], options: FileOptions): NamedSheet {
  if (options.sheet !== undefined && sheets.length > 0)
    return namedSheet(sheets, String(options.sheet).trim());
  const tables = sheets.map((sheet) => attempt(() => new InputTable(sheet, options)));
  const filled = sheets.filter((_, i) => tables[i] instanceof InputTable);
  const visible = filled.filter(({ hidden }) => !hidden);
  if (filled.length === 0) {
    throw (
      tables.find((refusal) => refusal instanceof RecaptureError && refusal.code === "too-large") ??
      malformed("No sheet of the workbook holds a table.")
    );
  }
  const isShaped = (sheet: NamedSheet): boolean =>
    typeof attempt(() => shapeOfSheet(sheet, options)) === "string";
  const shaped = visible.filter(isShaped);
  if (shaped.length === 1) return shaped[0];
  const hidden = shaped.length > 0 ? [] : filled.filter((sheet) => sheet.hidden && isShaped(sheet));
  if (visible.length === 0 || hidden.length > 0) {
    throw ambiguousInput(
      msg`No visible sheet holds a table of a known shape, and a hidden sheet is read only when it is named. [Set "sheet" to ${namesOf(filled)}.]`,
      sheetChoices(filled),
    );
  }
  if (visible.length === 1) return visible[0];
  throw ambiguousInput(
    msg`Several sheets could hold the study. [Set "sheet" to ${namesOf(shaped.length > 0 ? shaped : visible)}.]`,
    sheetChoices([...shaped, ...visible.filter((sheet) => !shaped.includes(sheet))]),
  );
}
