import { chiSquareTail } from "../../numerics/distributions.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { fewRecaptures, warning } from "../results/warnings.ts";
import type { Dispersion } from "./dispersion.ts";
import type { IndexLine } from "./recapture-index.ts";
import { checkedCatches, type Release, totalRecaptures } from "./release.ts";
import { risingLine } from "./slope.ts";

function possibleMarkingSample({ marked, recaptured, unmarked, times, fates }: Release): Warning[] {
  const atRelease = times[0] === 0;
  if (fates || unmarked[0] < marked || !(atRelease || recaptured[0] === 0)) return [];
  const message = atRelease
    ? msg`Sample 1 may be the one in which the animals were marked. If so, the later recaptures must be of its marks alone, or this estimate is wrong. [If later samples were marked too, use <schnabel> or <jolly-seber>.]`
    : msg`Sample 1 has no recaptures, and is read as a catch after the release. If it is the sample in which the animals were marked, this estimate is wrong. [In that case, leave it out, and count the times from it.]`;
  return [warning("possible-marking-sample", message, 1)];
}

/** A judgement: a line may be extrapolated this many times its own length without a warning. */
const LONG_GAP = 2;

function farFromRelease({ times }: Release, used: readonly number[]): Warning[] {
  const [first, last] = [times[used[0]], times[used[used.length - 1]]];
  if (first <= LONG_GAP * (last - first)) return [];
  const message = msg`The catches run from time ${first} to ${last}, so the line is extended a long way back to the release at time 0. [Check that the times count from the release.]`;
  return [warning("far-from-release", message)];
}

/** The conventional 5%. Unlike `poor-fit`, this warning only explains why the intervals are wider. */
const OVERDISPERSION_LEVEL = 0.05;

export function overdispersionWarnings({ dispersion, degreesOfFreedom }: Dispersion): Warning[] {
  if (degreesOfFreedom === 0) {
    const message =
      "Any line fits two catches, so the intervals allow for chance in the counts alone. Trap catches usually scatter more than that.";
    return [warning("two-catches", message)];
  }
  if (
    dispersion === 1 ||
    chiSquareTail(dispersion * degreesOfFreedom, degreesOfFreedom) >= OVERDISPERSION_LEVEL
  )
    return [];
  const message = `The catches scatter about the line with ${dispersion.toFixed(1)} times the variance that chance gives, and the intervals are widened to match. If the points follow a curve, the estimate is biased as well.`;
  return [warning("extra-scatter", message)];
}

/** What any line through the catches of one release may need to say. */
export function releaseWarnings(
  release: Release,
  used: readonly number[],
  overdispersion: Dispersion,
): Warning[] {
  return [
    ...possibleMarkingSample(release),
    ...fewRecaptures(totalRecaptures(release)),
    ...farFromRelease(release, used),
    ...overdispersionWarnings(overdispersion),
  ];
}

export function zeroSkipped(sample: number, lacking: string, line: string): Warning {
  const message = msg`Sample ${sample} has no ${lacking}, and zero has no logarithm, so it is left out of ${line}. That can bias the estimate. <jackson-positive> can use such samples.`;
  return warning("zero-count-skipped", message, sample);
}

function skippedZeros(release: Release, { used }: IndexLine): Warning[] {
  const inLine = new Set(used);
  return release.recaptured.flatMap((m, i) =>
    m === null || inLine.has(i)
      ? []
      : [zeroSkipped(i + release.firstSample, m === 0 ? "recaptures" : "unmarked animals", "the line")],
  );
}

/** Where the data are at odds with taking earlier recaptures from the release. */
function killingWarnings(release: Release): Warning[] {
  const { recaptured, times, fates } = release;
  if (fates?.putBack) {
    const message = msg`This method takes every recapture as killed, but the study shows ${pluralize(fates.putBack, "recapture")} put back. <jackson-positive> suits such a study.`;
    return [warning("recaptures-put-back", message)];
  }
  const last = checkedCatches(release).at(-1) ?? 0;
  const i = recaptured.findIndex((m, j) => m === null && times[j] > 0 && j < last);
  if (i < 0) return [];
  const message = `Sample ${i + 1} was not checked for marks, so any marked animals that it killed are still counted as at large.`;
  return [warning("unchecked-sample", message, i + 1)];
}

export function indexWarnings(release: Release, line: IndexLine): Warning[] {
  return [
    ...skippedZeros(release, line),
    ...releaseWarnings(release, line.used, line.overdispersion),
    ...risingLine(line.rate.log, line.uncertainty(line.rate)),
    ...(line.index.killed ? killingWarnings(release) : []),
  ];
}
