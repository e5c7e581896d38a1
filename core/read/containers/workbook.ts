import readXlsxFile from "read-excel-file/universal";
import { RecaptureError } from "../../errors.ts";
import { offer, type Sheet } from "./sheet.ts";
import { damagedWorkbook, storedCopy } from "./unzip.ts";

export interface NamedSheet extends Sheet {
  name: string;
}

/** Excel keeps 15 digits. A longer number is written as Excel shows it, so that readers see its loss. */
function numberText(value: number): string {
  return Math.abs(value) >= 1e15
    ? value.toExponential().toUpperCase()
    : String(Number(value.toPrecision(15)));
}

function cellText(value: unknown): string {
  if (typeof value === "number") return numberText(value);
  if (!(value instanceof Date)) return String(value ?? "");
  // A serial's fraction can fall a hair short of midnight.
  const date = new Date(value.getTime() + 500);
  if (Number.isNaN(date.getTime())) return "#DATE";
  const [day, time] = date.toISOString().split("T");
  return date.getUTCFullYear() < 1900 ? time.slice(0, 8) : day;
}

export async function workbookSheets(zip: Uint8Array): Promise<NamedSheet[]> {
  try {
    const sheets = await readXlsxFile(storedCopy(zip));
    return sheets.map(({ sheet, data = [] }) => ({
      name: sheet,
      format: "workbook",
      scan: (visit) => void data.some((row, i) => offer(row.map(cellText), i + 1, visit)),
    }));
  } catch (error) {
    throw error instanceof RecaptureError ? error : damagedWorkbook();
  }
}
