// What a file holds, for the menus of one that the server could not read. It is large: import it lazily.
import { isZip } from "@recapture/core/read/containers/foreign";
import { upright } from "@recapture/core/read/containers/sideways";
import { textSheet } from "@recapture/core/read/containers/text-sheet";
import { workbookSheets } from "@recapture/core/read/containers/workbook";
import { Table } from "@recapture/core/read/table/table";
import type { Understanding } from "@recapture/core/read/understanding";

export type Outline = Partial<Understanding>;

/** Its sheets, and the columns of the one that is named, or of the only one. Whatever cannot be read is left out. */
export async function outlineOf(bytes: Uint8Array, sheet: string): Promise<Outline> {
  const outline: Outline = {};
  try {
    const sheets = isZip(bytes) ? await workbookSheets(bytes) : undefined;
    if (sheets) outline.sheets = sheets.map(({ name }) => name);
    const chosen = sheets
      ? sheets.find(({ name }) => name === sheet || sheets.length === 1)
      : textSheet(bytes, {});
    const table = chosen && new Table(upright(chosen), {});
    if (table) outline.columns = table.roles.map((role, i) => ({ name: table.nameOf(i), role }));
  } catch {
    // The server's own refusal already says what is wrong with the file.
  }
  return outline;
}
