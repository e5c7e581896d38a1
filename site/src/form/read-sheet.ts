import type { Fault, FaultLocation } from "@recapture/core/errors";
import { entryFromText } from "@recapture/core/input/from-text";
import { cellsIn, filledRowCount } from "./sheet.ts";
import { type FormField, type FormTexts, mergeParsed, type ParsedForm } from "./texts.ts";

function blankAt(
  { name, label, entry = "Row", required, kind }: FormField,
  { sample, column }: FaultLocation,
): Fault {
  const where = `${entry.toLowerCase()} ${sample}${column ? `, column ${column},` : ""}`;
  let remedy = kind === "list" ? "Fill it in" : "Type 0 if there were none";
  if (!required) remedy += ", or empty the whole column";
  return {
    field: name,
    sample,
    column,
    value: null,
    message: `“${label}” for ${where} is blank. ${remedy}.`,
  };
}

function readField(field: FormField, texts: FormTexts, rowCount: number): ParsedForm {
  const { name, kind, required, blanks } = field;
  const rows = Array.from({ length: rowCount }, (_, row) => cellsIn(texts, field, row));
  if (!required && rows.every((cells) => cells.length === 0)) return { input: {}, faults: [] };

  const faults: Fault[] = [];
  const read = (text: string | undefined, place: FaultLocation): unknown => {
    const refuse = (message: string): void => void faults.push({ field: name, ...place, message });
    if (text?.trim()) return entryFromText(text, field, { refuse });
    if (!blanks) faults.push(blankAt(field, place));
    return null;
  };
  const values = rows.map((cells, row) => {
    if (kind === "list") return read(cells[0], { sample: row + 1 });
    const length = Math.max(cells.length, kind === "triangle" ? row : 1);
    return Array.from({ length }, (_, i) => read(cells[i], { sample: row + 1, column: i + 1 }));
  });
  return { input: { [name]: values }, faults };
}

/** Empty rows at the end, and empty optional columns, are left out. Any other blank is null, never 0. */
export function readSheet(fields: readonly FormField[], texts: FormTexts): ParsedForm {
  const rows = Math.max(1, filledRowCount(fields, texts));
  const { input, faults } = mergeParsed(...fields.map((field) => readField(field, texts, rows)));
  // Only the first blank is reported, because a message for every blank would hide the table.
  const [firstBlank] = faults
    .filter(({ value }) => value === null)
    .sort((a, b) => (a.sample ?? 0) - (b.sample ?? 0));
  return { input, faults: faults.filter((fault) => fault.value !== null || fault === firstBlank) };
}
