import { attempt, malformed, RecaptureError } from "../../errors.ts";
import type { HostLimits } from "../../limits.ts";
import { textOf } from "../decode.ts";
import type { FileOptions } from "../options.ts";
import { namedHeader } from "../table/header.ts";
import { withoutComments } from "./comments.ts";
import { delimitedSheet, spacedSheet } from "./delimited.ts";
import { inpSheet, isInp } from "./inp.ts";
import { HEAD_ROWS, type Sheet, type SheetRow } from "./sheet.ts";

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
function guessWith(whole: Sheet, options: FileOptions): DelimiterGuess {
  const sheet = withoutComments(whole);
  const rows: SheetRow[] = [];
  const fault = attempt(() => sheet.scan((cells, line) => rows.push({ cells, line }) >= HEAD_ROWS));
  if (fault instanceof RecaptureError && fault.code === "too-large") throw fault;
  return { sheet, header: namedHeader(rows, options), widths: rows.map(({ cells }) => cells.length) };
}

function checkIsText(opening: string): void {
  const start = opening.slice(0, 1000);
  if ((start.replace(/\s/g, "").match(/\p{Cc}/gu)?.length ?? 0) > 4 + start.length / 50) {
    throw malformed("The file is neither text nor an .xlsx workbook. Save the table as CSV or .xlsx.");
  }
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(start)) {
    throw malformed(
      "The file is a web page or XML, not a table. Open it in a spreadsheet, and save it as CSV or .xlsx.",
    );
  }
}

/** Finds what separates a text file's cells: whatever gives a known header, or else the most even rows. */
export function textSheet(file: Uint8Array | string, options: FileOptions, limits: HostLimits): Sheet {
  const text = textOf(file);
  const [opening = ""] = text();
  checkIsText(opening);
  if (options.shape === "inp" || isInp(text)) return inpSheet(text, limits);
  const declared = /^"?sep=([^\w"\n])"?[,;\t ]*\n/i.exec(opening)?.[1];
  if (declared) return declared === " " ? spacedSheet(text, limits) : delimitedSheet(text, declared, limits);

  const present = DELIMITERS.filter((delimiter) => opening.includes(delimiter));
  const aligned = guessWith(spacedSheet(text, limits, true), options);
  const guesses = [
    ...present.map((delimiter) => guessWith(delimitedSheet(text, delimiter, limits), options)),
    ...(isEven(aligned) && aligned.header === 0 ? [aligned] : []),
    guessWith(spacedSheet(text, limits), options),
  ];
  const chosen =
    guesses.find(({ header, widths }) => widths[header] > 1) ??
    guesses.find(isEven) ??
    guesses.find(({ widths }) => widths.filter((width) => width > 1).length > widths.length / 2);
  return chosen?.sheet ?? withoutComments(delimitedSheet(text, ",", limits));
}
