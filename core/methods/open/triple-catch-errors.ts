// Every estimate of the triple catch is a product of powers of its seven counts, so one treatment
// serves for all. Bailey's variances take the catches as a small share of the population. The limits
// do not, and are narrower than his when the share is large.
import { estimate, type Limits, mapLimits } from "../../numerics/intervals.ts";
import {
  binomialFactor,
  constrainedFit,
  includeEstimate,
  logVariance,
  type Multinomial,
  productLimits,
} from "../../numerics/product-limits.ts";
import type { Estimate } from "../../result/result.ts";

/** The counts in the letters of Bailey (1952, §5). */
export interface TripleCatchSymbols {
  s1: number;
  s2: number;
  n2: number;
  n3: number;
  n21: number;
  n31: number;
  n32: number;
}

/** The power to which each count enters an estimate. */
export type Powers = Partial<TripleCatchSymbols>;

const NONE: TripleCatchSymbols = { s1: 0, s2: 0, n2: 0, n3: 0, n21: 0, n31: 0, n32: 0 };

/** A floor, chosen by judgement, that keeps an interval from shrinking to a point when nearly all are caught. */
const MIN_DISPERSION = 0.02;

function keysOf(powers: Powers): (keyof TripleCatchSymbols)[] {
  return Object.keys(powers) as (keyof TripleCatchSymbols)[];
}

/** The powers of a product, each of whose factors is itself raised to a power. */
export function product(...factors: [Powers, number][]): Powers {
  const all = { ...NONE };
  for (const [powers, power] of factors)
    for (const key of keysOf(powers)) all[key] += power * (powers[key] ?? 0);
  return all;
}

export function productValue(counts: TripleCatchSymbols, powers: Powers): number {
  return Math.exp(keysOf(powers).reduce((log, key) => log + (powers[key] ?? 0) * Math.log(counts[key]), 0));
}

/** Bailey's model: each later catch is split at random by its marks. */
function multinomialsOf({ n2, n3, n21, n31, n32 }: TripleCatchSymbols, w: TripleCatchSymbols): Multinomial[] {
  return [binomialFactor(n21, n2, w.n21), { counts: [n31, n32, n3 - n31 - n32], powers: [w.n31, w.n32, 0] }];
}

/** Var log, as the sum over animals of the square of what each one adds to the logarithm. */
function varianceOverAnimals(counts: TripleCatchSymbols, w: TripleCatchSymbols): number {
  const { s1, s2, n2, n3, n21, n31, n32 } = counts;
  // The counts do not say how many were caught all three times, so that is given its expected value.
  const thrice = Math.min(n31, (n21 * n32) / s2);
  const histories: [number, (keyof TripleCatchSymbols)[]][] = [
    [s1 - n21 - n31 + thrice, ["s1"]],
    [n21 - thrice, ["s1", "n2", "n21"]],
    [n31 - thrice, ["s1", "n3", "n31"]],
    [thrice, ["s1", "n2", "n21", "n3", "n31"]],
    [s2 - n32, ["s2", "n2"]],
    [n2 - n21 - s2, ["n2"]],
    [n32, ["s2", "n2", "n3", "n32"]],
    [n3 - n31 - n32, ["n3"]],
  ];
  // Half an animal more in each keeps a rare history from seeming impossible.
  let variance = 0;
  for (const [animals, among] of histories) {
    variance +=
      (Math.max(0, animals) + 0.5) * among.reduce((adds, key) => adds + w[key] / counts[key], 0) ** 2;
  }
  return variance;
}

/** `clamp` keeps the limits within the possible values of the quantity. */
export function productEstimate(
  counts: TripleCatchSymbols,
  powers: Powers,
  confidence: number,
  clamp: (value: number, limits: Limits) => Limits,
): Estimate {
  const w = { ...NONE, ...powers };
  const value = productValue(counts, powers);
  const multinomials = multinomialsOf(counts, w);
  const variance = logVariance(multinomials); // eq. 25
  // A count of animals varies from study to study by itself, which is no error of estimation.
  const degree = Math.round(keysOf(w).reduce((total, key) => total + w[key], 0));
  const real = varianceOverAnimals(counts, w) - degree / value;
  const dispersion = Math.min(1, Math.max(MIN_DISPERSION, real / variance || 1));
  const atEstimate = constrainedFit(multinomials, 0).value;
  const limits = mapLimits(
    productLimits(multinomials, confidence, dispersion),
    (limit) => (value * limit) / atEstimate,
  );
  return estimate(value, value * Math.sqrt(variance), clamp(value, includeEstimate(value, limits)));
}
