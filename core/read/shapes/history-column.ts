import { checkSampleLimit } from "../../study/schedule.ts";
import { pluralize } from "../../text/wording.ts";
import { isHistoryLike, isRounded } from "../table/cells.ts";
import type { InputTable } from "../table/table.ts";

/** A spreadsheet turns the digits of a number after the 15th into zeros. */
const DIGITS_KEPT = 15;
const AS_TEXT = "Format the column as text, and enter the histories again";

/** The column named for histories, or else the first that holds them. */
export function historyColumn(table: InputTable): number | undefined {
  if (table.sheet.format === "inp") return 0;
  const [given] = table.givenAs("history");
  if (given !== undefined) return given;
  const [named] = table
    .named("history")
    .filter((column) => table.mostly(column, (cell) => isHistoryLike(cell) || isRounded(cell)))
    // "CH" may also head a measurement or a short code, none of which is as long as a history with a 0 in it.
    .filter(
      (column) =>
        table.names.length <= 2 ||
        table.names[column].length > 2 ||
        table.mostly(column, (cell) => /^[01]+$/.test(cell) || cell.length > 2),
    );
  if (named !== undefined) return named;
  return table.unused().find((column) => {
    const values = table.firstValues(column);
    const ofOneLength =
      values.every(({ length }) => length === values[0].length && length > 2) && table.names.length <= 2;
    // Codes other than 1 are told from ordinary numbers and words by their fixed length and their many zeros.
    const coded =
      ofOneLength &&
      column === 0 &&
      values[0]?.length > 3 &&
      values.join("").split("0").length > (values.length * values[0].length) / 3 &&
      new Set(values.map((cell) => cell[0])).size > 1;
    const fits = (cell: string): boolean =>
      /^[01]+$/.test(cell) ||
      (ofOneLength && column === 0 && /^[012.]+$|^[0A-D]+$/.test(cell)) ||
      (coded && /^[\d.]+$|^[0A-Z]+$/.test(cell));
    const long = values.filter((cell) => fits(cell) && cell.length > 1).length;
    return (
      !table.meanings[column] && long > values.length / 3 && values.filter(fits).length >= 0.8 * values.length
    );
  });
}

/** A number in exponent form that shows all its digits, as 1.0100E+04 does. */
function expandExponent(cell: string): string {
  const [, decimals = "", power] = /^1[.,]?([01]*)E\+(\d\d)$/.exec(cell) ?? [];
  return decimals.length >= Number(power) ? `1${decimals.slice(0, Number(power))}` : cell;
}

/**
 * Undoes what a spreadsheet does to histories that it takes for numbers: 10100.0, 10.100, 1.0100E+04.
 * Histories with dots for missed occasions are all of one length, and numbers are not.
 */
export function digitsReader(table: InputTable, column: number): (cell: string) => string {
  const values = table.firstValues(column);
  const uneven = values.some(({ length }) => length !== values[0].length);
  const all = (pattern: RegExp): boolean => uneven && values.every((cell) => pattern.test(cell));
  const padding = all(/^1[01]*[.,]00?$/) ? /[.,]00?$/g : all(/^1[01]{0,2}(\.[01]{3})*$/) ? /\./g : /[\s,]/g;
  return (cell) => (isRounded(cell) ? expandExponent(cell) : cell.replace(padding, ""));
}

/** Checks every history, and returns the number of samples. Short ones must have lost leading zeros and nothing else. */
export function historyLength(table: InputTable, column: number, digitsOf: (cell: string) => string): number {
  let [zerosKept, endsKept] = [table.sheet.format === "inp", false];
  const lengths = new Map<number, { history: string; line: number; rows: number }>();
  table.eachRow((cells, line) => {
    const history = digitsOf(cells[column]);
    if (history === "") return;
    if (isRounded(history))
      throw table.badCell(line, column, history, `a spreadsheet has rounded that history. ${AS_TEXT}`);
    // A history with other characters is reported when it is read, and says nothing of the length.
    if (/[^\dA-Za-z.]/.test(history)) return;
    checkSampleLimit(history.length, { line });
    const sameLength = lengths.get(history.length) ?? { history, line, rows: 0 };
    lengths.set(history.length, sameLength);
    sameLength.rows++;
    zerosKept ||= history.length > 1 && history[0] === "0";
    endsKept ||= history.length > DIGITS_KEPT && /[^0]/.test(history.slice(DIGITS_KEPT));
  });
  const samples = Math.max(0, ...lengths.keys());
  if (lengths.size <= 1) return samples;
  const [usual, ...others] = [...lengths.values()].sort((a, b) => b.rows - a.rows);
  if (zerosKept) {
    const { history, line } = others[others.length - 1];
    throw table.badCell(
      line,
      column,
      history,
      `it covers ${pluralize(history.length, "sample")}, and line ${usual.line} covers ${usual.history.length}. Give every history a digit for each sample`,
    );
  }
  const longest = lengths.get(samples) ?? usual;
  if (samples > DIGITS_KEPT && !endsKept) {
    throw table.badCell(
      longest.line,
      column,
      longest.history,
      `a spreadsheet has turned its digits after the 15th into zeros. ${AS_TEXT}`,
    );
  }
  table.warn(
    "leading-zeros-restored",
    `Some histories are shorter than the ${samples} digits of line ${longest.line}, as when a spreadsheet drops leading zeros. The zeros were put back.`,
  );
  return samples;
}
