import { notEstimable } from "../../errors.ts";
import { estimate } from "../../numerics/intervals.ts";
import { weightedMoments } from "../../numerics/regression.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { noUpperLimit } from "../closed/warnings.ts";
import { defineMethod } from "../definition/define.ts";
import { warning } from "../results/warnings.ts";
import { column, fittedAndObserved, leastSquaresSteps, rateStep, step } from "../results/working.ts";
import { noReleaseMortality, recapturesPutBack } from "./assumptions.ts";
import { dispersionOf, halfWidth, withDispersion } from "./dispersion.ts";
import { checkedCatches, checkTwoCatches, releaseSource, sampleTimes, wholeCatches } from "./release.ts";
import { catchTable, countColumns, onlyAt, releaseCounts, TIME_AXIS } from "./release-working.ts";
import { checkSlope, risingLine } from "./slope.ts";
import { releaseWarnings } from "./warnings.ts";

const RIGHT_ANGLE = Math.PI / 2;

/** An angle outside these bounds is the angle of no share. */
function checkAngle(a: number): void {
  if (a > 0 && a < RIGHT_ANGLE) return;
  throw notEstimable(
    msg`Run back to time 0, the line gives a marked share of ${a > 0 ? "100% or more" : "0 or less"}, so there is no estimate. [Check that "times" count from the release.]`,
    ["jackson-positive", "hamada"],
  );
}

/**
 * On noiseless counts whose marked share falls by a steady factor, the estimate is about 5% too high when the
 * fitted share ends at this fraction of its start.
 */
const MIN_SHARE_LEFT = 0.4;

/** One warning or none. `shareLeft` is the fitted share at the last catch over that at the release. */
function fastDilution(shareLeft: number): Warning[] {
  if (shareLeft >= MIN_SHARE_LEFT) return [];
  const message = msg`The marked share falls steeply, and a straight line then makes the estimate too high. The interval does not allow for that. [Use <jackson-positive>, which fits a curve.]`;
  return [warning("biased-estimator", message)];
}

/**
 * The population at a single release, from a line through the angles of the marked shares, after Parker (1955).
 * @example
 * const result = parker({ marked: 500, recaptured: [46, 41, 38, 33], unmarked: [154, 159, 162, 167] });
 * result.estimates.population?.value; // about 1980
 */
export const parker = defineMethod({
  id: "parker",
  title: "Parker",
  family: "single-release",
  summary:
    "The population at a release, from a line through the marked shares as newcomers slowly dilute them.",
  source: releaseSource,
  options: {},
  results: { study: ["population"] },
  assumptions: [
    {
      name: "Slow dilution",
      statement: "The marked share of the population falls steadily, and does not fall far during the study.",
      ifBroken:
        "The estimate will be too high, because a straight line misses the steep fall just after the release.",
    },
    recapturesPutBack,
    ...noReleaseMortality,
  ],
  references: ["parker1955", "eijk1980"],
  alternatives: {
    "jackson-positive": "the marked share falls fast, or you also want the birth rate",
    "suzuki-ito": "the traps kill what they catch",
  },
  examples: [
    {
      title: "Six catches after one release",
      credit:
        "Simulated: 500 marked in a population of 2,000 with a birth factor of 1.08, and 200 in each catch.",
      input: { marked: 500, recaptured: [43, 44, 37, 41, 33, 29], unmarked: [157, 156, 163, 159, 167, 171] },
    },
  ],

  estimate(release, { confidence }) {
    const used = checkedCatches(release);
    checkTwoCatches(release, used);
    const { marked: M, recaptured: m, times } = release;
    const n = wholeCatches(release);
    // Anscombe's constants give each angle a variance very near 1/(4n + 2), whatever the share.
    const angles = n.map((_, i) => Math.asin(Math.sqrt(((m[i] ?? 0) + 3 / 8) / (n[i] + 3 / 4))));
    const weights = n.map((size) => 4 * size + 2);

    const [t, y, w] = [times, angles, weights].map((values) => used.map((i) => values[i]));
    const { mean: meanT, squares } = weightedMoments(t, w);
    const meanY = weightedMoments(y, w).mean;
    const b = sumOver(t.length, (j) => w[j] * (t[j] - meanT) * (y[j] - meanY)) / squares;
    const a = meanY - b * meanT;
    const chiSquare = sumOver(t.length, (j) => w[j] * (y[j] - a - b * t[j]) ** 2);
    const overdispersion = dispersionOf(chiSquare, t.length - 2);
    const ofSlope = withDispersion(1 / squares, overdispersion);
    checkSlope(release, b, ofSlope, overdispersion);
    checkAngle(a);

    const populationAt = (angle: number): number => M / Math.sin(angle) ** 2;
    const N = populationAt(a);
    // As in Jackson's positive method, the standard error is from the counts alone. Only the limits allow for scatter.
    const varianceOfA = 1 / sum(w) + meanT ** 2 / squares;
    const margin = halfWidth(withDispersion(varianceOfA, overdispersion), confidence);
    const limits = {
      lower: populationAt(Math.min(RIGHT_ANGLE, a + margin)),
      upper: populationAt(Math.max(0, a - margin)),
      interval: "arcsine-t",
    };
    const lastTime = t[t.length - 1];

    return {
      estimates: { population: estimate(N, (2 * N * Math.sqrt(varianceOfA)) / Math.tan(a), limits) },
      times: sampleTimes(release),
      statistics: { ...overdispersion },
      warnings: [
        ...releaseWarnings(release, used, overdispersion),
        ...risingLine(b, ofSlope),
        ...fastDilution(N / populationAt(Math.max(0, a + b * lastTime))),
        ...noUpperLimit(limits, "The marked share at the release may be zero"),
      ],
      working: () => ({
        counts: releaseCounts(release),
        tables: [
          catchTable("The angle of each catch's marked share", release, [
            ...countColumns(release),
            column("Angle", "y", onlyAt(used, angles)),
            column("Weight", "w", onlyAt(used, weights)),
          ]),
        ],
        steps: [
          ...leastSquaresSteps({ meanX: meanT, meanY, sumOfSquaresX: squares, slope: b }, "t", "y", "w"),
          rateStep("Change in the angle", "b = Sxy / Sxx", b),
          step("The line at the release", "a = ȳ − bt̄", a),
          step("Marked share at the release", "sin² a", M / N),
          step("Released", "M", M),
          step("Population", "M / sin² a", N),
        ],
        figures: [
          {
            title: "The angles should follow the line, which is read at time 0",
            x: TIME_AXIS,
            y: { label: "Angle of the marked share, in radians" },
            layers: fittedAndObserved(
              [0, lastTime].map((x) => ({ x, y: a + b * x })),
              t.map((x, j) => ({ x, y: y[j] })),
            ),
          },
        ],
      }),
    };
  },
});
