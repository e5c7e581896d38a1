// Model averaging. Each model gives a normal distribution on some scale, and the limits are quantiles of their
// weighted mixture. Unlike an averaged standard error, this keeps the long tail that one plausible model gives.

import { normalCdf, normalQuantile } from "../numerics/distributions.ts";
import { estimate, noEstimate } from "../numerics/intervals.ts";
import { findRoot } from "../numerics/roots.ts";
import { sum, sumOver } from "../numerics/sums.ts";
import { CREDIBLE } from "../result/interval-names.ts";
import type { Estimate } from "../result/result.ts";

/** One model's share of a mixture. A mean of Infinity stands for a model that sets no limit. */
export interface Component {
  weight: number;
  mean: number;
  sd: number;
}

/** Weights that add up to 1, from an information criterion such as AIC. Subtract 2 ln(prior) to give a prior weight. */
export function modelWeights(criteria: readonly number[]): number[] {
  const lowest = Math.min(...criteria);
  const support = criteria.map((criterion) => Math.exp((lowest - criterion) / 2));
  const total = sum(support);
  return support.map((each) => each / total);
}

/** Criteria nearer than this differ only by rounding, which is not the same on every host. */
const TIE = 1e-6;

/** How far one model's criterion lies above another's. Tied models keep their order when they are sorted by it. */
export function criterionDifference(a: number, b: number): number {
  return Math.abs(a - b) < TIE ? 0 : a - b;
}

/** So that a model with no error still has a distribution function that a root finder can follow. */
const MIN_SD = 1e-9;

/** The value below which the mixture has the share `p` of its weight. The weights need not add up to 1. */
export function mixtureQuantile(components: readonly Component[], p: number): number {
  const total = sum(components.map(({ weight }) => weight));
  const finite = components
    .filter(({ weight, mean }) => weight > 0 && mean < Number.POSITIVE_INFINITY)
    .map((each) => ({ ...each, sd: Math.max(MIN_SD, each.sd) }));
  const share = (p * total) / sum(finite.map(({ weight }) => weight));
  if (!(share < 1)) return Number.POSITIVE_INFINITY;

  // The mixture's quantile lies between the least and the greatest of its components' quantiles.
  const z = normalQuantile(share);
  const own = finite.map(({ mean, sd }) => mean + z * sd);
  const [low, high] = [Math.min(...own), Math.max(...own)];
  const excess = (x: number): number =>
    sumOver(finite.length, (m) => finite[m].weight * normalCdf((x - finite[m].mean) / finite[m].sd)) -
    p * total;
  return findRoot(excess, low, high) ?? (excess(low) > 0 ? low : high);
}

/**
 * The median and the limits of a mixture, taken back through a rising function. The value is always inside its
 * interval. The standard error is half the width of the central 68%, which a model with a wild tail cannot inflate.
 */
export function mixtureEstimate(
  components: readonly Component[],
  confidence: number,
  fromScale: (x: number) => number,
): Estimate {
  if (components.length === 0) return noEstimate();
  const at = (p: number): number => fromScale(mixtureQuantile(components, p));
  const tail = (1 - confidence) / 2;
  return estimate(at(0.5), (at(normalCdf(1)) - at(normalCdf(-1))) / 2, {
    lower: at(tail),
    upper: at(1 - tail),
    interval: CREDIBLE,
  });
}

/** One model's estimate of the animals that were not seen, which is Infinity if the model sets no limit. */
export interface UnseenEstimate {
  weight: number;
  unseen: number;
  variance: number;
}

/** Half an animal, so that a model in which none was missed still has a logarithm. */
const CONTINUITY = 0.5;

/** The log-normal distribution that has this median and about this variance, as in Chao (1987). */
export function logOfUnseen(unseen: number, variance: number): Omit<Component, "weight"> {
  const centre = unseen + CONTINUITY;
  return { mean: Math.log(centre), sd: Math.sqrt(Math.log1p(variance / centre ** 2)) };
}

/** The animals seen, and a mixture on the scale of `logOfUnseen` for the rest. */
export function abundanceOf(seen: number, components: readonly Component[], confidence: number): Estimate {
  return mixtureEstimate(components, confidence, (x) => seen + Math.max(0, Math.exp(x) - CONTINUITY));
}

/** An abundance averaged over models, each of which gives an estimate and its variance. */
export function averageAbundance(
  seen: number,
  models: readonly UnseenEstimate[],
  confidence: number,
): Estimate {
  const components = models.map(({ weight, unseen, variance }) => ({
    weight,
    ...logOfUnseen(unseen, variance),
  }));
  return abundanceOf(seen, components, confidence);
}
