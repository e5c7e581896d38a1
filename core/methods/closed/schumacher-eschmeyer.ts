import { notEstimable } from "../../errors.ts";
import { tCritical, zCritical } from "../../numerics/distributions.ts";
import { estimate } from "../../numerics/intervals.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { closedPopulation } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import { belowKnownAlive, fewRecaptures, warning } from "../results/warnings.ts";
import { column, sampleTable, step } from "../results/working.ts";
import {
  type Census,
  censusColumns,
  censusCounts,
  censusSource,
  heavyRemovals,
  informativeSamples,
  markedShareFigure,
  recaptureVariances,
} from "./census.ts";
import { cricketFrogs, tenSamples } from "./examples.ts";
import { noUpperLimit } from "./warnings.ts";

/** Residuals below this share of the whole sum of squares are rounding error. */
const EXACT_FIT = 1e-20;

const NO_SCATTER = msg`The interval comes from the scatter of the samples about the line, and these have none. [Use <schnabel> for limits.]`;

/** A judgement: a 95% interval with this share of the width that the counts call for covers about 88%. */
const TOO_NARROW = 0.8;

/** One warning or none. The regression takes each sample's variance as ∝ n, but it grows with M too. */
function tooNarrow(census: Census, slope: number, halfWidth: number, confidence: number): Warning[] {
  const { caught: n, marked: M } = census;
  const variances = recaptureVariances(census, slope);
  const seFromCounts =
    Math.sqrt(sumOver(n.length, (i) => M[i] ** 2 * variances[i])) /
    sumOver(n.length, (i) => n[i] * M[i] ** 2);
  if (!(halfWidth < TOO_NARROW * zCritical(confidence) * seFromCounts)) return [];
  const message = msg`The samples happen to lie closer to the line than counts of this size usually do, so the interval is too narrow. [Use <schnabel> for limits.]`;
  return [warning("narrow-interval", message)];
}

/**
 * A closed population, from the weighted line through the origin of m/n on M, whose slope is 1/N.
 * @example
 * const result = schumacherEschmeyer({ caught: [30, 40, 35, 45], recaptured: [0, 6, 11, 20] });
 * result.estimates.population?.value; // about 200
 */
export const schumacherEschmeyer = defineMethod({
  id: "schumacher-eschmeyer",
  title: "Schumacher-Eschmeyer",
  family: "closed",
  summary: "The size of a closed population, from the rise in the marked share over a run of samples.",
  source: censusSource,
  options: {},
  results: { study: ["population"] },
  assumptions: closedPopulation,
  references: ["schumacherEschmeyer1943", "eijk1980"],
  alternatives: {
    schnabel: "there are few samples, or few recaptures in each",
    "jolly-seber": "animals enter or leave",
  },
  examples: [tenSamples, cricketFrogs],

  estimate(census, { confidence }) {
    const points = informativeSamples(census);
    const { caught: n, recaptured: m, marked: M, seen, times } = census;
    const mM = n.map((_, i) => m[i] * M[i]);
    const nMM = n.map((_, i) => n[i] * M[i] ** 2);
    if (sum(mM) === 0)
      throw notEstimable("Nothing was recaptured, so the line is flat and the estimate infinite.", [
        "schnabel",
      ]);

    // van der Eijk (1980), §B.6.1
    const slope = sum(mM) / sum(nMM);
    const N = 1 / slope;

    // Σm²/n − (ΣmM)²/ΣnM², summed as residuals so that nothing cancels. A sample with no catch, or
    // with no marks at large, lies on every line and adds no degree of freedom.
    const squares = sum(points.map((i) => n[i] * (m[i] / n[i] - slope * M[i]) ** 2));
    const degreesOfFreedom = points.length - 1;
    const scattered = degreesOfFreedom > 0 && squares > EXACT_FIT * slope * sum(mM);
    const seOfSlope = scattered ? Math.sqrt(squares / (degreesOfFreedom * sum(nMM))) : Number.NaN;
    const halfWidth = tCritical(confidence, degreesOfFreedom) * seOfSlope;
    const limits = {
      lower: 1 / (slope + halfWidth),
      upper: 1 / Math.max(0, slope - halfWidth),
      interval: "t",
    };

    return {
      estimates: { population: estimate(N, N ** 2 * seOfSlope, floorAtKnownAlive(seen, limits)) },
      times,
      statistics: { degreesOfFreedom },
      warnings: [
        ...fewRecaptures(sum(m)),
        ...(scattered ? [] : [warning("no-interval", NO_SCATTER)]),
        ...tooNarrow(census, slope, halfWidth, confidence),
        ...noUpperLimit(limits, "The samples scatter so widely that the slope may be zero"),
        ...belowKnownAlive(N, seen),
        ...heavyRemovals(census, N),
      ],
      working: () => ({
        counts: censusCounts(census),
        tables: [
          sampleTable("Each sample's share of the sums", [
            ...censusColumns(census),
            column("Product", "mM", mM),
            column("Weighted square", "nM²", nMM),
          ]),
        ],
        steps: [
          step("Sum of the products", "ΣmM", sum(mM)),
          step("Sum of the weighted squares", "ΣnM²", sum(nMM)),
          step("Population", "ΣnM² / ΣmM", N),
          step(
            "Sum of the squared recaptures, each over its catch",
            "Σm²/n",
            sum(points.map((i) => m[i] ** 2 / n[i])),
          ),
          step("Degrees of freedom", "df", degreesOfFreedom),
          step("Standard error of 1/N", "√[(Σm²/n − (ΣmM)² / ΣnM²) / (df × ΣnM²)]", seOfSlope),
        ],
        figures: [markedShareFigure(census, N)],
      }),
    };
  },
});
