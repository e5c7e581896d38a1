import { notEstimable } from "../../errors.ts";
import { flag } from "../../input/fields.ts";
import { overdispersion } from "../../models/options.ts";
import { estimate, mapLimits, noEstimate } from "../../numerics/intervals.ts";
import type { Estimate, Estimates, Warning } from "../../result/result.ts";
import { recaptureTest } from "../checks/recapture-test.ts";
import { openPopulation } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { fewRecaptures, noEstimateAt, outsideLimits } from "../results/warnings.ts";
import { column, pluck, sampleTable } from "../results/working.ts";
import { burnetMothTrellis, commonBlues } from "./examples.ts";
import {
  type JollySeberSample,
  markedVariance,
  populationVariance,
  recruits,
  recruitsVariance,
  sampleAt,
  survival,
  survivalVariance,
} from "./jolly-seber-formulas.ts";
import {
  captureLimits,
  captureLogitVariance,
  markedLimits,
  populationLimits,
  recruitsLimits,
  survivalLimits,
} from "./jolly-seber-limits.ts";
import { jollySeberSteps } from "./jolly-seber-steps.ts";
import { checkThreeSamples, trellisCounts, trellisSource } from "./trellis.ts";

function atSample(sample: JollySeberSample, first: boolean, confidence: number): Estimates {
  if (first) return { population: noEstimate(), marked: noEstimate(), captureProbability: noEstimate() };
  const p = sample.m / sample.M;
  const seOfP = p === 1 ? 0 : p * (1 - p) * Math.sqrt(captureLogitVariance(sample));
  return {
    population: estimate(
      sample.N,
      Math.sqrt(populationVariance(sample)),
      populationLimits(sample, confidence),
    ),
    marked: estimate(sample.M, Math.sqrt(markedVariance(sample)), markedLimits(sample, confidence)),
    captureProbability: estimate(p, seOfP, captureLimits(sample, confidence)),
  };
}

function toNextSample(
  now: JollySeberSample,
  next: JollySeberSample | undefined,
  gap: number,
  confidence: number,
): Estimates {
  if (!next) return { survival: noEstimate(), survivalRate: noEstimate(), recruits: noEstimate() };
  const phi = survival(now, next);
  const se = Math.sqrt(survivalVariance(now, next));
  const limits = survivalLimits(now, next, confidence);
  const rate = phi ** (1 / gap);
  return {
    survival: estimate(phi, se, limits),
    survivalRate: estimate(
      rate,
      (rate * se) / (gap * phi),
      mapLimits(limits, (limit) => limit ** (1 / gap)),
    ),
    recruits: estimate(
      recruits(now, next),
      Math.sqrt(recruitsVariance(now, next)),
      recruitsLimits(now, next, confidence),
    ),
  };
}

/** With overdispersion ĉ, every ĉ animals tell as much as one would. Counting them so multiplies each variance by ĉ. */
function inUnitsOf(c: number, { n, m, R, r, z, M, N, D, g }: JollySeberSample): JollySeberSample {
  return { n: n / c, m: m / c, R: R / c, r: r / c, z: z / c, M: M / c, N: N / c, D: D / c, g: g * c };
}

function inAnimals(c: number, estimates: Estimates): Estimates {
  for (const count of [estimates.population, estimates.marked, estimates.recruits])
    for (const key of ["value", "se", "lower", "upper"] as const) if (count?.[key]) count[key] *= c;
  return estimates;
}

function sampleWarnings(
  { n, m, R, r, z }: JollySeberSample,
  population: Estimate | undefined,
  occasion: number,
): Warning[] {
  if (population?.value)
    return [...fewRecaptures(Math.min(m, r), occasion), ...outsideLimits(population, n + z, occasion)];
  if (n === 0) return [noEstimateAt(occasion, "nothing was caught in it")];
  if (R === 0) return [noEstimateAt(occasion, "none of its animals were released")];
  return [
    noEstimateAt(occasion, r === 0 ? "none of its animals were caught again" : "it held no marked animals"),
  ];
}

/**
 * The Jolly-Seber estimates of population, survival and recruits at each sample of an open population.
 * @example
 * jollySeber({ caught: [50, 60, 55], lastSeen: [[], [15], [6, 18]] }).occasions[1].population?.value; // about 131
 */
export const jollySeber = defineMethod({
  id: "jolly-seber",
  title: "Jolly-Seber",
  family: "open",
  summary: "The population, survival and recruits at each sample, while animals enter and leave.",
  source: trellisSource,
  options: {
    biasCorrection: flag(
      "Bias correction",
      "Use Seber's small-sample form. Turn it off for Jolly's original formulas.",
    ).default(true),
    overdispersion: overdispersion.meta({
      description: "Every variance is multiplied by this number, ĉ, which widens the intervals.",
    }),
  },
  results: {
    samples: ["population", "survival", "survivalRate", "recruits", "captureProbability", "marked"],
  },
  assumptions: openPopulation(
    "Survival will be too low, and recruits too high. The population is little affected, unless marks are lost soon after marking.",
  ),
  references: ["jolly1965", "seber1965", "eijk1980", "seber1973"],
  alternatives: {
    "manly-parr": "survival depends on age",
    "fisher-ford": "recaptures are few, and survival is constant",
    popan: "you want the total that was ever present, or rates held constant",
    "cormack-jolly-seber": "you want survival alone",
    schnabel: "no animals enter or leave",
  },
  examples: [burnetMothTrellis, commonBlues],

  estimate(trellis, { biasCorrection, overdispersion: c, confidence }) {
    const { times } = trellis;
    checkThreeSamples("Jolly-Seber", times);
    const samples = times.map((_, i) => sampleAt(trellis, i, biasCorrection));
    if (samples.every(({ M }) => !(M > 0))) {
      throw notEstimable(
        "No sample between the first and the last has both earlier marks at large and animals of its own that were caught again.",
        ["schnabel"],
      );
    }

    const units = samples.map((sample) => inUnitsOf(c, sample));
    const occasions = units.map((sample, i) =>
      inAnimals(c, {
        ...atSample(sample, i === 0, confidence),
        ...toNextSample(sample, units[i + 1], times[i + 1] - times[i], confidence),
      }),
    );
    return {
      times,
      occasions,
      fitTest: () => recaptureTest(trellis),
      warnings: samples
        .slice(1, -1)
        .flatMap((sample, i) => sampleWarnings(sample, occasions[i + 1].population, i + 2)),
      working: () => ({
        counts: trellisCounts(trellis),
        tables: [
          sampleTable("From the counts to the population", [
            column("Caught", "n", trellis.caught),
            column("Recaptured", "m", trellis.recaptured),
            column("Released", "R", trellis.released),
            column("Seen again", "r", trellis.seenAgain),
            column("Missed", "z", trellis.missed),
            column("Marks before", "M", pluck(samples, "M")),
            column("Marks after", "D", pluck(samples, "D")),
            column("Population", "N", pluck(samples, "N")),
          ]),
        ],
        steps: jollySeberSteps(samples, times, biasCorrection, c),
      }),
    };
  },
});
