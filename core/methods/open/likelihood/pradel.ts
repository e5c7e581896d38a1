import { notEstimable } from "../../../errors.ts";
import { usesTerm, variablesIn } from "../../../models/formula.ts";
import { firstCaptures } from "../../../study/tallies.ts";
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
import { column } from "../../results/working.ts";
import { trellisSource } from "../trellis.ts";
import { fitWorking } from "./fit-working.ts";
import { courseFigure, growthWarnings } from "./pradel-growth.ts";
import { pradelFamily } from "./pradel-model.ts";
import { TREND_MODELS } from "./rates.ts";
import { checkFittable, checkSampleLimit, MAX_VARYING_POPAN_SAMPLES, openWarnings } from "./warnings.ts";

const models = modelMethod(pradelFamily, {
  checkData(data, choices) {
    checkFittable("Pradel's model", data);
    if (firstCaptures(data).filter((count) => count > 0).length < 2) {
      throw notEstimable("All the animals were first caught in one sample, so nothing shows how many join.", [
        "cormack-jolly-seber",
      ]);
    }
    if (usesTerm(choices, "time"))
      checkSampleLimit("A model that varies with time", data, 'use "trend"', MAX_VARYING_POPAN_SAMPLES);
  },
  fitTest: ({ data, frame }) => recaptureTest(data, frame),
  warnings(fitted) {
    const { data } = fitted.model;
    const last = data.times.length - 1;
    return [
      ...growthWarnings(data, fitted.sets),
      ...openWarnings(fitted, (name, i) => name === "recruitmentRate" && i === last),
    ];
  },
  working({ fit, model, confidence }, curves) {
    const [seenAgain, firstCaught] = [model.fittedSeenAgain(), model.fittedFirstCaptures()];
    return fitWorking(
      fit.statistics,
      model.data,
      seenAgain,
      [...courseFigure(fit, model, confidence), ...curves],
      [column("New animals", "u", firstCaptures(model.data)), column("New animals, fitted", "", firstCaught)],
    );
  },
});

/**
 * The rate at which a population grows or falls, by Pradel's (1996) likelihood.
 * @example
 * const result = pradel({ caught: [50, 60, 72, 86], lastSeen: [[], [20], [8, 24], [3, 10, 29]] });
 * result.estimates.growthRate?.value; // about 1.2
 */
export const pradel = defineMethod({
  id: "pradel",
  title: "Pradel",
  family: "open",
  summary: "Whether the population is growing or falling, and how fast, with survival and recruitment.",
  source: trellisSource,
  ...models,
  results: {
    study: ["growthRate", "survivalRate", "recruitmentRate", "captureProbability", "lifeExpectancy"],
    samples: ["growthRate", "survival", "survivalRate", "recruitmentRate", "captureProbability"],
  },
  assumptions: [
    {
      name: "Same area and effort",
      statement:
        "The study area stays the same, and so does the capture probability unless its formula lets it vary.",
      ifBroken:
        "The growth rate will be too high if the area or the effort grows, and too low if it shrinks.",
    },
    {
      ...equalCatchability,
      ifBroken: "A constant growth rate is little affected. Survival will be a little too low.",
    },
    {
      ...noTrapResponse,
      ifBroken:
        "The growth rate will be too high if animals learn to seek the traps, and too low if they learn to avoid them.",
    },
    { ...noMarkLoss, ifBroken: "Survival is too low and recruitment too high. Growth is little affected." },
    {
      ...ageIndependentSurvival,
      ifBroken: "The estimates of survival and recruitment will be averages over the ages.",
    },
    {
      ...permanentEmigration,
      ifBroken:
        "The growth rate will be that of the wider population, which includes the animals that are away.",
    },
  ],
  candidateModels: TREND_MODELS,
  simulation: {
    variesBySample: (settings) => variablesIn(settings).some((name) => name === "time" || name === "trend"),
    microseconds({ samples: k, captures }, settings) {
      const names = variablesIn(settings);
      const parameters = 3 + names.reduce((total, name) => total + (name === "time" ? k : 1), 0);
      const byAnimal = names.some((name) => name !== "time" && name !== "trend")
        ? captures * k * (parameters + 10)
        : 0;
      return 1500 + 40 * k * parameters + parameters ** 3 + byAnimal;
    },
  },
  references: ["pradel1996"],
  alternatives: {
    popan: "you want the number of animals in each sample",
    "robust-design": "you took several samples in each session",
    "cormack-jolly-seber": "you want survival alone, or the study area changed",
  },
  examples: [
    {
      title: "Warblers ringed for seven summers",
      credit:
        "Simulated: 400 birds at first, falling by 8% a year, with a survival of 0.6 and a capture probability of 0.4.",
      input: {
        caught: [159, 143, 134, 123, 115, 112, 86],
        lastSeen: [[], [45], [21, 26], [1, 19, 32], [3, 6, 6, 34], [0, 2, 6, 7, 33], [0, 0, 1, 2, 5, 25]],
        times: [2018, 2019, 2020, 2021, 2022, 2023, 2024],
        timeUnit: "year",
      },
    },
  ],
});
