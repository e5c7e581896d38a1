// Profile-likelihood intervals: for one coordinate, and for any smooth function of the coordinates.
import { zCritical } from "../numerics/distributions.ts";
import type { Limits } from "../numerics/intervals.ts";
import type { Objective } from "../numerics/objective.ts";
import { type FitWithCovariance, profileLimit } from "../numerics/profile-limit.ts";
import { sumOver } from "../numerics/sums.ts";
import type { ModelFit } from "./fit.ts";

/** A maximum that only just touches a bound is approached, but never quite reached. */
const SNAP_TOLERANCE = 1e-4;

/** Coordinate j, moved on to a bound that it all but touches. There a standard error means nothing, and is NaN. */
export function snapToBound(fit: ModelFit, j: number): { value: number; se: number } {
  const { x, covariance, objective, overdispersion } = fit;
  const se = Math.sqrt(covariance[j][j]);
  const bound = [objective.lower[j], objective.upper[j]].find(
    (at) => Math.abs(x[j] - at) <= SNAP_TOLERANCE * Math.min(se, 0.01),
  );
  return bound === undefined
    ? { value: x[j], se: se * Math.sqrt(overdispersion) }
    : { value: bound, se: Number.NaN };
}

/** On a boundary the usual drop of z²/2 in the log-likelihood is too small. A drop of −log α gives the rule of three. */
function criticalValue({ overdispersion }: ModelFit, confidence: number, onBoundary: boolean): number {
  const z = onBoundary ? Math.sqrt(-2 * Math.log1p(-confidence)) : zCritical(confidence);
  return z * Math.sqrt(overdispersion);
}

function bothLimits(fit: FitWithCovariance, j: number, z: number): Limits {
  const [lower, upper] = [profileLimit(fit, j, -1, z), profileLimit(fit, j, 1, z)];
  // A lone limit would be read as a one-sided interval.
  if (Number.isNaN(lower + upper)) return { lower: Number.NaN, upper: Number.NaN, interval: "profile" };
  return { lower, upper, interval: "profile" };
}

/** `seFactor` scales the width, as it would a standard error. */
export function coordinateLimits(fit: ModelFit, j: number, confidence: number, seFactor = 1): Limits {
  return bothLimits(fit, j, seFactor * criticalValue(fit, confidence, Number.isNaN(snapToBound(fit, j).se)));
}

export interface ProfiledFunction {
  /** The real values have been set when this is called. A scale such as the logit or the logarithm works best. */
  value(x: readonly number[]): number;
  gradient(x: readonly number[]): readonly number[];
  /** How far to search. A limit that is not reached is given as this. */
  range: readonly [number, number];
  onBoundary?: boolean;
}

/** As a share of the standard error. It widens the interval by half the square of this. */
const SLACK = 0.02;

/** Profiles an extra coordinate t, which a steep penalty on (f − t)² ties to the function f. */
export function functionLimits(fit: ModelFit, f: ProfiledFunction, confidence: number): Limits {
  const { objective, covariance } = fit;
  const n = fit.x.length;
  const valueAt = (x: readonly number[]): number => {
    objective.moveTo(x);
    return f.value(x);
  };
  const [best, g] = [valueAt(fit.x), f.gradient(fit.x)];
  const withEach = covariance.map((row) => sumOver(n, (j) => row[j] * g[j]));
  const variance = sumOver(n, (j) => withEach[j] * g[j]);
  const steepness = 1 / (SLACK ** 2 * Math.min(variance, 1));

  const tied: Objective = {
    lower: [...objective.lower, Math.min(best, f.range[0])],
    upper: [...objective.upper, Math.max(best, f.range[1])],
    maxSteps: objective.maxSteps && [...objective.maxSteps, Number.POSITIVE_INFINITY],
    logLikelihood(y) {
      const x = y.slice(0, n);
      return objective.logLikelihood(x) - (steepness * (valueAt(x) - y[n]) ** 2) / 2;
    },
    gradient(y) {
      const x = y.slice(0, n);
      const [pull, slope] = [steepness * (valueAt(x) - y[n]), f.gradient(x)];
      return [...objective.gradient(x).map((entry, j) => entry - pull * slope[j]), pull];
    },
    // The extra coordinate is always held, so it is never among these.
    negativeHessian(y, _, among) {
      const x = y.slice(0, n);
      const [slope, m] = [f.gradient(x), among.length];
      return objective
        .negativeHessian(x, objective.gradient(x), among)
        .map((entry, e) => entry + steepness * slope[among[Math.floor(e / m)]] * slope[among[e % m]]);
    },
  };
  const extended = {
    ...fit,
    objective: tied,
    restart: f.onBoundary,
    x: [...fit.x, best],
    interiorPoint: [...fit.interiorPoint, valueAt(fit.interiorPoint)],
    covariance: [...covariance.map((row, j) => [...row, withEach[j]]), [...withEach, variance]],
  };
  return bothLimits(extended, n, criticalValue(fit, confidence, f.onBoundary ?? false));
}
