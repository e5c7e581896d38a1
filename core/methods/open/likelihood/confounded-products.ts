// Survival times the next capture probability, where the data fix only that.
import type { Derivation } from "../../../models/family.ts";
import type { ModelFit } from "../../../models/fit.ts";
import { chanceEstimate, logitInterval, predict } from "../../../models/predict.ts";
import type { Covariates } from "../../../models/variable.ts";
import type { Estimate } from "../../../result/result.ts";
import type { Rates, RecaptureSetup } from "./rates.ts";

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

export function withConfoundedProducts(
  fit: ModelFit,
  { data: { caught }, rates }: RecaptureSetup,
  confidence: number,
): Required<Derivation>["amend"] {
  return ({ estimates, occasions }, covariates) => {
    for (let i = 0; i + 1 < caught.length; i++) {
      const phi = occasions[i].survival ?? estimates.survivalRate;
      const p = occasions[i + 1].captureProbability ?? estimates.captureProbability;
      if (phi?.value !== null || p?.value !== null || caught[i + 1] === 0) continue;
      const product = confoundedProduct(fit, rates, covariates, i, confidence);
      if (product) occasions[i].survivalTimesCapture = product;
    }
    return { estimates, occasions };
  };
}
