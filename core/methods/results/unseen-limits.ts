import { atLeast, type Limits, logNormalLimits, mapLimits } from "../../numerics/intervals.ts";
import type { Estimate } from "../../result/result.ts";

/** Rounded outwards: when nearly all are caught, a part of an animal decides whether the truth is inside. */
export function wholeAnimals(limits: Limits): Limits {
  return { ...limits, lower: Math.floor(limits.lower), upper: Math.ceil(limits.upper) };
}

/** The same for an estimate. */
export function inWholeAnimals({ value, se, lower, upper, interval }: Estimate): Estimate {
  return { value, se, lower: lower && Math.floor(lower), upper: upper && Math.ceil(upper), interval };
}

/** Log-normal in the animals not seen, with half an animal added so that it stays open when they are none. */
export function limitsAboveKnown(
  known: number,
  hidden: number,
  variance: number,
  confidence: number,
): Limits {
  const centre = hidden + 0.5;
  const limits = logNormalLimits(centre, Math.sqrt(Math.log1p(variance / centre ** 2)), confidence);
  return atLeast(known, wholeAnimals(mapLimits(limits, (limit) => known + limit - 0.5)));
}
