import { malformed } from "../../errors.ts";
import type { HostLimits } from "../../limits.ts";
import { decodeText, type TextStream, textOf } from "../decode.ts";
import { withoutComments } from "./comments.ts";
import { delimitedSheet, spacedSheet } from "./delimited.ts";
import { geoJsonSheet, isGeoJson } from "./geojson.ts";
import { inpSheet } from "./inp.ts";
import { isJsonRecords, jsonSheet } from "./json-records.ts";
import { holdsNestRecords, nestRecordsSheet } from "./nest-records.ts";
import { holdsRecoveryMatrix, recoveryMatrixSheet } from "./recovery-matrix.ts";
import type { Sheet } from "./sheet.ts";
import { cellsBeforeSlash, withoutSlashes } from "./slashed.ts";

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

/** A file that is no workbook. */
export interface TextFile {
  /** Its first few thousand characters. */
  opening: string;
  text: TextStream;
  /** Its rows, with their cells parted in the way that a plan names. */
  sheet(separator: string): Sheet;
}

export function openText(file: Uint8Array | string, limits: HostLimits): TextFile {
  const text = textOf(file);
  // JSON may be one long line, which the text cannot give in pieces.
  const start = typeof file === "string" ? file.slice(0, 1000) : decodeText(file.subarray(0, 1000));
  const [opening = ""] = isJsonRecords(start) || isGeoJson(start) ? [start] : text();
  checkIsText(opening);
  let json: Sheet | undefined;
  function sheet(separator: string): Sheet {
    if (separator === "slashed")
      return {
        ...withoutComments(withoutSlashes(spacedSheet(text, limits))),
        slashAt: cellsBeforeSlash(opening),
      };
    if (separator === "json" || separator === "geojson") {
      json ??= (separator === "json" ? jsonSheet : geoJsonSheet)(
        typeof file === "string" ? file : decodeText(file),
        limits,
      );
      return json;
    }
    if (separator === "inp")
      return (
        holdsRecoveryMatrix(text) ? recoveryMatrixSheet : holdsNestRecords(text) ? nestRecordsSheet : inpSheet
      )(text, limits);
    const isSpaced = separator === "spaces" || separator === "aligned";
    return withoutComments(
      isSpaced ? spacedSheet(text, limits, separator === "aligned") : delimitedSheet(text, separator, limits),
    );
  }
  return { opening, text, sheet };
}
