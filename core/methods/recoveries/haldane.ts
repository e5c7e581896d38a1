// Each cohort's ages at death follow a geometric distribution, cut off at the years it has been followed.
import { notEstimable } from "../../errors.ts";
import { oneTo, sum, sumOver, zeros } from "../../numerics/sums.ts";
import { defineMethod } from "../definition/define.ts";
import {
  atLarge,
  type CatchMarks,
  fitLogSurvival,
  informativeCatches,
  survivalRateOf,
  withLimits,
} from "../open/mark-ages.ts";
import { rateStep, step } from "../results/working.ts";
import {
  checkAnyDeaths,
  cohortRecoveries,
  type Deaths,
  deathsWorking,
  deathWarnings,
  goodnessOfFit,
  recoveriesIn,
  recoveryAssumptions,
} from "./deaths.ts";

/** Death in year x has a chance in proportion to sˣ, as if one bird had been released at each age. */
export function cohortOf(d: number[]): CatchMarks {
  return {
    released: d.map(() => 1),
    ages: oneTo(d.length).reverse(),
    found: sum(d),
    totalAge: sumOver(d.length, (i) => (i + 1) * d[i]),
  };
}

/** Rounding error must not make constant recoveries seem to fall. */
const ZERO_SLOPE_TOLERANCE = 1e-12;

/** The logarithm of the survival rate, from informative cohorts, or a refusal. */
export function fittedRate(cohorts: CatchMarks[]): number {
  const beta = fitLogSurvival(cohorts);
  if (Number.isFinite(beta)) {
    if (beta < -ZERO_SLOPE_TOLERANCE) return beta;
    throw notEstimable(
      "The recoveries do not fall with age, so no survival rate below 1 fits. More years of recoveries are needed, unless every bird has died.",
      ["lack"],
    );
  }
  const cause = Number.isNaN(beta)
    ? "No cohort with recoveries has been followed for two years or more"
    : `Every recovery fell in its cohort's ${beta < 0 ? "first" : "last"} year`;
  throw notEstimable(
    `${cause}, so no survival rate fits. More years of recoveries are needed, unless every bird has died.`,
    ["lack"],
  );
}

export function deathsByAge(recoveries: number[][], cohorts: CatchMarks[], beta: number): Deaths {
  const longest = Math.max(...recoveries.map((d) => d.length));
  const [observed, expected] = [zeros(longest), zeros(longest)];
  recoveries.forEach((d, c) => {
    const { logCount } = atLarge(cohorts[c], beta);
    d.forEach((deaths, i) => {
      observed[i] += deaths;
      expected[i] += cohorts[c].found * Math.exp(beta * (i + 1) - logCount);
    });
  });
  return { observed, expected };
}

/**
 * Haldane's estimate of yearly survival from ring recoveries, a row for each cohort, while some birds still live.
 * @example
 * haldane({ recoveries: [[35, 22, 13], [34, 20]] }).estimates.survivalRate?.value; // about 0.607
 */
export const haldane = defineMethod({
  id: "haldane",
  title: "Haldane",
  family: "recoveries",
  summary:
    "Yearly survival, from the ages at which ringed birds were found dead, while some are still alive.",
  source: {
    fields: { recoveries: cohortRecoveries },
    fromFields: ({ recoveries }) => recoveries,
    fieldwork: ({ recoveries }) => ({ design: "ring-recoveries", recoveries }),
    fromTable: (table) => table.cohorts ?? [recoveriesIn(table)],
  },
  options: {},
  results: { study: ["survivalRate"] },
  timeUnit: "year",
  assumptions: recoveryAssumptions,
  references: ["haldane1955", "seber1973"],
  alternatives: {
    "dead-recovery": "you know how many were ringed, or survival may vary",
    "cormack-jolly-seber": "your birds were caught again alive",
    lack: "every ringed bird has died",
  },
  examples: [
    {
      title: "Five cohorts",
      credit:
        "Simulated: 2,000 birds ringed a year, a survival rate of 0.65, and one death in twenty reported.",
      input: {
        recoveries: [
          [35, 29, 9, 12, 7, 4],
          [34, 22, 13, 9, 6],
          [42, 13, 21, 14],
          [37, 29, 9],
          [29, 27],
        ],
      },
    },
  ],

  estimate(recoveries, { confidence }) {
    const cohorts = recoveries.map(cohortOf);
    const D = sum(cohorts.map(({ found }) => found));
    checkAnyDeaths(D);
    const used = informativeCatches(cohorts);
    const beta = fittedRate(used);

    const deaths = deathsByAge(recoveries, cohorts, beta);
    // A cohort followed for one year fits any rate, and would only flatter the test.
    const usedRows = recoveries.filter((_, c) => used.includes(cohorts[c]));
    const statistics = goodnessOfFit(deathsByAge(usedRows, used, beta));
    return {
      estimates: { survivalRate: survivalRateOf(withLimits(used, beta, confidence)) },
      statistics,
      warnings: deathWarnings(sum(used.map(({ found }) => found)), statistics),
      working: () => ({
        counts: { recoveries },
        steps: [
          step("Birds recovered", "ΣD", D),
          step("Sum of their years of death", "Σxd", sum(cohorts.map(({ totalAge }) => totalAge))),
          rateStep("Survival rate", "the s at which that many are expected", Math.exp(beta)),
        ],
        ...deathsWorking(deaths),
      }),
    };
  },
});
