import { usesTerm } from "../../../models/formula.ts";
import { msg } from "../../../text/message.ts";
import { recaptureTest } from "../../checks/recapture-test.ts";
import {
  ageIndependentSurvival,
  equalCatchability,
  noMarkLoss,
  noTrapResponse,
  permanentEmigration,
} from "../../definition/assumptions.ts";
import { defineMethod } from "../../definition/define.ts";
import { modelMethod } from "../../definition/model-method.ts";
import { burnetMothTrellis } from "../examples.ts";
import { trellisSource } from "../trellis.ts";
import { cjsFamily } from "./cjs-model.ts";
import { fitWorking } from "./fit-working.ts";
import { NEWLY_MARKED_RATES, RATE_MODELS, rateModelTraits } from "./rates.ts";
import { checkFittable, checkSampleLimit, openWarnings } from "./warnings.ts";

const models = modelMethod(cjsFamily, {
  checkData(data, choices) {
    checkFittable("Cormack-Jolly-Seber", data);
    if (usesTerm(choices, "time"))
      checkSampleLimit("A model that varies with time", data, msg`use the constant model or <jolly-seber>`);
  },
  headlineIsRate: true,
  fitTest: ({ data, frame }) => recaptureTest(data, frame),
  warnings: (fitted) => openWarnings(fitted),
  working: ({ fit, model }, curves) =>
    fitWorking(fit.statistics, model.data, model.fittedSeenAgain(), curves),
});

/**
 * Survival and capture probability of marked animals, by the Cormack-Jolly-Seber likelihood.
 * @example
 * const result = cormackJollySeber({ caught: [50, 60, 55], lastSeen: [[], [15], [6, 18]] });
 * result.estimates.survivalRate?.value; // about 0.7
 */
export const cormackJollySeber = defineMethod({
  id: "cormack-jolly-seber",
  title: "Cormack-Jolly-Seber",
  family: "open",
  summary: "Survival and capture probability, by maximum likelihood, from the recaptures of marked animals.",
  source: {
    ...trellisSource,
    // An m-array has no catches, and the model is conditional on the releases.
    completeTable: (table) => ({
      caught:
        table.lastSeen && table.released?.map((count, i) => Math.max(count, table.recaptured?.[i] ?? 0)),
      ...table,
    }),
  },
  ...models,
  results: {
    study: ["survivalRate", "captureProbability", "lifeExpectancy", ...NEWLY_MARKED_RATES],
    samples: [
      "survival",
      "survivalRate",
      "captureProbability",
      "survivalTimesCapture",
      ...NEWLY_MARKED_RATES,
    ],
  },
  assumptions: [
    {
      ...equalCatchability,
      statement: "In any one sample, every marked animal has the same chance of being caught.",
      ifBroken: "Survival is a little too low, and the capture probability too high.",
    },
    {
      ...noTrapResponse,
      statement: "An animal's chance of being caught does not depend on how recently it was last caught.",
      ifBroken:
        "Survival will be too low if animals come straight back to the traps, and too high if they stay away for a time.",
    },
    { ...noMarkLoss, ifBroken: "Survival will be too low, because a lost mark looks like a death." },
    {
      ...ageIndependentSurvival,
      ifBroken:
        "The estimate of survival will be an average over the ages. If some animals only pass through, it will be too low for the residents.",
    },
    {
      ...permanentEmigration,
      ifBroken:
        "The capture probability is too low. Survival is biased too, unless animals come and go at random.",
    },
  ],
  candidateModels: RATE_MODELS,
  simulation: rateModelTraits((k, parameters) => 600 + 20 * k + 150 * parameters + 0.55 * parameters ** 3),
  references: ["lebreton1992", "cormack1964", "jolly1965", "seber1965"],
  alternatives: {
    popan: "you also want the number of animals",
    "jolly-seber": "you want estimates that can be checked by hand, or have very many samples",
    "manly-parr": "survival depends on age",
  },
  examples: [
    burnetMothTrellis,
    {
      ...burnetMothTrellis,
      title: "Six-spot burnet moths, with survival and capture varying",
      input: { ...burnetMothTrellis.input, survivalModel: "time", captureModel: "time" },
    },
  ],
});
