import type { Quantity } from "../../result/quantities.ts";
import type { Result } from "../../result/result.ts";
import { type Headline, leadingEstimate, type ResultQuantities, resultHeadline } from "./headline.ts";

/** What a report gives, whichever quantity a method leads with. */
export const REPORTED: readonly Quantity[] = ["population", "survivalRate"];

export interface ResultSummary {
  lead: Headline;
  /** What the leading quantity is, unless it is a familiar one. */
  meaning?: string;
  /** Sentences on the other quantities to report. */
  more: string;
}

export function summariseResult(result: Result, results: ResultQuantities): ResultSummary {
  const lead = resultHeadline(result, results);
  const sentenceOn = (wanted: Quantity): string | undefined => {
    const [study, samples] = [results.study, results.samples].map((all) =>
      all.filter(({ name }) => name === wanted),
    );
    return leadingEstimate(result, { study, samples })?.headline.join("");
  };
  const leading = leadingEstimate(result, results)?.quantity;
  return {
    lead,
    ...(leading &&
      !REPORTED.includes(leading.name) && {
        meaning: `That is ${leading.meaning.replace(/^./, (first) => first.toLowerCase())}`,
      }),
    more: REPORTED.flatMap((name) => (name === leading?.name ? [] : (sentenceOn(name) ?? []))).join(" "),
  };
}
