import {
  ambiguousInput,
  attempt,
  type Choice,
  choicesOf,
  type FaultLocation,
  invalidInput,
  malformed,
  RecaptureError,
} from "../../errors.ts";
import type { TableUse } from "../../import-plan.ts";
import { foldValue } from "../../study/attributes.ts";
import { msg } from "../../text/message.ts";
import { formatChoices, formatFew, quote, truncate } from "../../text/wording.ts";
import type { NamedSheet } from "../containers/workbook.ts";
import type { FileOptions } from "../options.ts";
import type { PlacedTable } from "../table/combine.ts";
import { hasKnownShape, proposeUses } from "./table-uses.ts";

const namesOf = (sheets: readonly NamedSheet[]): string => formatChoices(sheets.map(({ name }) => name));

function sheetChoices(sheets: readonly NamedSheet[], more: Choice[] = []): FaultLocation & { field: string } {
  return {
    field: "sheet",
    option: "sheet",
    choices: [...choicesOf(sheets.map(({ name }) => truncate(name))), ...more],
  };
}

/** The sheets that the option names: one, or several with commas. */
export function namedSheets(sheets: readonly NamedSheet[], wanted: string): NamedSheet[] {
  const find = (text: string): NamedSheet | undefined =>
    sheets.find(({ name }) => foldValue(name) === foldValue(text)) ?? sheets[Number(text) - 1];
  const found = (find(wanted) ? [wanted] : wanted.split(","))
    .map(find)
    .filter((sheet) => sheet !== undefined);
  if (find(wanted) || found.length === wanted.split(",").length) return [...new Set(found)];
  throw invalidInput(
    msg`"sheet" is ${quote(wanted)}, but the workbook has no such sheet. Choose ${namesOf(sheets)}.`,
    { ...sheetChoices(sheets), value: truncate(wanted) },
  );
}

/** The table of each sheet that holds one. */
export function filledSheets(
  sheets: readonly NamedSheet[],
  tableOf: (sheet: NamedSheet) => PlacedTable,
): Map<NamedSheet, PlacedTable> {
  const tables = sheets.map((sheet) => attempt(() => tableOf(sheet)));
  const filled = tables.flatMap((table, i) =>
    table instanceof RecaptureError ? [] : [[sheets[i], table] as const],
  );
  if (filled.length > 0) return new Map(filled);
  throw (
    tables.find((refusal) => refusal instanceof RecaptureError && refusal.code === "too-large") ??
    malformed("No sheet of the workbook holds a table.")
  );
}

/** The only visible sheet that holds a study, and any others that describe its animals or its detectors. */
export function chosenSheets(
  sheets: readonly NamedSheet[],
  tables: Map<NamedSheet, PlacedTable>,
  options: FileOptions,
): PlacedTable[] {
  const filled = [...tables.keys()];
  const tableOf = (sheet: NamedSheet): PlacedTable => tables.get(sheet) as PlacedTable;
  const visible = filled.filter(({ hidden }) => !hidden);
  if (filled.length === 1 && visible.length === 1) return [tableOf(visible[0])];
  const isShaped = (sheet: NamedSheet): boolean => hasKnownShape(tableOf(sheet), options);
  const shaped = visible.filter(isShaped);
  if (shaped.length === 0 && (visible.length === 0 || filled.some(isShaped))) {
    throw ambiguousInput(
      msg`No visible sheet holds a table of a known shape, and a hidden sheet is read only when it is named. [Set "sheet" to ${namesOf(filled)}.]`,
      sheetChoices(filled),
    );
  }
  if (visible.length === 1) return [tableOf(visible[0])];

  const only = shaped.length === 1 ? tableOf(shaped[0]) : undefined;
  const used = proposeUses(visible.map(tableOf), options, only);
  const sheetsUsedAs = (...uses: TableUse[]): NamedSheet[] =>
    visible.filter((_, i) => uses.includes(used[i].plan.use));
  if (only)
    return used.filter(
      ({ plan }) => plan.name === only.plan.name || ["animals", "detectors", "habitat"].includes(plan.use),
    );
  const [stacked, joined] = [
    sheetsUsedAs("encounters"),
    sheetsUsedAs("animals", "detectors", "samples", "habitat"),
  ];
  if (
    (shaped.length > 0 || used.some(({ plan }) => plan.headings)) &&
    stacked.length === 1 &&
    shaped.every((sheet) => sheet === stacked[0] || joined.includes(sheet))
  )
    return used.filter(({ plan }) => plan.use !== "ignored");

  const together = [...stacked, ...joined];
  const all = {
    value: together.map((sheet) => sheets.indexOf(sheet) + 1).join(),
    label: `Together: ${formatFew(together.map(({ name }) => quote(name)))}`,
  };
  throw ambiguousInput(
    msg`Several sheets could hold the study. [Set "sheet" to ${namesOf(shaped.length > 0 ? shaped : visible)}, or to several with commas if they make one study.]`,
    sheetChoices(
      [...shaped, ...visible.filter((sheet) => !shaped.includes(sheet))],
      together.length > 1 ? [all] : [],
    ),
  );
}
