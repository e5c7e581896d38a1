// Rates by stratum and sample, as a result holds them.
import { estimate, mapLimits, noEstimate } from "../numerics/intervals.ts";
import type { Quantity } from "../result/quantities.ts";
import type { Estimate, Estimates } from "../result/result.ts";
import type { ModelFit } from "./fit.ts";
import type { Mixture } from "./mixture.ts";
import { chanceEstimate, predict } from "./predict.ts";
import type { Rate } from "./rate.ts";
import { referenceOf, type Stratified } from "./strata.ts";
import { type Covariates, isFactor } from "./variable.ts";

export interface EstimateSet {
  estimates: Estimates;
  occasions: Estimates[];
}

/** How one rate appears in a result. */
export interface RateReport {
  rate: Rate;
  /** The rate per unit of time, or the chance at a sample. */
  quantity: Quantity;
  /** The rate over the gap to the next sample, which is given when it varies by sample. */
  overGap?: Quantity;
  /** Values that replace the stratum's own, such as `caughtBefore` = 1. */
  covariates?: Covariates;
  /** The classes to average a chance over. */
  mixture?: Mixture;
  /** Where the occasions are not the rate's own samples, the sample that stands for each. */
  samples?: readonly number[];
}

function estimatorOf(
  fit: ModelFit,
  { rate, mixture }: RateReport,
  covariates: Covariates,
  sample: number,
  confidence?: number,
): (gap?: number) => Estimate {
  if (!rate.samples.includes(sample)) return noEstimate;
  const prediction = predict(fit, rate, covariates, sample);
  if (!mixture || mixture.size === 1)
    return prediction.identifiable ? prediction.estimator(confidence) : noEstimate;
  const own = prediction.estimator()();
  if (prediction.identifiable && own.value !== null && own.se === null) {
    // When one class has a chance of 0 or 1, all have.
    const { lower, upper, interval } = prediction.estimator(confidence)();
    fit.objective.moveTo(fit.x);
    const limits = { lower: lower ?? Number.NaN, upper: upper ?? Number.NaN, interval: interval ?? "" };
    return () => estimate(own.value ?? Number.NaN, Number.NaN, mapLimits(limits, mixture.mean));
  }
  const [mean] = fit.derive((x) => [mixture.mean(prediction.at(x))]);
  return mean.identifiable && confidence ? () => chanceEstimate(mean, confidence) : noEstimate;
}

/**
 * The rates that are the same in every stratum, and then those of each. Whatever the data cannot fix is null, and a
 * rate that a stratum never has is left out. Without `confidence` there are no intervals.
 */
export function rateSets(
  fit: ModelFit,
  { frame, present, strata }: Stratified,
  reports: readonly RateReport[],
  confidence?: number,
): (EstimateSet & { covariates: Covariates })[] {
  const reference = referenceOf(frame, present);
  // A rate that several strata share is profiled once.
  const known = new Map<string, (gap?: number) => Estimate>();
  return [undefined, ...strata].map((stratum) => {
    const found: EstimateSet = { estimates: {}, occasions: frame.times.map(() => ({})) };
    reports.forEach((report, index) => {
      const { rate, quantity, overGap } = report;
      const factors = rate.variables.filter(isFactor);
      if (!stratum && factors.length > 0) return;
      const covariates = new Map([...(stratum?.covariates ?? reference), ...(report.covariates ?? [])]);
      const estimatorAt = (sample: number): ((gap?: number) => Estimate) => {
        const key = [index, sample, ...factors.map(({ name }) => covariates.get(name))].join();
        const estimator = known.get(key) ?? estimatorOf(fit, report, covariates, sample, confidence);
        known.set(key, estimator);
        return estimator;
      };
      if (!rate.bySample) {
        const sample = rate.samples.find((i) => rate.exists(covariates, i));
        if (sample !== undefined) found.estimates[quantity] = estimatorAt(sample)();
        return;
      }
      found.occasions.forEach((occasion, i) => {
        const sample = report.samples?.[i] ?? i;
        if (rate.samples.includes(sample) && !rate.exists(covariates, sample)) return;
        const estimator = estimatorAt(sample);
        if (overGap) occasion[overGap] = estimator(rate.gaps?.[i]);
        occasion[quantity] = estimator();
      });
    });
    return { ...found, covariates: stratum?.covariates ?? reference };
  });
}

/** The estimates of both, those of the first coming first. */
export function mergeEstimates(a: EstimateSet, b: EstimateSet): EstimateSet {
  return {
    estimates: { ...a.estimates, ...b.estimates },
    occasions: a.occasions.map((each, i) => ({ ...each, ...b.occasions[i] })),
  };
}
