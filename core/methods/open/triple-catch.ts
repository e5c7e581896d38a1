import { notEstimable } from "../../errors.ts";
import { clampToProbability, estimate } from "../../numerics/intervals.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { constantSurvival, openPopulation } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import {
  belowKnownAlive,
  fewRecaptures,
  forAdjustedEstimate,
  MAX_SHARE_REMOVED,
  outsideLimits,
  warning,
} from "../results/warnings.ts";
import { step } from "../results/working.ts";
import { moonSnails } from "./examples.ts";
import { procedure, remarked, type ThreeCatches, threeCatchesSource } from "./three-catches.ts";
import { product, productEstimate, productValue, type TripleCatchSymbols } from "./triple-catch-errors.ts";

// Bailey (1952), eq. 24, before the roots that make the first two into rates.
const DILUTION = { n21: 1, n3: 1, n2: -1, n31: -1 };
const SURVIVAL = { s2: 1, n31: 1, s1: -1, n32: -1 };
const POPULATION = { s2: 1, n2: 1, n31: 1, n21: -1, n32: -1 };

function checkRecaptures({ n21, n31, n32 }: TripleCatchSymbols): void {
  if (n21 > 0 && n31 > 0 && n32 > 0) return;
  const [marks, sample] = n21 === 0 ? [1, 2] : [n31 === 0 ? 1 : 2, 3];
  throw notEstimable(
    `Sample ${sample} held no animal counted under sample ${marks}'s mark. The triple catch needs all three kinds of recapture.`,
    ["fisher-ford", "chapman"],
  );
}

/** Eq. 26 and 27. V is factored, which shows that it is positive and spares it a cancellation. */
function adjusted({ s2, n2, n21, n31, n32 }: TripleCatchSymbols): { x: number; V: number } {
  const x = (s2 * (n2 + 1) * n31) / ((n21 + 1) * (n32 + 1));
  const ratio = ((n2 + 2) / (n2 + 1)) * ((n31 - 1) / n31) * ((n21 + 1) / (n21 + 2)) * ((n32 + 1) / (n32 + 2));
  return { x, V: x ** 2 * (1 - ratio) };
}

function procedureWarnings({ counts, removed }: ThreeCatches, latest: boolean): Warning[] {
  const warnings: Warning[] = [];
  if (latest || remarked(counts)) {
    const cause = latest
      ? "Counting animals under their latest mark"
      : msg`"releasedSecond" is more than the unmarked animals of sample 2, so animals seem to be counted under their latest mark. That`;
    const message = msg`${cause} makes the population too low by about the size of the second catch, and makes survival too low as well. The intervals do not allow for this. Count each animal under its earliest mark.`;
    warnings.push(warning("runs-low", message));
  }
  if (
    removed.all > MAX_SHARE_REMOVED * counts.caughtSecond ||
    removed.marked > MAX_SHARE_REMOVED * counts.firstInSecond
  ) {
    const message = `Sample 2 lost ${pluralize(removed.all, "animal")} on capture, ${removed.marked} of them marked. The triple catch counts the marked ones as deaths, which lowers survival and the population, and does not take the rest out of the third population. Jolly-Seber allows for this.`;
    warnings.push(warning("heavy-removals", message, 2));
  }
  return warnings;
}

/**
 * Bailey's (1952) estimates of population, survival and births from exactly three samples.
 * @example
 * const result = tripleCatch({ study: { histories: ["111", "110", "101", "011", "100", "010", "001"] } });
 * result.estimates.population?.value; // about 8
 */
export const tripleCatch = defineMethod({
  id: "triple-catch",
  title: "Bailey's triple catch",
  family: "open",
  summary: "Population, survival and births, from exactly three samples.",
  source: threeCatchesSource,
  options: { procedure },
  results: {
    study: ["population", "adjustedPopulation", "survivalRate", "birthFactor"],
    samples: ["population"],
  },
  assumptions: [
    {
      ...constantSurvival,
      statement: "The survival rate and the birth rate do not change from the first sample to the third.",
      ifBroken:
        "The populations at samples 1 and 3 may be too high or too low. The population at sample 2 is not affected.",
    },
    ...openPopulation(),
  ],
  simulation: { referenceSample: "second" },
  references: ["bailey1952", "eijk1980", "hunterGrant1966", "parr1968"],
  alternatives: {
    "jolly-seber": "you have more than three samples, or animals were lost on capture",
    "fisher-ford": "you have more than three samples, with few recaptures in each",
    chapman: "no animals enter or leave",
  },
  examples: [moonSnails],

  estimate(catches, { procedure, confidence }) {
    const { counts, knownAlive } = catches;
    const { releasedFirst: s1, releasedSecond: s2, caughtSecond: n2, caughtThird: n3 } = counts;
    const { firstInSecond: n21, firstInThird: n31, secondInThird: n32, times } = counts;
    const symbols = { s1, s2, n2, n3, n21, n31, n32 };
    checkRecaptures(symbols);

    const [t1, t2] = [times[1] - times[0], times[2] - times[1]];
    const [nu, rho] = [product([SURVIVAL, 1 / t1]), product([DILUTION, 1 / t2])];
    // Van der Eijk (1980, §B.2): the population changes by the factor ρν in each unit of time.
    const populations = [-t1, 0, t2].map((t, i) =>
      productEstimate(symbols, product([POPULATION, 1], [nu, t], [rho, t]), confidence, (_, limits) =>
        floorAtKnownAlive(knownAlive[i], limits),
      ),
    );
    const [, population] = populations;
    const { x, V } = adjusted(symbols);
    const adjustedPopulation = { ...population, value: x, se: estimate(x, Math.sqrt(V)).se };
    const birthFactor = productEstimate(symbols, rho, confidence, (_, limits) => limits);
    const fewerThanNone =
      "The birth factor comes out below 1, which births cannot do. Sampling error causes this when there are few births, so this means few births or none.";

    return {
      estimates: {
        population,
        adjustedPopulation,
        survivalRate: productEstimate(symbols, nu, confidence, clampToProbability),
        birthFactor,
      },
      times,
      occasions: populations.map((each) => ({ population: each })),
      warnings: [
        ...procedureWarnings(catches, procedure === "latest-mark"),
        ...fewRecaptures(Math.min(n21, n31, n32)),
        ...populations.flatMap(({ value }, i) => belowKnownAlive(value ?? Number.NaN, knownAlive[i], i + 1)),
        ...forAdjustedEstimate(outsideLimits(adjustedPopulation, knownAlive[1])),
        ...(n21 * n3 < n2 * n31 ? [warning("birth-factor-below-one", fewerThanNone)] : []),
      ],
      working: () => ({
        counts,
        steps: [
          step("Newly marked in sample 1", "s₁", symbols.s1),
          step("Newly marked in sample 2", "s₂", s2),
          step("Caught in sample 2", "n₂", n2),
          step("Caught in sample 3", "n₃", n3),
          step("First marks in sample 2", "n₂₁", n21),
          step("First marks in sample 3", "n₃₁", n31),
          step("Second marks in sample 3", "n₃₂", n32),
          step("First marks at large at sample 2", "s₂n₃₁ / n₃₂", (s2 * n31) / n32),
          step("Population at sample 2", "s₂n₂n₃₁ / (n₂₁n₃₂)", productValue(symbols, POPULATION)),
          step("Adjusted population", "s₂(n₂ + 1)n₃₁ / ((n₂₁ + 1)(n₃₂ + 1))", x),
          step("Survival over the first interval", "s₂n₃₁ / (s₁n₃₂)", productValue(symbols, SURVIVAL)),
          step("Birth factor over the second interval", "n₂₁n₃ / (n₂n₃₁)", productValue(symbols, DILUTION)),
        ],
      }),
    };
  },
});
