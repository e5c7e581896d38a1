import { fitModel } from "../../../models/fit.ts";
import { formulaOption, overdispersion } from "../../../models/options.ts";
import { type RateReport, rateSets } from "../../../models/strata.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import type { Figure, Working } from "../../../result/result.ts";
import { historiesOf } from "../../../study/study.ts";
import { equalCatchability, noMarkLoss, permanentEmigration } from "../../definition/assumptions.ts";
import { defineMethod } from "../../definition/define.ts";
import type { PendingFit, Settings } from "../../definition/method.ts";
import { weakLastSurvival } from "../../results/last-interval.ts";
import { fitWarnings, modelOutput, variablesIn } from "../../results/model-output.ts";
import { column, pluck, step } from "../../results/working.ts";
import { usesTerm } from "../likelihood/rates.ts";
import { checkSampleLimit } from "../likelihood/warnings.ts";
import { type StateModel, stateModel } from "./arnason-schwarz.ts";
import { threeColonies } from "./example.ts";
import { type StateStudy, stateSource } from "./releases.ts";
import { stateFitTest } from "./state-fit-test.ts";
import { rivalMaximum, stateWarnings } from "./state-warnings.ts";
import { transitionEstimates } from "./transitions.ts";

const FORMULAS = { state: "Differs between states", constant: "Constant", time: "Varies with time" };

const options = {
  survivalModel: formulaOption("Survival", "What the survival rate depends on.", FORMULAS),
  captureModel: formulaOption("Capture", "What the capture probability depends on.", FORMULAS),
  overdispersion,
};

function modelOf(data: StateStudy, settings: Settings<typeof options>): StateModel {
  if (usesTerm(settings, "time"))
    checkSampleLimit("A model that varies with time", data, 'leave "time" out of the formulas');
  return stateModel(data, settings);
}

function workingOf(
  { study, times, states, released, nextSeen }: StateStudy,
  statistics: Record<string, number>,
  figures: Figure[],
): Working {
  const marked = zeros(states.length);
  for (const history of historiesOf(study))
    if (history.first < times.length - 1) marked[history.stateAt(0)] += history.count;
  const columns = [
    column("State", "", states),
    column("Released", "R", released),
    ...states.map((state, b) => column(`Next in ${state}`, "", pluck(nextSeen, b))),
    column(
      "Never again",
      "",
      released.map((count, a) => count - sum(nextSeen[a])),
    ),
  ];
  return {
    counts: { states, marked, released, nextSeen },
    tables: [{ title: "Releases, by the state of the next capture", columns }],
    steps: [
      step("Recaptures", "Σm", sum(nextSeen.flat())),
      step("Recaptures in another state", "", sum(nextSeen.map((row, a) => sum(row) - row[a]))),
      step("Log-likelihood at its maximum", "ℓ", statistics.logLikelihood),
      step("Parameters that can be told apart", "K", statistics.parameters),
    ],
    figures,
  };
}

function startFit(data: StateStudy, settings: Settings<typeof options>): PendingFit {
  const { confidence } = settings;
  const model = modelOf(data, settings);
  const { frame } = model;
  const reports: RateReport[] = [
    { rate: model.survival, quantity: "survivalRate", overGap: "survival" },
    { rate: model.capture, quantity: "captureProbability" },
  ];
  const { statistics, converged, searches, withCovariance } = fitModel(model, settings.overdispersion);
  return {
    statistics,
    converged,
    fitTest: () => stateFitTest(data, model, withCovariance()),
    finish() {
      const fit = withCovariance();
      const sets = rateSets(fit, frame, reports, confidence);
      const transitions = transitionEstimates(fit, model.movement, data, confidence);
      const { curves, ...output } = modelOutput(fit, frame, reports, sets, confidence);
      const last = data.times.length - 1;
      return {
        ...output,
        transitions,
        warnings: [
          ...fitWarnings(fit, sets, (name, i) => i === (name === "captureProbability" ? 0 : last)),
          ...weakLastSurvival(model.survival, model.capture, sets),
          ...rivalMaximum(fit, searches),
          ...stateWarnings(data, transitions),
        ],
        working: () => workingOf(data, statistics, curves()),
      };
    },
  };
}

/**
 * Survival, capture probability and movement between sites or other states, by the Arnason-Schwarz likelihood.
 * @example
 * const result = multiState({ study: { histories: ["AAB0", "A0AA", "BB0A", "0BBB", "AB00", "0AA0"] } });
 * // Each survivor either stays in A or moves to B.
 * Number(result.transitions?.A.A.value) + Number(result.transitions?.A.B.value); // 1
 */
export const multiState = defineMethod({
  id: "multi-state",
  title: "Multi-state",
  family: "open",
  summary: "Survival in each site or state, and the chances of moving between them, by maximum likelihood.",
  source: stateSource,
  options,
  results: {
    study: ["survivalRate", "captureProbability", "transitionProbability"],
    samples: ["survival", "survivalRate", "captureProbability"],
  },
  assumptions: [
    {
      name: "No memory",
      statement: "Where an animal goes next depends on where it is now, and not on where it was before.",
      ifBroken:
        "The transitions are an average over animals with different pasts, and their intervals are too narrow.",
    },
    {
      name: "States are known",
      statement: "The state is recorded correctly at every capture.",
      ifBroken: "The chances of moving will be too high, and the states will look more alike than they are.",
    },
    {
      ...equalCatchability,
      statement: "In any one sample, every marked animal in a state has the same chance of being caught.",
      ifBroken: "Survival is a little too low, and the capture probability too high.",
    },
    { ...noMarkLoss, ifBroken: "Survival is too low, because a lost mark looks like a death." },
    {
      ...permanentEmigration,
      statement: "An animal that leaves all the states that are sampled does not come back.",
      ifBroken:
        "The capture probability is too low. Survival is biased too, unless animals come and go at random.",
    },
  ],
  modelOf,
  modelledAttributes: variablesIn,
  candidateModels: ["state", "constant"].flatMap((survivalModel) =>
    ["state", "constant", "state + time"].map((captureModel) => ({ survivalModel, captureModel })),
  ),
  simulation: {
    variesBySample: (settings) => usesTerm(settings, "time", "trend"),
    microseconds: ({ samples: k, captures, states }, settings) =>
      captures + 10 * (k * states) ** 3 * (usesTerm(settings, "time") ? k : 1),
  },
  references: ["arnason1973", "schwarz1993", "brownie1993"],
  alternatives: {
    "cormack-jolly-seber": "animals never change state, or the states do not matter",
    popan: "you want the number of animals in all the states together",
  },
  examples: [threeColonies],

  startFit,
  estimate: (data, settings) => startFit(data, settings).finish(),
});
