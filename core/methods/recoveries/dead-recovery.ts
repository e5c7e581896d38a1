import { fitModel } from "../../models/fit.ts";
import { formulaOption, overdispersion } from "../../models/options.ts";
import { type RateReport, rateSets } from "../../models/strata.ts";
import { oneTo, sum, zeros } from "../../numerics/sums.ts";
import type { Figure, Working } from "../../result/result.ts";
import { type FittedRow, pearsonTest } from "../checks/pearson-test.ts";
import { noMarkLoss } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import type { PendingFit, Settings } from "../definition/method.ts";
import { usesTerm } from "../open/likelihood/rates.ts";
import { checkSampleLimit } from "../open/likelihood/warnings.ts";
import { weakLastSurvival } from "../results/last-interval.ts";
import { fitWarnings, modelOutput, variablesIn } from "../results/model-output.ts";
import { column, step } from "../results/working.ts";
import { type Deaths, deathsWorking, deathWarnings } from "./deaths.ts";
import { type Ringing, ringingSource } from "./ringing.ts";
import { type SeberModel, seberModel } from "./seber-model.ts";

const FORMULAS = { constant: "Constant", time: "Varies with time", newlyMarked: "Differs in the first year" };

const options = {
  survivalModel: formulaOption("Survival", "What the survival rate depends on.", FORMULAS),
  reportingModel: formulaOption("Reporting", "What the reporting probability depends on.", FORMULAS),
  overdispersion,
};

function modelOf(data: Ringing, settings: Settings<typeof options>): SeberModel {
  if (usesTerm(settings, "time"))
    checkSampleLimit("A model that varies with time", data, "use the constant model");
  return seberModel(data, settings);
}

/** Each year's cohort, with the recoveries that the fitted model expects of it. */
function fittedCohorts({ cohorts }: Ringing, model: SeberModel): (Deaths & { ringed: number })[] {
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

function startFit(data: Ringing, settings: Settings<typeof options>): PendingFit {
  const { confidence } = settings;
  const model = modelOf(data, settings);
  const { frame } = model;
  const reports: RateReport[] = [
    { rate: model.survival, quantity: "survivalRate", overGap: "survival" },
    { rate: model.reporting, quantity: "reportingProbability" },
  ];
  const { statistics, converged, withCovariance } = fitModel(model, settings.overdispersion);
  return {
    statistics,
    converged,
    fitTest() {
      withCovariance();
      return pearsonTest(fittedCohorts(data, model).map(withUnreported), statistics.parameters);
    },
    finish() {
      const fit = withCovariance();
      const fitted = fittedCohorts(data, model);
      const sets = rateSets(fit, frame, reports, confidence);
      const { curves, ...output } = modelOutput(fit, frame, reports, sets, confidence);
      return {
        ...output,
        warnings: [
          ...data.warnings,
          ...deathWarnings(sum(fitted.flatMap(({ observed }) => observed)), {}),
          ...fitWarnings(fit, sets),
          ...weakLastSurvival(model.survival, model.reporting, sets),
        ],
        working: () => workingOf(fitted, statistics, curves()),
      };
    },
  };
}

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
  options,
  results: {
    study: ["survivalRate", "reportingProbability"],
    samples: ["survival", "survivalRate", "reportingProbability"],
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
  modelOf,
  modelledAttributes: variablesIn,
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
    "cormack-jolly-seber": "your birds were caught again alive",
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

  startFit,
  estimate: (data, settings) => startFit(data, settings).finish(),
});
