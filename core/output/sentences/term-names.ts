// The terms that the models define themselves, in words. Any other term is a column, and goes by its own name.
import type { Term } from "../../models/formula.ts";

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
]);

export function termLabel(term: Term): string {
  return term.map((name) => TERM_NAMES.get(name)?.label ?? name).join(" × ");
}

/** "survival depends on sex", or "the effect of sex on survival depends on time". */
export function effectPhrase(parameter: string, [first, ...others]: Term): string {
  if (others.length === 0) return `${parameter} ${TERM_NAMES.get(first)?.effect ?? `depends on ${first}`}`;
  const noun = (name: string): string => TERM_NAMES.get(name)?.label.toLowerCase() ?? name;
  return `the effect of ${noun(first)} on ${parameter} depends on ${others.map(noun).join(" and ")}`;
}
