// Fits every model of the set, and weighs it by its prior probability times its marginal likelihood.

import { abundanceOf, type Component, logOfUnseen, modelWeights } from "../../../models/average.ts";
import { fitPosterior, type Posterior, placesOf } from "../../../models/posterior.ts";
import { sum } from "../../../numerics/sums.ts";
import type { Estimate } from "../../../result/result.ts";
import type { Study } from "../../../study/study.ts";
import { inWholeAnimals } from "../../results/unseen-limits.ts";
import { type AttributeClasses, type ClassedStudy, classify } from "./classes.ts";
import { type CaptureEffects, classesModel } from "./likelihood.ts";
import {
  type Dependence,
  type HeterogeneityShape,
  logOddsOf,
  NO_EFFECTS,
  PRIOR,
  priorOf,
  RESPONSE_TERM,
  SHAPES,
  SIGMA_STEP,
  sigmaPriors,
} from "./model-set.ts";

/** One model, with its distribution for the logarithm of the animals not seen. */
export interface WeightedModel extends Component, Dependence {
  /** Undefined without heterogeneity. */
  shape?: HeterogeneityShape;
  sigma: number;
  /** What an earlier capture adds to the logit of capture. */
  responseEffect: number;
}

/** A path along σ ends once it is falling and has less than e⁻¹⁰ of the best model's weight. */
const NEGLIGIBLE = 10;

/** Fits one structure under any hidden effects. If the search fails from `start`, it begins afresh. */
function fitterOf(data: ClassedStudy): (effects: CaptureEffects, start?: number[]) => Posterior | undefined {
  const logOdds = logOddsOf(data);
  const cold = logOdds.terms.map((_, j) => (j === 0 ? -1.5 : 0));
  return (effects, start) => {
    const model = classesModel(data, logOdds, effects);
    return (start && fitPosterior(model, start)) ?? fitPosterior(model, cold);
  };
}

/** A history of j captures in k samples has an information of at most j, and at most k/4. */
function informationIn({ samplesIn, groups }: ClassedStudy): number {
  const samples = samplesIn.reduce((a, b) => a + b);
  let most = 0;
  for (const { classes } of groups) for (const { captures } of classes) most = Math.max(most, captures);
  return Math.min(most, samples / 4);
}

/** The evidence for some covariates, in one middling model that allows for every other complication. */
export function evidenceFor(study: Study, covariates: AttributeClasses): number {
  const data = classify(study, { time: true, response: "lasting", covariates });
  const effects = SHAPES[0].effects(2 * SIGMA_STEP, informationIn(data));
  return fitterOf(data)(effects)?.logMarginal ?? Number.NEGATIVE_INFINITY;
}

export function weighModels(
  dependences: readonly Dependence[],
  classesFor: (dependence: Dependence) => ClassedStudy,
): { models: WeightedModel[]; failures: number } {
  const models: WeightedModel[] = [];
  const logWeights: number[] = [];
  let failures = 0;

  function addStructure({ time, response }: Dependence): void {
    const data = classesFor({ time, response });
    const [fitWith, information] = [fitterOf(data), informationIn(data)];
    const ofStructure = priorOf({ time, response });
    const add = (
      fit: Posterior,
      prior: number,
      sigma: number,
      below: Posterior,
      shape?: HeterogeneityShape,
    ): void => {
      const [unseen, samplingVariance] = fit.quantities;
      const { mean, sd } = logOfUnseen(unseen, samplingVariance);
      // A step of σ stands for all the values around it. In a large study that is most of the error.
      const withinStep = (mean - logOfUnseen(below.quantities[0], 0).mean) / Math.sqrt(12);
      const ofCoefficients = Math.sqrt(fit.variance(fit.gradients[0])) / Math.exp(mean);
      const responseEffect = data.response ? fit.x[placesOf(fit, RESPONSE_TERM)[0]] : 0;
      const spread = Math.hypot(sd, ofCoefficients, withinStep);
      models.push({ time, response, shape, sigma, responseEffect, weight: 0, mean, sd: spread });
      logWeights.push(fit.logMarginal + Math.log(ofStructure * prior));
    };

    const equal = fitWith(NO_EFFECTS);
    if (!equal) return void failures++;
    add(equal, 1 - PRIOR.heterogeneity, 0, equal);
    for (const shape of SHAPES) {
      let [before, last] = [equal, equal];
      for (const [step, prior] of sigmaPriors(shape).entries()) {
        const sigma = (step + 1) * SIGMA_STEP;
        const start = last.x.map((value, j) => 2 * value - before.x[j]);
        const fit = fitWith(shape.effects(sigma, information), start);
        if (!fit) {
          failures++;
          break;
        }
        add(fit, prior, sigma, last, shape);
        const negligible = logWeights[logWeights.length - 1] < Math.max(...logWeights) - NEGLIGIBLE;
        if (negligible && fit.logMarginal < last.logMarginal) break;
        [before, last] = [last, fit];
      }
    }
  }

  dependences.forEach(addStructure);
  const weights = modelWeights(logWeights.map((each) => -2 * each));
  return { models: models.map((model, m) => ({ ...model, weight: weights[m] })), failures };
}

/**
 * Each model without heterogeneity takes over the weight of the same model with it. If they were weighed alone,
 * any differences between animals would be taken for a trap response, which with uneven samples has almost no limit.
 */
export function withEqualCatchability(models: readonly WeightedModel[]): WeightedModel[] {
  const weightLike = ({ time, response }: Dependence): number =>
    weighted(models, (other) => other.time === time && other.response === response);
  return models.filter(({ shape }) => !shape).map((model) => ({ ...model, weight: weightLike(model) }));
}

/** The weighted sum of something over the models. Of a yes or no, it is the weight of the models that say yes. */
export function weighted(
  models: readonly WeightedModel[],
  of: (model: WeightedModel) => number | boolean,
): number {
  return sum(models.map((model) => model.weight * Number(of(model))));
}

export function populationOf(seen: number, models: readonly WeightedModel[], confidence: number): Estimate {
  return inWholeAnimals(abundanceOf(seen, models, confidence));
}
