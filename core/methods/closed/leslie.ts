import { invalidInput, notEstimable } from "../../errors.ts";
import { checkSameLength } from "../../input/checks.ts";
import { countList } from "../../input/fields.ts";
import { atLeast, estimate } from "../../numerics/intervals.ts";
import { fitLine, type LinearFit } from "../../numerics/regression.ts";
import { cumulativeBefore, oneTo, ROUNDING_ALLOWANCE, sum } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import { pluralize } from "../../text/wording.ts";
import { defineMethod } from "../definition/define.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import { warning } from "../results/warnings.ts";
import { column, fittedAndObserved, leastSquaresSteps, sampleTable, step } from "../results/working.ts";
import { effortList } from "../runner/effort.ts";
import { tLimits } from "../single-release/dispersion.ts";
import { overdispersionWarnings } from "../single-release/warnings.ts";
import { type CatchPoints, lineErrors } from "./leslie-line.ts";
import { depletionAssumptions, type Passes, passesFromTable } from "./passes.ts";
import { noUpperLimit } from "./warnings.ts";

interface CatchEffort extends Passes {
  effort: number[];
}

function withEffort({ caught, times }: Passes, effort: number[]): CatchEffort {
  checkSameLength({ caught, effort });
  const i = caught.findIndex((c, j) => c > 0 && effort[j] === 0);
  if (i < 0) return { caught, effort, times };
  throw invalidInput(
    `Sample ${i + 1} caught ${pluralize(caught[i], "animal")} with an effort of 0. Give the effort that was made.`,
    { field: "effort", sample: i + 1, value: 0 },
  );
}

function fromTable(table: CountsTable): CatchEffort {
  if (table.effort) return withEffort(passesFromTable(table), table.effort);
  throw notEstimable(
    'Leslie\'s method needs the effort behind each catch, which this table does not hold. Add a column named "effort".',
    ["removal"],
    ["effort"],
  );
}

/** Rounding error must not make a level line seem to fall. */
const ZERO_SLOPE_TOLERANCE = 1e-12;

function fallingLine({ K, y }: CatchPoints): LinearFit {
  if (K.length < 2) {
    throw notEstimable(
      "A line needs at least two samples with some effort, to show how fast the catch falls.",
      [],
    );
  }
  const fit = fitLine(K, y);
  if (fit && -fit.slope * fit.meanX > ZERO_SLOPE_TOLERANCE * fit.meanY) return fit;
  throw notEstimable(
    "The catch per unit of effort does not fall as animals are removed, so it gives no estimate. Remove a larger share of the population, or mark and recapture.",
    ["schnabel"],
  );
}

/** One warning or none. */
function belowTotalCatch(N: number, total: number): Warning[] {
  if (N * ROUNDING_ALLOWANCE >= total) return [];
  const message = `The estimate is below the ${pluralize(total, "animal")} removed, so the interval starts at that number. Either nearly all were caught, or the last ones were harder to catch.`;
  return [warning("below-known-alive", message)];
}

/**
 * A closed population, from the line of catch per unit of effort on the earlier total catch (Leslie and Davis 1939).
 * @example
 * leslie({ caught: [310, 265, 120, 140], effort: [8, 10, 6, 10] }).estimates.population?.value; // about 1120
 */
export const leslie = defineMethod({
  id: "leslie",
  title: "Leslie",
  family: "closed",
  summary:
    "The size of a closed population, from the fall in the catch per unit of effort as animals are removed.",
  source: {
    fields: { caught: countList("Caught", "The animals removed in each sample."), effort: effortList },
    fromFields: ({ caught, effort }) => withEffort({ caught, times: oneTo(caught.length) }, effort),
    fromTable,
    fieldwork: ({ effort }) => ({ design: "catch-effort", effort }),
  },
  options: {},
  results: { study: ["population", "catchability"] },
  assumptions: [
    ...depletionAssumptions,
    {
      name: "Catch follows effort",
      statement: "Each unit of effort catches the same share of the animals that are left, in every sample.",
      ifBroken:
        "The estimate will be too low if animals learn to avoid capture, or if the effort rises and the nets compete, and too high if catching gets easier.",
    },
  ],
  references: ["leslieDavis1939", "seber1973"],
  alternatives: {
    removal: "the effort was the same in every sample",
    schnabel: "the animals were marked and put back",
  },
  examples: [
    {
      title: "Six days of netting",
      credit: "Simulated: 1,000 fish, of which each net catches 2.5% in a day.",
      input: { caught: [140, 212, 180, 63, 115, 78], effort: [6, 10, 10, 5, 12, 9] },
    },
  ],

  estimate({ caught, effort, times }, { confidence }) {
    const before = cumulativeBefore(caught);
    const perEffort = caught.map((c, i) => c / effort[i]);
    const fished = (values: number[]): number[] => values.filter((_, i) => effort[i] > 0);
    const points = { K: fished(before), f: fished(effort), y: fished(perEffort) };

    // c/f = qN − qK
    const fit = fallingLine(points);
    const q = -fit.slope;
    const N = fit.meanX + fit.meanY / q;

    const { overdispersion, ofSlope, seOfPopulation, populationLimits } = lineErrors(
      points,
      fit,
      N,
      confidence,
    );
    const total = sum(caught);
    return {
      estimates: {
        population: estimate(N, seOfPopulation, floorAtKnownAlive(total, populationLimits)),
        catchability: estimate(q, Math.sqrt(ofSlope.variance), atLeast(0, tLimits(q, ofSlope, confidence))),
      },
      times,
      statistics: { ...overdispersion },
      warnings: [
        ...noUpperLimit(populationLimits, "The line falls so little that it may be level"),
        ...belowTotalCatch(N, total),
        ...overdispersionWarnings(overdispersion),
      ],
      working: () => ({
        counts: { caught, effort },
        tables: [
          sampleTable("The catch per unit of effort", [
            column("Caught", "c", caught),
            column("Effort", "f", effort),
            column("Catch per unit of effort", "y = c / f", perEffort),
            column("Removed before", "K", before),
          ]),
        ],
        steps: [
          ...leastSquaresSteps(fit, "K", "y"),
          step("Catchability", "q = −Sxy / Sxx", q),
          step("Intercept", "ȳ + qK̄", fit.intercept),
          step("Population", "N = intercept / q", N),
          step("Points on the line", "k", points.K.length),
          step("Their standard deviation about it", "s", Math.sqrt(fit.residualVariance)),
          step(
            "Standard error from the residuals alone",
            "(s / q) √[1/k + (N − K̄)² / Sxx]",
            Math.sqrt(
              fit.residualVariance * (1 / points.K.length + (N - fit.meanX) ** 2 / fit.sumOfSquaresX),
            ) / q,
          ),
        ],
        figures: [
          {
            title: "The points should fall along the line, which reaches zero at the population",
            x: { label: "Animals removed before the sample" },
            y: { label: "Catch per unit of effort" },
            layers: fittedAndObserved(
              [0, Math.min(N, 3 * total)].map((x) => ({ x, y: q * (N - x) })),
              points.K.map((x, i) => ({ x, y: points.y[i] })),
            ),
          },
        ],
      }),
    };
  },
});
