import { estimate, mapLimits } from "../../numerics/intervals.ts";
import { defineMethod } from "../definition/define.ts";
import { estimatePairs, pairAssumptions, type TwoSampleFormula } from "./estimate-pairs.ts";
import { moonSnails, wallSnails } from "./examples.ts";
import { pairOptions, pairSource } from "./pairs.ts";

const formula: TwoSampleFormula = {
  sampling: "direct",
  needsRecapture: true,
  solve: ({ marked: a, caught: n, recaptured: r }) => ({
    value: (a * n) / r, // Bailey (1952), eq. 1
    variance: (a ** 2 * n * (n - r)) / r ** 3, // eq. 2
  }),
  printed: { value: "an / r", variance: "a²n(n − r) / r³" },
  more({ marked: a, caught: n, recaptured: r }, limits) {
    const y = r / (a * n); // eq. 5, with 1 − ay written as (n − r)/n
    const variance = (y * ((n - r) / n)) / (a * n);
    return {
      reciprocal: estimate(
        y,
        Math.sqrt(variance),
        mapLimits(limits, (N) => 1 / N),
      ),
    };
  },
};

/**
 * The Lincoln-Petersen estimate of a population from one release and one catch, with no correction for bias.
 * @example
 * lincolnPetersen({ marked: 100, caught: 80, recaptured: 20 }).estimates.population?.value; // about 400
 */
export const lincolnPetersen = defineMethod({
  id: "lincoln-petersen",
  title: "Lincoln-Petersen",
  family: "two-sample",
  summary: "The size of a population, from one release and one catch, by simple proportion.",
  source: pairSource,
  options: pairOptions,
  results: { study: ["population", "reciprocal"], samples: ["population", "reciprocal"] },
  assumptions: pairAssumptions,
  references: ["lincoln1930", "bailey1952", "eijk1980"],
  alternatives: {
    chapman: "there are fewer than about 50 recaptures, or you want less bias",
    schnabel: "you sampled more than twice",
  },
  examples: [wallSnails, moonSnails],
  estimate: (pairs, settings) => estimatePairs(pairs, formula, settings),
});
