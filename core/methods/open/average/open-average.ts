import { notEstimable, tooLarge } from "../../../errors.ts";
import { flag } from "../../../input/fields.ts";
import { overdispersion } from "../../../models/options.ts";
import { sum } from "../../../numerics/sums.ts";
import type { Warning } from "../../../result/result.ts";
import { countAnimals, type Study } from "../../../study/study.ts";
import { sampleCounts } from "../../../study/tallies.ts";
import { msg } from "../../../text/message.ts";
import { formatCount, pluralize } from "../../../text/wording.ts";
import { attributeWarnings } from "../../attributes/attribute-groups.ts";
import { recaptureTest } from "../../checks/recapture-test.ts";
import {
  type Assumption,
  allCatchable,
  equalCatchability,
  fullMixing,
  noMarkLossWithEntries,
  noTrapResponse,
} from "../../definition/assumptions.ts";
import { defineMethod } from "../../definition/define.ts";
import type { EstimatorOutput, Settings } from "../../definition/method.ts";
import { fewRecaptures, warning } from "../../results/warnings.ts";
import { burnetMoths } from "../examples.ts";
import { checkThreeSamples, trellisOfStudy } from "../trellis.ts";
import { bestAttribute } from "./attributes.ts";
import { averagedEstimates } from "./estimates.ts";
import { fitCandidate } from "./fit.ts";
import { passWork } from "./likelihood.ts";
import { HETEROGENEITY, PRIORS, SIMPLEST } from "./model-set.ts";
import { type GroupedData, groupedData } from "./segments.ts";
import { weighModels } from "./weigh.ts";
import { averageWorking, complicationWeights } from "./working.ts";

const TITLE = "The open-population average";

const options = {
  equalCatchability: flag(
    "Equal catchability",
    "Assume that all residents are equally easy to catch and never away. The interval is then usually narrower, but the estimate is too low if this assumption is wrong.",
  ).default(false),
  longAbsences: flag(
    "Long absences",
    "Allow that about half of the residents may be away, for several samples at a time. The upper limit is then much higher.",
  ).default(false),
  useAttributes: flag(
    "Use attributes",
    "Let capture depend on the attribute of the animals that explains it best, if any does.",
  ).default(true),
  overdispersion: overdispersion.meta({
    description:
      "The factor ĉ by which the counts vary more than the models expect. The log-likelihood is divided by it, which widens the intervals.",
  }),
};

const briefAbsences: Assumption = {
  name: "Absences are brief",
  statement: "Most residents are at home at any one time, and those away come back within a few samples.",
  ifBroken: "The estimate will be too low, because a long absence looks like a death.",
};

/** The cost grows as the third power of the samples. At these limits a study takes some seconds. */
export const MAX_SAMPLES = 50;
const MAX_WORK = 1.25e8;
/** The passes over the data that all the fits take for each sample, in passes with the most classes. Measured. */
const PASSES_PER_SAMPLE = 80;

const WAY_OUT = msg`Merge samples with "pool", keep some with "occasions", or use <jolly-seber>.`;

function checkedData(study: Study): GroupedData {
  const k = study.times.length;
  checkThreeSamples(TITLE, study.times);
  if (k > MAX_SAMPLES) {
    const message = msg`${TITLE} takes at most ${MAX_SAMPLES} samples, and this study has ${formatCount(k)}. ${WAY_OUT}`;
    throw tooLarge(message, { value: k, limit: MAX_SAMPLES });
  }
  if (countAnimals(study, ({ captures }) => captures > 1) === 0)
    throw notEstimable("No animal was caught twice, so nothing can be said of survival or capture.", []);
  const data = groupedData(study);
  if (PASSES_PER_SAMPLE * k * passWork(data, HETEROGENEITY.strong.classes) > MAX_WORK) {
    throw tooLarge(
      msg`${TITLE} would take too long over ${formatCount(data.groups[0].histories.length)} different histories of ${k} samples. ${WAY_OUT}`,
    );
  }
  return data;
}

/** A model with less weight than this moves no limit by a noticeable amount. */
const MIN_WEIGHT = 1e-4;

function estimateAverage(study: Study, settings: Settings<typeof options>): EstimatorOutput {
  const { times } = study;
  const pooled = checkedData(study);
  const { best: attribute, verdicts } =
    settings.useAttributes && !settings.equalCatchability
      ? bestAttribute(study, pooled.samples.effortName)
      : { verdicts: [] };
  const data = attribute?.data ?? pooled;
  const first = { ...(attribute?.fit.candidate ?? SIMPLEST), overdispersion: settings.overdispersion };
  const simplest = fitCandidate(data, first, attribute?.fit);
  if (!simplest) throw notEstimable("No model could be fitted to these captures.", ["jolly-seber"]);
  const { fits, failures } = weighModels(data, simplest, settings);
  const weighty = fits.filter(({ weight }) => weight > MIN_WEIGHT);

  const counts = sampleCounts(study);
  const warnings: Warning[] = fewRecaptures(sum(counts.recaptured));
  warnings.push(...data.samples.warnings, ...attributeWarnings(study, verdicts));
  if (data.samples.inTrend.filter(Boolean).length < 2) {
    const message =
      "No trend is given. It needs captures in at least four samples, because the first and the last cannot be used.";
    warnings.push(warning("no-estimate", message));
  }
  if (failures > 0) {
    const message = `The average leaves out ${pluralize(failures, "model")} that could not be fitted, so its intervals may be too narrow.`;
    warnings.push(warning("models-left-out", message));
  }
  return {
    ...averagedEstimates(data, weighty, times, settings.confidence),
    times,
    statistics: { models: weighty.length, ...complicationWeights(fits) },
    fitTest: () => recaptureTest(trellisOfStudy(study), undefined, true),
    warnings,
    working: () => averageWorking(data, weighty, { ...counts, times }, verdicts),
  };
}

/**
 * The population at each sample, with its mean and trend, averaged over POPAN models with and without unequal
 * catchability, transients, temporary emigration and varying rates.
 * @example
 * const counts = { "1100": 14, "1010": 6, "0110": 12, "0011": 15, "0111": 5, "1000": 30, "0100": 24, "0010": 20, "0001": 31 };
 * const histories = Object.entries(counts).map(([history, count]) => ({ history, count }));
 * openAverage({ study: { histories } }).estimates.meanPopulation?.value; // about 96
 */
export const openAverage = defineMethod({
  id: "open-average",
  title: "Open-population average",
  family: "open",
  summary:
    "The population at each sample, with an interval that allows for unequal catchability, transients and temporary emigration.",
  ownContribution:
    "It averages over models that differ in their allowance for unequal catchability, transients, temporary emigration and variation in time. The set of models and their prior weights are those of Recapture, and its manual describes them.",
  priors: PRIORS,
  measuredCoverage:
    "In simulated studies of 5 kinds of open population, its 95% intervals held the mean population in 91% to 100%. With long absences or trap-happy animals, they held it in only 68% to 69%.",
  source: { fields: {}, fromStudy: (study: Study) => study },
  options,
  results: {
    study: ["meanPopulation", "populationTrend", "superpopulation", "survivalRate"],
    samples: ["population"],
  },
  assumptions: [noTrapResponse, noMarkLossWithEntries, fullMixing, briefAbsences, allCatchable],
  adjustAssumptions: (listed, chosen) => [
    ...(chosen.equalCatchability ? [equalCatchability] : []),
    ...listed.filter((each) => !(chosen.longAbsences && each === briefAbsences)),
  ],
  simulation: { microseconds: ({ samples: k, captures }) => 8000 + 20 * k ** 3 + 3 * k * captures },
  ifOnlyTotals: ["popan", "jolly-seber"],
  references: ["schwarzArnason1996", "pledger2010", "pradel1997", "kendall1997", "hoeting1999"],
  alternatives: {
    popan: "you want one model of your own choice, or recruits, or have only a table of counts",
    "jolly-seber": "you want estimates that can be checked by hand, or have very many samples",
    "closed-average": "no animals enter or leave",
  },
  examples: [burnetMoths],
  estimate: estimateAverage,
});
