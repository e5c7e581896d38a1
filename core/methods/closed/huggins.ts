import { notEstimable } from "../../errors.ts";
import { fitModel } from "../../models/fit.ts";
import { parseFormula } from "../../models/formula.ts";
import { buildFrame } from "../../models/frame.ts";
import { mixtureOf } from "../../models/mixture.ts";
import { formulaOption, heterogeneity, overdispersion, strata } from "../../models/options.ts";
import { rateParameter } from "../../models/rate.ts";
import { rateSets, strataOf } from "../../models/strata.ts";
import { sum } from "../../numerics/sums.ts";
import { countAnimals, type Study } from "../../study/study.ts";
import { sampleCounts } from "../../study/tallies.ts";
import { joinMessages } from "../../text/message.ts";
import { dominantAnimal, outlyingCovariates } from "../attributes/influential.ts";
import {
  equalCatchability,
  fullMixing,
  noGains,
  noLosses,
  noMarkLoss,
  noTrapResponse,
} from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import type { EstimatorOutput, PendingFit, Settings } from "../definition/method.ts";
import {
  assumedHeterogeneity,
  fitWarnings,
  modelOutput,
  strataFormula,
  variablesIn,
} from "../results/model-output.ts";
import { fewRecaptures } from "../results/warnings.ts";
import { step } from "../results/working.ts";
import { capturesTable } from "./captures-table.ts";
import { simulatedMice } from "./huggins-example.ts";
import { CAPTURE_TERMS, captureReports, type HugginsModel, hugginsModel } from "./huggins-model.ts";
import { hugginsPopulations } from "./huggins-population.ts";

const options = {
  captureModel: formulaOption("Capture", "What the capture probability depends on.", {
    constant: "Constant (M0)",
    time: "The sample (Mt)",
    caughtBefore: "Earlier capture (Mb)",
  }),
  heterogeneity,
  overdispersion,
  strata,
};

function modelOf(study: Study, settings: Settings<typeof options>): HugginsModel {
  const { times } = study;
  const formula = parseFormula(settings.captureModel, "captureModel");
  const frame = buildFrame({ times, study }, [formula, strataFormula(settings.strata)], CAPTURE_TERMS);
  if (countAnimals(study, ({ captures }) => captures > 1) === 0) {
    throw notEstimable("No animal was caught twice, so nothing shows how many were missed.", ["removal"]);
  }
  const capture = rateParameter(frame, { name: "capture", formula });
  return hugginsModel(study, frame, capture, mixtureOf(settings.heterogeneity));
}

function startFit(study: Study, settings: Settings<typeof options>): PendingFit {
  const { times } = study;
  const { confidence } = settings;
  const model = modelOf(study, settings);
  const { frame, capture, mixture } = model;
  const groups = strataOf(frame);
  const { statistics, converged, withCovariance } = fitModel(model, settings.overdispersion);

  const fit = withCovariance();
  const profileSets = [[...model.animals.keys()], ...groups.map(({ profiles }) => profiles)];
  const [populations] = hugginsPopulations(fit, [model], profileSets);
  const [all] = populations;
  if (!all.isFixed) {
    const cause =
      "Under this model the data fit as well with any large number of animals that were never caught. Use fewer terms, or no heterogeneity.";
    throw notEstimable(joinMessages([cause, ...outlyingCovariates(frame)]), ["chao"]);
  }

  function finish(): EstimatorOutput {
    const reports = captureReports({ rate: capture, mixture });
    const sets = rateSets(fit, frame, reports, confidence, ({ estimates, occasions }, _, s) => {
      delete occasions[0].recaptureProbability;
      return { estimates: { population: populations[s].estimate(confidence), ...estimates }, occasions };
    });
    const { curves, ...output } = modelOutput(fit, frame, reports, sets, confidence);
    const counts = sampleCounts(study);
    return {
      ...output,
      warnings: [
        ...fewRecaptures(sum(counts.recaptured)),
        ...dominantAnimal(frame, [all]),
        ...fitWarnings(fit, sets),
        ...assumedHeterogeneity(mixture),
      ],
      working: () => ({
        counts: { ...counts, times },
        tables: [capturesTable(counts)],
        steps: [
          step("Animals seen", "r", countAnimals(study)),
          step("Population", "Σ 1/p*", all.seen + all.missed),
          step("Variance due to chance in which animals were caught", "Σ (1 − p*)/p*²", all.ofSampling),
          step("Variance from the coefficients", "g′Vg", all.ofCoefficients),
          step("Log-likelihood at its maximum", "ℓ", statistics.logLikelihood),
          step("Parameters that can be estimated", "K", statistics.parameters),
        ],
        figures: curves(),
      }),
    };
  }
  return { statistics, converged, finish };
}

/**
 * The size of a closed population whose animals differ in catchability, by Huggins's (1989) conditional likelihood.
 * @example
 * const histories = [{ history: "10", count: 30 }, { history: "01", count: 20 }, { history: "11", count: 10 }];
 * huggins({ study: { histories }, captureModel: "time" }).estimates.population?.value; // about 120
 */
export const huggins = defineMethod({
  id: "huggins",
  title: "Huggins",
  family: "closed",
  summary:
    "The size of a closed population, when catchability depends on sex, size, earlier capture or the individual.",
  source: { fields: {}, fromStudy: (study: Study) => study },
  options,
  results: {
    study: ["population", "captureProbability", "recaptureProbability"],
    samples: ["captureProbability", "recaptureProbability"],
  },
  assumptions: [
    noGains,
    noLosses,
    {
      ...equalCatchability,
      statement: "Animals differ in catchability only in the ways that the model allows.",
    },
    {
      ...noTrapResponse,
      statement: `${noTrapResponse.statement} A model in which capture depends on any earlier capture does not need this assumption.`,
    },
    noMarkLoss,
    fullMixing,
  ],
  adjustAssumptions: (listed, { heterogeneity = "none", captureModel = "constant" }) =>
    listed.filter(
      ({ name }) =>
        !(name === equalCatchability.name && heterogeneity !== "none") &&
        !(name === noTrapResponse.name && variablesIn({ captureModel }).includes("caughtBefore")),
    ),
  modelOf,
  modelledAttributes: variablesIn,
  simulation: {
    variesBySample: ({ captureModel }) =>
      variablesIn({ captureModel }).some((name) => name === "time" || name === "trend"),
    microseconds({ samples, captures }, { captureModel, heterogeneity }) {
      const names = variablesIn({ captureModel });
      const coefficients = names.length + (names.includes("time") ? samples : 1);
      const passes = (heterogeneity === "none" ? 1 : 20) * (coefficients + 3);
      return 500 + 0.3 * passes * captures * samples + coefficients ** 3;
    },
  },
  references: ["huggins1989", "otis1978"],
  alternatives: {
    "closed-likelihood": "you have only the totals of each sample",
    chao: "you want a lower bound that assumes no shape for the differences between animals",
    popan: "animals enter or leave",
  },
  examples: [simulatedMice],

  startFit,
  estimate: (study, settings) => startFit(study, settings).finish(),
});
