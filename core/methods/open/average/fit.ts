import { fitPosterior, type Posterior, startFrom } from "../../../models/posterior.ts";
import { type AverageModel, type AverageRates, averageModel } from "./likelihood.ts";
import { type CandidateModel, HETEROGENEITY, ratesOf } from "./model-set.ts";
import type { GroupedData } from "./segments.ts";

export interface CandidatePosterior extends Posterior {
  candidate: CandidateModel;
  /** Their real values are those of the mode. */
  rates: AverageRates;
  model: AverageModel;
  /** The animals that were there at each sample without being known to be, and last those never caught. */
  hidden: number[];
}

/** The quasi-likelihood, in which the data count as if they were ĉ times fewer. */
function tempered(model: AverageModel, overdispersion: number): AverageModel {
  return {
    ...model,
    logLikelihood: () => model.logLikelihood() / overdispersion,
    addGradient() {
      model.addGradient();
      for (const { byReal } of model.parameters)
        for (let cell = 0; cell < byReal.length; cell++) byReal[cell] /= overdispersion;
    },
  };
}

/** Undefined if the search finds no maximum. `from` is a fit of a similar model to the same data. */
export function fitCandidate(
  data: GroupedData,
  candidate: CandidateModel,
  from?: CandidatePosterior,
): CandidatePosterior | undefined {
  const rates = ratesOf(candidate, data);
  const model = averageModel(data, rates, HETEROGENEITY[candidate.heterogeneity].classes);
  const posterior = fitPosterior(tempered(model, candidate.overdispersion), startFrom(model, from));
  if (!posterior) return undefined;
  const hidden = posterior.quantities.slice(0, -1).map((animals) => Math.max(0, animals));
  return { ...posterior, candidate, rates, model, hidden };
}
