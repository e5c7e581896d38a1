import { notEstimable } from "../../errors.ts";
import { estimate, type Limits, noEstimate } from "../../numerics/intervals.ts";
import type { Estimates, Step, Warning } from "../../result/result.ts";
import {
  type Assumption,
  equalCatchability,
  fullMixing,
  noGains,
  noLosses,
  noMarkLoss,
  noTrapResponse,
} from "../definition/assumptions.ts";
import type { EstimatorOutput } from "../definition/method.ts";
import { fewRecaptures, noEstimateAt, outsideLimits } from "../results/warnings.ts";
import { column, pluck, sampleTable, step, workedSampleStep } from "../results/working.ts";
import { type IntervalChoice, knownAlive, populationLimits, type Sampling } from "./limits.ts";
import type { Pair, Pairs } from "./pairs.ts";

/** All that sets one two-sample method apart from the others. */
export interface TwoSampleFormula {
  sampling: Sampling;
  /** Whether the estimate is undefined until something is recaptured. */
  needsRecapture: boolean;
  solve(pair: Pair): { value: number; variance: number };
  /** The two formulas, as the working prints them. */
  printed: { value: string; variance: string };
  /** Further quantities, from the pair and its limits for the population. */
  more?(pair: Pair, limits: Limits): Estimates;
}

export const pairAssumptions: Assumption[] = [
  {
    ...noGains,
    ifBroken:
      "If animals only enter, the estimate is of the population at the second sample. If animals also die or leave, it is too high for both samples.",
  },
  {
    ...noLosses,
    ifBroken:
      "If animals only die or leave, and marked and unmarked ones do so at the same rate, the estimate is of the population at the first sample.",
  },
  equalCatchability,
  noTrapResponse,
  noMarkLoss,
  fullMixing,
];

function whyNoEstimate({ marked, caught, recaptured }: Pair, formula: TwoSampleFormula): string | undefined {
  if (marked === 0) return "no marked animals were at large";
  if (caught === 0) return "nothing was caught";
  return recaptured === 0 && formula.needsRecapture ? "nothing was recaptured" : undefined;
}

function refusal(pairs: readonly Pair[], formula: TwoSampleFormula): Error {
  const onlyLacksRecaptures = pairs.find(({ marked, caught }) => marked > 0 && caught > 0);
  const cause = `There is no estimate, because ${whyNoEstimate(onlyLacksRecaptures ?? pairs[0], formula)}.`;
  return onlyLacksRecaptures
    ? notEstimable(`${cause} A corrected formula still gives a lower limit.`, ["chapman"])
    : notEstimable(`${cause} Every method needs marked animals, and a catch to look for them in.`, []);
}

function answer(
  pair: Pair,
  formula: TwoSampleFormula,
  choice: IntervalChoice,
  occasion?: number,
): [Estimates, Warning[]] {
  const { value, variance } = formula.solve(pair);
  const se = Math.sqrt(variance);
  const limits = populationLimits(pair, { value, se }, choice, formula.sampling);
  const population = estimate(value, se, limits);
  return [
    { population, ...formula.more?.(pair, limits) },
    [...fewRecaptures(pair.recaptured, occasion), ...outsideLimits(population, knownAlive(pair), occasion)],
  ];
}

function pairSteps(pair: Pair, formula: TwoSampleFormula): Step[] {
  const { value, variance } = formula.solve(pair);
  return [
    step("Marked", "a", pair.marked),
    step("Caught", "n", pair.caught),
    step("Recaptured", "r", pair.recaptured),
    step("Population", `N = ${formula.printed.value}`, value),
    step("Variance", formula.printed.variance, variance),
    step("Standard error", "√variance", Math.sqrt(variance)),
  ];
}

function blankLike(estimates: Estimates): Estimates {
  return Object.fromEntries(Object.keys(estimates).map((name) => [name, noEstimate()]));
}

/** Applies a formula to a lone pair, or sample by sample to a longer study. */
export function estimatePairs(
  { pairs, times }: Pairs,
  formula: TwoSampleFormula,
  choice: IntervalChoice,
): EstimatorOutput {
  const causes = pairs.map((pair) => whyNoEstimate(pair, formula));
  if (causes.every(Boolean)) throw refusal(pairs, formula);

  if (pairs.length === 1) {
    const [estimates, warnings] = answer(pairs[0], formula, choice);
    return {
      estimates,
      ...(times && { times, occasions: [blankLike(estimates), estimates] }),
      warnings,
      working: () => ({ counts: { ...pairs[0] }, steps: pairSteps(pairs[0], formula) }),
    };
  }

  const answers = pairs.map((pair, i) => (causes[i] ? undefined : answer(pair, formula, choice, i + 2)));
  const model = answers.find(Boolean)?.[0] ?? {};
  const occasions = [blankLike(model), ...answers.map((found) => found?.[0] ?? blankLike(model))];
  const worked = answers.findIndex(Boolean);
  const of = (name: keyof Pair): (number | null)[] => [null, ...pluck(pairs, name)];
  return {
    times,
    occasions,
    warnings: answers.flatMap((found, i) => found?.[1] ?? [noEstimateAt(i + 2, causes[i] ?? "")]),
    working: () => ({
      counts: { marked: of("marked"), caught: of("caught"), recaptured: of("recaptured") },
      tables: [
        sampleTable("Each sample as the second of a pair", [
          column("Marks at large", "a", of("marked")),
          column("Caught", "n", of("caught")),
          column("Recaptured", "r", of("recaptured")),
          column(
            "Population",
            formula.printed.value,
            occasions.map(({ population }) => population?.value ?? null),
          ),
        ]),
      ],
      steps: [workedSampleStep(worked + 1), ...pairSteps(pairs[worked], formula)],
    }),
  };
}
