import { notEstimable } from "../../errors.ts";
import { choice, flag } from "../../input/fields.ts";
import { atLeast, estimate, type Limits, mapLimits, normalLimits } from "../../numerics/intervals.ts";
import { sum } from "../../numerics/sums.ts";
import { msg } from "../../text/message.ts";
import { closedPopulation } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import { fewRecaptures, outsideLimits } from "../results/warnings.ts";
import { column, sampleTable, step } from "../results/working.ts";
import { poissonLimits } from "../two-sample/limits.ts";
import {
  censusColumns,
  censusCounts,
  censusSource,
  heavyRemovals,
  informativeSamples,
  markedShareFigure,
  recaptureVariances,
} from "./census.ts";
import { cricketFrogs, tenSamples } from "./examples.ts";
import { type RecaptureModel, scoreLimits } from "./score-limits.ts";

/**
 * Schnabel's (1938) estimate of a closed population from a run of samples, by default with Chapman's correction.
 * @example
 * schnabel({ caught: [30, 40, 35, 45], recaptured: [0, 6, 11, 20] }).estimates.population?.value; // about 195
 */
export const schnabel = defineMethod({
  id: "schnabel",
  title: "Schnabel",
  family: "closed",
  summary: "The size of a closed population, from all the recaptures in a run of samples.",
  source: censusSource,
  options: {
    biasCorrection: flag(
      "Bias correction",
      "Add one to the total of recaptures, which removes most of the upward bias.",
    ).default(true),
    interval: choice(
      "Interval",
      "Poisson limits are the textbook ones, and are too wide once a sample takes over a tenth of the population.",
      {
        score: "Score",
        poisson: "Poisson",
        normal: "Normal, on 1/N",
      },
    ).default("score"),
  },
  results: { study: ["population"] },
  assumptions: closedPopulation,
  references: ["schnabel1938", "seber1973", "eijk1980"],
  alternatives: {
    "schumacher-eschmeyer": "the samples scatter more than chance allows, as when animals move in groups",
    overton: "many animals were not put back",
    "jolly-seber": "animals enter or leave",
  },
  examples: [tenSamples, cricketFrogs],

  estimate(census, { biasCorrection, interval, confidence }) {
    informativeSamples(census);
    const { caught: n, recaptured: m, marked: M, seen, times } = census;
    const nM = n.map((_, i) => n[i] * M[i]);
    const [sumNM, sumM] = [sum(nM), sum(m)];
    const divisor = sumM + (biasCorrection ? 1 : 0);
    if (divisor === 0) {
      throw notEstimable(
        msg`Nothing was recaptured, so the uncorrected estimate is infinite. With "biasCorrection" there is a lower limit.`,
        ["chapman"],
      );
    }

    const N = sumNM / divisor;
    // Var(1/N) = Var Σm / (ΣnM)², and the delta method carries it to N.
    const seOfInverse = Math.sqrt(sum(recaptureVariances(census, 1 / N))) / sumNM;
    // The variance vanishes when the estimate is no more than a catch or the marks, which is not certainty.
    const se = seOfInverse > 0 ? N ** 2 * seOfInverse : Number.NaN;
    const model: RecaptureModel = {
      population: (expected) => sumNM / expected,
      variance: (expected) => sum(recaptureVariances(census, expected / sumNM)),
    };
    const limits = {
      score: (): Limits => scoreLimits(model, sumM, confidence),
      poisson: (): Limits => poissonLimits(sumNM, sumM, (1 - confidence) / 2),
      normal: (): Limits =>
        mapLimits(atLeast(0, normalLimits(1 / N, seOfInverse, confidence)), (inverse) => 1 / inverse),
    }[interval]();
    if (sumM === 0) limits.upper = Number.POSITIVE_INFINITY;
    const population = estimate(N, se, floorAtKnownAlive(seen, limits));

    return {
      estimates: { population },
      times,
      warnings: [...fewRecaptures(sumM), ...outsideLimits(population, seen), ...heavyRemovals(census, N)],
      working: () => ({
        counts: censusCounts(census),
        tables: [
          sampleTable("What each sample adds to the sums", [
            ...censusColumns(census),
            column("Product", "nM", nM),
          ]),
        ],
        steps: [
          step("Sum of the products", "ΣnM", sumNM),
          step("All recaptures", "Σm", sumM),
          step("Population", biasCorrection ? "ΣnM / (Σm + 1)" : "ΣnM / Σm", N),
        ],
        figures: [markedShareFigure(census, N)],
      }),
    };
  },
});
