// The effort used for each catch: nets set, hours fished, trap nights.

import * as z from "zod";
import { field, listOf } from "../../input/fields.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import type { Method } from "../definition/method.ts";
import { warning } from "../results/warnings.ts";

/** Wide enough for any unit, and narrow enough that squares of catch per unit of effort stay finite. */
const [MIN_EFFORT, MAX_EFFORT] = [1e-9, 1e15];

const EFFORT = "0, or a number between 1e-9 and 1e15";

export const effortList = field(
  listOf(
    z
      .number({ error: EFFORT })
      .min(0)
      .max(MAX_EFFORT)
      .refine((effort) => effort === 0 || effort >= MIN_EFFORT, { error: EFFORT }),
    "a list of one or more numbers",
  ).min(1),
  "list",
  "Effort",
  "The effort used for each catch, in any one unit: nets set, hours fished or trap nights.",
  { "x-entry": "Sample" },
);

/** A judgement. With two passes that each take half the animals, efforts 5% apart move a removal estimate by 5%. */
export const EFFORT_TOLERANCE = 0.05;

export function isUnequal(effort: readonly number[] = []): boolean {
  return Math.max(...effort) > (1 + EFFORT_TOLERANCE) * Math.min(...effort);
}

/** One warning or none, for a method that is given a table with a column of effort. */
export function ignoredEffort({ title, ifEffortVaries }: Method, effort: readonly number[] = []): Warning[] {
  if (!ifEffortVaries || !isUnequal(effort)) return [];
  const [least, most] = [Math.min(...effort), Math.max(...effort)].map(formatCount);
  const message = msg`The effort varies from ${least} to ${most}, but the ${title} method takes it to be the same in every sample, so the estimate may be far from the truth. ${ifEffortVaries}`;
  return [warning("unequal-effort", message)];
}
