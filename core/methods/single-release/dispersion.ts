// Limits for a line through a few catches. The counts give a variance that is known, and scatter about the
// line adds one that is only estimated, often on one or two degrees of freedom. Satterthwaite's rule weighs them.
import { tCritical, zCritical } from "../../numerics/distributions.ts";
import type { Limits } from "../../numerics/intervals.ts";

export interface Dispersion {
  /** The variance about the line over what chance gives, and never below 1. */
  dispersion: number;
  degreesOfFreedom: number;
}

export interface Uncertainty {
  variance: number;
  /** Σ part²/df over the estimated parts of the variance: the divisor of Satterthwaite's rule. */
  satterthwaiteDenominator: number;
}

export function dispersionOf(chiSquare: number, degreesOfFreedom: number): Dispersion {
  return {
    dispersion: degreesOfFreedom > 0 ? Math.max(1, chiSquare / degreesOfFreedom) : 1,
    degreesOfFreedom,
  };
}

export function plusEstimated(
  { variance, satterthwaiteDenominator }: Uncertainty,
  part: number,
  degreesOfFreedom: number,
): Uncertainty {
  return part > 0
    ? {
        variance: variance + part,
        satterthwaiteDenominator: satterthwaiteDenominator + part ** 2 / degreesOfFreedom,
      }
    : { variance, satterthwaiteDenominator };
}

export function withDispersion(
  countVariance: number,
  { dispersion, degreesOfFreedom }: Dispersion,
): Uncertainty {
  return plusEstimated(
    { variance: countVariance, satterthwaiteDenominator: 0 },
    countVariance * (dispersion - 1),
    degreesOfFreedom,
  );
}

/** A quantile of t costs more than a whole estimate, so 1/df is rounded to this many steps and remembered. */
const STEPS = 1000;
let cache = { confidence: Number.NaN, values: [] as number[] };

function critical(confidence: number, inverseDegrees: number): number {
  if (cache.confidence !== confidence) cache = { confidence, values: [] };
  const step = Math.round(inverseDegrees * STEPS) || 0;
  cache.values[step] ??= step === 0 ? zCritical(confidence) : tCritical(confidence, STEPS / step);
  return cache.values[step];
}

/** How far the limits lie on each side. */
export function halfWidth({ variance, satterthwaiteDenominator }: Uncertainty, confidence: number): number {
  return critical(confidence, satterthwaiteDenominator / variance ** 2) * Math.sqrt(variance);
}

export function tLimits(value: number, uncertainty: Uncertainty, confidence: number): Limits {
  const margin = halfWidth(uncertainty, confidence);
  return { lower: value - margin, upper: value + margin, interval: "t" };
}

/** For a positive quantity, given the uncertainty of its logarithm. */
export function logLimits(value: number, ofLog: Uncertainty, confidence: number): Limits {
  const factor = Math.exp(halfWidth(ofLog, confidence));
  return { lower: value / factor, upper: value * factor, interval: "log-t" };
}
