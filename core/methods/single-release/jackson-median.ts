import { flag } from "../../input/fields.ts";
import { estimate, mapLimits, noEstimate } from "../../numerics/intervals.ts";
import type { Estimate, Estimates, Warning } from "../../result/result.ts";
import { defineMethod } from "../definition/define.ts";
import type { EstimatorOutput, PartialWorking } from "../definition/method.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import { exactLimits } from "../two-sample/limits.ts";
import { noReleaseMortality, recapturesPutBack } from "./assumptions.ts";
import { halfWidth } from "./dispersion.ts";
import { tenCatches } from "./examples.ts";
import {
  chapmanEstimate,
  chapmanVariance,
  type FittedValue,
  type MedianLines,
  medianLines,
} from "./jackson-median-formulas.ts";
import { medianWarnings } from "./jackson-median-warnings.ts";
import { medianWorking } from "./jackson-median-working.ts";
import { sampleTimes, wholeCatchSource } from "./release.ts";

/**
 * Amid the catches a line is in effect a mean, whose error grows with it, so its limits are taken on 1/N.
 * Run back to time zero it is a difference, which may be near zero however large its error.
 */
function populationAt(
  fitted: FittedValue,
  interval: "reciprocal-t" | "t",
  marked: number,
  confidence: number,
): Estimate {
  const { value, variance } = fitted;
  if (!(value > 0)) return noEstimate();
  const margin = halfWidth(fitted, confidence);
  const limits =
    interval === "t"
      ? { lower: value - margin, upper: value + margin, interval }
      : { lower: value / (1 + margin / value), upper: value / Math.max(0, 1 - margin / value), interval };
  return estimate(value, Math.sqrt(variance), floorAtKnownAlive(marked, limits));
}

/** Chapman's estimate with exact limits, and those limits carried over to the expected recaptures, nM/N. */
function sampleEstimates(
  M: number,
  m: number | null,
  u: number,
  rounded: boolean,
  confidence: number,
): Estimates {
  if (m === null || m + u === 0) return { population: noEstimate(), recaptured: noEstimate() };
  const n = m + u;
  const limits = exactLimits({ marked: M, caught: n, recaptured: m }, confidence);
  const expected = mapLimits(limits, (N) => (n * M) / N);
  return {
    population: estimate(chapmanEstimate(M, m, u, rounded), Math.sqrt(chapmanVariance(M, m, u)), limits),
    // N is whole, so in a tiny population its limits can just miss the count that was seen.
    recaptured: estimate(m, Math.sqrt(m * (1 - m / n) * (1 - m / M)), {
      ...expected,
      lower: Math.min(m, expected.lower),
      upper: Math.max(m, expected.upper),
    }),
  };
}

/**
 * A simulation reads `estimates` alone, thousands of times, so all else is a getter. They sit on a class
 * because an object literal with getters is slow to make.
 */
class MedianOutput implements EstimatorOutput {
  readonly estimates: Estimates;
  readonly #lines: MedianLines;
  readonly #confidence: number;

  constructor(lines: MedianLines, confidence: number) {
    const { marked } = lines.release;
    this.#lines = lines;
    this.#confidence = confidence;
    this.estimates = {
      population: populationAt(lines.atMedianTime, "reciprocal-t", marked, confidence),
      populationAtMedianRecaptures: populationAt(
        lines.atMedianRecaptures,
        "reciprocal-t",
        marked,
        confidence,
      ),
      populationAtTimeZero: populationAt(lines.atTimeZero, "t", marked, confidence),
    };
  }

  get times(): readonly number[] {
    return sampleTimes(this.#lines.release);
  }

  get occasions(): Estimates[] {
    const { release, asPublished } = this.#lines;
    const catches = release.unmarked.map((u, i) =>
      sampleEstimates(release.marked, release.recaptured[i], u, asPublished, this.#confidence),
    );
    return release.firstSample === 1
      ? catches
      : [{ population: noEstimate(), recaptured: noEstimate() }, ...catches];
  }

  get statistics(): Record<string, number> {
    return { ...this.#lines.overdispersion };
  }

  get warnings(): Warning[] {
    return medianWarnings(this.#lines);
  }

  working(): PartialWorking {
    return medianWorking(this.#lines);
  }
}

/**
 * The population after a single release, from Nangsue's (2006) lines through Chapman's estimates, at a median.
 * @example
 * const result = jacksonMedian({ marked: 100, caught: [80, 90, 85], recaptured: [20, 21, 18] });
 * result.estimates.population?.value; // about 421
 */
export const jacksonMedian = defineMethod({
  id: "jackson-median",
  title: "Jackson's method at the median",
  family: "single-release",
  summary: "The population midway through a run of catches, from a line through each catch's own estimate.",
  source: wholeCatchSource,
  options: {
    asPublished: flag(
      "As published",
      "Round the estimates, and sort them before the regression on time, as Nangsue's program does. Use this only to reproduce that program's results.",
    ).default(false),
  },
  results: {
    study: ["population", "populationAtMedianRecaptures", "populationAtTimeZero"],
    samples: ["population", "recaptured"],
  },
  assumptions: [
    {
      name: "Gains or losses, not both",
      statement: "Animals may join the population, or they may die or leave, but not both in the same study.",
      ifBroken:
        "The estimate will be higher than the population at the median time, because marked animals that have gone are still counted.",
    },
    {
      ...recapturesPutBack,
      ifBroken:
        "The estimate will be too high if new animals replace the unmarked ones that are killed, because nothing replaces the marked ones.",
    },
    ...noReleaseMortality,
  ],
  simulation: {
    referenceSample: "median",
    microseconds: ({ samples: k, exactLimits, preferSamples }) =>
      10 + 0.5 * k + (preferSamples ? exactLimits : 0),
  },
  references: ["nangsue2006", "chapman1951", "jackson1939"],
  alternatives: {
    "jackson-positive": "you want the population at the release, or the catches have few recaptures",
    schnabel: "the population is closed, and you marked in every sample",
  },
  examples: [tenCatches],

  estimate: (release, { asPublished, confidence }) =>
    new MedianOutput(medianLines(release, asPublished), confidence),
});
