// Each model gives a normal distribution for a quantity, on a scale that suits it, and the average is their mixture.
// Numbers of animals are those that were really there, so chance adds a Poisson variance to that of the fit.

import { averageAbundance, mixtureEstimate } from "../../../models/average.ts";
import { noEstimate } from "../../../numerics/intervals.ts";
import { slopeContrast } from "../../../numerics/regression.ts";
import { mean, sum, sumOver, zeros } from "../../../numerics/sums.ts";
import type { Estimate, Estimates } from "../../../result/result.ts";
import { inWholeAnimals } from "../../results/unseen-limits.ts";
import type { CandidatePosterior } from "./fit.ts";
import type { GroupedData } from "./segments.ts";
import type { WeightedFit } from "./weigh.ts";

/** The variance that the fit gives to Σ weights[t] × hidden[t]. */
function fitVariance({ x, gradients, variance }: CandidatePosterior, weights: readonly number[]): number {
  return variance(x.map((_, j) => sumOver(weights.length, (t) => weights[t] * gradients[t][j])));
}

export const knownAlive = ({ groups, segments }: GroupedData): number[] =>
  zeros(segments.k).map((_, t) => sum(groups.map(({ caught, skipped }) => caught[t] + skipped[t])));

/** The mean over the samples that have an estimate. */
export const meanOf = ({ samples }: GroupedData, values: readonly number[]): number =>
  mean(values.filter((_, t) => samples.estimated[t]));

export function averagedEstimates(
  data: GroupedData,
  fits: readonly WeightedFit[],
  times: readonly number[],
  confidence: number,
): { estimates: Estimates; occasions: Estimates[] } {
  const { groups, meanGap } = data;
  const k = times.length;
  const known = knownAlive(data);
  const { overdispersion } = fits[0].candidate;
  const animals = groups.map(({ firstCaught }) => sum(firstCaught));

  const abundance = (seen: number, t: number): Estimate => {
    const models = fits.map(({ weight, hidden, gradients, variance }) => ({
      weight,
      unseen: hidden[t],
      variance: variance(gradients[t]) + overdispersion * hidden[t],
    }));
    return inWholeAnimals(averageAbundance(seen, models, confidence));
  };

  // The same animals are hidden at many samples. Taking their numbers as perfectly correlated is the safe bound.
  const { estimated, inTrend } = data.samples;
  const count = sum(estimated.map(Number));
  const evenly = estimated.map((is) => Number(is) / count);
  const means = fits.map((fit) => ({
    weight: fit.weight,
    unseen: meanOf(data, fit.hidden),
    variance: fitVariance(fit, evenly) + overdispersion * meanOf(data, fit.hidden.map(Math.sqrt)) ** 2,
  }));

  // Chance births and deaths move even a steady population, so the trend has the Poisson variance of all its animals.
  const trendTimes = times.filter((_, t) => inTrend[t]);
  const inner = slopeContrast(trendTimes);
  const contrast = times.map((time) => inner[trendTimes.indexOf(time)] ?? 0);
  const slopes = fits.map((fit) => {
    const sizes = known.map((count, t) => count + fit.hidden[t]);
    const byHidden = sizes.map((size, t) => contrast[t] / size);
    return {
      weight: fit.weight,
      mean: sumOver(k, (t) => contrast[t] * Math.log(sizes[t])),
      sd: Math.sqrt(
        fitVariance(fit, byHidden) + overdispersion * sumOver(k, (t) => byHidden[t] ** 2 * sizes[t]),
      ),
    };
  });

  const logits = fits.map(({ weight, quantities, gradients, variance }) => ({
    weight,
    mean: quantities[k + 1],
    sd: Math.sqrt(variance(gradients[k + 1])),
  }));

  return {
    estimates: {
      meanPopulation: count < 1 ? noEstimate() : averageAbundance(meanOf(data, known), means, confidence),
      populationTrend: trendTimes.length < 2 ? noEstimate() : mixtureEstimate(slopes, confidence, Math.exp),
      superpopulation: abundance(sum(animals), k),
      survivalRate: mixtureEstimate(logits, confidence, (x) => (1 + Math.exp(-x)) ** (-1 / meanGap)),
    },
    occasions: known.map((seen, t) => ({ population: estimated[t] ? abundance(seen, t) : noEstimate() })),
  };
}
