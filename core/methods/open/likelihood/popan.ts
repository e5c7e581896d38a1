import { notEstimable } from "../../../errors.ts";
import { usesTerm } from "../../../models/formula.ts";
import type { Estimate, Warning } from "../../../result/result.ts";
import { firstCaptures } from "../../../study/tallies.ts";
import { msg } from "../../../text/message.ts";
import { formatCount } from "../../../text/wording.ts";
import { recaptureTest } from "../../checks/recapture-test.ts";
import {
  ageIndependentSurvival,
  equalCatchability,
  fullMixing,
  noMarkLossWithEntries,
  noTrapResponse,
  permanentEmigration,
} from "../../definition/assumptions.ts";
import { defineMethod } from "../../definition/define.ts";
import { modelMethod } from "../../definition/model-method.ts";
import { warning } from "../../results/warnings.ts";
import { column } from "../../results/working.ts";
import { burnetMothTrellis } from "../examples.ts";
import { trellisSource } from "../trellis.ts";
import { fitWorking } from "./fit-working.ts";
import { popanFamily } from "./popan-family.ts";
import { NEWLY_MARKED_RATES, rateModelTraits, TREND_MODELS } from "./rates.ts";
import { checkFittable, checkSampleLimit, MAX_VARYING_POPAN_SAMPLES, openWarnings } from "./warnings.ts";

/** One warning or none, to spread into a list. */
function lowerLimitOnly({ value, lower }: Estimate, constantCapture: boolean): Warning[] {
  if (value !== null || lower === null) return [];
  const cause = constantCapture
    ? "The recaptures are too few to say how many animals were missed."
    : msg`When capture varies with time, nothing shows what share of the animals the first sample caught. [For an estimate, use <popan> with "captureModel" set to "constant".]`;
  const message = msg`The superpopulation has only a lower limit, of ${formatCount(lower)}. ${cause}`;
  return [warning("not-identifiable", message)];
}

const models = modelMethod(popanFamily, {
  checkData(data, { survivalModel, captureModel, heterogeneity }) {
    checkFittable("POPAN", data);
    if (usesTerm({ survivalModel, captureModel }, "time")) {
      const subject = "POPAN, with survival or capture varying,";
      checkSampleLimit(subject, data, msg`use <jolly-seber>`, MAX_VARYING_POPAN_SAMPLES);
    } else checkSampleLimit("POPAN", data, msg`use <jolly-seber>`);
    if (heterogeneity !== "none" && !data.study)
      throw notEstimable(
        "Heterogeneity shows only in each animal's whole history, and these are only counts.",
        [],
      );
  },
  fitTest: ({ data, frame, mixture }) => recaptureTest(data, frame, mixture.size > 1),
  warnings(fitted) {
    const { data, rates } = fitted.model;
    return [
      ...openWarnings(fitted, (name, i) => name === "recruits" && i === data.times.length - 1),
      ...lowerLimitOnly(fitted.sets[0].estimates.superpopulation as Estimate, !rates.capture.bySample),
    ];
  },
  working({ fit, model }, curves) {
    const { seenAgain, firstCaught } = model.fitted();
    return fitWorking(fit.statistics, model.data, seenAgain, curves, [
      column("First caught", "u", firstCaptures(model.data)),
      column("First caught, fitted", "Up", firstCaught),
    ]);
  },
});

/**
 * The number of animals ever present, with survival and recruits, by Schwarz and Arnason's (1996) likelihood.
 * @example
 * popan({ caught: [50, 60, 55], lastSeen: [[], [15], [6, 18]] }).estimates.superpopulation?.value; // about 202
 */
export const popan = defineMethod({
  id: "popan",
  title: "POPAN",
  family: "open",
  summary: "All the animals that were ever present, with their survival and arrivals, by maximum likelihood.",
  source: trellisSource,
  ...models,
  results: {
    study: [
      "superpopulation",
      "survivalRate",
      "captureProbability",
      "grossSuperpopulation",
      "lifeExpectancy",
      ...NEWLY_MARKED_RATES,
    ],
    samples: [
      "population",
      "recruits",
      "survival",
      "survivalRate",
      "captureProbability",
      "survivalTimesCapture",
      ...NEWLY_MARKED_RATES,
    ],
  },
  assumptions: [
    equalCatchability,
    noTrapResponse,
    noMarkLossWithEntries,
    fullMixing,
    ageIndependentSurvival,
    permanentEmigration,
  ],
  adjustAssumptions: (listed, { heterogeneity = "none" }) =>
    listed.filter(({ name }) => heterogeneity === "none" || name !== equalCatchability.name),
  candidateModels: TREND_MODELS,
  simulation: rateModelTraits((k, parameters) => 400 * (parameters + k) + 9 * k * (parameters + k) ** 2),
  references: ["schwarzArnason1996", "jolly1965", "seber1965"],
  alternatives: {
    "cormack-jolly-seber": "you want only survival, or unmarked animals are not caught like marked ones",
    "jolly-seber": "you want estimates that can be checked by hand, or have very many samples",
    "closed-likelihood": "no animals enter or leave",
  },
  examples: [burnetMothTrellis],
});
