// This is apart from the intervals, so that a page can make an estimate without loading the distributions.
import type { Estimate } from "../result/result.ts";

/** A limit that does not exist is Infinity or NaN here, and null in an `Estimate`. */
export interface Limits {
  lower: number;
  upper: number;
  interval: string;
}

/** Null for NaN and the infinities, and 0 for −0. */
export function finiteOrNull(value: number | null | undefined): number | null {
  return typeof value === "number" && Number.isFinite(value) ? value + 0 : null;
}

export function noEstimate(): Estimate {
  return { value: null, se: null, lower: null, upper: null, interval: null };
}

/** The one way to make an `Estimate`. Whatever is not a finite number becomes null. */
export function estimate(value: number, se = Number.NaN, limits?: Limits): Estimate {
  if (!Number.isFinite(value)) return noEstimate();
  const lower = finiteOrNull(limits?.lower);
  const upper = finiteOrNull(limits?.upper);
  const interval = limits && (lower !== null || upper !== null) ? limits.interval : null;
  return { value: value + 0, se: finiteOrNull(se), lower, upper, interval };
}
