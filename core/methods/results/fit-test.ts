// What is made of a model's test of fit, whichever table it came from.

import type { TestStatistics } from "../../numerics/chi-square-test.ts";
import { chiSquareTail } from "../../numerics/distributions.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import { formatPValue } from "../checks/format-p-value.ts";
import { warning } from "./warnings.ts";

/** The conventional level. A false alarm only widens the intervals, so it need not be as rare as `POOR_FIT_LEVEL`. */
const FIT_TEST_LEVEL = 0.05;

/** The ĉ to apply, as a report would print it. Undefined unless the test fails. */
export function neededOverdispersion(test: TestStatistics | undefined): number | undefined {
  if (!test || !(test.pValue < FIT_TEST_LEVEL)) return undefined;
  return Math.min(Number(test.overdispersion.toFixed(2)), 1000);
}

/** One warning or none. `applied` is the `overdispersion` option, which every method with a test has. */
export function fitTestWarnings(test: TestStatistics | undefined, applied = 1): Warning[] {
  const needed = neededOverdispersion(test);
  if (!test || !needed) return [];
  const { chiSquare, degreesOfFreedom, pValue, overdispersion } = test;
  const finding = `The data fit this model poorly (χ² = ${chiSquare.toFixed(1)}, df = ${formatCount(degreesOfFreedom)}, ${formatPValue(pValue)}, ĉ = ${Number(overdispersion.toFixed(2))}).`;
  const isAllowedFor =
    applied >= needed || chiSquareTail(chiSquare / applied, degreesOfFreedom) >= FIT_TEST_LEVEL;
  const remedy = isAllowedFor
    ? `The intervals have been widened for that, with an overdispersion of ${applied}. This does not remove any bias that comes from a wrong model.`
    : msg`The intervals are too narrow. [If no other model fits better, set "overdispersion" to ${needed}.]`;
  return [warning("poor-fit", msg`${finding} ${remedy}`)];
}
