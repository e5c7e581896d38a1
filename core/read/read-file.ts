import { strictObject, validate } from "../input/validate.ts";
import { type HostLimits, LOCAL_LIMITS } from "../limits.ts";
import { type OpenFile, SELECT } from "../study/parsed-data.ts";
import type { Selection } from "../study/row-groups.ts";
import { groupOptions } from "../study/schema.ts";
import { truncate } from "../text/wording.ts";
import { chosenSheet } from "./choose-sheet.ts";
import { textSheet } from "./containers/text-sheet.ts";
import { isZip, refuseUnsupportedFormat } from "./containers/unsupported-formats.ts";
import { workbookSheets } from "./containers/workbook.ts";
import { type FileOptions, fileOptions } from "./options.ts";
import { readSheet } from "./read-sheet.ts";
import type { Reading } from "./reading.ts";

const optionsSchema = strictObject({ ...fileOptions, where: groupOptions.where });

/** Finds a file's table, without yet reading its rows. Its own `where` applies to every selection from it. */
export async function openFileWithin(
  limits: HostLimits,
  file: Uint8Array | string,
  options: FileOptions & Pick<Selection, "where">,
): Promise<OpenFile> {
  // A form sends a field that was left empty as blank text.
  const filled = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== ""));
  const { where, ...given } = validate(optionsSchema, filled);
  if (typeof file !== "string") refuseUnsupportedFormat(file);
  const sheets = typeof file !== "string" && isZip(file) ? await workbookSheets(file, limits) : undefined;
  const named = sheets && chosenSheet(sheets, given);
  const sheet = named ?? textSheet(file, given, limits);
  const names = named
    ? { sheets: sheets.map(({ name }) => truncate(name)), sheet: truncate(named.name) }
    : {};
  return {
    [SELECT]: (selection) =>
      readSheet(
        sheet,
        given,
        where ? { ...selection, where: { ...where, ...selection.where } } : selection,
        names,
      ),
  };
}

/**
 * Reads a CSV, Excel or MARK file into a study or a table of counts, and says how it was understood.
 * @example chapman({}, await readFile("tag,day\nA,1\nB,1\nA,2\nC,2"));
 */
export function readFile(
  file: Uint8Array | string,
  options: FileOptions & Pick<Selection, "where"> = {},
): Promise<Reading> {
  return readFileWithin(LOCAL_LIMITS, file, options);
}

/**
 * Opens a file without pooling its rows, for one that can be read only group by group. Methods take it as they take a reading.
 * @example removal({ by: ["site"] }, await openFile("site,pass 1,pass 2,pass 3\nA,30,12,5\nB,20,9,"));
 */
export function openFile(
  file: Uint8Array | string,
  options: FileOptions & Pick<Selection, "where"> = {},
): Promise<OpenFile> {
  return openFileWithin(LOCAL_LIMITS, file, options);
}

export async function readFileWithin(
  limits: HostLimits,
  file: Uint8Array | string,
  options: FileOptions,
): Promise<Reading> {
  const opened = await openFileWithin(limits, file, options);
  return { ...(opened[SELECT]({}).groups[0].parse() as Reading), ...opened };
}
