// The terms that the models define themselves, in words. Any other term is a column, and goes by its own name.
import { callOf, NAME } from "../../models/calls.ts";
import type { FixedEntry } from "../../models/fixed.ts";
import type { Term } from "../../models/formula.ts";
import { formatList } from "../../text/wording.ts";
import { callNoun, shortName, valueWords } from "./class-names.ts";

export interface TermName {
  /** Beside a box to tick. */
  label: string;
  /** What a rate does if the term matters: "survival varies with time". */
  effect: string;
  /** Whether it is the same for every animal in a sample. The others need each animal's history. */
  ofSamples?: true;
}

export const TERM_NAMES: ReadonlyMap<string, TermName> = new Map<string, TermName>([
  ["time", { label: "Time", effect: "varies with time", ofSamples: true }],
  ["trend", { label: "A steady trend", effect: "rises or falls steadily with time", ofSamples: true }],
  ["session", { label: "The session", effect: "differs between sessions", ofSamples: true }],
  ["state", { label: "The state", effect: "differs between states" }],
  ["newlyMarked", { label: "Being newly marked", effect: "differs just after marking" }],
  ["caughtLast", { label: "Capture in the last sample", effect: "depends on capture in the last sample" }],
  ["caughtBefore", { label: "Any earlier capture", effect: "changes after an animal's first capture" }],
  ["wasAway", { label: "Being away in the last session", effect: "differs for animals that were away" }],
  [
    "timeSinceMarking",
    { label: "Time since marking", effect: "rises or falls steadily with time since marking" },
  ],
  ["currentAge", { label: "Age", effect: "rises or falls steadily with age" }],
  ["cohort", { label: "Cohort", effect: "differs between cohorts" }],
]);

const plainNoun = (name: string): string => TERM_NAMES.get(name)?.label.toLowerCase() ?? name;

/** A variable within a sentence: "time since marking", "the logarithm of mass". */
export function nounOf(name: string): string {
  const call = callOf(name);
  return call ? callNoun(call) : plainNoun(name);
}

export function termLabel(term: Term): string {
  const labelOf = (name: string): string =>
    callOf(name)
      ? nounOf(name).replace(/^./, (first) => first.toUpperCase())
      : (TERM_NAMES.get(name)?.label ?? name);
  return term.map(labelOf).join(" × ");
}

const NAME_OR_CALL = new RegExp(`\`[^\`]+\`|${NAME}(?:\\((?:\`[^\`]+\`|[^()\`])*\\))?`, "gu");

/** A formula with its ages and functions in words: "sex + age (split at 1 and 3)". */
export function formulaWords(formula: string): string {
  return formula.replace(NAME_OR_CALL, shortName);
}

/** "survival depends on sex", or "the effect of sex on survival depends on time". */
export function effectPhrase(parameter: string, [first, ...others]: Term): string {
  if (others.length > 0)
    return `the effect of ${nounOf(first)} on ${parameter} depends on ${others.map(nounOf).join(" and ")}`;
  const verb = /^(cut|factor)$/.test(callOf(first)?.function ?? "") ? "differs between" : "depends on";
  return `${parameter} ${TERM_NAMES.get(first)?.effect ?? `${verb} ${nounOf(first)}`}`;
}

/** The terms that read as a place, with no "where". */
const PLACES: ReadonlyMap<string, string> = new Map([
  ["from", "from"],
  ["to", "to"],
  ["time", "on occasion"],
]);

/** "capture at 0 on occasion 3 where sex is F", "transition at 0 from A to B". */
export function fixedPhrase({ parameter, where = {}, value }: FixedEntry): string {
  const wordsOf = (name: string): string => formatList([where[name]].flat().map(valueWords), "or");
  const places = [...PLACES].flatMap(([name, words]) => (name in where ? `${words} ${wordsOf(name)}` : []));
  const clauses = Object.keys(where).flatMap((name) =>
    PLACES.has(name) ? [] : `${nounOf(name)} is ${wordsOf(name)}`,
  );
  return [`${parameter} at ${value}`, ...places, clauses.length > 0 && `where ${clauses.join(" and ")}`]
    .filter(Boolean)
    .join(" ");
}
