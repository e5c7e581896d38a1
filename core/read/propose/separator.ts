import { attempt, RecaptureError } from "../../errors.ts";
import { isGeoJson } from "../containers/geojson.ts";
import { isInp } from "../containers/inp.ts";
import { isJsonRecords } from "../containers/json-records.ts";
import { HEAD_ROWS, type Sheet, type SheetRow } from "../containers/sheet.ts";
import { hasSlashedRows } from "../containers/slashed.ts";
import type { TextFile } from "../containers/text-sheet.ts";
import type { FileOptions } from "../options.ts";
import { namedHeader } from "./header.ts";

/** Tabs and semicolons come first, since files that use them often hold decimal commas. */
const DELIMITERS = ["\t", ";", ",", "|"];

interface DelimiterGuess {
  sheet: Sheet;
  /** The index of a header with known names, or −1. */
  header: number;
  widths: number[];
}

const isEven = ({ widths }: DelimiterGuess): boolean =>
  widths[0] > 1 && widths.every((width) => width === widths[0]);

/** The first rows, as far as they can be read this way. The real scan reports any fault. */
function guessWith(sheet: Sheet, options: FileOptions): DelimiterGuess {
  const rows: SheetRow[] = [];
  const fault = attempt(() => sheet.scan((cells, line) => rows.push({ cells, line }) >= HEAD_ROWS));
  if (fault instanceof RecaptureError && fault.code === "too-large") throw fault;
  return { sheet, header: namedHeader(rows, options), widths: rows.map(({ cells }) => cells.length) };
}

/** Finds what separates a text file's cells: whatever gives a known header, or else the most even rows. */
export function proposeSheet({ opening, text, sheet }: TextFile, options: FileOptions): Sheet {
  if (isJsonRecords(opening)) return sheet("json");
  if (isGeoJson(opening)) return sheet("geojson");
  if (options.shape === "inp" || isInp(text)) return sheet("inp");
  if (hasSlashedRows(opening)) return sheet("slashed");
  const declared = /^"?sep=([^\w"\n])"?[,;\t ]*\n/i.exec(opening)?.[1];
  if (declared) return sheet(declared === " " ? "spaces" : declared);

  const present = DELIMITERS.filter((delimiter) => opening.includes(delimiter));
  const delimited = present.map((delimiter) => guessWith(sheet(delimiter), options));
  const hasHeader = ({ header, widths }: DelimiterGuess): boolean => widths[header] > 1;
  const headed = delimited.find(hasHeader);
  if (headed) return headed.sheet;
  const aligned = guessWith(sheet("aligned"), options);
  const guesses = [
    ...delimited,
    ...(isEven(aligned) && aligned.header === 0 ? [aligned] : []),
    guessWith(sheet("spaces"), options),
  ];
  const chosen =
    guesses.find(hasHeader) ??
    guesses.find(isEven) ??
    guesses.find(({ widths }) => widths.filter((width) => width > 1).length > widths.length / 2);
  return chosen?.sheet ?? sheet(",");
}
