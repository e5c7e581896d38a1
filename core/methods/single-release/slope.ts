// When a line cannot be run back to the release. A marked share that rises is not enough to refuse, since a
// wild population that shrinks faster than the marked one truly raises it. But marked animals cannot multiply.

import { notEstimable } from "../../errors.ts";
import { zCritical } from "../../numerics/distributions.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { warning } from "../results/warnings.ts";
import type { Dispersion, Uncertainty } from "./dispersion.ts";
import { checkedCatches, type Release } from "./release.ts";

/** The 1% level. It is fixed, so that the confidence asked for never decides whether there is an answer. */
const CRITICAL_Z = zCritical(0.99);

export function clearlyPositive(value: number, variance: number): boolean {
  return value > CRITICAL_Z * Math.sqrt(variance);
}

/** In standard errors. Rounding error must not make a horizontal line seem to rise. */
const ZERO_SLOPE_TOLERANCE = 1e-6;

/** The score for a trend in the recaptures of some catches, in standard errors of Poisson counts. */
function recaptureTrend(release: Release, catches: readonly number[]): number {
  const k = catches.length;
  const t = catches.map((i) => release.times[i]);
  const m = catches.map((i) => release.recaptured[i] ?? 0);
  const [meanTime, meanCount] = [sum(t) / k, sum(m) / k];
  const score = sumOver(k, (i) => (m[i] - meanCount) * (t[i] - meanTime));
  return score / Math.sqrt(meanCount * sumOver(k, (i) => (t[i] - meanTime) ** 2));
}

/** A level line is tilted either way by chance, so a line is refused only if it and the recaptures both rise beyond chance. */
export function checkSlope(
  release: Release,
  slope: number,
  { variance }: Uncertainty,
  { dispersion }: Dispersion,
): void {
  const trend = recaptureTrend(release, checkedCatches(release));
  if (!(clearlyPositive(slope, variance) && clearlyPositive(trend, dispersion))) return;
  throw notEstimable(
    "The line slopes the wrong way: the recaptures and their share of the catch both rise with time. Check that " +
      "the catches are in order and hold the marks of one release only. If the marked animals were slow to mix, " +
      "leave out the early catches. If few animals come or go, use a method for a closed population.",
    ["schnabel", "jolly-seber"],
  );
}

/** One warning or none. */
export function risingLine(slope: number, ofSlope: Uncertainty): Warning[] {
  if (!(slope > ZERO_SLOPE_TOLERANCE * Math.sqrt(ofSlope.variance))) return [];
  const message =
    slope > zCritical(0.95) * Math.sqrt(ofSlope.variance)
      ? "The line rises with time, where it usually falls. Either unmarked animals are disappearing faster than marked ones, or the marked animals were slow to mix, which makes the estimate too high."
      : "The line rises with time, where it usually falls, but by no more than chance explains. It may well be level.";
  return [warning("rising-line", message)];
}

/** No population is outside these bounds; a line run back over a long gap can be. */
const POSSIBLE_SIZES = { least: 1e-6, most: 1e30 };

export function checkSizeAtRelease(size: number): void {
  if (size > POSSIBLE_SIZES.least && size < POSSIBLE_SIZES.most) return;
  throw notEstimable(
    msg`Run back to time 0, the line gives no possible population. [Check that "times" count from the release, and are not years or days of the year.]`,
    ["chapman"],
  );
}
