// The full likelihood of a closed population (Otis et al. 1978), with its capture probabilities maximised out:
//   ln N! − ln (N − r)! + Σ [c ln(c/E) + (E − c) ln(1 − c/E)]
// for r animals seen and, for each probability, c captures in E trials. It is a function of the unseen, N − r.

import { zCritical } from "../../numerics/distributions.ts";
import { estimate, type Limits } from "../../numerics/intervals.ts";
import { devianceLimit } from "../../numerics/profile-limit.ts";
import { wilsonLimits } from "../../numerics/proportions.ts";
import { digammaRemainder, logExcess, stirlingRemainder } from "../../numerics/remainders.ts";
import { rootBeyond } from "../../numerics/roots.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import type { Estimate } from "../../result/result.ts";

/** The trials that share one capture probability. Each unseen animal adds a miss for each of `samples`. */
export interface BinomialTerm {
  captures: number;
  /** The times that an animal seen in the study was there to be caught, and was not. */
  misses: number;
  samples: number;
}

export interface ProfileLikelihood {
  seen: number;
  /** The log-likelihood is `constant + kernel(unseen)`. The kernel is the small part, so its differences are accurate. */
  constant: number;
  kernel(unseen: number): number;
  /** The kernel's derivative. */
  score(unseen: number): number;
  /** The kernel at an infinite population: 0 without recaptures, and −∞ with them. */
  kernelAtInfinity: number;
}

/** c + (E − c) ln(1 − c/E), for c hits and E − c misses. */
function binomialRemainder(hits: number, misses: number): number {
  return misses === 0 ? hits : hits ** 2 / (hits + misses) - misses * logExcess(hits, misses);
}

/**
 * The terms in r ln N and in r, which would swamp the rest when counts are large, are cancelled by hand.
 * `poissonCaptures` are those made one at a time rather than in samples: the limit as k grows.
 */
export function profileLikelihood(
  r: number,
  terms: readonly BinomialTerm[],
  poissonCaptures = 0,
): ProfileLikelihood {
  const used = terms.filter(({ captures }) => captures > 0);
  const m = poissonCaptures + sum(used.map(({ captures }) => captures)) - r;
  const total = (
    unseen: number,
    term: (c: number, missed: number, k: number, gone: number) => number,
  ): number =>
    sumOver(used.length, (i) => {
      const { captures: c, misses, samples: k } = used[i];
      // E = kN − gone, where `gone` counts the trials that animals had left by being caught.
      return term(c, misses + k * unseen, k, k * r - c - misses);
    });
  return {
    seen: r,
    constant: total(0, (c, _, k) => c * Math.log(c / k) - c),
    kernel: (unseen) =>
      total(
        unseen,
        (c, missed, _, gone) => c * Math.log1p(gone / (c + missed)) + binomialRemainder(c, missed),
      ) -
      binomialRemainder(r, unseen) -
      m * Math.log(r + unseen) +
      (stirlingRemainder(r + unseen) - stirlingRemainder(unseen)),
    score: (unseen) =>
      logExcess(r, unseen + 1) -
      total(unseen, (c, missed, k) => k * logExcess(c, missed)) -
      (m +
        poissonCaptures / (r + unseen) +
        total(unseen, (c, missed, k, gone) => (c * (gone + k)) / (c + missed))) /
        (r + unseen + 1) +
      (digammaRemainder(r + unseen + 1) - digammaRemainder(unseen + 1)),
    kernelAtInfinity: m > 0 ? Number.NEGATIVE_INFINITY : 0,
  };
}

/** The number of unseen animals that maximises the likelihood. */
export function estimateUnseen({ score }: ProfileLikelihood): number {
  return score(0) > 0 ? rootBeyond(score, 0, 1) : 0;
}

/** From the observed information. NaN when the maximum is on the boundary, where that means nothing. */
export function profileStandardError({ score }: ProfileLikelihood, unseen: number): number {
  const h = unseen / 1000;
  return Math.sqrt((2 * h) / (score(unseen - h) - score(unseen + h)));
}

/** Every population whose log-likelihood is within z²/2 of the maximum. */
export function profileLimits(
  { seen, kernel, kernelAtInfinity }: ProfileLikelihood,
  unseen: number,
  confidence: number,
): Limits {
  const [z, maximum] = [zCritical(confidence), kernel(unseen)];
  const deviance = (x: number): number => 2 * (maximum - kernel(x));
  const bounded = 2 * (maximum - kernelAtInfinity) > z ** 2;
  return {
    lower: seen + (deviance(0) > z ** 2 ? devianceLimit(deviance, unseen, -unseen, z) : 0),
    upper: seen + (bounded ? devianceLimit(deviance, unseen, unseen + 1, z) : Number.POSITIVE_INFINITY),
    interval: "profile",
  };
}

/**
 * A capture probability, c/E. Its error has two independent parts: the binomial one at a known population,
 * and the population's own. Each limit joins their two distances as a root sum of squares (MOVER).
 */
export function captureEstimate(
  { captures: c, misses, samples: k }: BinomialTerm,
  seen: number,
  population: { value: number; se: number; limits: Limits },
  confidence: number,
): Estimate {
  const trialsAt = (N: number): number => c + misses + k * (N - seen);
  const E = trialsAt(population.value);
  const p = c / E;
  const binomial = wilsonLimits(c, E, confidence);
  const [least, most] = [population.limits.upper, population.limits.lower].map((N) => c / (trialsAt(N) || 1));
  return estimate(p, Math.hypot(Math.sqrt((p * (1 - p)) / E), (k * p * population.se) / E), {
    lower: Math.max(0, p - Math.hypot(p - binomial.lower, p - least)),
    upper: Math.min(1, p + Math.hypot(binomial.upper - p, most - p)),
    interval: "mover",
  });
}

/** The binomial term for animals not yet caught, from the numbers first caught in each sample. */
export function firstCaptureTerm(newcomers: readonly number[]): BinomialTerm {
  return {
    captures: sum(newcomers),
    misses: sumOver(newcomers.length, (i) => i * newcomers[i]),
    samples: newcomers.length,
  };
}

/** Whether first captures fall over the study: Σ(k + 1 − 2i)uᵢ > 0, the criterion of Otis et al. (1978). */
export function showsDepletion({ captures, misses, samples }: BinomialTerm): boolean {
  return 2 * misses < captures * (samples - 1);
}
