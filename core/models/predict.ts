// A rate for given covariates, with its standard error and interval.
import { zCritical } from "../numerics/distributions.ts";
import {
  estimate,
  type Limits,
  logitLimits,
  logNormalLimits,
  mapLimits,
  noEstimate,
  normalLimits,
} from "../numerics/intervals.ts";
import { sumOver, zeros } from "../numerics/sums.ts";
import { FIXED } from "../result/interval-names.ts";
import type { Estimate } from "../result/result.ts";
import type { RowScale } from "./codings.ts";
import type { Derived, ModelFit } from "./fit.ts";
import { LOGIT } from "./links.ts";
import { coordinateLimits, functionLimits, snapToBound } from "./profile.ts";
import type { Rate } from "./rate.ts";
import type { Covariates } from "./variable.ts";

export interface Prediction {
  identifiable: boolean;
  /** Whether its coordinate is held, as one of a confounded pair. */
  held: boolean;
  /** The rate over `gap` units of time, at any coordinates. */
  at(x: readonly number[], gap?: number): number;
  /** The rate over any gap, with an interval unless `confidence` is left out. It does not ask whether it is identifiable. */
  estimator(confidence?: number, wald?: WaldInterval): (gap?: number) => Estimate;
}

export type WaldInterval = (value: number, se: number, confidence: number) => Limits;

export const logitInterval: WaldInterval = (value, se, confidence) =>
  logitLimits(value, se / (value * (1 - value)), confidence);

/** Survival is a ratio of two estimated numbers, whose error does not shrink towards 1 as a share's does. */
const logNormalInterval: WaldInterval = (value, se, confidence) =>
  logNormalLimits(value, se / value, confidence);

/**
 * In half-widths of the interval. Further than this from 0 and 1, a Wald interval replaces the profile. A
 * judgement: the profile is the more accurate near a bound, but takes many refits.
 */
const MIN_DISTANCE_FROM_BOUND = 2.5;

/** A judgement: with a larger error on the link scale, a Wald interval covers nearly everything. */
const MAX_WALD_SE = 1.5;

/**
 * A coefficient that runs to infinity stops with an error of a thousand or more, per unit of the orthonormal
 * columns. One that the data support has an error of a few units at most.
 */
const DIVERGENT_SE = 30;

/** A chance this near 0 or 1, whose linear predictor diverges, is on the boundary. */
const BOUNDARY_TOLERANCE = 1e-4;

function logRateOf({ kind, gap }: RowScale, coordinate: number): number {
  if (kind === "count") return Math.log(Math.expm1(coordinate) / gap);
  return (kind === "hazard" ? -coordinate : Math.log(coordinate)) / gap;
}

/** The derivative of `logRateOf`. */
function logRateSlope({ kind, gap }: RowScale, coordinate: number): number {
  if (kind === "count") return -1 / Math.expm1(-coordinate);
  return (kind === "hazard" ? -1 : 1 / coordinate) / gap;
}

/** A combination of a rate's coefficients. It is `divergent` if it depends on a rate that is on a boundary. */
export interface Combination extends Derived {
  divergent: boolean;
  gradient: number[];
  at(x: readonly number[]): number;
}

export function combinationOf(fit: ModelFit, rate: Rate, coefficients: readonly number[]): Combination {
  const { scales, link } = rate;
  const offset = fit.objective.offsetOf(rate);
  const weights = rate.weightsOf(coefficients);
  const eta = (x: readonly number[], r: number): number =>
    scales ? link.fromLogRate(logRateOf(scales[r], x[offset + r])) : x[offset + r];
  const at = (x: readonly number[]): number =>
    sumOver(weights.length, (r) => weights[r] && weights[r] * eta(x, r));
  const gradient = zeros(fit.x.length);
  let onBound = false;
  weights.forEach((weight, r) => {
    if (weight === 0) return;
    gradient[offset + r] = weight;
    if (!scales) return;
    const { value, se } = snapToBound(fit, offset + r);
    if (Number.isNaN(se)) onBound = true;
    else gradient[offset + r] *= logRateSlope(scales[r], value) / link.slope(eta(fit.x, r));
  });
  const derived = fit.linear(at(fit.x), gradient);
  const unbounded = !(derived.variance / fit.overdispersion <= (DIVERGENT_SE * Math.hypot(...weights)) ** 2);
  return { ...derived, divergent: onBound || unbounded, gradient, at };
}

function rowPrediction(fit: ModelFit, rate: Rate, scale: RowScale, j: number): Prediction {
  const hazard = scale.kind === "hazard";
  const bySample = rate.design.variables.some(({ along }) => along === "sample");
  const over = (coordinate: number, gap: number): number =>
    hazard ? Math.exp((-coordinate * gap) / scale.gap) : coordinate ** (gap / scale.gap);
  const { value, se } = snapToBound(fit, j);
  function limitsOf(confidence: number, wald?: WaldInterval): Limits {
    const room = hazard ? value : Math.min(value, 1 - value);
    const clear = room > MIN_DISTANCE_FROM_BOUND * zCritical(confidence) * se;
    if (!hazard && bySample && clear)
      return (wald ?? (rate.gaps ? logNormalInterval : logitInterval))(value, se, confidence);
    if (!(fit.costly && se < MAX_WALD_SE * room)) return coordinateLimits(fit, j, confidence);
    if (!hazard) return logitInterval(value, se, confidence);
    const chance = Math.exp(-value);
    return mapLimits(logitInterval(chance, se * chance, confidence), (limit) => -Math.log(limit));
  }
  return {
    identifiable: fit.linear(value, zeros(fit.x.length).with(j, 1)).identifiable,
    held: fit.objective.lower[j] === fit.objective.upper[j],
    at: (x, gap = 1) => over(x[j], gap),
    estimator(confidence, wald) {
      const limits = confidence ? limitsOf(confidence, wald) : undefined;
      // The data rule out no value at all, so the one at the maximum would only mislead.
      if (!hazard && limits?.lower === 0 && limits.upper === 1) return noEstimate;
      return (gap = 1) => {
        const chance = over(value, gap);
        const slope = (gap / scale.gap) * chance * (hazard ? 1 : 1 / value);
        return estimate(chance, se * slope, limits && mapLimits(limits, (limit) => over(limit, gap)));
      };
    },
  };
}

function linearPrediction(fit: ModelFit, rate: Rate, eta: Combination, ownGap: number): Prediction {
  const { link } = rate;
  const over = (value: number, gap: number): number => Math.exp(gap * link.logRate(value));
  const etaOf = (chance: number): number => link.fromLogRate(Math.log(chance) / ownGap);
  const edges = [
    etaOf(BOUNDARY_TOLERANCE),
    link === LOGIT ? etaOf(1 - BOUNDARY_TOLERANCE) : -etaOf(BOUNDARY_TOLERANCE),
  ];
  const side = !eta.divergent || rate.scales ? 0 : eta.value < edges[0] ? -1 : eta.value > edges[1] ? 1 : 0;
  const se = Math.sqrt(eta.variance);
  function limitsOf(confidence: number): Limits {
    if (se < MAX_WALD_SE || rate.scales)
      return { ...normalLimits(eta.value, se, confidence), interval: link.interval };
    const range = [edges[0] - 5, edges[1] + 5] as const;
    const searched = [side < 0 ? eta.value : range[0], side > 0 ? eta.value : range[1]] as const;
    const profiled = { value: eta.at, gradient: () => eta.gradient, range: searched, onBoundary: side !== 0 };
    const limits = functionLimits(fit, profiled, confidence);
    // An interval that never leaves the boundary comes from a search that failed.
    if (side !== 0 && !(side < 0 ? limits.upper > range[0] : limits.lower < range[1]))
      return { ...limits, lower: Number.NaN, upper: Number.NaN };
    return mapLimits(limits, (limit) =>
      limit <= searched[0]
        ? Number.NEGATIVE_INFINITY
        : limit >= searched[1]
          ? Number.POSITIVE_INFINITY
          : limit,
    );
  }
  return {
    // At a boundary the likelihood is flat in η, although it does fix the rate.
    identifiable: side === 0 ? eta.identifiable && !eta.divergent : eta.estimableInGeneral,
    held: false,
    at: (x, gap = 1) => over(eta.at(x), gap),
    estimator(confidence) {
      const limits = confidence ? limitsOf(confidence) : undefined;
      if (limits?.lower === Number.NEGATIVE_INFINITY && limits.upper === Number.POSITIVE_INFINITY)
        return noEstimate;
      return (gap = 1) => {
        const value = over(side === 0 ? eta.value : side * Number.POSITIVE_INFINITY, gap);
        const error = side === 0 ? se * gap * value * link.slope(eta.value) : Number.NaN;
        return estimate(value, error, limits && mapLimits(limits, (limit) => over(limit, gap)));
      };
    },
  };
}

function fixedPrediction(value: number): Prediction {
  const over = (gap = 1): number => value ** gap;
  return {
    identifiable: true,
    held: false,
    at: (_, gap) => over(gap),
    estimator: () => (gap) => estimate(over(gap), 0, { lower: over(gap), upper: over(gap), interval: FIXED }),
  };
}

/** `sample` is numbered from 0, and must be one at which the rate exists. */
export function predict(
  fit: ModelFit,
  rate: Rate,
  covariates: Covariates,
  sample = rate.samples[0],
): Prediction {
  const { design, scales, gaps } = rate;
  const fixed = rate.fixed?.at(covariates, sample);
  if (fixed !== undefined) return fixedPrediction(fixed);
  const row = scales ? design.findRow(covariates, sample) : -1;
  if (scales && row >= 0) return rowPrediction(fit, rate, scales[row], fit.objective.offsetOf(rate) + row);
  return linearPrediction(
    fit,
    rate,
    combinationOf(fit, rate, design.rowAt(covariates, sample)),
    gaps?.[sample] ?? 1,
  );
}

/** A derived chance, with a logit interval. */
export function chanceEstimate({ value, variance }: Derived, confidence: number): Estimate {
  const se = Math.sqrt(variance);
  return value > 0 && value < 1 ? estimate(value, se, logitInterval(value, se, confidence)) : estimate(value);
}
