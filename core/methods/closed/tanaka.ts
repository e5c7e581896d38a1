import { notEstimable } from "../../errors.ts";
import { atLeast, estimate, mapLimits, normalLimits } from "../../numerics/intervals.ts";
import { chiSquareAboutLine } from "../../numerics/regression.ts";
import { sum } from "../../numerics/sums.ts";
import { equalCatchability, fullMixing, noGains, noLosses, noMarkLoss } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import { belowKnownAlive, fewRecaptures } from "../results/warnings.ts";
import { column, fittedAndObserved, leastSquaresSteps, sampleTable, step } from "../results/working.ts";
import { censusColumns, censusCounts, censusSource, heavyRemovals } from "./census.ts";
import { cricketFrogs, tenSamples } from "./examples.ts";
import { fitSignedLine, missedShare, samplesWithRecaptures, xIntercept } from "./extrapolation.ts";
import { noUpperLimit, poorFit } from "./warnings.ts";

const NO_RISE =
  "The marked share of the catch does not rise with the marks at large, so the line never reaches a fully marked catch. Recaptures may be too few, or animals may be entering or leaving.";

/** Far beyond any population that the largest counts could show. */
const MAX_POPULATION = 1e30;

/**
 * A closed population, by Tanaka's (1951) regression of ln(m/n) on ln M, as in van der Eijk (1980, §B.6.1).
 * @example
 * tanaka({ caught: [30, 40, 35, 45], recaptured: [0, 6, 11, 20] }).estimates.population?.value; // about 200
 */
export const tanaka = defineMethod({
  id: "tanaka",
  title: "Tanaka",
  family: "closed",
  summary:
    "The size of a closed population whose marked share of the catch rises as a power of the number marked.",
  source: censusSource,
  options: {},
  results: { study: ["population", "exponent"] },
  assumptions: [
    noGains,
    noLosses,
    equalCatchability,
    {
      name: "Power law",
      statement:
        "The marked share of a catch equals the marked share of the population raised to a fixed power. This would stay true until all animals were marked.",
      ifBroken:
        "The estimate may be much too high or much too low, because the line is extended far beyond the data.",
    },
    noMarkLoss,
    fullMixing,
  ],
  references: ["tanaka1951", "eijk1980", "pyburn1958"],
  alternatives: {
    "schumacher-eschmeyer": "the exponent's interval holds 1",
    marten: "marked animals are easier or harder to catch by a steady factor",
  },
  examples: [cricketFrogs, tenSamples],

  estimate(census, { confidence }) {
    const { caught: n, recaptured: m, marked: M, seen, times } = census;
    const { used, skipped } = samplesWithRecaptures(census, "and zero has no logarithm");
    const x = used.map((i) => Math.log(M[i]));
    const y = used.map((i) => Math.log(m[i] / n[i]));

    // ln(m/n) = γ(ln M − ln N)
    const line = fitSignedLine(x, y, 1, NO_RISE);
    const gamma = line.slope;
    // The hypergeometric variance of m, carried to its logarithm.
    const variances = used.map((i) => (missedShare(m[i], n[i]) * missedShare(m[i], M[i])) / m[i]);
    const crossing = xIntercept(line, x, variances, Math.log(seen), confidence);
    const N = Math.exp(crossing.at);
    if (N > MAX_POPULATION) throw notEstimable(NO_RISE, ["schnabel", "jolly-seber"]);
    const limits = floorAtKnownAlive(seen, mapLimits(crossing.limits, Math.exp));

    return {
      estimates: {
        population: estimate(N, N * crossing.se, limits),
        exponent: estimate(
          gamma,
          crossing.seOfSlope,
          atLeast(0, normalLimits(gamma, crossing.seOfSlope, confidence)),
        ),
      },
      times,
      warnings: [
        ...skipped,
        ...fewRecaptures(sum(m)),
        ...noUpperLimit(limits, "The line rises so little that it may be flat"),
        ...poorFit(chiSquareAboutLine(x, y, variances), x.length - 2, "The samples scatter about the line"),
        ...belowKnownAlive(N, seen),
        ...heavyRemovals(census, N),
      ],
      working: () => ({
        counts: censusCounts(census),
        tables: [
          sampleTable("The points of the line", [
            ...censusColumns(census),
            column("Log of the marks", "x = ln M", M.map(Math.log)),
            column(
              "Log of the marked share",
              "y = ln(m/n)",
              m.map((_, i) => Math.log(m[i] / n[i])),
            ),
          ]),
        ],
        steps: [
          ...leastSquaresSteps(line, "x", "y"),
          step("Exponent", "γ = Sxy / Sxx", gamma),
          step("Population", "exp(x̄ − ȳ/γ)", N),
        ],
        figures: [
          {
            title: "The line reaches a fully marked catch at the population",
            x: { label: "Marks at large", scale: "log" },
            y: { label: "Marked share of the catch", scale: "log" },
            layers: fittedAndObserved(
              [Math.min(...x), Math.max(crossing.at, ...x)].map((at) => ({
                x: Math.exp(at),
                y: Math.exp(gamma * (at - crossing.at)),
              })),
              used.map((i) => ({ x: M[i], y: m[i] / n[i] })),
            ),
          },
        ],
      }),
    };
  },
});
