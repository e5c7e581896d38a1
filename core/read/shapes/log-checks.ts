// Checks a log against its own redundancy: a misread tag column contradicts the species, the sexes and the flags.

import { foldValue } from "../../study/attributes.ts";
import { populationKindOf } from "../../study/mixed-groups.ts";
import { msg } from "../../text/message.ts";
import { pluralize, quote } from "../../text/wording.ts";
import { isMissing, memoise, parseBoolean } from "../table/cells.ts";
import { foldText, normaliseName } from "../table/names.ts";
import type { Cells, InputTable } from "../table/table.ts";
import { type LocatedLog, type LogRows, SAID_NEW, SAID_RECAPTURED } from "./log-rows.ts";

const SEX = /^(sex|gender|sexo|sexe|geschlecht|geslacht)(code|id)?$/;
const UNKNOWN = /^(u|un|unk\w*|und\w*|ind\w*|i|j|juv\w*|imm\w*|nd|x|0|\w*\?)$/;

/** A value in the form in which two are compared, or an empty text if it says nothing. "M" and "male" agree. */
function comparable(value: string, isSex: boolean): string {
  const folded = foldValue(value);
  if (isMissing(folded) || UNKNOWN.test(folded)) return "";
  return isSex ? folded[0] : folded;
}

/** Follows the attributes that one animal should keep: its species and sex, and its site or group. */
export class AttributeChanges {
  readonly #table: InputTable;
  readonly #watched: { index: number; column: number; isSex: boolean; isFixed: boolean }[];

  constructor(table: InputTable, attributeColumns: readonly number[]) {
    this.#table = table;
    this.#watched = attributeColumns.flatMap((column, index) => {
      const [kind, isSex] = [
        populationKindOf(table.names[column]),
        SEX.test(normaliseName(table.names[column])),
      ];
      return kind || isSex || table.roles[column] === "group"
        ? [{ index, column, isSex, isFixed: isSex || kind === "species" }]
        : [];
    });
  }

  note(rows: LogRows, animal: number, cells: Cells, line: number): void {
    for (const { index, column, isSex } of this.#watched) {
      const [first, cell] = [rows.attributes[index]?.levelAt(animal), cells[column]];
      if (first === cell || first === undefined || cell === "") continue;
      const [was, now] = [comparable(String(first), isSex), comparable(cell, isSex)];
      if (was === now || was === "" || now === "") continue;
      const changed = rows.changes.get(index) ?? new Map();
      rows.changes.set(index, changed);
      if (!changed.has(animal)) changed.set(animal, { line, cell });
    }
  }

  /** Warns of tags with two species or sexes, and returns the other columns in which many animals change. */
  report(rows: LogRows, recapturedAnimals: number): number[] {
    const table = this.#table;
    return this.#watched.flatMap(({ index, column, isFixed }) => {
      const changed = rows.changes.get(index);
      if (!changed) return [];
      const [[animal, { line, cell }]] = changed;
      const [name, tag] = [quote(table.nameOf(column)), quote(rows.tags[animal])];
      if (table.roles[column] === "group")
        table.warn(
          "group-changed",
          `Tag ${tag} is in another group on line ${line} than before, and others may be too. It was taken as one animal.`,
        );
      if (!isFixed) return changed.size > MAX_STRAYING * recapturedAnimals ? [column] : [];
      table.warn(
        "tag-conflict",
        msg`${pluralize(changed.size, "tag has", "tags have")} more than one value under ${name}. Tag ${tag} is ${quote(rows.attributes[index].levelAt(animal))} at first, and ${quote(cell)} on line ${line}. Each tag was taken as one animal, with its first value. [If tags were used twice, split the data with "by". If the tag column is the wrong one, set "animalColumn".]`,
      );
      return [];
    });
  }
}

/** The share of recaptured animals that may stray to another site before the sites are taken to be connected. */
const MAX_STRAYING = 0.05;

const FLAG_NAME =
  /recap|retrap|resight|wiederfang|terugvang|^new(recap|capture|animal|ornot)?$|^nr$|^status$|^capture(type|status|code)$|^event$/;
const RECAPTURE_WORD = /^(r|rc|recap\w*|re-?(trap|sight|capt)\w*|wiederfang|terugvangst|controle)$/;
const NEW_WORD = /^(n|new|first|initial|nuev[oa]|nov[oa]|nouveau|neu|erstfang|nieuw)$/;

/** A column that says whether each capture is a recapture, and the flags that it gives a row. */
export function recaptureFlags(
  table: InputTable,
): { column: number; flagsOf(cells: Cells): number } | undefined {
  for (const column of table.unused()) {
    const name = normaliseName(table.names[column]);
    if (!FLAG_NAME.test(name)) continue;
    const inWords = table.firstValues(column).some((cell) => RECAPTURE_WORD.test(foldText(cell)));
    if (!inWords && !/recap|retrap|resight|wiederfang|terugvang|^new/.test(name)) continue;
    const asksNew = /^new/.test(name) && !/recap/.test(name);
    const read = (cell: string): number => {
      if (inWords)
        return RECAPTURE_WORD.test(foldText(cell))
          ? SAID_RECAPTURED
          : NEW_WORD.test(foldText(cell))
            ? SAID_NEW
            : 0;
      const flag = cell === "" ? undefined : parseBoolean(cell);
      return flag === undefined ? 0 : flag === asksNew ? SAID_NEW : SAID_RECAPTURED;
    };
    // A number above 1 shows a count or a duration, such as the months until the next capture.
    const isNumeric = table.firstValues(column).some((cell) => Number(cell) > 1);
    if (!inWords && (isNumeric || !table.mostly(column, (cell) => read(cell) !== 0))) continue;
    const flagsIn = memoise(read);
    return { column, flagsOf: (cells) => flagsIn(cells[column]) };
  }
  return undefined;
}

/** `isPart` says that the log is only some of the file's rows, so an animal's first row may be a true recapture. */
export function checkRecaptureFlags(
  table: InputTable,
  column: number,
  log: LocatedLog,
  isPart: boolean,
): void {
  const { animal, time, flags, lines } = log;
  const firstTime = new Float64Array(log.animals).fill(Number.POSITIVE_INFINITY);
  for (let i = 0; i < animal.length; i++) firstTime[animal[i]] = Math.min(firstTime[animal[i]], time[i]);
  const marked = new Uint8Array(log.animals);
  for (let i = 0; i < animal.length; i++)
    if (time[i] === firstTime[animal[i]] && !(flags[i] & SAID_RECAPTURED)) marked[animal[i]] = 1;
  const [unmarked, renewed]: number[][] = [[], []];
  for (let i = 0; i < animal.length; i++) {
    if (time[i] > firstTime[animal[i]]) {
      if (flags[i] & SAID_NEW) renewed.push(lines[i]);
    } else if (!marked[animal[i]] && !isPart) {
      marked[animal[i]] = 1;
      unmarked.push(lines[i]);
    }
  }
  const faults = [
    unmarked.length > 0 &&
      `${pluralize(unmarked.length, "row is called a recapture", "rows are called recaptures")} with no earlier capture of that tag, starting with line ${unmarked[0]}.`,
    renewed.length > 0 &&
      `${pluralize(renewed.length, "row is", "rows are")} called new although the tag was caught earlier, starting with line ${renewed[0]}.`,
  ].filter(Boolean);
  if (faults.length === 0) return;
  table.warn(
    "recaptures-disagree",
    `${quote(table.nameOf(column))} contradicts the tags. ${faults.join(" ")} The analysis follows the tags. The file may lack the first captures, tags may have been lost or used twice, or the tag column may be the wrong one.`,
  );
}
