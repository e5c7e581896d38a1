// Least squares of a logarithm on time, with what the delta method needs to carry the counts' errors through it.
import { estimate } from "../../numerics/intervals.ts";
import { fitLine, type LinearFit } from "../../numerics/regression.ts";
import { sumOver, zeros } from "../../numerics/sums.ts";
import type { Estimate } from "../../result/result.ts";
import { logLimits, type Uncertainty } from "./dispersion.ts";

/** A quantity's logarithm, and its derivatives by the logarithm of each catch's two counts. */
export interface LogWithGradient {
  log: number;
  byRecaptured: number[];
  byUnmarked: number[];
}

export interface LogLine {
  /** The catches, by index, that the line goes through. */
  used: number[];
  fit: LinearFit;
  atRelease: LogWithGradient;
  /** The factor of change in one unit of time. */
  rate: LogWithGradient;
}

/** `derivatives` turns the weight that each catch's logarithm has in a sum into that sum's derivatives. */
export function logLine(
  times: readonly number[],
  values: readonly number[],
  used: number[],
  derivatives: (weights: number[]) => Omit<LogWithGradient, "log">,
): LogLine | null {
  const fit = fitLine(
    used.map((i) => times[i]),
    used.map((i) => Math.log(values[i])),
  );
  if (!fit) return null;
  const [inSlope, inIntercept] = [zeros(times.length), zeros(times.length)];
  for (const i of used) {
    inSlope[i] = (times[i] - fit.meanX) / fit.sumOfSquaresX;
    inIntercept[i] = 1 / used.length - fit.meanX * inSlope[i];
  }
  return {
    used,
    fit,
    atRelease: { log: fit.intercept, ...derivatives(inIntercept) },
    rate: { log: fit.slope, ...derivatives(inSlope) },
  };
}

/** A quantity with logarithm `log`, which changes as the product of the factors, each to its power, does. */
export function productOfPowers(
  log: number,
  ...factors: [LogWithGradient, power: number][]
): LogWithGradient {
  const along = (counts: "byRecaptured" | "byUnmarked"): number[] =>
    factors[0][0][counts].map((_, i) =>
      sumOver(factors.length, (j) => factors[j][0][counts][i] * factors[j][1]),
    );
  return { log, byRecaptured: along("byRecaptured"), byUnmarked: along("byUnmarked") };
}

/** The variance of the logarithm of a Poisson count. The half keeps it near the truth for small counts. */
export function varianceOfLog(count: number): number {
  return 1 / (count + 0.5);
}

export function positiveEstimate(
  quantity: LogWithGradient,
  uncertainty: (quantity: LogWithGradient) => Uncertainty,
  confidence: number,
): Estimate {
  const [value, ofLog] = [Math.exp(quantity.log), uncertainty(quantity)];
  return estimate(value, value * Math.sqrt(ofLog.variance), logLimits(value, ofLog, confidence));
}
