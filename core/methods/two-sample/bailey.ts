import { defineMethod } from "../definition/define.ts";
import { estimatePairs, pairAssumptions, type TwoSampleFormula } from "./estimate-pairs.ts";
import { moonSnails, wallSnails } from "./examples.ts";
import { pairOptions, pairSource } from "./pairs.ts";

const formula: TwoSampleFormula = {
  sampling: "direct",
  needsRecapture: false,
  solve: ({ marked: a, caught: n, recaptured: r }) => ({
    value: (a * (n + 1)) / (r + 1), // Bailey (1952), eq. 3
    variance: (a ** 2 * (n + 1) * (n - r)) / ((r + 1) ** 2 * (r + 2)), // eq. 4
  }),
  printed: { value: "a(n + 1) / (r + 1)", variance: "a²(n + 1)(n − r) / ((r + 1)²(r + 2))" },
};

/**
 * Bailey's small-sample estimate of a population from one release and one catch of a fixed size.
 * @example
 * bailey({ marked: 100, caught: 80, recaptured: 20 }).estimates.population?.value; // about 386
 */
export const bailey = defineMethod({
  id: "bailey",
  title: "Bailey",
  family: "two-sample",
  summary:
    "The size of a population, from one release and one catch, corrected for a small number of recaptures.",
  source: pairSource,
  options: pairOptions,
  results: { study: ["population"], samples: ["population"] },
  assumptions: pairAssumptions,
  references: ["bailey1952", "bailey1951"],
  alternatives: {
    chapman: "the catch is more than about a tenth of the population",
    "bailey-inverse": "you caught until you had a set number of recaptures",
  },
  examples: [moonSnails, wallSnails],
  estimate: (pairs, settings) => estimatePairs(pairs, formula, settings),
});
