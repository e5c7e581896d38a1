// Fits the models of the average, and gives each its posterior probability. Before the data, each complication
// is as likely to be there as not.
import { modelWeights } from "../../../models/average.ts";
import { placesOf, varianceOfCoordinate } from "../../../models/posterior.ts";
import { sum } from "../../../numerics/sums.ts";
import { type CandidatePosterior, fitCandidate } from "./fit.ts";
import { type CandidateModel, PRIOR_SAMPLES, priorProbability, TIME_TERMS, USUAL_SD } from "./model-set.ts";
import type { GroupedData } from "./segments.ts";

export interface WeightedFit extends CandidatePosterior {
  prior: number;
  weight: number;
}

/** A Bayes factor of about 1,000. A model this far behind has no weight that could move a limit. */
const FAR_BEHIND = 7;

/** Each update moves the standard deviations by much less than the one before. */
const SD_UPDATES = 2;

/** Fellner and Schall's update: the sum of squares of some random effects, over their effective number. */
function updatedSd(fit: CandidatePosterior, rate: keyof typeof TIME_TERMS): number {
  const [effects, sd] = [placesOf(fit, TIME_TERMS[rate]), fit.candidate.time[rate]];
  const squares = sum(effects.map((j) => fit.x[j] ** 2));
  const effective = sum(effects.map((j) => Math.max(0, 1 - varianceOfCoordinate(fit, j) / sd ** 2)));
  return Math.sqrt((squares + PRIOR_SAMPLES * USUAL_SD ** 2) / (effective + PRIOR_SAMPLES));
}

/** The same model with rates that vary between samples, by as much as the data suggest. */
function withTimeVariation(data: GroupedData, constant: CandidatePosterior): CandidatePosterior | undefined {
  const usual = { capture: USUAL_SD, survival: USUAL_SD };
  let fit = fitCandidate(data, { ...constant.candidate, time: usual }, constant);
  for (let update = 0; fit && update < SD_UPDATES; update++) {
    const time = { capture: updatedSd(fit, "capture"), survival: updatedSd(fit, "survival") };
    fit = fitCandidate(data, { ...fit.candidate, time }, fit) ?? fit;
  }
  return fit;
}

/** What the user knows of the population. */
interface Scope {
  equalCatchability: boolean;
  longAbsences: boolean;
}

/** For each complication, the ways to add it to a model. */
function additionsFor({ equalCatchability, longAbsences }: Scope): Partial<CandidateModel>[][] {
  const ifUnequal = (...ways: Partial<CandidateModel>[]): Partial<CandidateModel>[] =>
    equalCatchability ? [] : ways;
  return [
    [{ transients: true }],
    [...ifUnequal({ emigration: "brief" }), ...(longAbsences ? [{ emigration: "long" } as const] : [])],
    ifUnequal({ heterogeneity: "slight" }, { heterogeneity: "strong" }),
  ];
}

/** The sum of `priorProbability` over every model in the scope, with constant and with varying rates. */
function totalPrior(simplest: CandidateModel, scope: Scope): number {
  const candidates = additionsFor(scope).reduce<CandidateModel[]>(
    (parents, additions) =>
      parents.flatMap((parent) => [{}, ...additions].map((each) => ({ ...parent, ...each }))),
    [simplest],
  );
  return 2 * sum(candidates.map(priorProbability));
}

export interface Weighing {
  /** Heaviest first. */
  fits: WeightedFit[];
  /** The models for which no maximum was found. */
  failures: number;
}

/** `simplest` has constant rates and no complication. Each model starts from the fit of one with a complication less. */
export function weighModels(data: GroupedData, simplest: CandidatePosterior, scope: Scope): Weighing {
  const varying = withTimeVariation(data, simplest);
  const fits = varying ? [simplest, varying] : [simplest];
  let failures = varying ? 0 : 1;
  for (const additions of additionsFor(scope)) {
    for (const parent of fits.slice()) {
      for (const addition of additions) {
        const fit = fitCandidate(data, { ...parent.candidate, ...addition }, parent);
        if (!fit) failures++;
        // All the complications explain too few recaptures, so adding another cannot rescue one that does harm.
        else if (fit.logMarginal > parent.logMarginal - FAR_BEHIND) fits.push(fit);
      }
    }
  }
  const weights = modelWeights(
    fits.map(({ logMarginal, candidate }) => -2 * (logMarginal + Math.log(priorProbability(candidate)))),
  );
  const total = totalPrior(simplest.candidate, scope);
  const weighted = fits.map((fit, m) => ({
    ...fit,
    prior: priorProbability(fit.candidate) / total,
    weight: weights[m],
  }));
  return { fits: weighted.sort((a, b) => b.weight - a.weight), failures };
}
