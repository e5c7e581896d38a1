// Survival and capture probability, with their intervals, from a fit of either model.
import type { ModelFit } from "../../../models/fit.ts";
import type { Covariates } from "../../../models/frame.ts";
import type { Mixture } from "../../../models/mixture.ts";
import { chanceEstimate, logitInterval, predict } from "../../../models/predict.ts";
import { type EstimateSet, type RateReport, rateSets } from "../../../models/strata.ts";
import type { Estimate } from "../../../result/result.ts";
import type { Rates } from "./rates.ts";

export function rateReports({ survival, capture }: Rates, mixture?: Mixture): RateReport[] {
  return [
    { rate: survival, quantity: "survivalRate", overGap: "survival" },
    { rate: capture, quantity: "captureProbability", mixture },
  ];
}

/** φᵢ pᵢ₊₁, if the data fix it although they fix neither factor. */
function confoundedProduct(
  fit: ModelFit,
  { survival, capture }: Rates,
  covariates: Covariates,
  i: number,
  confidence: number,
): Estimate | undefined {
  const [phi, p] = [predict(fit, survival, covariates, i), predict(fit, capture, covariates, i + 1)];
  if (phi.identifiable || p.identifiable) return undefined;
  const gap = survival.gaps?.[i];
  const [product] = fit.derive((x) => [phi.at(x, gap) * p.at(x)]);
  if (!product.estimableAtOptimum) return undefined;
  // Where p is held at 1, φ stands for the product.
  if (p.held) return phi.estimator(confidence, logitInterval)(gap);
  return product.value > 0 && product.value < 1 ? chanceEstimate(product, confidence) : undefined;
}

/** As `rateSets`, with the products of confounded pairs. `caught` is each sample's catch. */
export function openRateSets(
  fit: ModelFit,
  rates: Rates,
  reports: readonly RateReport[],
  caught: readonly number[],
  confidence: number,
): EstimateSet[] {
  return rateSets(fit, rates.frame, reports, confidence, ({ estimates, occasions }, covariates) => {
    for (let i = 0; i + 1 < caught.length; i++) {
      const phi = occasions[i].survival ?? estimates.survivalRate;
      const p = occasions[i + 1].captureProbability ?? estimates.captureProbability;
      if (phi?.value !== null || p?.value !== null || caught[i + 1] === 0) continue;
      if (reports.some(({ mixture }) => mixture && mixture.size > 1)) continue;
      const product = confoundedProduct(fit, rates, covariates, i, confidence);
      if (product) occasions[i].survivalTimesCapture = product;
    }
    return { estimates, occasions };
  });
}
