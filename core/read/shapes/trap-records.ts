import { sum } from "../../numerics/sums.ts";
import { isMissing, parseBoolean } from "../table/cells.ts";
import { ambiguousColumn, columnWithRole, takeColumn } from "../table/columns.ts";
import { CATCH_MEANINGS, normaliseName } from "../table/names.ts";
import type { InputTable } from "../table/table.ts";
import type { CountColumn, NamedCounts } from "./counts-columns.ts";
import type { Counts } from "./counts-rows.ts";

/** The places of a sample's sums. */
const [RECAPTURED, MARKED, UNMARKED] = [0, 1, 2];
const STATUS_WORDS = [
  /^(r|rc|recap|recaptured?|retrap|resight(ed)?)$/,
  /^(marked|m|mark|tagged|dusted|dyed|sterile|gemerkt)$/,
  /^(unmarked|u|um|notmarked|nonmarked|nomark|untagged|wild|new|undusted|undyed|ongemerkt)$/,
];

/** Under an `inverted` heading, such as "wild", yes means unmarked. */
function statusOf(cell: string, inverted = false): number | undefined {
  const word = normaliseName(cell);
  const status = STATUS_WORDS.findIndex((words) => words.test(word));
  if (status >= 0) return status;
  const flag = cell === "" ? undefined : parseBoolean(cell);
  if (flag === undefined) return undefined;
  return flag === inverted ? UNMARKED : MARKED;
}

/** Whether only the recaptures are ticked, so that a blank is an unmarked animal. The first may come far down the file. */
function ticksRecaptures(table: InputTable, column: number): boolean {
  const values = table.meanings[column] === "recaptured" ? table.distinctValues(column) : [];
  const [first = UNMARKED, other] = new Set(values.map((cell) => statusOf(cell) ?? UNMARKED));
  return first !== UNMARKED && other === undefined;
}

/** The column that says whether a row's animals were marked: in words, or as yes and no under such a name. */
export function statusColumn(table: InputTable): number | undefined {
  const given = columnWithRole(table, "status");
  if (given !== undefined) return given;
  const unused = table.unused();
  const isWord = (cell: string): boolean => /\p{L}/u.test(cell) && statusOf(cell) !== undefined;
  const named = unused.filter((column) => /mark|recap|tagged/i.test(table.names[column]));
  const inWords = unused.find((column) => {
    const values = table.firstValues(column);
    // M and U alone might be sexes.
    const plain = values.some((cell) => cell.length > 2 && parseBoolean(cell) === undefined && isWord(cell));
    return (
      table.mostly(column, isWord) && (plain || named.includes(column) || /status/i.test(table.names[column]))
    );
  });
  if (inWords !== undefined) return inWords;
  // Beside a column for the catch, a 1 among blanks would be a count.
  const ticked =
    table.named("animal", "unmarked", ...CATCH_MEANINGS).length === 0
      ? named.find((column) => table.firstValues(column).length === 0 && ticksRecaptures(table, column))
      : undefined;
  if (ticked !== undefined) return ticked;
  const counted = table.named("count").length > 0 || columnWithRole(table, "count") !== undefined;
  // The marked may go by their colours, and would otherwise be summed with the unmarked.
  const coloured = unused.find((column) =>
    table.firstValues(column).some((cell) => /^(un(marked|dusted|dyed)|wild)$/i.test(cell)),
  );
  if (counted && coloured !== undefined) return coloured;
  const [flag, other] = named;
  const isFlag =
    flag !== undefined &&
    other === undefined &&
    table.firstValues(flag).every((cell) => cell === "0" || cell === "1");
  return isFlag && counted ? flag : undefined;
}

/** Reads a row for a trap, a date and a status as a count in its status's place. With no count, a row is one animal. */
export function trapReader(
  table: InputTable,
  statusAt: number,
): (cells: readonly string[], line: number) => Counts {
  const inverted = table.meanings[statusAt] === "unmarked";
  const numeric = table
    .unused()
    .filter((column) => table.mostly(column, (cell) => /^\d[\d.,\s]*$/.test(cell)));
  const named = CATCH_MEANINGS.map((meaning) => table.named(meaning)).find(({ length }) => length > 0);
  const unnamed = numeric.filter(
    (column) => table.meanings[column] === undefined && (table.names[column] || !table.header),
  );
  if (
    !named &&
    unnamed.length > 0 &&
    !table.given.has(statusAt) &&
    !table.absent.has("count") &&
    columnWithRole(table, "count") === undefined
  ) {
    throw ambiguousColumn(table, "countColumn", "the number of animals", unnamed, true);
  }
  const countAt = takeColumn(table, "countColumn", "the number of animals", named ?? []);
  return (cells, line) => {
    const count = countAt === undefined ? 1 : table.countAt(cells, line, countAt);
    const cell = cells[statusAt];
    const isUnticked = cell === "" && ticksRecaptures(table, statusAt);
    const status = isUnticked || (count === 0 && isMissing(cell)) ? UNMARKED : statusOf(cell, inverted);
    if (status === undefined) throw table.badCell(line, statusAt, cell, 'it must be "marked" or "unmarked"');
    return STATUS_WORDS.map((_, place) => (place === status ? count : 0));
  };
}

/** "Marked" means found with a mark, unless other rows say "recaptured": then it means given one. */
export function namedStatuses(sums: readonly Counts[], index: number): NamedCounts {
  const total = (...places: number[]): CountColumn => ({
    index,
    values: sums.map((counts) => sum(places.map((place) => counts[place] ?? 0))),
  });
  return [RECAPTURED, MARKED].every((place) => sums.some((counts) => counts[place]))
    ? { recaptured: total(RECAPTURED), unmarked: total(MARKED, UNMARKED), newlyMarked: total(MARKED) }
    : { recaptured: total(RECAPTURED, MARKED), unmarked: total(UNMARKED) };
}
