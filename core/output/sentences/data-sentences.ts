// What a reader of a report needs beside an estimate: the counts behind it, and whether they were too few.
import type { FieldDescription } from "../../input/describe-fields.ts";
import { sum } from "../../numerics/sums.ts";
import type { Result } from "../../result/result.ts";
import { formatCount, formatList, pluralize } from "../../text/wording.ts";

const totalOf = (counts: unknown): number => sum([counts].flat(3).map(Number));

/** The totals that are reported, by the name of their count: what one is called, and what several are. */
const TOTALS: Record<string, [string, string?]> = {
  marked: ["animal marked", "animals marked"],
  ringed: ["animal marked", "animals marked"],
  caught: ["capture"],
  unmarked: ["capture of an unmarked animal", "captures of unmarked animals"],
  recaptured: ["recapture"],
  lastSeen: ["recapture"],
  nextSeen: ["recapture"],
  marksFound: ["mark found again", "marks found again"],
  recoveries: ["recovery", "recoveries"],
};

function countPhrases({ working: { counts }, bySession }: Result): string[] {
  const { frequencies, caught, unmarked, captures, recaptured } = counts;
  if (Array.isArray(frequencies)) {
    const all = sum(frequencies.map((animals, i) => animals * (i + 1)));
    return [`${pluralize(all, "capture")} of ${pluralize(sum(frequencies), "animal")}`];
  }
  if (counts.timeAtRisk !== undefined)
    return [
      `${pluralize(totalOf(counts.animals), "animal or nest", "animals or nests")} followed`,
      pluralize(totalOf(counts.deaths), "death"),
    ];
  if (Array.isArray(counts.lists))
    return [`${pluralize(totalOf(counts.cells), "individual")} on ${pluralize(counts.lists.length, "list")}`];
  if (bySession && Array.isArray(captures)) {
    const animals = pluralize(totalOf(caught) - totalOf(recaptured), "animal");
    return [
      `${pluralize(totalOf(captures), "capture")} of ${animals} in ${pluralize(captures.length, "session")}`,
    ];
  }
  if (typeof caught === "number") {
    const marked = pluralize(totalOf(counts.marked ?? counts.released), ...TOTALS.marked);
    return [
      marked,
      `a later catch of ${formatCount(caught)}, which held ${pluralize(totalOf(recaptured), "recapture")}`,
    ];
  }
  const samples = [caught, unmarked].find(Array.isArray);
  const phrases = Object.entries(TOTALS).flatMap(([name, nouns]) => {
    if (counts[name] === undefined) return [];
    const total = pluralize(totalOf(counts[name]), ...nouns);
    return samples && counts[name] === samples ? `${total} in ${pluralize(samples.length, "sample")}` : total;
  });
  // The recaptures are part of the whole catch.
  return caught && phrases.length > 1
    ? [...phrases.slice(0, -2), phrases.slice(-2).join(", including ")]
    : phrases;
}

/** A method whose counts have other names gives them under the labels of its `fields`. */
export function countsSentence(
  result: Result,
  fields: readonly Pick<FieldDescription, "name" | "label">[] = [],
): string {
  const labelled = fields.flatMap(({ name, label }) => {
    const count = result.working.counts[name];
    return typeof count === "number" ? `${formatCount(count)} (${label.toLowerCase()})` : [];
  });
  const phrases = [countPhrases(result), labelled].find(({ length }) => length > 0);
  return phrases ? `The data were ${formatList(phrases, "and")}.` : "";
}

export function fewRecapturesSentence({ warnings, working, bySession }: Result): string {
  const few = warnings.filter(({ code }) => code === "few-recaptures");
  if (few.length === 0) return "";
  const samples = few.flatMap(({ occasion }) => (occasion ? String(occasion) : []));
  const noun = `${bySession ? "session" : "sample"}${samples.length > 1 ? "s" : ""}`;
  const where = samples.length === few.length ? ` for ${noun} ${formatList(samples, "and")}` : "";
  const what = "recoveries" in working.counts ? "recoveries" : "recaptures";
  return `The results${where} rest on few ${what}, so they are imprecise and may be biased.`;
}
