// Fits a model whose coordinates have normal priors: its posterior mode, and Laplace's approximation to its marginal
// likelihood (Tierney and Kadane 1986). The priors keep it of full rank, so it needs no count of its parameters.
import { cholesky, forwardSolve } from "../numerics/cholesky.ts";
import { differenceHessian, quasiNewton, submatrix } from "../numerics/hessian.ts";
import { maximise } from "../numerics/maximise.ts";
import type { Objective } from "../numerics/objective.ts";
import { sumOver, zeros } from "../numerics/sums.ts";
import { type Likelihood, type ModelObjective, modelObjective } from "./model.ts";
import type { ParameterWithPrior, PriorTerm } from "./priors.ts";

/** With respect to the coordinates. */
export interface Derivatives {
  /** Minus the Hessian of the log-likelihood, row after row. */
  information: Float64Array;
  /** The gradient of each of the model's `quantities`, as far as the last whose variance is wanted. */
  gradients: number[][];
}

export interface ModelWithPriors extends Likelihood {
  parameters: ParameterWithPrior[];
  /** What is wanted of the fit, such as a population. It is called after `addGradient`. */
  quantities(): number[];
  /** For a family that knows them. Otherwise they come from differences. It is called after `addGradient`. */
  derivatives?(): Derivatives;
}

export interface Posterior extends Pick<Derivatives, "gradients"> {
  /** The mode, and the term that each of its coordinates belongs to. */
  x: number[];
  terms: PriorTerm[];
  /** The logarithm of the likelihood, averaged over the priors. */
  logMarginal: number;
  quantities: number[];
  /** The posterior variance of a function that has this gradient. */
  variance(gradient: readonly number[]): number;
}

/** A log-posterior this near its maximum moves a weight by 0.1%, and an estimate by a twentieth of its error. */
const TOLERANCE = 1e-3;
/** A search that stopped on a nearly level saddle goes on with this. */
const SADDLE_TOLERANCE = 1e-9;
/** On the log or logit scale. A longer step can land where a chance is 0 or 1. */
const MAX_STEP = 1.5;
/** Ten times the usual step of a difference. With a million animals, rounding would otherwise swamp a prior. */
const DIFFERENCE_UNIT = 10;

const termsOf = ({ parameters }: ModelWithPriors): PriorTerm[] => parameters.flatMap(({ terms }) => terms);

/** The passes that give the Hessian give the gradients of the quantities too. */
function differences(model: ModelWithPriors, likelihood: ModelObjective, x: readonly number[]): Derivatives {
  const gradient = likelihood.gradient(x);
  const here = model.quantities();
  const gradients = here.map((): number[] => []);
  const gradientAt = (moved: readonly number[], j: number): number[] => {
    const found = likelihood.gradient(moved);
    model.quantities().forEach((quantity, q) => {
      gradients[q].push((quantity - here[q]) / (moved[j] - x[j]));
    });
    return found;
  };
  const units = x.map(() => DIFFERENCE_UNIT);
  const information = differenceHessian({ ...likelihood, gradientAt, units }, x, gradient, [...x.keys()]);
  return { information, gradients };
}

/** Undefined if the search finds no maximum. Otherwise it leaves the real values at the mode. */
export function fitPosterior(model: ModelWithPriors, start: readonly number[]): Posterior | undefined {
  const terms = termsOf(model);
  const n = terms.length;
  const likelihood = modelObjective(model);
  const precisions = terms.map(({ prior }) => prior.sd ** -2);
  const distance = (x: readonly number[], j: number): number => x[j] - terms[j].prior.mean;
  const derivativesAt = (x: readonly number[]): Derivatives =>
    model.derivatives?.() ?? differences(model, likelihood, x);

  const objective: Objective = {
    lower: likelihood.lower,
    upper: likelihood.upper,
    maxSteps: terms.map(() => MAX_STEP),
    logLikelihood: (x) =>
      likelihood.logLikelihood(x) - sumOver(n, (j) => precisions[j] * distance(x, j) ** 2) / 2,
    gradient: (x) => likelihood.gradient(x).map((slope, j) => slope - precisions[j] * distance(x, j)),
    negativeHessian(x, _, among) {
      const { information } = derivativesAt(x);
      const matrix = submatrix(information, n, among);
      for (let a = 0; a < among.length; a++) matrix[a * among.length + a] += precisions[among[a]];
      return matrix;
    },
  };

  function search(from: readonly number[], tolerance: number): Posterior | undefined {
    const found = maximise(model.derivatives ? objective : quasiNewton(objective), from, tolerance);
    if (!found.converged) return undefined;
    const { x } = found;
    likelihood.gradient(x);
    const quantities = model.quantities();
    const { information, gradients } = derivativesAt(x);
    likelihood.moveTo(x);
    const factor = cholesky(information, [...x.keys()], precisions);
    if (!factor) return tolerance > SADDLE_TOLERANCE ? search(x, SADDLE_TOLERANCE) : undefined;
    return {
      x,
      terms,
      logMarginal: found.logLikelihood - sumOver(n, (j) => Math.log(terms[j].prior.sd * factor[j * n + j])),
      quantities,
      gradients,
      variance: (gradient) => forwardSolve(factor, gradient).reduce((total, entry) => total + entry ** 2, 0),
    };
  }
  return search(start, TOLERANCE);
}

/** The places of a term's coefficients among the coordinates. */
export function placesOf({ terms }: Pick<Posterior, "terms">, name: string): number[] {
  return [...terms.keys()].filter((j) => terms[j].name === name);
}

export function varianceOfCoordinate({ x, variance }: Posterior, j: number): number {
  return variance(zeros(x.length).with(j, 1));
}

/** Where to begin a search: at the mode of a similar model in the terms that they share, and else at the priors' means. */
export function startFrom(model: ModelWithPriors, similar?: Posterior): number[] {
  const terms = termsOf(model);
  return terms.map((term, j) => {
    const first = similar?.terms.findIndex(({ name }) => name === term.name) ?? -1;
    return similar && first >= 0 ? similar.x[first + j - terms.indexOf(term)] : term.prior.mean;
  });
}
