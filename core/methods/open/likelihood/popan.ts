import { invalidInput, notEstimable } from "../../../errors.ts";
import { fitModel } from "../../../models/fit.ts";
import { checkModelLimit } from "../../../models/limits.ts";
import { mixtureOf } from "../../../models/mixture.ts";
import { heterogeneity, strata } from "../../../models/options.ts";
import { mergeEstimates, strataOf } from "../../../models/strata.ts";
import type { Estimate, Warning } from "../../../result/result.ts";
import { firstCaptures } from "../../../study/tallies.ts";
import { msg } from "../../../text/message.ts";
import { formatCount, quote } from "../../../text/wording.ts";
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
import type { EstimatorOutput, PendingFit, Settings } from "../../definition/method.ts";
import { modelOutput, variablesIn } from "../../results/model-output.ts";
import { warning } from "../../results/warnings.ts";
import { column } from "../../results/working.ts";
import { burnetMothTrellis } from "../examples.ts";
import { type Trellis, trellisSource } from "../trellis.ts";
import { abundanceOf } from "./abundance.ts";
import { fitWorking } from "./fit-working.ts";
import { type PopanModel, popanModel } from "./popan-model.ts";
import { openRateSets, rateReports } from "./rate-estimates.ts";
import { historyRateOptions, type Rates, rateModelTraits, ratesOf, TREND_MODELS, usesTerm } from "./rates.ts";
import { checkFittable, checkSampleLimit, MAX_VARYING_POPAN_SAMPLES, openWarnings } from "./warnings.ts";

const options = { ...historyRateOptions, heterogeneity, strata };

/** One warning or none, to spread into a list. */
function lowerLimitOnly({ value, lower }: Estimate, constantCapture: boolean): Warning[] {
  if (value !== null || lower === null) return [];
  const cause = constantCapture
    ? "The recaptures are too few to say how many animals were missed."
    : msg`When capture varies with time, nothing shows what share of the animals the first sample caught. [For an estimate, use <popan> with "captureModel" set to "constant".]`;
  const message = msg`The superpopulation has only a lower limit, of ${formatCount(lower)}. ${cause}`;
  return [warning("not-identifiable", message)];
}

/** The animals that were never caught have no measurements, so their rates would be unknown. */
function checkCategorical({ frame }: Rates): void {
  const numeric = [...frame.variables.values()].find(({ along, levels }) => along === "profile" && !levels);
  if (!numeric) return;
  const message = msg`POPAN cannot use ${quote(numeric.name)}, which is a number that is not known for the animals never caught. Write its classes as words, or use <cormack-jolly-seber>.`;
  throw invalidInput(message, { value: numeric.name });
}

function modelOf(data: Trellis, settings: Settings<typeof options>): PopanModel {
  checkFittable("POPAN", data);
  if (usesTerm(settings, "time")) {
    const subject = "POPAN, with survival or capture varying,";
    checkSampleLimit(subject, data, msg`use <jolly-seber>`, MAX_VARYING_POPAN_SAMPLES);
  } else checkSampleLimit("POPAN", data, msg`use <jolly-seber>`);
  if (settings.heterogeneity !== "none" && !data.study) {
    throw notEstimable(
      "Heterogeneity shows only in each animal's whole history, and these are only counts.",
      [],
    );
  }
  const rates = ratesOf(data, settings, 0);
  checkCategorical(rates);
  checkModelLimit("strata", rates.frame.profiles, "strata");
  return popanModel(data, rates, mixtureOf(settings.heterogeneity));
}

function startFit(data: Trellis, settings: Settings<typeof options>): PendingFit {
  const { confidence } = settings;
  const model = modelOf(data, settings);
  const { rates, mixture } = model;
  const { frame, capture } = rates;
  const groups = strataOf(frame);
  const { statistics, converged, withCovariance } = fitModel(model, settings.overdispersion);
  const finish = (): EstimatorOutput => {
    const fit = withCovariance();
    const reports = rateReports(rates, mixture);
    const ofRates = openRateSets(fit, rates, reports, data.caught, confidence);
    const sets = abundanceOf(fit, model, groups, confidence).map((each, s) =>
      mergeEstimates(each, ofRates[s]),
    );
    const { curves, ...output } = modelOutput(fit, frame, reports, sets, confidence);
    return {
      ...output,
      warnings: [
        ...openWarnings(fit, data, capture, sets),
        ...lowerLimitOnly(sets[0].estimates.superpopulation as Estimate, !capture.bySample),
      ],
      working() {
        fit.objective.moveTo(fit.x);
        const { seenAgain, firstCaught } = model.fitted();
        return fitWorking(statistics, data, seenAgain, curves(), [
          column("First caught", "u", firstCaptures(data)),
          column("First caught, fitted", "Up", firstCaught),
        ]);
      },
    };
  };
  return { statistics, converged, fitTest: () => recaptureTest(data, frame, mixture.size > 1), finish };
}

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
  options,
  results: {
    study: ["superpopulation", "survivalRate", "captureProbability"],
    samples: [
      "population",
      "recruits",
      "survival",
      "survivalRate",
      "captureProbability",
      "survivalTimesCapture",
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
  modelOf,
  modelledAttributes: variablesIn,
  candidateModels: TREND_MODELS,
  simulation: rateModelTraits((k, parameters) => 400 * (parameters + k) + 9 * k * (parameters + k) ** 2),
  references: ["schwarzArnason1996", "jolly1965", "seber1965"],
  alternatives: {
    "cormack-jolly-seber": "you want only survival, or unmarked animals are not caught like marked ones",
    "jolly-seber": "you want estimates that can be checked by hand, or have very many samples",
    "closed-likelihood": "no animals enter or leave",
  },
  examples: [burnetMothTrellis],

  startFit,
  estimate: (trellis, settings) => startFit(trellis, settings).finish(),
});
