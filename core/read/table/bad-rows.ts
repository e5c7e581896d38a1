// Rows that cannot be read. By default they are listed in one refusal; with `badRows` they are mended.

import { type Fault, RecaptureError } from "../../errors.ts";
import type { Warning } from "../../result/result.ts";
import { type MessageText, msg } from "../../text/message.ts";
import { formatFew, pluralize } from "../../text/wording.ts";
import { BAD_ROWS, labelledChoices } from "../options.ts";
import { CellError, type InputTable } from "./table.ts";

const MAX_LISTED = 20;
/** Enough faults to be sure that most of a long file is faulty, without making an error for every row. */
const MAX_BEFORE_GIVING_UP = 1000;
/** Rows that are mended are each listed in the answer, so their number is bounded. */
const MAX_MENDED = 50_000;

const MISREAD = msg` If that column holds something else, give it another role in "columns".`;

function refusal(
  faults: readonly Fault[],
  wayOut: MessageText = "",
  more: Partial<Fault> = {},
): RecaptureError {
  const listed = faults.slice(0, MAX_LISTED).map((fault) => ({ ...fault, ...more }));
  const lines = faults.slice(1).map(({ line }) => line ?? 0);
  const others =
    lines.length > 0
      ? ` ${pluralize(lines.length, "other row has a fault", "other rows have faults")} (${formatLines(lines)}).`
      : "";
  return new RecaptureError("invalid-input", msg`${faults[0]}${others}${wayOut}`, listed);
}

/**
 * Refuses the faults, or records them as mended. When most rows are at fault the table has been misread,
 * and leaving them out would hide that, so they are refused either way.
 */
export function settleBadRows(
  table: InputTable,
  { rows = [], deaths = [] }: { rows?: Fault[]; deaths?: Fault[] },
  totalRows: number,
): void {
  const faults = [...rows, ...deaths].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  if (faults.length === 0) return;
  if (2 * rows.length > totalRows || faults.length > MAX_MENDED) throw refusal(faults, MISREAD);
  if (table.options.badRows !== "mend") {
    const remedies = [rows.length > 0 && "leave such rows out", deaths.length > 0 && "ignore such deaths"];
    const wayOut = msg` [To ${remedies.filter(Boolean).join(" and ")}, set "badRows" to "mend".]`;
    throw refusal(faults, wayOut, { option: "badRows", choices: labelledChoices(BAD_ROWS, ["mend"]) });
  }
  for (const { line = 0 } of rows) table.mended.rows.push(line);
  for (const { line = 0 } of deaths) table.mended.deaths.push(line);
}

/**
 * Reads every row, and gathers the faults of those for which `visit` throws. `visit` must throw before it
 * records anything. A row that is not `mendable`, such as a whole sample's totals, can never be left out.
 */
export function readRows(
  table: InputTable,
  visit: (cells: string[], line: number) => void,
  mendable = true,
): void {
  const faults: Fault[] = [];
  let good = 0;
  const note = ({ errors }: CellError): void => {
    faults.push(errors[0]);
    if (faults.length > Math.max(MAX_BEFORE_GIVING_UP, Math.min(good, MAX_MENDED)))
      throw refusal(faults, msg` The rest of the file was not checked.${MISREAD}`);
  };
  table.eachRow((cells, line) => {
    try {
      visit(cells, line);
      good++;
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      note(error);
    }
  }, note);
  if (!mendable && faults.length > 0) throw refusal(faults);
  settleBadRows(table, { rows: faults }, good + faults.length);
}

export function distinctLines(lines: readonly number[]): number[] {
  return [...new Set(lines)].sort((a, b) => a - b);
}

/** "line 3", or "lines 3, 4 and 7". */
export function formatLines(lines: readonly number[], total = lines.length): string {
  return `${total === 1 ? "line" : "lines"} ${formatFew(lines, total)}`;
}

/** One warning or none. */
export function rowsMended({ mended }: InputTable): Warning[] {
  const describe = (all: number[], one: string, many: string): string[] => {
    const lines = distinctLines(all);
    return lines.length > 0 ? [`${pluralize(lines.length, one, many)} (${formatLines(lines)}).`] : [];
  };
  const sentences = [
    ...describe(
      mended.rows,
      "row had a cell that could not be read, and that capture or count was left out",
      "rows had a cell that could not be read, and those captures or counts were left out",
    ),
    ...describe(
      mended.deaths,
      "death was ignored, because the animal was caught again",
      "deaths were ignored, because the animals were caught again",
    ),
  ];
  return sentences.length > 0 ? [{ code: "rows-mended", message: sentences.join(" ") }] : [];
}
