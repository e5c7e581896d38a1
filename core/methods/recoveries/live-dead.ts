import { usesTerm } from "../../models/formula.ts";
import { sum } from "../../numerics/sums.ts";
import { countBySample } from "../../study/study.ts";
import { releaseFitTest } from "../checks/release-fit-test.ts";
import { noMarkLoss } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { modelMethod } from "../definition/model-method.ts";
import { checkSampleLimit } from "../open/likelihood/warnings.ts";
import { fitWarnings } from "../results/fit-warnings.ts";
import { weakLastSurvival } from "../results/last-interval.ts";
import { step } from "../results/working.ts";
import { burnhamFamily } from "./burnham-model.ts";
import { deathWarnings } from "./deaths.ts";
import { jointSource } from "./joint-study.ts";
import { ringedGeese } from "./live-dead-example.ts";
import { lastIntervalWarnings, releaseFates, releaseTable } from "./release-fates.ts";

/** Its cost grows as the cube of the samples. A ringing log with more dates than this needs them pooled into seasons. */
const MAX_SAMPLES = 150;

const models = modelMethod(burnhamFamily, {
  checkData(data, choices) {
    checkSampleLimit("The live-dead model", data, "split the study", MAX_SAMPLES);
    if (usesTerm(choices, "time"))
      checkSampleLimit("A model that varies with time", data, "use the constant model");
  },
  fitTest: (model, fitted) => releaseFitTest(model.data, model, fitted()),
  warnings(fitted) {
    const { model, fit, sets } = fitted;
    const { data, rates } = model;
    fit.objective.moveTo(fit.x);
    return [
      ...data.warnings,
      ...deathWarnings(data.deaths, {}),
      ...lastIntervalWarnings(model),
      ...fitWarnings(
        fitted,
        (name, i) => (name === "fidelity" || name === "newlyMarkedFidelity") && i === data.times.length - 1,
      ),
      ...weakLastSurvival(rates.survival, rates.reporting, sets),
    ];
  },
  working({ model, fit, sets: [{ estimates }] }, figures) {
    const { caught, newcomers } = countBySample(model.data.study);
    const [S, F] = [estimates.survivalRate?.value, estimates.fidelity?.value];
    return {
      counts: { marked: newcomers },
      tables: [releaseTable(releaseFates(model))],
      steps: [
        step("Animals marked", "n", sum(newcomers)),
        step("Live recaptures", "m", sum(caught) - sum(newcomers)),
        step("Animals found dead", "d", model.data.deaths),
        step("Log-likelihood at its maximum", "ℓ", fit.statistics.logLikelihood),
        step("Parameters that can be told apart", "K", fit.statistics.parameters),
        ...(S && F ? [step("Apparent survival", "φ", S * F)] : []),
      ],
      figures,
    };
  },
});

const RATES = ["survivalRate", "captureProbability", "reportingProbability", "fidelity"] as const;
const JUST_AFTER_MARKING = [
  "newlyMarkedSurvivalRate",
  "newlyMarkedCaptureProbability",
  "newlyMarkedReportingProbability",
  "newlyMarkedFidelity",
] as const;

const CONSTANT = {
  survivalModel: "constant",
  captureModel: "constant",
  reportingModel: "constant",
  fidelityModel: "constant",
};

/**
 * Survival, capture, reporting and fidelity, by Burnham's (1993) model for live recaptures and dead recoveries.
 * @example
 * const histories = [
 *   { history: "100", count: 60 }, { history: "110", count: 20 }, { history: "111", count: 8 },
 *   { history: "101", count: 6 }, { history: "100", count: 9, foundDeadAfter: 1 },
 *   { history: "100", count: 4, foundDeadAfter: 2 }, { history: "110", count: 3, foundDeadAfter: 3 },
 * ];
 * liveDead({ study: { histories } }).estimates.fidelity?.value; // about 0.731
 */
export const liveDead = defineMethod({
  id: "live-dead",
  title: "Live and dead encounters",
  family: "recoveries",
  protocol: "ringing",
  summary:
    "True survival and fidelity to the study area, by maximum likelihood, from live recaptures and dead recoveries together.",
  source: jointSource,
  ...models,
  results: {
    study: [...RATES, "lifeExpectancy", ...JUST_AFTER_MARKING],
    samples: ["survival", ...RATES, ...JUST_AFTER_MARKING],
  },
  assumptions: [
    {
      name: "Equal survival",
      statement:
        "Animals that the formulas treat alike have the same chance of surviving, in the study area and outside it.",
      ifBroken:
        "If young animals die faster and the formula does not allow for it, the estimate will be too low for adults.",
    },
    {
      name: "Equal reporting",
      statement: "A death is as likely to be reported outside the study area as inside it.",
      ifBroken:
        "If deaths are found mostly in the study area, survival will be too low and fidelity too high.",
    },
    {
      name: "Equal capture",
      statement:
        "Animals in the study area that the formula treats alike have the same chance of being caught, and one that leaves does not return.",
      ifBroken:
        "Fidelity will be too low if some animals are hard to catch. If animals come and go at random, it shows only those that leave for good.",
    },
    {
      ...noMarkLoss,
      ifBroken: "Survival will be too low, because a lost mark looks like an unreported death.",
    },
    {
      name: "Independent fates",
      statement: "What happens to one animal is independent of what happens to any other.",
      ifBroken: "The estimate is not biased, but its interval is too narrow.",
    },
  ],
  candidateModels: [
    {},
    { captureModel: "time" },
    { survivalModel: "time" },
    { survivalModel: "time", captureModel: "time" },
    { captureModel: "time", reportingModel: "time" },
    { survivalModel: "newlyMarked" },
    { fidelityModel: "newlyMarked" },
    { survivalModel: "newlyMarked", fidelityModel: "newlyMarked" },
    { survivalModel: "newlyMarked", fidelityModel: "newlyMarked", captureModel: "time" },
  ].map((formulas) => ({ ...CONSTANT, ...formulas })),
  simulation: {
    dataOptions: ["lastInterval"],
    variesBySample: (settings) => usesTerm(settings, "time", "trend"),
    microseconds: ({ samples: k, captures }, settings) =>
      0.1 * captures + 200 * k * k * (usesTerm(settings, "time") ? 3 * k : 1),
  },
  ifOnlyTotals: ["dead-recovery", "cormack-jolly-seber"],
  references: ["burnham1993"],
  alternatives: {
    "dead-recovery": "no animal was recaptured alive",
    "cormack-jolly-seber": "few or none were found dead",
  },
  examples: [ringedGeese],
});
