import { notEstimable } from "../../../errors.ts";
import { flag } from "../../../input/fields.ts";
import type { Warning } from "../../../result/result.ts";
import { msg } from "../../../text/message.ts";
import { pluralize } from "../../../text/wording.ts";
import {
  allCatchable,
  equalCatchability,
  fullMixing,
  noGains,
  noLosses,
  noMarkLoss,
  noTrapResponse,
} from "../../definition/assumptions.ts";
import { defineMethod } from "../../definition/define.ts";
import type { EstimatorOutput, Settings } from "../../definition/method.ts";
import { fewRecaptures, warning } from "../../results/warnings.ts";
import { step } from "../../results/working.ts";
import { simulatedMice } from "../huggins-example.ts";
import { MAX_PERIODS } from "./classes.ts";
import { type AverageInput, averageData, averageSource } from "./data.ts";
import { simulatedVoles } from "./example.ts";
import { PRIORS_IN_WORDS } from "./model-set.ts";
import { populationOf, type WeightedModel, weighModels, weighted, withEqualCatchability } from "./weigh.ts";
import { sigmaFigure, weightTables } from "./working.ts";

const options = {
  equalCatchability: flag(
    "Equal catchability",
    "Assume that all animals are equally easy to catch. The interval is then usually narrower, but the estimate is too low if this assumption is wrong.",
  ).default(false),
  trapResponse: flag(
    "Trap response",
    "Whether being caught makes an animal seek the traps, or avoid them. If you do not say, both cases are weighed.",
  ).optional(),
  useAttributes: flag(
    "Use attributes",
    "Let capture depend on those attributes of the animals that explain it, if any do.",
  ).default(true),
};

/** At this σ, the odds of capture differ 500 times between the ends of the middle 95% of the animals. */
const EXTREME_SIGMA = 1.6;

/** With this weight on heterogeneity, the data are about 13 times as probable with it as without it. */
const CLEAR_WEIGHT = 0.95;

function warningsOf(models: readonly WeightedModel[], equal: boolean, failures: number): Warning[] {
  const warnings: Warning[] = [];
  if (equal && weighted(models, ({ sigma }) => sigma > 0) > CLEAR_WEIGHT) {
    const message = msg`You say that all animals are equally easy to catch, but the data show clearly that they differ. The estimate is then probably too low. [Leave that assumption out.]`;
    warnings.push(warning("poor-fit", message));
  }
  if (!equal && weighted(models, ({ sigma }) => sigma >= EXTREME_SIGMA) > 0.5) {
    const message =
      "The animals differ so much in catchability that many may be almost impossible to catch, and no model can count those. The lower limit is surer than the upper. The data would look the same if animals entered or left.";
    warnings.push(warning("extreme-heterogeneity", message));
  }
  if (failures > 0) {
    const message = `The average leaves out ${pluralize(failures, "model")} that could not be fitted, so its interval may be too narrow.`;
    warnings.push(warning("models-left-out", message));
  }
  return warnings;
}

function estimateAverage(given: AverageInput, settings: Settings<typeof options>): EstimatorOutput {
  const { confidence, equalCatchability: equal } = settings;
  const data = averageData(given, settings);
  const { seen, times } = data;
  const { models: all, failures } = weighModels(data.dependences, data.classesFor);
  if (all.length === 0) throw notEstimable("No model could be fitted to these captures.", ["chao"]);

  const models = equal ? withEqualCatchability(all) : all;
  const population = populationOf(seen, models, confidence);
  const statistics = {
    timeWeight: weighted(models, ({ time }) => time),
    trapResponseWeight: weighted(models, ({ response }) => response !== "none"),
    heterogeneityWeight: weighted(models, ({ sigma }) => sigma > 0),
    trapResponseEffect: weighted(models, ({ responseEffect }) => responseEffect),
    heterogeneitySd: weighted(models, ({ sigma }) => sigma),
  };
  return {
    estimates: { population },
    times,
    statistics,
    warnings: [...fewRecaptures(data.recaptures), ...data.warnings, ...warningsOf(all, equal, failures)],
    working: () => ({
      counts: data.counts,
      tables: [...weightTables(models, seen, confidence), ...data.tables()],
      steps: [
        step("Animals seen", "r", seen),
        step("Animals not seen", "the median of the mixture", (population.value ?? Number.NaN) - seen),
        step("Population", "r + the animals not seen", population.value ?? Number.NaN),
      ],
      figures: equal ? [] : [sigmaFigure(models)],
    }),
  };
}

/**
 * The size of a closed population, averaged over models with and without variation in time, a trap response and
 * unequal catchability.
 * @example
 * const counts = { "100": 30, "010": 28, "001": 31, "110": 12, "101": 11, "011": 13, "111": 6 };
 * const histories = Object.entries(counts).map(([history, count]) => ({ history, count }));
 * closedAverage({ study: { histories } }).estimates.population?.value; // about 215
 */
export const closedAverage = defineMethod({
  id: "closed-average",
  title: "Closed-population average",
  family: "closed",
  summary:
    "The size of a closed population, with an interval that allows for unequal catchability, uneven samples and a trap response.",
  ownContribution:
    "It averages over models with and without variation in time, a trap response and unequal catchability. The set of models and their prior weights are those of Recapture, and its manual describes them.",
  priors: PRIORS_IN_WORDS,
  measuredCoverage:
    "In simulated studies of 11 kinds of closed population with no loss of marks, its 95% intervals held the truth in 85% to 100%.",
  source: averageSource,
  options,
  results: { study: ["population"] },
  assumptions: [noGains, noLosses, noMarkLoss, fullMixing, allCatchable],
  adjustAssumptions: (listed, chosen) => [
    ...listed,
    ...(chosen.equalCatchability ? [equalCatchability] : []),
    ...(chosen.trapResponse === false ? [noTrapResponse] : []),
  ],
  simulation: {
    microseconds: ({ samples, captures }) => 3500 + 14 * Math.min(samples, MAX_PERIODS) ** 3 + captures,
  },
  ifOnlyTotals: ["closed-likelihood"],
  references: ["otis1978", "huggins1989", "hoeting1999"],
  alternatives: {
    "open-average": "animals enter or leave",
    huggins: "you want one model of your own choice, or the population of each group",
    "closed-likelihood": "you have only the totals of each sample",
    chao: "you want a lower bound that assumes no shape for the differences between animals",
  },
  examples: [simulatedVoles, { ...simulatedMice, input: { study: simulatedMice.input.study } }],
  estimate: estimateAverage,
});
