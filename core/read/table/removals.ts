import { msg } from "../../text/message.ts";
import { quote } from "../../text/wording.ts";
import { isMissing, memoise, parseBoolean } from "./cells.ts";
import { columnWithRole } from "./columns.ts";
import { foldText } from "./names.ts";
import type { InputTable } from "./table.ts";

const REMOVED_WORDS =
  /\b(dead|died|death|killed|kept|removed|not released|mort|mortality|euthani[sz]ed|sacrificed|collected|harvested|culled|dood|tot|totfund|muert[oa]|mort[oae]|gestorven|predated)\b/;
const NEGATING_WORDS =
  /\b(not|no|nearly|almost|tag|ring|band|mark|sample|tissue|blood|ticks?)\b(?! released)/;
const RELEASED_WORDS =
  /^([al]$|released?|rel|alive|live|ok|good|returned|new|recap\w*|(un)?marked|(un)?tagged|escaped|healthy)\b/;

/** True for an animal that was not put back, false for one that was, undefined for words that say neither. */
function fateIn(cell: string): boolean | undefined {
  const words = foldText(cell).replaceAll("_", " ");
  if (REMOVED_WORDS.test(words)) return NEGATING_WORDS.test(words) ? undefined : true;
  return RELEASED_WORDS.test(words) ? false : undefined;
}

type CellTest = (cell: string, line: number) => boolean;

/** A column of yes and no. Under "released" or "alive", it is the no that removes. */
function flagColumn(table: InputTable, column: number): CellTest {
  const inverted = table.meanings[column] === "released" || table.meanings[column] === "alive";
  const [yes, no] = [inverted ? "released" : "removed", inverted ? "removed" : "released"];
  const ticksOnly = inverted && table.firstValues(column).every((cell) => parseBoolean(cell));
  return (cell, line) => {
    if (cell === "" && ticksOnly)
      throw table.badCell(line, column, cell, "it must say whether the animal was released: write yes or no");
    if (isMissing(cell)) return false;
    const flag = parseBoolean(cell);
    const removed = flag === undefined ? /^d$/i.test(cell) || fateIn(cell) : flag !== inverted;
    if (removed !== undefined) return removed;
    throw table.badCell(
      line,
      column,
      cell,
      `it must be yes or 1 for an animal that was ${yes}, and no or 0 for one that was ${no}`,
    );
  };
}

/** A column of words, such as "status", which matters only if some of them speak of death or removal. */
function fateColumn(table: InputTable, column: number): CellTest {
  let warned = false;
  const isFate =
    /fate|disposition|outcome/i.test(table.names[column]) ||
    table.firstValues(column).every((cell) => /^[ald]$/i.test(cell));
  return (cell, line) => {
    const removed = (isFate && /^d$/i.test(cell)) || fateIn(cell);
    if (removed) table.roles[column] = "removed";
    const doubtful =
      removed === undefined &&
      !isMissing(cell) &&
      (isFate || /^d$/i.test(cell) || REMOVED_WORDS.test(foldText(cell)));
    if (doubtful && !warned) {
      warned = true;
      table.warn(
        "fate-not-understood",
        msg`Line ${line} has ${quote(cell)} under ${quote(table.nameOf(column))}, and was taken as released. [Write "dead" or "removed" for animals that were not, or set "removedColumn".]`,
      );
    }
    return removed === true;
  };
}

/** Warns of a column that was not read as the animals' fate, but holds a word for death. */
export function warnUnreadDeaths(
  table: InputTable,
  categories: readonly { name: string; values: string[] }[],
): void {
  if (table.roles.includes("removed") || table.named("fate").length > 0) return;
  for (const { name, values } of categories) {
    const word = values.find(
      (value) =>
        value.length < 25 && /dead|died|mort|muert|\btot|dood|killed/.test(foldText(value)) && fateIn(value),
    );
    if (word === undefined) continue;
    table.warn(
      "fate-not-understood",
      msg`${quote(name)} holds ${quote(word)}, but every row was taken as a live animal that was released. [If that column says which animals died, set "removedColumn" to it.]`,
    );
    return;
  }
}

/** Finds the columns that tell of losses on capture, and returns the test of a row. */
export function removalTest(table: InputTable): (cells: readonly string[], line: number) => boolean {
  const given = columnWithRole(table, "removed");
  // "Released" may as well head a column of dates or places.
  const isFlag = (column: number): boolean =>
    table.meanings[column] === "removed" ||
    table.mostly(column, (cell) => (parseBoolean(cell) ?? fateIn(cell)) !== undefined);
  // A column that was named may hold any words, of which only some speak of death.
  const inWords =
    given !== undefined &&
    table.mostly(
      given,
      (cell) => /\p{L}{3}/u.test(cell) && (parseBoolean(cell) ?? fateIn(cell)) === undefined,
    );
  const flags =
    given === undefined ? table.named("removed", "released", "alive").filter(isFlag) : inWords ? [] : [given];
  const fates = given === undefined ? table.named("fate") : inWords ? [given] : [];
  for (const column of flags) table.roles[column] = "removed";
  const tests = [
    ...flags.map((column) => ({ column, says: memoise(flagColumn(table, column)) })),
    ...fates.map((column) => ({ column, says: memoise(fateColumn(table, column)) })),
  ];
  return (cells, line) => tests.some(({ column, says }) => says(cells[column], line));
}
