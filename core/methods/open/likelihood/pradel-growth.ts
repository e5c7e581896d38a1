// What follows from the growth rate in Pradel's model: recruitment, the population's course, and what to warn of.

import type { DeclaredModel } from "../../../models/family.ts";
import type { ModelFit } from "../../../models/fit.ts";
import { predict } from "../../../models/predict.ts";
import type { Rate } from "../../../models/rate.ts";
import type { EstimateSet } from "../../../models/rate-sets.ts";
import { linesOf } from "../../../models/strata.ts";
import type { Covariates } from "../../../models/variable.ts";
import { atLeast, estimate, logNormalLimits, noEstimate, normalLimits } from "../../../numerics/intervals.ts";
import { sum } from "../../../numerics/sums.ts";
import { FIXED } from "../../../result/interval-names.ts";
import type { Estimate, Figure, Warning } from "../../../result/result.ts";
import { pluralize } from "../../../text/wording.ts";
import { warning } from "../../results/warnings.ts";
import type { Trellis } from "../trellis.ts";

type GrowthRates = Record<"growth" | "survival", Rate>;

function recruitmentAt(
  fit: ModelFit,
  { growth, survival }: GrowthRates,
  covariates: Covariates,
  i: number,
  confidence: number,
): Estimate {
  const [lambda, phi] = [growth, survival].map((rate) => predict(fit, rate, covariates, i));
  if (!lambda.identifiable || !phi.identifiable) return noEstimate();
  const [{ value, variance }] = fit.derive((x) => [lambda.at(x) - phi.at(x)]);
  const limits = normalLimits(value, Math.sqrt(variance), confidence);
  return estimate(value, Math.sqrt(variance), value < 0 ? limits : atLeast(0, limits));
}

/** Adds f = λ − φ to a set that has both rates. It goes by sample if either does. */
export function withRecruitment(
  fit: ModelFit,
  rates: GrowthRates,
  { estimates, occasions }: EstimateSet,
  covariates: Covariates,
  confidence: number,
): EstimateSet {
  const at = (i: number): Estimate =>
    i < occasions.length - 1 ? recruitmentAt(fit, rates, covariates, i, confidence) : noEstimate();
  if (estimates.growthRate && estimates.survivalRate)
    return { estimates: { ...estimates, recruitmentRate: at(0) }, occasions };
  const { growthRate, survivalRate } = { ...estimates, ...occasions[0] };
  if (!growthRate || !survivalRate) return { estimates, occasions };
  return { estimates, occasions: occasions.map((each, i) => ({ ...each, recruitmentRate: at(i) })) };
}

/** The product of the growth over each gap, with a line and a band for each stratum whose growth differs. */
export function courseFigure(
  fit: ModelFit,
  model: DeclaredModel<Trellis, "growth">,
  confidence: number,
): Figure[] {
  const { growth } = model.rates;
  const { times } = model.frame;
  const layers = [...linesOf(model, growth)].flatMap(([label, covariates]) => {
    const predictions = growth.samples.map((i) => predict(fit, growth, covariates, i));
    // The line starts where growth is first known, and ends where it is first unknown after that.
    const from = predictions.findIndex(({ identifiable }) => identifiable);
    if (from < 0) return [];
    const gap = predictions.findIndex(({ identifiable }, i) => i > from && !identifiable);
    const known = predictions.slice(from, gap < 0 ? undefined : gap);
    const logSizes = fit.derive((x) => {
      const logs = [0];
      for (const [a, { at }] of known.entries())
        logs.push(logs[a] + Math.log(at(x, growth.gaps?.[from + a])));
      return logs;
    });
    const points = logSizes.map(({ value, variance }, a) => {
      const { lower, upper } = logNormalLimits(Math.exp(value), Math.sqrt(variance), confidence);
      return { x: times[from + a], y: Math.exp(value), lower, upper };
    });
    return { mark: "line" as const, label: label || "Fitted", points };
  });
  const axes = { x: { label: "Time", isTime: true as const }, y: { label: "Relative size" } };
  return layers.length > 0
    ? [{ title: "The population, relative to its size where the line starts", ...axes, layers }]
    : [];
}

/** `sets` are the whole study's estimates and each stratum's. */
export function growthWarnings({ caught, released }: Trellis, sets: readonly EstimateSet[]): Warning[] {
  const warnings: Warning[] = [];
  const where = sets[0].estimates.growthRate ? "" : " in one stratum or more";
  const holdsOne = ({ lower, upper, interval }: Estimate): boolean =>
    interval !== FIXED && lower !== null && lower <= 1 && (upper ?? 1) >= 1;
  if (sets.some(({ estimates: { growthRate } }) => growthRate && holdsOne(growthRate))) {
    const message = `The interval of the growth rate includes 1${where}, so these data do not show whether the population is growing or falling. That does not show that it is steady.`;
    warnings.push(warning("trend-unclear", message));
  }
  const all = sets.flatMap(({ estimates, occasions }) => [estimates, ...occasions]);
  if (all.some(({ recruitmentRate }) => (recruitmentRate?.value ?? 0) < 0)) {
    const message =
      "A recruitment rate comes out below 0, and no such rate can be negative. It is the difference of two uncertain estimates, so this means few recruits or none.";
    warnings.push(warning("negative-recruits", message));
  }
  const removed = sum(caught.slice(0, -1)) - sum(released.slice(0, -1));
  if (removed > 0) {
    const message = `The growth rate leaves out the loss of the ${pluralize(removed, "animal")} that the study removed. It is the growth that the population would have had without that loss.`;
    warnings.push(warning("growth-without-removals", message));
  }
  return warnings;
}
