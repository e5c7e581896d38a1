import { atLeast, estimate, normalLimits } from "../../numerics/intervals.ts";
import { chiSquareAboutLine } from "../../numerics/regression.ts";
import { cumulativeBefore, sum } from "../../numerics/sums.ts";
import { firstCaptures } from "../../study/tallies.ts";
import { equalCatchability, fullMixing, noGains, noLosses, noMarkLoss } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import { belowKnownAlive, fewRecaptures } from "../results/warnings.ts";
import { column, fittedAndObserved, leastSquaresSteps, sampleTable, step } from "../results/working.ts";
import { censusColumns, censusCounts, censusSource } from "./census.ts";
import { cricketFrogs } from "./examples.ts";
import { fitSignedLine, missedShare, samplesWithRecaptures, xIntercept } from "./extrapolation.ts";
import { noUpperLimit, poorFit } from "./warnings.ts";

const NO_FALL =
  "The apparent number of unmarked animals does not fall as more are marked, so the line never reaches zero. Too few may have been marked, or animals may be entering or leaving.";

/**
 * A closed population with a trap response, by Marten's (1970) regression, as in van der Eijk (1980, §B.6.2).
 * @example
 * marten({ caught: [30, 40, 35, 45], recaptured: [0, 6, 11, 20] }).estimates.population?.value; // about 197
 */
export const marten = defineMethod({
  id: "marten",
  title: "Marten",
  family: "closed",
  summary:
    "The size of a closed population in which marked animals are easier or harder to catch by a constant factor.",
  source: censusSource,
  options: {},
  results: { study: ["population", "catchabilityRatio"] },
  assumptions: [
    noGains,
    noLosses,
    {
      ...equalCatchability,
      statement:
        "In any one sample, all marked animals have one chance of being caught, and all unmarked animals another.",
    },
    {
      name: "Constant trap response",
      statement:
        "The ratio between the capture probabilities of unmarked and marked animals is the same in every sample.",
      ifBroken:
        "The estimate will be too low if marked animals become easier to catch as the study goes on, and too high if they become harder to catch.",
    },
    noMarkLoss,
    fullMixing,
  ],
  references: ["marten1970", "eijk1980", "pyburn1958"],
  alternatives: {
    schnabel: "the interval of the catchability ratio includes 1",
    "closed-likelihood": "the effort was the same in every sample, which its behaviour model needs",
  },
  examples: [cricketFrogs],

  estimate(census, { confidence }) {
    const { recaptured: m, marked: M, seen, times } = census;
    const { used, skipped } = samplesWithRecaptures(census, "and the formula divides by them");
    const u = firstCaptures(census);
    const U = u.map((_, i) => (u[i] * M[i]) / m[i]);
    // The paper's x is M. Once animals are removed, the unmarked are N less all those seen, marked or gone.
    const S = cumulativeBefore(u);
    const [x, y] = [S, U].map((values) => used.map((i) => values[i]));

    // U = b(N − S)
    const line = fitSignedLine(x, y, -1, NO_FALL);
    const b = -line.slope;
    // u and m are independent binomial counts, with chances bp and p. Pseudocounts keep each variance above 0.
    const variances = used.map((i) => {
      const [unmarked, marks, q] = [u[i] + 0.5, m[i] + 1, missedShare(m[i], M[i])];
      const unmarkedMissed = Math.max(missedShare(u[i], seen - S[i]), 1 - b * (1 - q));
      return (M[i] / marks) ** 2 * (unmarked * unmarkedMissed + (q * unmarked ** 2) / marks);
    });
    const { at: N, se, seOfSlope, limits: fieller } = xIntercept(line, x, variances, seen, confidence);
    const limits = floorAtKnownAlive(seen, fieller);

    return {
      estimates: {
        population: estimate(N, se, limits),
        catchabilityRatio: estimate(b, seOfSlope, atLeast(0, normalLimits(b, seOfSlope, confidence))),
      },
      times,
      warnings: [
        ...skipped,
        ...fewRecaptures(sum(m)),
        ...noUpperLimit(limits, "The line falls so little that it may be flat"),
        ...poorFit(chiSquareAboutLine(x, y, variances), x.length - 2, "The samples scatter about the line"),
        ...belowKnownAlive(N, seen),
      ],
      working: () => ({
        counts: censusCounts(census),
        tables: [
          sampleTable("The points of the line", [
            ...censusColumns(census),
            column("New animals", "u", u),
            column("Seen before", "S", S),
            column("Apparent unmarked", "U = uM/m", U),
          ]),
        ],
        steps: [
          ...leastSquaresSteps(line, "S", "U"),
          step("Catchability ratio", "b = −Sxy / Sxx", b),
          step("Population", "S̄ + Ū/b", N),
        ],
        figures: [
          {
            title: "The line reaches zero unmarked animals at the population size",
            x: { label: "Animals seen before the sample" },
            y: { label: "Apparent number unmarked" },
            layers: fittedAndObserved(
              [0, N].map((at) => ({ x: at, y: b * (N - at) })),
              x.map((at, i) => ({ x: at, y: y[i] })),
            ),
          },
        ],
      }),
    };
  },
});
