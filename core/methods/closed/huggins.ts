import { notEstimable } from "../../errors.ts";
import { variablesIn } from "../../models/formula.ts";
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
import { modelMethod } from "../definition/model-method.ts";
import { assumedHeterogeneity, fitWarnings } from "../results/fit-warnings.ts";
import { fewRecaptures } from "../results/warnings.ts";
import { step } from "../results/working.ts";
import { capturesTable } from "./captures-table.ts";
import { simulatedMice } from "./huggins-example.ts";
import { hugginsFamily } from "./huggins-model.ts";

const models = modelMethod(hugginsFamily, {
  checkData(study) {
    if (countAnimals(study, ({ captures }) => captures > 1) === 0)
      throw notEstimable("No animal was caught twice, so nothing shows how many were missed.", ["removal"]);
  },
  checkFit({ frame }, { whole }) {
    if (whole.isFixed) return;
    const cause =
      "Under this model the data fit as well with any large number of animals that were never caught. Use fewer terms, or no heterogeneity.";
    throw notEstimable(joinMessages([cause, ...outlyingCovariates(frame)]), ["chao"]);
  },
  warnings: (fitted) => [
    ...fewRecaptures(sum(sampleCounts(fitted.model.data).recaptured)),
    ...dominantAnimal(fitted.model.frame, [fitted.derived.whole]),
    ...fitWarnings(fitted),
    ...assumedHeterogeneity(fitted.model.mixture),
  ],
  working({ model: { data: study }, fit: { statistics }, derived: { whole } }, figures) {
    const counts = sampleCounts(study);
    return {
      counts: { ...counts, times: study.times },
      tables: [capturesTable(counts)],
      steps: [
        step("Animals seen", "r", countAnimals(study)),
        step("Population", "Σ 1/p*", whole.seen + whole.missed),
        step("Variance due to chance in which animals were caught", "Σ (1 − p*)/p*²", whole.ofSampling),
        step("Variance from the coefficients", "g′Vg", whole.ofCoefficients),
        step("Log-likelihood at its maximum", "ℓ", statistics.logLikelihood),
        step("Parameters that can be estimated", "K", statistics.parameters),
      ],
      figures,
    };
  },
});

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
  ...models,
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
});
