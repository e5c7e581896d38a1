import { ambiguousInput, invalidInput, malformed, RecaptureError } from "../errors.ts";
import { objectOf, validate } from "../input/validate.ts";
import { clipped, quoted } from "../wording.ts";
import { leftOutWarnings, understandingOf } from "./account.ts";
import { isZip, refuseForeign } from "./containers/foreign.ts";
import type { Sheet } from "./containers/sheet.ts";
import { upright } from "./containers/sideways.ts";
import { textSheet } from "./containers/text-sheet.ts";
import { type NamedSheet, workbookSheets } from "./containers/workbook.ts";
import { type FileOptions, fileOptions } from "./options.ts";
import type { Reading } from "./reading.ts";
import { readCounts } from "./shapes/counts.ts";
import type { Found } from "./shapes/found.ts";
import { readGrid } from "./shapes/grid.ts";
import { readHistories } from "./shapes/histories.ts";
import { readLog } from "./shapes/log.ts";
import { shapeOf } from "./shapes/recognise.ts";
import { assignGivenColumns, choices } from "./table/columns.ts";
import { Table } from "./table/table.ts";
import type { Shape } from "./understanding.ts";

const optionsSchema = objectOf(fileOptions);

const READERS: Record<Shape, (table: Table) => Found> = {
  log: readLog,
  grid: readGrid,
  histories: readHistories,
  inp: readHistories,
  counts: readCounts,
};

function tableOf(sheet: Sheet, options: FileOptions): Table {
  const table = new Table(upright(sheet), options);
  assignGivenColumns(table);
  return table;
}

function readSheet(sheet: Sheet, options: FileOptions, workbook = {}): Reading {
  const table = tableOf(sheet, options);
  const shape = shapeOf(table);
  const found = READERS[shape](table);
  const understood = understandingOf(table, shape, found, workbook);
  const warnings = [...table.warnings, ...leftOutWarnings(understood.leftOut)];
  return found.study
    ? { study: found.study, understood, warnings }
    : { table: found.counts, understood, warnings, untimedRelease: found.untimedRelease };
}

function passes(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch (error) {
    if (error instanceof RecaptureError) return false;
    throw error;
  }
}

/** The sheet that is asked for, or the only one that holds a table of a known shape. */
function chosenSheet(sheets: readonly NamedSheet[], options: FileOptions): NamedSheet {
  const namesOf = (some: readonly NamedSheet[]): string => choices(some.map(({ name }) => name));
  if (options.sheet !== undefined) {
    const wanted = String(options.sheet).trim();
    const sheet =
      sheets.find(({ name }) => name.trim().toLowerCase() === wanted.toLowerCase()) ??
      sheets[Number(wanted) - 1];
    if (sheet) return sheet;
    throw invalidInput(
      `"sheet" is ${quoted(wanted)}, but the workbook has no such sheet. Choose ${namesOf(sheets)}.`,
      {
        field: "sheet",
        value: clipped(wanted),
      },
    );
  }
  const filled = sheets.filter((sheet) => passes(() => new Table(sheet, options)));
  if (filled.length === 0) throw malformed("No sheet of the workbook holds a table.");
  const shaped =
    filled.length === 1 ? filled : filled.filter((sheet) => passes(() => shapeOf(tableOf(sheet, options))));
  if (shaped.length === 1) return shaped[0];
  throw ambiguousInput(
    `Several sheets could hold the study. Set "sheet" to ${namesOf(shaped.length > 0 ? shaped : filled)}.`,
    {
      field: "sheet",
    },
  );
}

/** Reads a file of any container and shape into a study or a table of counts, and says how it was understood. */
export async function readFile(file: Uint8Array | string, options: FileOptions = {}): Promise<Reading> {
  // A form sends a field that was left empty as blank text.
  const given = validate(
    optionsSchema,
    Object.fromEntries(Object.entries(options).filter(([, value]) => value !== "")),
  );
  if (typeof file !== "string") refuseForeign(file);
  if (typeof file === "string" || !isZip(file)) return readSheet(textSheet(file, given), given);
  const sheets = await workbookSheets(file);
  const sheet = chosenSheet(sheets, given);
  return readSheet(sheet, given, {
    sheets: sheets.map(({ name }) => clipped(name)),
    sheet: clipped(sheet.name),
  });
}
