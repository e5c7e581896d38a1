// Gives meanings to the values of the columns that tell of deaths, recaptures and absences.

import type { ValueMeaning } from "../../roles.ts";
import { foldValue } from "../../study/attributes.ts";
import { isMissing, parseBoolean } from "../table/cells.ts";
import { foldText, normaliseName } from "../table/names.ts";
import type { Draft } from "./draft.ts";

/** A column with more different values than this holds remarks, of which the rest are taken as ordinary captures. */
const MAX_VALUES = 2000;

export const REMOVED_WORDS =
  /\b(dead|died|death|killed|kept|removed|not released|mort|mortality|euthani[sz]ed|sacrificed|collected|harvested|culled|dood|tot|totfund|muert[oa]|mort[oae]|gestorven|predated)\b/;
const NEGATING_WORDS =
  /\b(not|no|nearly|almost|tag|ring|band|mark|sample|tissue|blood|ticks?)\b(?! released)/;
const RELEASED_WORDS =
  /^([al]$|released?|rel|alive|live|ok|good|returned|new|recap\w*|(un)?marked|(un)?tagged|escaped|healthy)\b/;

/** True for an animal that was not put back, false for one that was, undefined for words that say neither. */
export function fateIn(cell: string): boolean | undefined {
  const words = foldText(cell).replaceAll("_", " ");
  if (REMOVED_WORDS.test(words)) return NEGATING_WORDS.test(words) ? undefined : true;
  return RELEASED_WORDS.test(words) ? false : undefined;
}

const FLAG_NAME =
  /recap|retrap|resight|wiederfang|terugvang|^new(recap|capture|animal|ornot)?$|^nr$|^status$|^capture(type|status|code)$|^event$/;
export const RECAPTURE_WORD = /^(r|rc|recap\w*|re-?(trap|sight|capt)\w*|wiederfang|terugvangst|controle)$/;
export const NEW_WORD =
  /^(n|new|first|initial|marked|tagged|ringed|banded|nuev[oa]|nov[oa]|nouveau|neu|erstfang|nieuw)$/;

/** What a cell of one column means, if its words say. */
type Decoder = (cell: string) => ValueMeaning | undefined;

/** A column of yes and no. Under "released" or "alive", it is the no that removes. */
function flagDecoder(table: Draft, column: number): Decoder {
  const inverted =
    table.given.get(column) === "released" ||
    table.headings[column] === "released" ||
    table.headings[column] === "alive";
  const ticksOnly = inverted && table.firstValues(column).every((cell) => parseBoolean(cell));
  return (cell) => {
    if (isMissing(cell)) return cell === "" && ticksOnly ? undefined : "capture";
    const flag = parseBoolean(cell);
    const removed = flag === undefined ? /^d$/i.test(cell) || fateIn(cell) : flag !== inverted;
    return removed === undefined ? undefined : removed ? "death" : "capture";
  };
}

/** A column of words, such as "status", of which only some speak of death or removal. */
function wordDecoder(table: Draft, column: number): Decoder {
  const isFate =
    /fate|disposition|outcome/i.test(table.names[column]) ||
    table.firstValues(column).every((cell) => /^[ald]$/i.test(cell));
  return (cell) => ((isFate && /^d$/i.test(cell)) || fateIn(cell) ? "death" : undefined);
}

/** Undefined unless the column says whether each capture is a recapture. */
function recaptureDecoder(table: Draft, column: number): Decoder | undefined {
  const name = normaliseName(table.names[column]);
  if (!FLAG_NAME.test(name) && table.given.get(column) !== "fate") return undefined;
  const values = table.firstValues(column);
  if (values.some((cell) => RECAPTURE_WORD.test(foldText(cell))))
    return (cell) =>
      RECAPTURE_WORD.test(foldText(cell)) ? "recapture" : NEW_WORD.test(foldText(cell)) ? "new" : undefined;
  // A number above 1 shows a count or a duration, such as the months until the next capture.
  const isFlag =
    table.mostly(column, (cell) => parseBoolean(cell) !== undefined) &&
    !values.some((cell) => Number(cell) > 1);
  if (!isFlag || !/recap|retrap|resight|wiederfang|terugvang|^new/.test(name)) return undefined;
  const asksNew = /^new/.test(name) && !/recap/.test(name);
  return (cell) => {
    const flag = cell === "" ? undefined : parseBoolean(cell);
    return flag === undefined ? undefined : flag === asksNew ? "new" : "recapture";
  };
}

const absenceDecoder: Decoder = (cell) => {
  const caught = parseBoolean(cell);
  return caught === undefined ? undefined : caught ? "capture" : "none";
};

/** Writes the meaning of every value that these columns hold, in one scan of the table. */
export function decodeColumns(table: Draft, decoders: readonly (readonly [column: number, Decoder])[]): void {
  const found = table.distinctCells(
    decoders.map(([column]) => column),
    MAX_VALUES,
  );
  for (const [i, [column, decode]] of decoders.entries()) {
    const entries = found[i].map((cell) => [foldValue(cell), decode(cell)]).filter(([, meaning]) => meaning);
    const plan = table.columns[column];
    if (entries.length > 0 || plan.strict)
      plan.meanings = { ...Object.fromEntries(entries), ...plan.meanings };
  }
}

/** Finds the columns that tell of losses on capture. In a log, others may tell of recaptures and of absences. */
export function proposeFates(table: Draft, isLog: boolean): void {
  const given = table.columnWith("removed");
  const says = (cell: string): boolean => (parseBoolean(cell) ?? fateIn(cell)) !== undefined;
  // "Released" may as well head a column of dates or places.
  const isFlag = (column: number): boolean =>
    table.headings[column] === "removed" || table.mostly(column, says);
  // A column that was named may hold any words, of which only some speak of death.
  const inWords = given !== undefined && table.mostly(given, (cell) => /\p{L}{3}/u.test(cell) && !says(cell));
  const headed = [...table.named("removed", "alive"), ...table.candidates("released")];
  const flags = given === undefined ? headed.filter(isFlag) : inWords ? [] : [given];
  const fates = [
    ...table.withRole("fate"),
    ...(given === undefined ? table.named("fate") : inWords ? [given] : []),
  ];
  const decoders = [
    ...flags.map((column) => [column, flagDecoder(table, column)] as const),
    ...fates.map((column) => [column, wordDecoder(table, column)] as const),
  ];
  for (const column of flags) table.assign(column, "removed", { strict: true });
  if (isLog) {
    const column = [...table.withRole("fate"), ...table.unused()].find((each) =>
      recaptureDecoder(table, each),
    );
    const decoder = column === undefined ? undefined : recaptureDecoder(table, column);
    if (column !== undefined && decoder) {
      decoders.push([column, decoder]);
      fates.push(column);
    }
    for (const detected of table.withRole("captures")) {
      table.columns[detected].strict = true;
      decoders.push([detected, absenceDecoder]);
    }
  }
  decodeColumns(table, decoders);
  for (const column of fates)
    if (column !== given && (isLog || table.columns[column].meanings)) table.assign(column, "fate");
}

/** A death at a capture. The animal was alive when it was caught, so this is no recovery. */
const LOSS_WORDS = /\b(died in (the )?trap|(trap|capture) (death|mortality)|handling|not released)\b/;

/** In a study of dead recoveries, the other words for a death say that the animal was found dead, in whichever column they stand. */
export function proposeRecoveries(table: Draft): void {
  const isDeath = (cell: string): boolean => cell.length < 100 && fateIn(cell) === true;
  const worded = table
    .unused()
    .filter((column) => table.headings[column] !== "notes" && table.firstValues(column).some(isDeath));
  if (!table.columns.some(({ meanings = {} }) => Object.values(meanings).includes("death"))) {
    decodeColumns(
      table,
      worded.slice(0, 1).map((column) => [column, (cell) => (isDeath(cell) ? "death" : undefined)]),
    );
    for (const column of worded.slice(0, 1)) table.assign(column, "fate");
  }
  for (const { meanings = {} } of table.columns)
    for (const [value, meaning] of Object.entries(meanings))
      if (meaning === "death" && !LOSS_WORDS.test(foldText(value).replaceAll("_", " ")))
        meanings[value] = "found-dead";
}
