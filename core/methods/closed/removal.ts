import { notEstimable } from "../../errors.ts";
import { choice, countList } from "../../input/fields.ts";
import { estimate, type Limits } from "../../numerics/intervals.ts";
import { includeEstimate } from "../../numerics/product-limits.ts";
import { cumulativeBefore, oneTo, sum, sumOver } from "../../numerics/sums.ts";
import type { Figure, Warning } from "../../result/result.ts";
import { firstCaptures, sampleCounts } from "../../study/tallies.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { defineMethod } from "../definition/define.ts";
import { warning } from "../results/warnings.ts";
import { column, sampleTable, step } from "../results/working.ts";
import { threePasses } from "./examples.ts";
import { depletionAssumptions, type Passes, passesFromTable } from "./passes.ts";
import {
  type BinomialTerm,
  captureEstimate,
  estimateUnseen,
  firstCaptureTerm,
  profileLikelihood,
  profileLimits,
  showsDepletion,
} from "./profile.ts";
import { carleStrub, removalVariance, zippin } from "./removal-formulas.ts";
import { noUpperLimit, poorFit } from "./warnings.ts";

/** Whole numbers, rounded outwards.  */
function removalLimits(term: BinomialTerm, N: number, confidence: number): Limits {
  const T = term.captures;
  if (!showsDepletion(term)) return { lower: T, upper: Number.POSITIVE_INFINITY, interval: "known-alive" };
  const profile = profileLikelihood(T, [term]);
  const { lower, upper, interval } = profileLimits(profile, estimateUnseen(profile), confidence);
  return includeEstimate(N, { lower: Math.floor(lower), upper: Math.ceil(upper), interval });
}

function noDepletion(T: number, N: number): Warning {
  const verdict = Number.isFinite(N)
    ? "The estimate comes from the formula rather than the data, and should not be reported."
    : "There is no estimate.";
  return warning(
    "no-depletion",
    msg`The catches do not fall, so all that they show is the ${pluralize(T, "animal")} removed. ${verdict} [Make more passes with equal effort, or mark and recapture.]`,
  );
}

function depletionFigure(caught: number[], N: number, p: number): Figure {
  const before = cumulativeBefore(caught);
  const fitted = [0, Math.min(N, 3 * sum(caught))].map((x) => ({ x, y: p * (N - x) }));
  return {
    title: "Each catch should fall along the line, which reaches zero at the population",
    x: { label: "Animals removed before the pass" },
    y: { label: "Catch" },
    layers: [
      ...(Number.isFinite(N) ? [{ mark: "line" as const, label: "Fitted", points: fitted }] : []),
      { mark: "dots", label: "Observed", points: caught.map((y, i) => ({ x: before[i], y })) },
    ],
  };
}

/**
 * A closed population from removal passes, by Carle and Strub (1978) or Zippin (1956), with profile limits.
 * @example
 * removal({ caught: [77, 50, 37] }).estimates.population?.value; // about 233
 */
export const removal = defineMethod({
  id: "removal",
  title: "Removal",
  family: "closed",
  summary: "The size of a closed population, from the fall in the catch as animals are taken out of it.",
  source: {
    fields: {
      caught: countList("Caught", "The animals removed in each pass, all made with the same effort.", "Pass"),
    },
    fromFields: ({ caught }): Passes => ({ caught, times: oneTo(caught.length) }),
    fromStudy: (study): Passes => ({ caught: firstCaptures(sampleCounts(study)), times: study.times }),
    fromTable: passesFromTable,
  },
  options: {
    estimator: choice(
      "Estimator",
      "Carle and Strub's estimator is more stable when the catches are small or fall slowly.",
      {
        "carle-strub": "Carle-Strub",
        zippin: "Zippin",
      },
    ).default("carle-strub"),
  },
  results: { study: ["population", "captureProbability"] },
  assumptions: [
    ...depletionAssumptions,
    {
      name: "Constant capture",
      statement: "The effort, and an animal's chance of being caught, are the same in every pass.",
      ifBroken:
        "The estimate will be too low if animals learn to avoid capture or the workers tire, and too high if catching gets easier.",
    },
  ],
  ifEffortVaries: msg`[Use <leslie>, which allows for the effort.]`,
  references: ["carleStrub1978", "zippin1956", "otis1978"],
  alternatives: {
    leslie: "the effort differed between passes",
    "closed-likelihood": "the animals were marked and put back",
    schnabel: "they were marked and put back, and the effort varied",
  },
  examples: [threePasses],

  estimate({ caught, times }, { estimator, confidence }) {
    const term = firstCaptureTerm(caught);
    const { captures: T, samples: k } = term;
    if (k < 2)
      throw notEstimable(
        "There is only one pass. An estimate needs a second, to show how fast the catch falls.",
        [],
      );
    if (T === 0) {
      throw notEstimable(
        "Nothing was caught in any pass. The site may be empty, or its animals may have escaped capture.",
        [],
      );
    }

    const X = sumOver(k, (i) => (k - 1 - i) * caught[i]);
    const N = (estimator === "zippin" ? zippin : carleStrub)({ k, T, X });
    const p = T / (k * N - X);
    const falling = showsDepletion(term);
    const se = falling && p < 1 ? Math.sqrt(removalVariance(N, p, k)) : Number.NaN;
    const limits = removalLimits(term, N, confidence);

    const expected = caught.map((_, i) => N * p * (1 - p) ** i);
    // A pass that expects less than one animal would swamp the chi-square with a single straggler.
    const chiSquareTerms = caught.flatMap((c, i) =>
      expected[i] >= 1 ? [(c - expected[i]) ** 2 / expected[i]] : [],
    );

    return {
      estimates: {
        population: estimate(N, se, limits),
        captureProbability: captureEstimate(
          term,
          T,
          { value: Number.isFinite(N) ? N : Number.NaN, se, limits },
          confidence,
        ),
      },
      times,
      warnings: falling
        ? [
            ...noUpperLimit(limits, "The catches fall so little that they may not be falling at all"),
            ...poorFit(
              sum(chiSquareTerms),
              chiSquareTerms.length - 2,
              "The catches differ from a steady fall",
            ),
          ]
        : [noDepletion(T, N)],
      working: () => ({
        counts: { caught },
        tables: [
          sampleTable("The catches, and those that the estimate predicts", [
            column("Caught", "c", caught),
            column("Removed before", "", cumulativeBefore(caught)),
            column("Expected", "Np(1 − p)ⁱ⁻¹", expected),
          ]),
        ],
        steps: [
          step("Passes", "k", k),
          step("All removed", "T = Σc", T),
          step("Sum of the earlier removals", "X = Σ(k − i)c", X),
          step("Population: the least whole number that passes the estimator's test", "N", N),
          step("Capture probability", "T / (kN − X)", Number.isFinite(N) ? p : Number.NaN),
        ],
        figures: [depletionFigure(caught, N, p)],
      }),
    };
  },
});
