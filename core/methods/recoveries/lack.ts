import { countList } from "../../input/fields.ts";
import { estimate } from "../../numerics/intervals.ts";
import { binomialFactor, includeEstimate, productLimits } from "../../numerics/product-limits.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { defineMethod } from "../definition/define.ts";
import { warning } from "../results/warnings.ts";
import { rateStep, step } from "../results/working.ts";
import {
  checkAnyDeaths,
  deathsWorking,
  deathWarnings,
  goodnessOfFit,
  recoveriesIn,
  recoveryAssumptions,
} from "./deaths.ts";

/** When this many deaths are expected and none is seen, chance is an unlikely cause: e⁻³ is 5%. */
const MAX_EXPECTED_LATER = 3;

function incompleteRecoveries(stillToCome: number): Warning[] {
  if (stillToCome < MAX_EXPECTED_LATER) return [];
  const message = msg`At this survival rate, about ${Math.round(stillToCome)} more recoveries would come after the last year given. If some birds are still alive, the estimate is too low. [<haldane> allows for them.]`;
  return [warning("recoveries-incomplete", message)];
}

/**
 * Lack's estimate of yearly survival from ring recoveries, once every ringed bird has died.
 * @example
 * lack({ recoveries: [50, 26, 12, 7, 3, 1, 1] }).estimates.survivalRate?.value; // about 0.485
 */
export const lack = defineMethod({
  id: "lack",
  title: "Lack",
  family: "recoveries",
  summary: "Yearly survival, from the ages at which ringed birds were found dead, once all have died.",
  source: {
    fields: {
      recoveries: countList(
        "Recoveries",
        "The birds found dead in the first year after ringing, the second, and so on until none is left.",
        "Year",
      ),
    },
    fromFields: ({ recoveries }) => recoveries,
    fieldwork: ({ recoveries }) => ({ design: "ring-recoveries", recoveries }),
    fromTable: recoveriesIn,
  },
  options: {},
  results: { study: ["survivalRate"] },
  timeUnit: "year",
  assumptions: [
    {
      name: "Complete recoveries",
      statement: "Every ringed bird has died by the last year counted.",
      ifBroken: "The estimate will be too low, because the longest lives are missing.",
    },
    ...recoveryAssumptions,
  ],
  references: ["lack1943", "seber1973"],
  alternatives: {
    "dead-recovery": "you know how many were ringed, or survival may vary",
    "cormack-jolly-seber": "your birds were caught again alive",
    haldane: "some ringed birds may still be alive",
  },
  examples: [
    {
      title: "Fifteen years of recoveries",
      credit: "Simulated: 6,000 birds ringed, a survival rate of 0.6, and one death in twenty reported.",
      input: { recoveries: [128, 56, 42, 26, 23, 8, 4, 3, 5, 0, 0, 0, 2, 0, 0] },
    },
  ],

  estimate(d, { confidence }) {
    const D = sum(d);
    checkAnyDeaths(D);
    const years = sumOver(d.length, (i) => (i + 1) * d[i]);
    const s = 1 - D / years;
    // Each year that a bird begins is a trial, so the likelihood is that of a binomial share.
    const limits = includeEstimate(s, productLimits([binomialFactor(years - D, years, 1)], confidence));

    const deaths = { observed: d, expected: d.map((_, i) => D * (1 - s) * s ** i) };
    const stillToCome = D * s ** d.length;
    const statistics = goodnessOfFit({ observed: [...d, 0], expected: [...deaths.expected, stillToCome] });
    return {
      estimates: { survivalRate: estimate(s, Math.sqrt(((1 - s) ** 2 * s) / D), limits) },
      statistics,
      warnings: [...incompleteRecoveries(stillToCome), ...deathWarnings(D, statistics)],
      working: () => ({
        counts: { recoveries: d },
        steps: [
          step("Birds recovered", "D = Σd", D),
          step("Sum of their years of death", "Σxd", years),
          rateStep("Survival rate", "1 − D / Σxd", s),
        ],
        ...deathsWorking(deaths),
      }),
    };
  },
});
