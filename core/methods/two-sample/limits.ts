import { betaQuantile, gammaQuantile, zCritical } from "../../numerics/distributions.ts";
import { hypergeometricCdf } from "../../numerics/hypergeometric.ts";
import { type Limits, normalLimits } from "../../numerics/intervals.ts";
import { firstInteger } from "../../numerics/roots.ts";
import { ROUNDING_ALLOWANCE } from "../../numerics/sums.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import type { Pair } from "./pairs.ts";

/** `direct` fixes the size of the catch; `inverse` catches until it has so many recaptures. */
export type Sampling = "direct" | "inverse";

export function knownAlive({ marked, caught, recaptured }: Pair): number {
  return marked + caught - recaptured;
}

/**
 * The least and greatest whole N at which both tails, each including what was seen, exceed α/2. In
 * inverse sampling, needing n draws or more means finding at most r − 1 marks in the first n − 1.
 */
export function exactLimits(pair: Pair, confidence: number, sampling: Sampling = "direct"): Limits {
  const { marked: a, caught: n, recaptured: r } = pair;
  const tail = ((1 - confidence) / 2) * ROUNDING_ALLOWANCE;
  const stop = sampling === "inverse" ? 1 : 0;
  const known = knownAlive(pair);

  // The search starts from Woolf's limits for the animals never seen.
  const [onlyFirst, onlySecond, both] = [a - r + 0.5, n - r + 0.5, r + 0.5];
  const unseen = (onlyFirst * onlySecond) / both;
  const factor = Math.exp(
    zCritical(confidence) * Math.sqrt(1 / onlyFirst + 1 / onlySecond + 1 / both + 1 / unseen),
  );

  const lower = firstInteger(
    (N) => hypergeometricCdf(r - stop, N, a, n - stop) > tail,
    known,
    known + unseen / factor,
  );
  const beyond =
    r === 0
      ? Number.POSITIVE_INFINITY
      : firstInteger((N) => 1 - hypergeometricCdf(r - 1, N, a, n) <= tail, known, known + unseen * factor);
  return { lower, upper: Math.max(lower, beyond - 1), interval: "exact" };
}

/** Limits for the marked share a/N, as if each animal were put back before the next was drawn. */
function binomialLimits({ marked: a, caught: n, recaptured: r }: Pair, tail: number, stop: number): Limits {
  return {
    lower: a / betaQuantile(1 - tail, r + 1 - stop, n - r),
    upper: a / betaQuantile(tail, r, n - r + 1),
    interval: "binomial",
  };
}

/** Limits for the expected recaptures an/N, as if marks were rare. `r` were found. */
export function poissonLimits(an: number, r: number, tail: number, stop = 0): Limits {
  return {
    lower: an / gammaQuantile(1 - tail, r + 1 - stop),
    upper: an / gammaQuantile(tail, r),
    interval: "poisson",
  };
}

export interface IntervalChoice {
  interval: "exact" | "binomial" | "poisson" | "normal";
  confidence: number;
}

export function populationLimits(
  pair: Pair,
  { value, se }: { value: number; se: number },
  { interval, confidence }: IntervalChoice,
  sampling: Sampling,
): Limits {
  // A wholly marked catch has a standard error of 0, which is not certainty.
  if (interval === "exact" || (interval === "normal" && se === 0))
    return exactLimits(pair, confidence, sampling);
  const [tail, stop] = [(1 - confidence) / 2, sampling === "inverse" ? 1 : 0];
  const limits = {
    normal: (): Limits => normalLimits(value, se, confidence),
    binomial: (): Limits => binomialLimits(pair, tail, stop),
    poisson: (): Limits => poissonLimits(pair.marked * pair.caught, pair.recaptured, tail, stop),
  }[interval]();
  if (pair.recaptured === 0) limits.upper = Number.POSITIVE_INFINITY;
  return floorAtKnownAlive(knownAlive(pair), limits);
}
