import { usesTerm } from "../../models/formula.ts";
import { oneTo, sum, zeros } from "../../numerics/sums.ts";
import type { Figure, Working } from "../../result/result.ts";
import { type FittedRow, pearsonTest } from "../checks/pearson-test.ts";
import { noMarkLoss } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { modelMethod } from "../definition/model-method.ts";
import { checkSampleLimit } from "../open/likelihood/warnings.ts";
import { fitWarnings } from "../results/fit-warnings.ts";
import { weakLastSurvival } from "../results/last-interval.ts";
import { column, step } from "../results/working.ts";
import { type Deaths, deathsWorking, deathWarnings } from "./deaths.ts";
import { type Ringing, ringingSource } from "./ringing.ts";
import { type SeberLikelihood, seberFamily } from "./seber-model.ts";

/** Each year's cohort, with the recoveries that the fitted model expects of it. */
function fittedCohorts({ cohorts }: Ringing, model: SeberLikelihood): (Deaths & { ringed: number })[] {
  const fitted = cohorts.map(({ ringed, recovered }) => ({
    ringed,
    observed: recovered,
    expected: zeros(recovered.length),
  }));
  for (const cohort of model.cohorts) {
    model.chancesOf(cohort).forEach((chance, age) => {
      fitted[cohort.first].expected[age] += cohort.ringed * chance;
    });
  }
  return fitted;
}

/** The animals never reported are one more class in each cohort. */
function withUnreported({ ringed, observed, expected }: Deaths & { ringed: number }): FittedRow {
  return { observed: [ringed - sum(observed), ...observed], expected: [ringed - sum(expected), ...expected] };
}

function workingOf(
  fitted: (Deaths & { ringed: number })[],
  statistics: Record<string, number>,
  curves: Figure[],
): Working {
  const byAge = (part: keyof Deaths): number[] =>
    zeros(Math.max(...fitted.map(({ observed }) => observed.length))).map((_, age) =>
      sum(fitted.map((cohort) => cohort[part][age] ?? 0)),
    );
  const { tables, figures } = deathsWorking(
    { observed: byAge("observed"), expected: byAge("expected") },
    "Year",
    "ringing",
    "Expected",
  );
  const ringed = fitted.map((cohort) => cohort.ringed);
  const recovered = fitted.map(({ observed }) => sum(observed));
  const columns = [
    column("Cohort", "i", oneTo(fitted.length)),
    column("Ringed", "R", ringed),
    column("Recovered", "", recovered),
    column(
      "Expected",
      "",
      fitted.map(({ expected }) => sum(expected)),
    ),
  ];
  return {
    counts: { ringed, recoveries: fitted.map(({ observed }) => observed) },
    tables: [{ title: "Recoveries by cohort", columns }, ...tables],
    steps: [
      step("Birds ringed", "ΣR", sum(ringed)),
      step("Birds recovered", "Σd", sum(recovered)),
      step("Log-likelihood at its maximum", "ℓ", statistics.logLikelihood),
      step("Parameters that can be told apart", "K", statistics.parameters),
    ],
    figures: [...figures, ...curves],
  };
}

const models = modelMethod(seberFamily, {
  checkData(data, choices) {
    if (usesTerm(choices, "time"))
      checkSampleLimit("A model that varies with time", data, "use the constant model");
  },
  fitTest(model, fitted) {
    const { parameters } = fitted().statistics;
    return pearsonTest(fittedCohorts(model.data, model).map(withUnreported), parameters);
  },
  warnings(fitted) {
    const { data, rates } = fitted.model;
    return [
      ...data.warnings,
      ...deathWarnings(sum(data.cohorts.flatMap(({ recovered }) => recovered)), {}),
      ...fitWarnings(fitted),
      ...weakLastSurvival(rates.survival, rates.reporting, fitted.sets),
    ];
  },
  working: ({ model, fit }, curves) => workingOf(fittedCohorts(model.data, model), fit.statistics, curves),
});

/**
 * Survival and reporting probability, from the numbers ringed and the rings that came back from dead animals.
 * @example
 * const recoveries = [[61, 37, 20, 14], [52, 35, 19], [70, 38]];
 * deadRecovery({ ringed: [1000, 900, 1100], recoveries }).estimates.survivalRate?.value; // about 0.596
 */
export const deadRecovery = defineMethod({
  id: "dead-recovery",
  title: "Dead recovery",
  family: "recoveries",
  summary:
    "Survival and reporting probability, by maximum likelihood, from the numbers ringed and found dead.",
  source: ringingSource,
  ...models,
  results: {
    study: [
      "survivalRate",
      "reportingProbability",
      "lifeExpectancy",
      "newlyMarkedSurvivalRate",
      "newlyMarkedReportingProbability",
    ],
    samples: [
      "survival",
      "survivalRate",
      "reportingProbability",
      "newlyMarkedSurvivalRate",
      "newlyMarkedReportingProbability",
    ],
  },
  assumptions: [
    {
      name: "Equal survival",
      statement: "Animals that the formula treats alike have the same chance of surviving a year.",
      ifBroken:
        "If young birds die faster and the formula does not allow for it, the estimate will be too low for adults.",
    },
    {
      name: "Equal reporting",
      statement:
        "Dead animals that the formula treats alike have the same chance of being found and reported.",
      ifBroken:
        "The estimate will be too low if young birds are found more easily, or if reporting declines over the years.",
    },
    {
      ...noMarkLoss,
      ifBroken: "The estimate will be too low, because the oldest birds have lost their rings.",
    },
    {
      name: "Independent fates",
      statement: "What happens to one animal is independent of what happens to any other.",
      ifBroken: "The estimate is not biased, but its interval is too narrow.",
    },
  ],
  candidateModels: [
    { survivalModel: "constant", reportingModel: "constant" },
    { survivalModel: "newlyMarked", reportingModel: "constant" },
    { survivalModel: "constant", reportingModel: "time" },
    { survivalModel: "time", reportingModel: "constant" },
    { survivalModel: "time", reportingModel: "time" },
  ],
  simulation: {
    variesBySample: (settings) => usesTerm(settings, "time", "trend"),
    microseconds: ({ samples: k, captures }, settings) =>
      (600 + 20 * captures) * (usesTerm(settings, "time") ? k * k : 1),
  },
  references: ["seber1970", "brownie1985"],
  alternatives: {
    haldane: "you do not know how many were ringed",
    "live-dead": "some of your birds were also caught again alive",
  },
  examples: [
    {
      title: "Five cohorts",
      credit: "Simulated: a survival rate of 0.65, and one death in ten reported.",
      input: {
        ringed: [1200, 1200, 1200, 1200, 1200],
        recoveries: [
          [34, 36, 17, 9, 8, 2],
          [42, 30, 20, 9, 9],
          [47, 25, 20, 7],
          [36, 26, 12],
          [41, 29],
        ],
      },
    },
  ],
});
