// Rates by stratum and sample, as a result holds them.
import { estimate, mapLimits, noEstimate } from "../numerics/intervals.ts";
import type { Quantity } from "../result/quantities.ts";
import type { Estimate, Estimates } from "../result/result.ts";
import type { ModelFit } from "./fit.ts";
import { type Covariates, type Frame, referenceCovariates, type Variable } from "./frame.ts";
import { checkModelLimit } from "./limits.ts";
import type { Mixture } from "./mixture.ts";
import { chanceEstimate, predict } from "./predict.ts";
import type { Rate } from "./rate.ts";

export interface StratumDefinition {
  attributes: Record<string, string>;
  covariates: Covariates;
  /** The profiles that belong to it. */
  profiles: number[];
}

export interface EstimateSet {
  estimates: Estimates;
  occasions: Estimates[];
}

const isFactor = ({ along, levels }: Variable): boolean => levels !== undefined && along !== "sample";

/** Each combination of the categorical variables that occurs, in natural order. None if there are no such variables. */
export function strataOf(frame: Frame): StratumDefinition[] {
  const factors = [...frame.variables.values()].filter(isFactor);
  if (factors.length === 0) return [];
  const variants = factors.some(({ along }) => along === "variant") ? frame.variants : 1;
  const found = new Map<string, { codes: number[]; profiles: number[] }>();
  for (let g = 0; g < frame.profiles; g++) {
    for (let v = 0; v < variants; v++) {
      const codes = factors.map(({ along, values }) => values[along === "profile" ? g : v]);
      const entry = found.get(codes.join()) ?? { codes, profiles: [] };
      if (entry.profiles.at(-1) !== g) entry.profiles.push(g);
      found.set(codes.join(), entry);
    }
  }
  checkModelLimit("strata", found.size, "strata");
  const reference = referenceCovariates(frame);
  return [...found.values()]
    .sort((a, b) => a.codes.map((code, f) => code - b.codes[f]).find(Boolean) ?? 0)
    .map(({ codes, profiles }) => ({
      attributes: Object.fromEntries(factors.map(({ name, levels = [] }, f) => [name, levels[codes[f]]])),
      covariates: new Map([...reference, ...factors.map(({ name }, f) => [name, codes[f]] as const)]),
      profiles,
    }));
}

/** The profiles of each group of animals that the categorical attributes make, or else of all the animals. */
export function profileGroups(frame: Frame): number[][] {
  const variables = new Map([...frame.variables].filter(([, { along }]) => along === "profile"));
  const groups = strataOf({ ...frame, variables }).map(({ profiles }) => profiles);
  return groups.length > 0 ? groups : [Array.from({ length: frame.profiles }, (_, profile) => profile)];
}

/** The covariates of each stratum in which a rate differs, under a label for its line in a figure. */
export function linesOf(frame: Frame, { design }: Rate): Map<string, Covariates> {
  const factors = design.variables.filter(isFactor);
  const lines = strataOf(frame).map(({ attributes, covariates }): [string, Covariates] => [
    factors.map(({ name }) => attributes[name]).join(", "),
    covariates,
  ]);
  return new Map(lines.length > 0 ? lines : [["", referenceCovariates(frame)]]);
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
 * The rates that are the same in every stratum, and then those of each. Whatever the data cannot fix is null.
 * Without `confidence` there are no intervals. `amend` adds a family's own estimates to each set.
 */
export function rateSets(
  fit: ModelFit,
  frame: Frame,
  reports: readonly RateReport[],
  confidence?: number,
  amend: (rates: EstimateSet, covariates: Covariates, place: number) => EstimateSet = (rates) => rates,
): EstimateSet[] {
  const reference = referenceCovariates(frame);
  // A rate that several strata share is profiled once.
  const known = new Map<string, (gap?: number) => Estimate>();
  return [undefined, ...strataOf(frame)].map((stratum, s) => {
    const found: EstimateSet = { estimates: {}, occasions: frame.times.map(() => ({})) };
    reports.forEach((report, index) => {
      const { rate, quantity, overGap } = report;
      const factors = rate.design.variables.filter(isFactor);
      if (!stratum && factors.length > 0) return;
      const covariates = new Map([...(stratum?.covariates ?? reference), ...(report.covariates ?? [])]);
      const estimatorAt = (sample: number): ((gap?: number) => Estimate) => {
        const key = [index, sample, ...factors.map(({ name }) => covariates.get(name))].join();
        const estimator = known.get(key) ?? estimatorOf(fit, report, covariates, sample, confidence);
        known.set(key, estimator);
        return estimator;
      };
      if (!rate.bySample) found.estimates[quantity] = estimatorAt(rate.samples[0])();
      else {
        found.occasions.forEach((occasion, i) => {
          const estimator = estimatorAt(report.samples?.[i] ?? i);
          if (overGap) occasion[overGap] = estimator(rate.gaps?.[i]);
          occasion[quantity] = estimator();
        });
      }
    });
    return amend(found, stratum?.covariates ?? reference, s);
  });
}

/** The estimates of both, those of the first coming first. */
export function mergeEstimates(a: EstimateSet, b: EstimateSet): EstimateSet {
  return {
    estimates: { ...a.estimates, ...b.estimates },
    occasions: a.occasions.map((each, i) => ({ ...each, ...b.occasions[i] })),
  };
}
