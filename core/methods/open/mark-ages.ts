// The faster animals are lost, the younger the marks that turn up. Fisher and Ford's survival rate,
// Bailey's (1952) eq. 11 and Haldane's estimate all make the expected total age equal the observed,
// which maximises a multinomial likelihood. β is the logarithm of the survival rate.

import { clampToProbability, estimate, type Limits, mapLimits } from "../../numerics/intervals.ts";
import { type ConstrainedFit, devianceLimits } from "../../numerics/profile-limit.ts";
import { rootBeyond } from "../../numerics/roots.ts";
import { sumOver } from "../../numerics/sums.ts";
import { countWork } from "../../numerics/work.ts";
import type { Estimate } from "../../result/result.ts";

/** The releases that a catch could draw on, oldest first. None is empty. */
export interface Releases {
  released: readonly number[];
  ages: readonly number[];
}

/** A catch: how many marks it held, and the sum of their ages. */
export interface CatchMarks extends Releases {
  found: number;
  totalAge: number;
}

/** The marks still at large: the logarithm of their number, and the mean and variance of their ages. */
export interface AtLarge {
  logCount: number;
  meanAge: number;
  ageVariance: number;
}

/** Ages that differ by less than this share differ only through rounding. */
const ROUNDING = 1e-13;

export function releasesOf(released: readonly number[], ages: readonly number[]): Releases {
  return { released: released.filter((count) => count > 0), ages: ages.filter((_, j) => released[j] > 0) };
}

export function atLarge({ released, ages }: Releases, beta: number): AtLarge {
  countWork(0.03 * ages.length);
  // Ages are measured from the end that β favours, so that no power overflows.
  const origin = beta > 0 ? ages[0] : ages[ages.length - 1];
  let [count, first, second] = [0, 0, 0];
  for (let j = 0; j < ages.length; j++) {
    const age = ages[j] - origin;
    const left = released[j] * Math.exp(beta * age);
    count += left;
    first += left * age;
    second += left * age * age;
  }
  return {
    logCount: beta * origin + Math.log(count),
    meanAge: origin + first / count,
    ageVariance: Math.max(0, second / count - (first / count) ** 2),
  };
}

/** The catches that say something of survival: those with marks found, and two ages to choose between. */
export function informativeCatches(catches: readonly CatchMarks[]): CatchMarks[] {
  return catches.filter(({ found, ages }) => found > 0 && ages.length > 1);
}

function total(catches: readonly CatchMarks[], term: (catchMarks: CatchMarks) => number): number {
  return sumOver(catches.length, (i) => term(catches[i]));
}

/**
 * The maximum-likelihood β from informative catches. It is −∞ if every mark is as young as it could be, +∞ if
 * every mark is as old as it could be, and NaN if there are no catches.
 */
export function fitLogSurvival(catches: readonly CatchMarks[]): number {
  if (catches.length === 0) return Number.NaN;
  const observed = total(catches, ({ totalAge }) => totalAge);
  const least = total(catches, ({ found, ages }) => found * ages[ages.length - 1]);
  const most = total(catches, ({ found, ages }) => found * ages[0]);
  if (observed <= least * (1 + ROUNDING)) return Number.NEGATIVE_INFINITY;
  if (observed >= most * (1 - ROUNDING)) return Number.POSITIVE_INFINITY;

  const excess = (beta: number): number =>
    observed - total(catches, (catchMarks) => catchMarks.found * atLarge(catchMarks, beta).meanAge);
  const step = (2 * total(catches, ({ found }) => found)) / (most - least);
  return rootBeyond(excess, 0, excess(0) < 0 ? -step : step);
}

/** One over the variance of β, were all marks found independently. */
export function information(catches: readonly CatchMarks[], beta: number): number {
  return total(catches, (catchMarks) => catchMarks.found * atLarge(catchMarks, beta).ageVariance);
}

export function logLikelihood(catches: readonly CatchMarks[], beta: number): number {
  return total(
    catches,
    (catchMarks) => beta * catchMarks.totalAge - catchMarks.found * atLarge(catchMarks, beta).logCount,
  );
}

export interface LogSurvival {
  beta: number;
  se: number;
  limits: Limits;
}

/** Profile limits for a fitted β. `dispersion` is its variance over that from independent marks. */
export function withLimits(
  catches: readonly CatchMarks[],
  beta: number,
  confidence: number,
  dispersion = 1,
): LogSurvival {
  const se = Math.sqrt(dispersion / information(catches, beta));
  const best = logLikelihood(catches, beta);
  const at = (value: number): ConstrainedFit => ({
    value,
    deviance: (2 * (best - logLikelihood(catches, value))) / dispersion,
  });
  return { beta, se, limits: devianceLimits(at, beta, se, confidence) };
}

export function survivalRateOf({ beta, se, limits }: LogSurvival): Estimate {
  const rate = Math.exp(beta);
  return estimate(rate, rate * se, clampToProbability(rate, mapLimits(limits, Math.exp)));
}
