// The four indices of Suzuki and Itô. Each is the recaptures per 100 released and per 100 caught, and its
// line, run back to the release, is 10⁴ over the number of animals that the catch was drawn from.

import { invalidInput, notEstimable } from "../../errors.ts";
import { chiSquareAboutLine } from "../../numerics/regression.ts";
import { cumulativeBefore, ROUNDING_ALLOWANCE, sumOver, zeros } from "../../numerics/sums.ts";
import { msg } from "../../text/message.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import { type Dispersion, dispersionOf, type Uncertainty, withDispersion } from "./dispersion.ts";
import { type LogLine, type LogWithGradient, logLine, productOfPowers, varianceOfLog } from "./log-line.ts";
import { checkedCatches, checkTwoCatches, type Release, totalRecaptures, wholeCatches } from "./release.ts";
import { checkSizeAtRelease, checkSlope } from "./slope.ts";

export interface RecaptureIndex {
  symbol: string;
  /** What the recaptures are set against. */
  against: "caught" | "unmarked";
  /** Whether the release is reduced by the earlier recaptures. */
  killed: boolean;
}

export const Y: RecaptureIndex = { symbol: "y", against: "caught", killed: false };
export const Y_PRIME: RecaptureIndex = { symbol: "y′", against: "caught", killed: true };
export const Z: RecaptureIndex = { symbol: "z", against: "unmarked", killed: false };
export const Z_PRIME: RecaptureIndex = { symbol: "z′", against: "unmarked", killed: true };

const SCALE = 1e4;

export interface IndexLine extends LogLine {
  index: RecaptureIndex;
  /** M₀, or M′₀ of eq. 1, at each catch. */
  released: number[];
  /** NaN, 0 or infinite for a catch that is not used. */
  values: number[];
  /** The variance that chance gives the logarithm of each value. */
  variances: number[];
  /** The whole population for y, and the wild one for z. */
  size: LogWithGradient;
  overdispersion: Dispersion;
  /** That of the logarithm of any quantity that is made from the counts. */
  uncertainty(quantity: LogWithGradient): Uncertainty;
}

/** Suzuki and Itô, eq. 1. */
function lessEarlierRecaptures({ marked, recaptured }: Release): number[] {
  return cumulativeBefore(recaptured.map((m) => m ?? 0)).map((killed) => marked - killed);
}

/** The line alone, with no check that it makes sense. Null unless two catches have a logarithm. */
export function lineOfIndex(release: Release, index: RecaptureIndex): IndexLine | null {
  const { marked: M0, unmarked: u, times } = release;
  const m = release.recaptured.map((count) => count ?? 0);
  const M = index.killed ? lessEarlierRecaptures(release) : m.map(() => M0);
  const divisor = index.against === "caught" ? wholeCatches(release) : u;
  const values = m.map((_, i) => (SCALE * m[i]) / (divisor[i] * M[i])); // eq. 2
  const used = checkedCatches(release).filter((i) => m[i] > 0 && divisor[i] > 0);

  // How much log(m/u) moves the logarithm of the index. The halves give a wholly marked catch some variance.
  const sensitivity = m.map((_, i) => (index.against === "caught" ? (u[i] + 0.5) / (divisor[i] + 1) : 1));
  const line = logLine(times, values, used, (weights) => {
    const byRecaptured = zeros(m.length);
    for (let i = m.length - 1, throughLater = 0; i >= 0; i--) {
      byRecaptured[i] = weights[i] * sensitivity[i] + m[i] * throughLater;
      if (index.killed && weights[i] !== 0) throughLater += weights[i] / M[i];
    }
    return { byRecaptured, byUnmarked: weights.map((weight, i) => -weight * sensitivity[i]) };
  });
  if (!line) return null;

  const variances = m.map((_, i) => sensitivity[i] ** 2 * (varianceOfLog(m[i]) + varianceOfLog(u[i])));
  const chiSquare = chiSquareAboutLine(
    used.map((i) => times[i]),
    used.map((i) => Math.log(values[i])),
    used.map((i) => variances[i]),
  );
  const overdispersion = dispersionOf(chiSquare, used.length - 2);
  const size = productOfPowers(Math.log(SCALE) - line.atRelease.log, [line.atRelease, -1]); // eq. 4, 5
  const uncertainty = ({ byRecaptured: dm, byUnmarked: du }: LogWithGradient): Uncertainty =>
    withDispersion(
      sumOver(m.length, (i) => dm[i] ** 2 * varianceOfLog(m[i]) + du[i] ** 2 * varianceOfLog(u[i])),
      overdispersion,
    );
  return { ...line, index, released: M, values, variances, size, overdispersion, uncertainty };
}

function checkKilledOnce(release: Release): void {
  const { marked, fates, recaptured } = release;
  const total = totalRecaptures(release);
  if (total <= marked * ROUNDING_ALLOWANCE) return;
  const cause = `There are ${pluralize(total, "recapture")} of only ${formatCount(marked)} released, which cannot be if each recapture was killed.`;
  if (fates) throw notEstimable(cause, ["jackson-positive"]);
  const i = lessEarlierRecaptures(release).findIndex((left, j) => (recaptured[j] ?? 0) > left);
  throw invalidInput(
    msg`${cause} Check "marked" and "recaptured". If recaptures were put back, use <jackson-positive>.`,
    {
      field: "recaptured",
      sample: i + 1,
      value: recaptured[i],
    },
  );
}

/** The line of an index, or a refusal. */
export function fitIndex(release: Release, index: RecaptureIndex): IndexLine {
  if (index.killed) checkKilledOnce(release);
  checkTwoCatches(release, checkedCatches(release));
  const line = lineOfIndex(release, index);
  if (!line) {
    const needed = index.against === "caught" ? "recaptures" : "both marked and unmarked animals";
    throw notEstimable(
      `Zero has no logarithm, so the line needs two catches with ${needed}, and there are fewer.`,
      ["jackson-positive", "chapman"],
    );
  }
  checkSlope(release, line.rate.log, line.uncertainty(line.rate), line.overdispersion);
  checkSizeAtRelease(Math.exp(line.size.log));
  return line;
}
