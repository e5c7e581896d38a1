// The classes that `cut` makes of a number, as they are written. Each holds its lower end and not its upper.

import { invalidInput } from "../errors.ts";
import { msg } from "../text/message.ts";
import { quote, truncate } from "../text/wording.ts";
import { NUMBER } from "./ranges.ts";

const BREAK = new RegExp(`^${NUMBER}$`);

/** A column and its breaks, as they were typed. */
export interface Cut {
  column: string;
  breaks: string[];
}

export const looksLikeCut = (term: string): boolean => /^cut ?\(/i.test(term.trim());

/** Reads "cut(length, 250, 300)". Backticks protect a name that holds a comma. */
export function cutFrom(term: string): Cut | undefined {
  const [, name, breaks] = /^cut ?\( *(`[^`]*` *|[^,]*),(.*)\)$/is.exec(term.trim()) ?? [];
  if (name === undefined) return undefined;
  return {
    column: name.trim().replace(/^`(.*)`$/s, "$1"),
    breaks: breaks.split(",").map((text) => text.trim()),
  };
}

/** The text that `cutFrom` reads back. */
export function cutText({ column, breaks }: Cut): string {
  return `cut(${/[,()]/.test(column) ? `\`${column}\`` : column}, ${breaks.join(", ")})`;
}

export function badCut(term: string, fault: string, field = "by"): Error {
  const message = msg`"${field}" has ${quote(term)}, but ${fault}. Give the column and then the numbers at which a new class starts, as in cut(length, 250, 300).`;
  return invalidInput(message, { field, value: truncate(term) });
}

/** The breaks as numbers, which must rise. */
export function breaksOf(cut: Cut, field?: string): number[] {
  return cut.breaks.map((text, i) => {
    if (!BREAK.test(text))
      throw badCut(cutText(cut), `${text ? quote(text) : "a blank"} is not a number`, field);
    if (Number(text) <= Number(cut.breaks[i - 1]))
      throw badCut(cutText(cut), `the breaks must rise, and ${text} follows ${cut.breaks[i - 1]}`, field);
    return Number(text);
  });
}

/** One more than there are breaks. */
export function classLabels(breaks: readonly number[]): string[] {
  return [
    `under ${breaks[0]}`,
    ...breaks.map((from, i) =>
      i + 1 < breaks.length ? `${from} to under ${breaks[i + 1]}` : `${from} and over`,
    ),
  ];
}
