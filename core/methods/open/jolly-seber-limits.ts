// Estimate ± z·SE falls short here (van der Eijk 1980, §C.2): a low estimate comes with a low SE. So
// limits are taken on the log of the animals missed, with half an animal added to each count as in
// Gart's interval for an odds ratio. That also keeps them open when a count is zero.
import {
  asProbability,
  atLeast,
  type Limits,
  logitLimits,
  logNormalLimits,
  mapLimits,
  normalLimits,
} from "../../numerics/intervals.ts";
import {
  recruits,
  recruitsVariance,
  type Sample,
  survival,
  survivalMarksTerm,
} from "./jolly-seber-formulas.ts";

function smoothed(sample: Sample): Sample {
  const [n, m, R, r, z] = [sample.n + 0.5, sample.m + 0.5, sample.R + 0.5, sample.r + 0.5, sample.z + 0.5];
  const M = m + (R * z) / r;
  return { n, m, R, r, z, M, N: (n * M) / m, D: M - m + R, g: 1 / r - 1 / R };
}

/** Var log(M − m) */
function missedMarksVariance({ M, m, D, g }: Sample): number {
  return (D * g) / (M - m);
}

/** Limits for the animals missed, as limits for all: no fewer than were seen to be there. */
function withCaught(missed: Limits, caught: number, { z }: Sample, bounded: boolean): Limits {
  const lower = z === 0 ? 0 : missed.lower;
  const upper = bounded ? missed.upper : Number.POSITIVE_INFINITY;
  return mapLimits(atLeast(z, { ...missed, lower, upper }), (limit) => caught + limit);
}

export function markedLimits(sample: Sample, confidence: number): Limits {
  const s = smoothed(sample);
  // The term in 1/z keeps the interval open when every animal released is seen again, and g is 0.
  const variance = Math.max(missedMarksVariance(s), 0.25 / s.z ** 2);
  return withCaught(
    logNormalLimits(s.M - s.m, Math.sqrt(variance), confidence),
    sample.m,
    sample,
    sample.r > 0,
  );
}

export function populationLimits(sample: Sample, confidence: number): Limits {
  const s = smoothed(sample);
  // Var N / (N − n)²
  const variance = missedMarksVariance(s) + ((1 / s.m - 1 / s.n) * s.M) / (s.M - s.m);
  const missed = logNormalLimits(s.N - s.n, Math.sqrt(Math.max(variance, 0.25 / s.z ** 2)), confidence);
  return withCaught(missed, sample.n, sample, sample.r > 0 && sample.m > 0);
}

/** Var logit(m/M) */
export function captureLogitVariance({ m, z, g }: Sample): number {
  return 1 / m + 1 / z + g;
}

export function captureLimits(sample: Sample, confidence: number): Limits {
  const s = smoothed(sample);
  const { lower, upper, interval } = logitLimits(s.m / s.M, Math.sqrt(captureLogitVariance(s)), confidence);
  return { lower: sample.m === 0 || sample.r === 0 ? 0 : lower, upper: sample.z === 0 ? 1 : upper, interval };
}

export function survivalLimits(now: Sample, next: Sample, first: boolean, confidence: number): Limits {
  const phi = survival(now, next);
  const [a, b] = [first ? now : smoothed(now), smoothed(next)];
  const lasting = Math.min(b.M, a.D) / (a.D + 0.5);
  const variance = survivalMarksTerm(a, b) + (1 - lasting) / (lasting * a.D);
  const limits = logNormalLimits(phi > 0 ? phi : lasting, Math.sqrt(variance), confidence);
  return asProbability(phi, {
    ...limits,
    lower: phi === 0 || now.r === 0 ? 0 : limits.lower,
    upper: next.r === 0 ? Number.POSITIVE_INFINITY : limits.upper,
  });
}

export function recruitsLimits(now: Sample, next: Sample, confidence: number): Limits {
  const B = recruits(now, next);
  const limits = normalLimits(B, Math.sqrt(recruitsVariance(smoothed(now), smoothed(next))), confidence);
  if (now.m === 0 || now.r === 0 || next.m === 0 || next.r === 0)
    return { ...limits, lower: Number.NaN, upper: Number.NaN };
  return B >= 0 ? atLeast(0, limits) : limits;
}
