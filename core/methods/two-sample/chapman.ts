import { defineMethod } from "../definition/define.ts";
import { estimatePairs, pairAssumptions, type TwoSampleFormula } from "./estimate-pairs.ts";
import { moonSnails, wallSnails } from "./examples.ts";
import { pairOptions, pairSource } from "./pairs.ts";

const formula: TwoSampleFormula = {
  sampling: "direct",
  needsRecapture: false,
  solve: ({ marked: a, caught: n, recaptured: r }) => ({
    value: ((a + 1) * (n + 1)) / (r + 1) - 1,
    variance: ((a + 1) * (n + 1) * (a - r) * (n - r)) / ((r + 1) ** 2 * (r + 2)),
  }),
  printed: {
    value: "(a + 1)(n + 1) / (r + 1) − 1",
    variance: "(a + 1)(n + 1)(a − r)(n − r) / ((r + 1)²(r + 2))",
  },
};

/**
 * Chapman's nearly unbiased estimate of a population from one release and one catch, with Seber's variance.
 * @example
 * chapman({ marked: 100, caught: 80, recaptured: 20 }).estimates.population?.value; // about 389
 */
export const chapman = defineMethod({
  id: "chapman",
  title: "Chapman",
  family: "two-sample",
  summary: "The size of a population, from one release and one catch, with almost no bias.",
  source: pairSource,
  options: pairOptions,
  results: { study: ["population"], samples: ["population"] },
  assumptions: pairAssumptions,
  references: ["chapman1951", "seber1973", "nangsue2006"],
  alternatives: {
    "bailey-inverse": "you caught until you had a set number of recaptures",
    schnabel: "you sampled more than twice",
    "jolly-seber": "animals both enter and leave",
  },
  examples: [moonSnails, wallSnails],
  estimate: (pairs, settings) => estimatePairs(pairs, formula, settings),
});
