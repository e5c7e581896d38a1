// Is there a fate in a sheet of tracks that may be a death, and may not?

import type { Doubt } from "../../study/doubts.ts";
import { pluralize, quote } from "../../text/wording.ts";
import { meaningOfCell } from "../execute/meanings.ts";
import { readFate } from "../propose/tracks.ts";
import { isMissing, parseBoolean } from "../table/cells.ts";
import { assumed, settledValues, WEIGHTS, withMeanings } from "./choices.ts";
import type { Profile } from "./profile.ts";

/** Only a few questions are asked at a time, so there is no need to word more than these. */
const MAX_VALUES = 100;

const ANSWERS = {
  "found-dead": "The animal died, or the nest failed",
  censored: "It was alive when tracking ended, or the nest succeeded",
  none: "Leave these rows out",
} as const;

/** As in MARK's nest data: just those that died were last alive before their end. */
function timesAgree({ table, rows }: Profile, column: number): boolean {
  const [lastAlive, end] = [table.columnWith("lastAlive"), table.columnWith("end")];
  if (lastAlive === undefined || end === undefined) return false;
  const agreeing = rows.filter(
    ({ cells }) =>
      (cells[lastAlive] === cells[end]) ===
      (meaningOfCell(table.columns[column], cells[column]) === "censored"),
  );
  return agreeing.length >= 0.9 * rows.length;
}

/** A column of 0 and 1 gets one question, since the meaning of either settles that of the other. */
function flagDoubt(profile: Profile, column: number, values: string[]): Doubt {
  const { table } = profile;
  const choices = values.map((dead) => {
    const meanings = values.map((value) => [value, value === dead ? "found-dead" : "censored"] as const);
    const [label, options] = [
      `${quote(dead)} is a death or a failed nest`,
      withMeanings(table, column, ...meanings),
    ];
    return meaningOfCell(table.columns[column], dead) === "found-dead"
      ? assumed(label, options)
      : { label, options };
  });
  const { codes } = profile.column(column);
  return {
    weight: WEIGHTS.codes,
    question: `The column ${profile.quoted(column)} holds ${values.map(quote).join(" and ")}. Which of them is a death?`,
    choices,
    evidence: profile.evidence([codes.indexOf(0), codes.indexOf(1)], column),
  };
}

export function trackFateDoubts(profile: Profile): Doubt[] {
  const { table, rows } = profile;
  const column = table.columnWith("died");
  if (column === undefined) return [];
  const [{ values, codes }, settled] = [profile.column(column), settledValues(table, column)];
  const plan = table.columns[column];
  const isOpen = (value: string): boolean =>
    !settled.has(value.toLowerCase()) &&
    !(meaningOfCell(plan, value) && readFate(table, column, value).isSure);
  const isPair =
    values.length === 2 && values.every((value) => isOpen(value) && parseBoolean(value) !== undefined);
  const hasBlanks = rows.some(({ cells }) => isMissing(cells[column]));
  const open = [...(isPair ? [] : values), ...(hasBlanks ? [""] : [])].filter(isOpen);
  const doubts = open.slice(0, MAX_VALUES).map((value): Doubt => {
    const code = values.indexOf(value);
    const found = profile.rowsWhere((row) => codes[row] === code);
    const choices = Object.entries(ANSWERS).map(([meaning, label]) => {
      const options = withMeanings(table, column, [value, meaning as keyof typeof ANSWERS]);
      return meaning === meaningOfCell(plan, value) ? assumed(label, options) : { label, options };
    });
    return {
      weight: WEIGHTS.codes + found.length / rows.length,
      question: `${pluralize(found.length, "row has", "rows have")} ${value ? quote(value) : "a blank"} under ${profile.quoted(column)}. What does that mean?`,
      choices,
      evidence: profile.evidence(found, column),
    };
  });
  return isPair && !timesAgree(profile, column) ? [flagDoubt(profile, column, values), ...doubts] : doubts;
}
