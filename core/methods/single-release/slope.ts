// When a line cannot be run back to the release. A marked share that rises is not enough to refuse: chance
// can tilt a level line, and a wild population that shrinks faster than the marked one truly raises it.
import { notEstimable } from "../../errors.ts";
import { zCritical } from "../../numerics/distributions.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import type { Warning } from "../../result.ts";
import { warning } from "../warnings.ts";
import { checkedCatches, type Release } from "./release.ts";
import type { Scatter, Uncertainty } from "./scatter.ts";

/** Fixed, so that the confidence asked for never decides whether there is an answer. */
const BEYOND_CHANCE = zCritical(0.99);

export function clearlyPositive(value: number, variance: number): boolean {
  return value > BEYOND_CHANCE * Math.sqrt(variance);
}

/** The score test for a trend in Poisson counts. */
function recapturesRise(release: Release, { dispersion }: Scatter): boolean {
  const catches = checkedCatches(release);
  const k = catches.length;
  const t = catches.map((i) => release.times[i]);
  const m = catches.map((i) => release.recaptured[i] ?? 0);
  const meanTime = sum(t) / k;
  const score = sumOver(k, (i) => m[i] * (t[i] - meanTime));
  return clearlyPositive(score, dispersion * (sum(m) / k) * sumOver(k, (i) => (t[i] - meanTime) ** 2));
}

/** Refuses a rising line when the recaptures themselves rise too, since marked animals cannot multiply. */
export function checkSlope(
  release: Release,
  slope: number,
  { variance }: Uncertainty,
  scatter: Scatter,
): void {
  if (!clearlyPositive(slope, variance) || !recapturesRise(release, scatter)) return;
  throw notEstimable(
    "The line slopes the wrong way: the recaptures and their share of the catch both rise with time, by more than " +
      "chance explains. Check that the catches are in order and hold the marks of one release only. If the marked " +
      "animals were slow to mix, leave out the early catches.",
    ["schnabel", "jolly-seber"],
  );
}

/** One warning or none. Rounding must not make a level line rise. */
export function risingLine(slope: number, { variance }: Uncertainty): Warning[] {
  if (!(slope > 1e-6 * Math.sqrt(variance))) return [];
  const message =
    slope > zCritical(0.95) * Math.sqrt(variance)
      ? "The line rises with time, where it usually falls. Either unmarked animals are disappearing faster than marked ones, or the marked were slow to mix, which makes the estimate too high."
      : "The line rises with time, where it usually falls, but by no more than chance explains. Read it as level.";
  return [warning("rising-line", message)];
}

/** No population is outside these bounds; a line run back over a long gap can be. */
const SIZES = { least: 1e-6, most: 1e30 };

export function checkSizeAtRelease(size: number): void {
  if (size > SIZES.least && size < SIZES.most) return;
  throw notEstimable(
    'Run back to time 0, the line gives no possible population. Check that "times" count from the release, and are not years or days of the year.',
    ["chapman"],
  );
}
