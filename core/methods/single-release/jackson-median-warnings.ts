import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { belowKnownAlive, noEstimateAt, warning } from "../results/warnings.ts";
import type { MedianLines } from "./jackson-median-formulas.ts";
import { totalRecaptures } from "./release.ts";
import { clearlyPositive } from "./slope.ts";
import { releaseWarnings } from "./warnings.ts";

/** With m recaptures expected, Chapman's estimate is low by about e^(−m), which is under 1% from here up. */
const MIN_IN_EACH = 5;

export function medianWarnings(lines: MedianLines): Warning[] {
  const { release, used, asPublished } = lines;
  const { marked, recaptured, unmarked, firstSample } = release;
  const found = releaseWarnings(release, used, lines.overdispersion);
  for (const [i, m] of recaptured.entries()) {
    if (m === null) found.push(noEstimateAt(i + firstSample, "it has no count of recaptures"));
    else if (m + unmarked[i] === 0) found.push(noEstimateAt(i + firstSample, "nothing was caught"));
  }
  if (totalRecaptures(release) < MIN_IN_EACH * used.length) {
    const message = msg`The catches average fewer than ${MIN_IN_EACH} recaptures, so the estimate from each catch is too low, and so are the lines. <jackson-positive> pools the catches instead.`;
    found.push(warning("sparse-catches", message));
  }
  for (const [where, { value }] of Object.entries({
    "the median time": lines.atMedianTime,
    "the median recaptures": lines.atMedianRecaptures,
    "time zero": lines.atTimeZero,
  })) {
    if (value > 0) {
      found.push(
        ...belowKnownAlive(value, marked).map((low) => ({
          ...low,
          ...msg`Read at ${where}: ${low}`,
        })),
      );
    } else {
      const message = msg`The line is below zero at ${where}, so it gives no estimate there. <jackson-positive> fits a curve that stays positive.`;
      found.push(warning("no-estimate", message));
    }
  }
  if (clearlyPositive(-lines.trend.slope, lines.trend.variance)) {
    const message = msg`The estimates fall with time, by more than chance explains. Births cannot cause that, and nor can deaths that affect marked and unmarked animals equally. [Check that the catches hold the marks of one release only, and that the marked animals had time to mix.]`;
    found.push(warning("falling-estimates", message));
  }
  if (asPublished) {
    const message =
      "The estimates were sorted before they were set against time, as in Nangsue's program. Sorting makes the " +
      "estimate at time zero too low, and its interval does not allow for it.";
    found.push(warning("biased-estimator", message));
  }
  return found;
}
