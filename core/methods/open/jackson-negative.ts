// Bailey's (1952, §3) maximum-likelihood form of Jackson's method. His ν is the survival rate, e^β.

import { notEstimable } from "../../errors.ts";
import { atLeast, estimate, mapLimits, noEstimate } from "../../numerics/intervals.ts";
import { sum } from "../../numerics/sums.ts";
import type { Estimate, Warning } from "../../result/result.ts";
import { pluralize } from "../../text/wording.ts";
import { constantSurvival, openPopulation } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import type { PartialWorking } from "../definition/method.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import {
  belowKnownAlive,
  fewRecaptures,
  forAdjustedEstimate,
  MAX_SHARE_OF_MARKS_REMOVED,
  outsideLimits,
  warning,
} from "../results/warnings.ts";
import { column, fittedAndObserved, rateStep, step, timeStep } from "../results/working.ts";
import { fourReleases, twoReleases } from "./examples.ts";
import { type FinalCatch, finalCatchSource } from "./final-catch.ts";
import { dispersions, populationLimits } from "./jackson-negative-limits.ts";
import {
  atLarge,
  type CatchMarks,
  fitLogSurvival,
  releasesOf,
  survivalRateOf,
  withLimits,
} from "./mark-ages.ts";

function fittedRate(catchMarks: CatchMarks): number {
  if (catchMarks.ages.length < 2) {
    throw notEstimable(
      `Jackson's negative method needs two releases or more before the final catch, and has ${catchMarks.ages.length}.`,
      ["chapman"],
    );
  }
  if (catchMarks.found === 0) {
    throw notEstimable("The final catch held no marked animals, so the data set no upper limit.", [
      "chapman",
    ]);
  }
  const beta = fitLogSurvival([catchMarks]); // eq. 11
  if (Number.isFinite(beta)) return beta;
  throw notEstimable(
    `Every recapture came from the ${beta < 0 ? "latest" : "first"} release, so no survival rate fits.`,
    ["chapman", "fisher-ford"],
  );
}

/** Eq. 18 and 19, for releases at 2p and p. V is factored, which shows that it is positive. */
function adjusted(
  { released, recaptured, caught: n, timesBefore }: FinalCatch,
  unadjusted: Estimate,
): Estimate | null {
  if (released.length !== 2 || Math.abs(timesBefore[0] / timesBefore[1] - 2) > 1e-9) return null;
  const [[a2, a1], [r2, r1]] = [released, recaptured];
  const x = ((n + 1) * a1 ** 2 * r2) / (a2 * (r1 + 1) * (r1 + 2));
  const ratio = ((n + 2) / (n + 1)) * ((r2 - 1) / r2) * ((r1 + 1) / (r1 + 3)) * ((r1 + 2) / (r1 + 4));
  return { ...unadjusted, value: x, se: x * Math.sqrt(1 - ratio) };
}

function removalWarnings({ released, markedRemoved }: FinalCatch): Warning[] {
  if (markedRemoved <= MAX_SHARE_OF_MARKS_REMOVED * sum(released)) return [];
  const message = `Samples before the last took out ${pluralize(markedRemoved, "marked animal")}. The method counts them as deaths, so the survival rate is too low. Jolly-Seber allows for this.`;
  return [warning("heavy-removals", message)];
}

function workingOf(counts: FinalCatch, beta: number, x: number, adjustedX?: number | null): PartialWorking {
  const { released, recaptured, caught, timesBefore } = counts;
  const left = released.map((a, j) => a && a * Math.exp(beta * timesBefore[j]));
  const expected = left.map((alive) => (caught * alive) / x);
  const perHundred = (animals: number[]): { x: number; y: number }[] =>
    timesBefore.map((before, j) => ({ x: before, y: (100 * animals[j]) / released[j] })).reverse();
  return {
    counts: { released, recaptured, caught, timesBefore },
    tables: [
      {
        title: "What is left of each release",
        columns: [
          column("Time before", "j", timesBefore),
          column("Released", "a", released),
          column("Recaptured", "r", recaptured),
          column("Still present", "aνʲ", left),
          column("Recaptures expected", "naνʲ / x", expected),
        ],
      },
    ],
    steps: [
      step("Marked animals in the catch", "m = Σr", sum(recaptured)),
      timeStep("Total age of their marks", "A = Σjr", sum(recaptured.map((r, j) => r * timesBefore[j]))),
      rateStep("Survival rate", "ν", Math.exp(beta)),
      step("Marked animals still present", "F = Σaνʲ", sum(left)),
      step("Caught", "n", caught),
      step("Population", "nF / m", x),
      ...(typeof adjustedX === "number"
        ? [
            step(
              "Adjusted population, with the older release as 1 and the newer as 2",
              "(n + 1)a₂²r₁ / (a₁(r₂ + 1)(r₂ + 2))",
              adjustedX,
            ),
          ]
        : []),
    ],
    figures: [
      {
        title: "Recaptures by age of release",
        x: { label: "Time before the catch", isTime: true },
        y: { label: "Recaptures for every 100 released" },
        layers: fittedAndObserved(
          perHundred(expected),
          perHundred(recaptured),
          "Expected with steady survival",
        ),
      },
    ],
  };
}

/**
 * Population and survival at one catch after several releases: Jackson's method, by Bailey's (1952, §3) likelihood.
 * @example
 * const result = jacksonNegative({ released: [200, 200], recaptured: [12, 20], caught: 150 });
 * result.estimates.population?.value; // about 900
 */
export const jacksonNegative = defineMethod({
  id: "jackson-negative",
  title: "Jackson's negative method",
  family: "open",
  summary: "Population and survival at one final catch, from several earlier releases.",
  source: finalCatchSource,
  options: {},
  results: {
    study: ["population", "adjustedPopulation", "survivalRate", "instantaneousDeathRate"],
    samples: ["population"],
  },
  assumptions: [
    constantSurvival,
    ...openPopulation(
      "Survival will be too low if marks wear off steadily. The population will be too high if they are lost soon after marking.",
    ),
  ],
  simulation: { referenceSample: "last" },
  references: ["bailey1952", "jackson1937", "bailey1951"],
  alternatives: {
    "fisher-ford": "marks were read in every sample",
    "triple-catch": "there are three samples, with marks read in each, and you want births too",
    chapman: "there was one release",
  },
  examples: [fourReleases, twoReleases],

  estimate(counts, { confidence }) {
    const { released, recaptured, caught: n, timesBefore, times } = counts;
    const m = sum(recaptured);
    const A = sum(recaptured.map((r, j) => r * timesBefore[j])); // eq. 9
    const catchMarks = { ...releasesOf(released, timesBefore), found: m, totalAge: A };
    const beta = fittedRate(catchMarks);

    const { logCount, meanAge, ageVariance } = atLarge(catchMarks, beta);
    const x = (n * Math.exp(logCount)) / m; // eq. 13
    if (!(x >= 1 && Number.isFinite(x))) {
      throw notEstimable(
        "The survival rate that fits gives no usable population when carried on to the catch. The releases are too close together, or too long before it.",
        ["chapman"],
      );
    }
    // Eq. 14 and 15, in which −F′/F is the mean age of the marks, and (FF″ − F′²)/F² its variance.
    const seOfLogX = Math.sqrt((1 + meanAge ** 2 / ageVariance) / m - 1 / n);
    const se = Math.sqrt(1 / (m * ageVariance));

    const { ofRate, ofPopulation } = dispersions(catchMarks, n, beta);
    const { limits } = withLimits([catchMarks], beta, confidence, ofRate);
    const limitsOfX = populationLimits(catchMarks, n, beta, seOfLogX, ofPopulation, confidence);
    const population = estimate(x, x * seOfLogX, floorAtKnownAlive(n, limitsOfX));
    const adjustedPopulation = adjusted(counts, population);
    const deathLimits = mapLimits(limits, (limit) => -limit);
    return {
      estimates: {
        population,
        ...(adjustedPopulation && { adjustedPopulation }),
        survivalRate: survivalRateOf({ beta, se, limits }),
        instantaneousDeathRate: estimate(-beta, se, beta <= 0 ? atLeast(0, deathLimits) : deathLimits), // eq. 8
      },
      times,
      occasions: times.map((_, i) => ({ population: i === times.length - 1 ? population : noEstimate() })),
      warnings: [
        ...fewRecaptures(m),
        ...belowKnownAlive(x, n),
        ...(adjustedPopulation ? forAdjustedEstimate(outsideLimits(adjustedPopulation, n)) : []),
        ...removalWarnings(counts),
      ],
      working: () => workingOf(counts, beta, x, adjustedPopulation?.value),
    };
  },
});
