import { atLeast, type Limits } from "../../numerics/intervals.ts";

/**
 * Limits that start at the animals known to be there. If even the upper one is below that, the model has
 * failed and sets none: raising both would claim that the population is known exactly.
 */
export function floorAtKnownAlive(known: number, limits: Limits): Limits {
  return { ...atLeast(known, limits), ...(limits.upper < known && { upper: Number.NaN }) };
}
