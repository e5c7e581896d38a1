import { defineMethod } from "../definition/define.ts";
import { estimatePairs, pairAssumptions, type TwoSampleFormula } from "./estimate-pairs.ts";
import { pairOptions, pairSource } from "./pairs.ts";

const formula: TwoSampleFormula = {
  sampling: "inverse",
  needsRecapture: true,
  solve({ marked: a, caught: n, recaptured: m }) {
    const x = (n * (a + 1)) / m - 1; // Bailey (1952), eq. 6
    // eq. 7, with the estimate in place of the true x
    return { value: x, variance: ((a - m + 1) * (x + 1) * Math.max(0, x - a)) / (m * (a + 2)) };
  },
  printed: { value: "n(a + 1) / r − 1", variance: "(a − r + 1)(N + 1)(N − a) / (r(a + 2))" },
};

/**
 * Bailey's estimate of a population when catching goes on until a set number of marked animals are found.
 * @example
 * baileyInverse({ marked: 100, caught: 80, recaptured: 20 }).estimates.population?.value; // about 403
 */
export const baileyInverse = defineMethod({
  id: "bailey-inverse",
  title: "Bailey's inverse sampling",
  family: "two-sample",
  summary:
    "The size of a population, without bias, from catching until a set number of marked animals have been found.",
  source: pairSource,
  options: pairOptions,
  results: { study: ["population"], samples: ["population"] },
  assumptions: pairAssumptions,
  onlyWhen: "you went on catching until you had a set number of recaptures",
  references: ["bailey1952", "bailey1951"],
  alternatives: { chapman: "the size of the catch, or the effort, was fixed instead" },
  examples: [
    {
      title: "Catching until ten marks turn up",
      credit: "Invented counts, for a population near the 1,000 that Bailey (1952) discusses.",
      input: { marked: 100, caught: 96, recaptured: 10 },
    },
  ],
  estimate: (pairs, settings) => estimatePairs(pairs, formula, settings),
});
