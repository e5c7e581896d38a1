// The limits and warnings that several closed methods share.
import { chiSquareTail } from "../../numerics/distributions.ts";
import { atLeast, type Limits } from "../../numerics/intervals.ts";
import type { Warning } from "../../result.ts";
import { warning } from "../warnings.ts";

/** Limits that start at the animals seen. If even the upper one is below that, the model has failed and sets none. */
export function fromSeen(seen: number, limits: Limits): Limits {
  return { ...atLeast(seen, limits), ...(limits.upper < seen && { upper: Number.NaN }) };
}

/** Stretches limits to an estimate that was not made at their likelihood's peak. */
export function holding(value: number, limits: Limits): Limits {
  return { ...limits, lower: Math.min(value, limits.lower), upper: Math.max(value, limits.upper) };
}

/** One warning or none. `cause` opens the sentence "…, so there is no upper limit". */
export function noUpperLimit({ upper }: Limits, cause: string): Warning[] {
  if (upper !== Number.POSITIVE_INFINITY) return [];
  const message = `${cause}, so there is no upper limit. Report the lower limit alone; more samples may give both.`;
  return [warning("no-upper-limit", message)];
}

/** Strict, so that a sound study is seldom troubled by it. */
const POOR_FIT = 0.01;

/** One warning or none. `finding` opens the sentence "… more than chance allows". */
export function poorFit(chiSquare: number, degreesOfFreedom: number, finding: string): Warning[] {
  if (!(degreesOfFreedom > 0 && chiSquareTail(chiSquare, degreesOfFreedom) < POOR_FIT)) return [];
  const message = `${finding} more than chance allows. An assumption has probably failed, and the interval is then too narrow.`;
  return [warning("poor-fit", message)];
}
