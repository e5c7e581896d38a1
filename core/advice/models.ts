import { attempt, RecaptureError } from "../errors.ts";
import type { Method } from "../methods/definition/method.ts";
import { neededOverdispersion } from "../methods/results/fit-test.ts";
import { type PendingResult, startMethod } from "../methods/runner/run.ts";
import { recapturesKilled } from "../methods/single-release/assumptions.ts";
import { criterionDifference, modelWeights } from "../models/average.ts";
import type { OnProgress } from "../numerics/progress.ts";
import type { Result } from "../result/result.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import type { MethodOptions, ModelRow } from "./comparison.ts";

/** Models within this of the lowest AIC fit about as well (the usual rule of thumb), so the simplest is preferred. */
export const AIC_MARGIN = 2;

export interface MethodFit {
  options: MethodOptions;
  result: Result;
  /** Whether the animals clearly differ in catchability, but its search found no model that could allow for that. */
  ignoresHeterogeneity?: boolean;
  /** What is to be said of the search for its model. */
  cautions?: string[];
}

/** A method's fit, with the models that it was chosen from. */
export interface ChosenFit {
  fit: MethodFit;
  ranked?: CandidateFit[];
  rows?: ModelRow[];
}

/** A model that is fitted, so that it can be ranked, but not finished. */
export interface CandidateFit extends PendingResult {
  options: MethodOptions;
}

export function tryFit(
  method: Method,
  options: MethodOptions,
  data: ParsedData,
  confidence: number,
  onProgress?: OnProgress,
): CandidateFit | RecaptureError {
  const fit = attempt(() => startMethod(method, { ...options, confidence }, data, onProgress));
  if (!(fit instanceof RecaptureError)) return { options, ...fit };
  // Counts that one method finds impossible are impossible for all, though the others may not look at
  // them. The exception is more recaptures than marks, which only killing them would rule out.
  const killing = method.assumptions.includes(recapturesKilled);
  if (fit.code === "invalid-input" && data.table && !killing) throw fit;
  return fit;
}

/** The same model with its ĉ applied, if it fails its test of fit. */
export function withOverdispersion(
  fit: CandidateFit,
  refit: (options: MethodOptions) => CandidateFit | RecaptureError,
): CandidateFit {
  const overdispersion = neededOverdispersion(fit.fitTest());
  const widened = overdispersion ? refit({ ...fit.options, overdispersion }) : fit;
  return widened instanceof RecaptureError ? fit : widened;
}

/**
 * Ranks the fits of one likelihood, and chooses among those that agree with `wanted`, or among all
 * when none does.
 */
export function rankByAic(
  fits: readonly CandidateFit[],
  wanted: MethodOptions,
): { ranked: CandidateFit[]; chosen: CandidateFit; rows: ModelRow[] } {
  const statistic = ({ statistics }: CandidateFit, name: string): number => statistics[name] ?? Number.NaN;
  const ranked = fits.toSorted((a, b) => criterionDifference(statistic(a, "aic"), statistic(b, "aic")));
  const agreeing = ranked.filter(({ options }) =>
    Object.keys(options).every((name) => (wanted[name] ?? options[name]) === options[name]),
  );
  const eligible = agreeing.length > 0 ? agreeing : ranked;
  const [chosen] = eligible
    .filter((fit) => statistic(fit, "aic") <= statistic(eligible[0], "aic") + AIC_MARGIN)
    .sort((a, b) => statistic(a, "parameters") - statistic(b, "parameters"));

  const deltas = ranked.map((fit) => criterionDifference(statistic(fit, "aic"), statistic(ranked[0], "aic")));
  const weights = modelWeights(deltas);
  const rows = ranked.map((fit, i) => ({
    options: fit.options,
    logLikelihood: statistic(fit, "logLikelihood"),
    parameters: statistic(fit, "parameters"),
    aic: statistic(fit, "aic"),
    deltaAic: deltas[i],
    weight: weights[i],
    chosen: fit === chosen,
  }));
  return { ranked, chosen, rows };
}
