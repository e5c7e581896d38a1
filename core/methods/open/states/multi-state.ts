import { usesTerm } from "../../../models/formula.ts";
import type { Rate } from "../../../models/rate.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import type { Figure, Table, Transitions, Warning, Working } from "../../../result/result.ts";
import { transitionRows } from "../../../result/rows.ts";
import { historiesOf } from "../../../study/study.ts";
import { releaseFitTest } from "../../checks/release-fit-test.ts";
import { equalCatchability, noMarkLoss, permanentEmigration } from "../../definition/assumptions.ts";
import { defineMethod } from "../../definition/define.ts";
import { modelMethod } from "../../definition/model-method.ts";
import { fitWarnings } from "../../results/fit-warnings.ts";
import { weakLastSurvival } from "../../results/last-interval.ts";
import { warning } from "../../results/warnings.ts";
import { column, pluck, step } from "../../results/working.ts";
import { NEWLY_MARKED_RATES } from "../likelihood/rates.ts";
import { checkSampleLimit } from "../likelihood/warnings.ts";
import { stateFamily } from "./arnason-schwarz.ts";
import { threeColonies } from "./example.ts";
import { type StateStudy, stateSource } from "./state-study.ts";
import { rivalMaximum, stateWarnings } from "./state-warnings.ts";

/** One table or none. */
function sampleTables(bySample: Transitions[]): Table[] {
  const rows = bySample.flatMap((transitions, i) =>
    transitionRows({ transitions }).map((row) => ({ ...row, sample: i + 1 })),
  );
  const labels = {
    sample: "Sample",
    from: "From",
    to: "To",
    value: "Probability",
    se: "SE",
    lower: "Lower",
    upper: "Upper",
  };
  const columns = Object.entries(labels).map(([key, label]) =>
    column(label, "", pluck(rows, key as keyof typeof labels)),
  );
  return rows.length > 0 ? [{ title: "Transitions after each sample", columns, reported: true }] : [];
}

function averagedTransitions({ variables }: Rate): Warning[] {
  if (variables.every(({ along, levels }) => along === "variant" && levels)) return [];
  const message =
    "The chances of moving vary in this model, so each transition is a mean over the releases in the state that is left. The coefficients say how they vary.";
  return [warning("reference-values", message)];
}

function workingOf(
  { study, times, states, released, nextSeen }: StateStudy,
  statistics: Record<string, number>,
  figures: Figure[],
  bySample: Transitions[],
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
    tables: [{ title: "Releases, by the state of the next capture", columns }, ...sampleTables(bySample)],
    steps: [
      step("Recaptures", "Σm", sum(nextSeen.flat())),
      step("Recaptures in another state", "", sum(nextSeen.map((row, a) => sum(row) - row[a]))),
      step("Log-likelihood at its maximum", "ℓ", statistics.logLikelihood),
      step("Parameters that can be told apart", "K", statistics.parameters),
    ],
    figures,
  };
}

const models = modelMethod(stateFamily, {
  checkData(data, choices) {
    if (usesTerm(choices, "time"))
      checkSampleLimit("A model that varies with time", data, 'leave "time" out of the formulas');
  },
  fitTest: (model, fitted) => releaseFitTest({ study: model.data.study, byState: true }, model, fitted()),
  warnings(fitted) {
    const { model, fit, sets, searches, derived } = fitted;
    return [
      ...fitWarnings(fitted),
      ...weakLastSurvival(model.rates.survival, model.rates.capture, sets),
      ...rivalMaximum(fit, searches),
      ...stateWarnings(model.data, derived.transitions),
      ...averagedTransitions(model.rates.transition),
    ];
  },
  working: ({ model, fit, derived }, curves) =>
    workingOf(model.data, fit.statistics, curves, derived.bySample),
  more: ({ derived: { transitions, byStratum } }, { strata }) => ({
    transitions,
    strata: strata?.map((stratum, s) => ({ ...stratum, ...(byStratum[s] && { transitions: byStratum[s] }) })),
  }),
});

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
  ...models,
  results: {
    study: [
      "survivalRate",
      "captureProbability",
      "transitionProbability",
      "lifeExpectancy",
      ...NEWLY_MARKED_RATES,
    ],
    samples: ["survival", "survivalRate", "captureProbability", ...NEWLY_MARKED_RATES],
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
});
