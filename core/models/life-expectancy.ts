import { estimate, mapLimits } from "../numerics/intervals.ts";
import type { Estimate } from "../result/result.ts";

const meanLife = (survival: number): number =>
  survival < 1 ? -1 / Math.log(survival) : Number.POSITIVE_INFINITY;

/** −1 / ln φ, in the units of time of the survival rate φ. It rises with φ, so its limits are those of φ. A rate of 1 gives none. */
export function lifeExpectancyOf({ value, se, lower, upper, interval }: Estimate): Estimate | undefined {
  if (value === null || value >= 1) return undefined;
  const limits = interval ? { lower: lower ?? Number.NaN, upper: upper ?? Number.NaN, interval } : undefined;
  const error = ((se ?? Number.NaN) * meanLife(value) ** 2) / value;
  return estimate(meanLife(value), error, limits && mapLimits(limits, meanLife));
}
