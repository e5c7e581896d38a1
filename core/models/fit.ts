import { cholesky } from "../numerics/cholesky.ts";
import { isEstimable, jacobian } from "../numerics/estimable.ts";
import { quasiNewton } from "../numerics/hessian.ts";
import { maximise, type Optimum } from "../numerics/maximise.ts";
import { covarianceAt, isOnBound, type Objective } from "../numerics/objective.ts";
import type { FitWithCovariance } from "../numerics/profile-limit.ts";
import { checkModelLimit } from "./limits.ts";
import { type Model, type ModelObjective, modelObjective } from "./model.ts";
import { type LocalRank, localRank } from "./rank.ts";

/** A function of the parameters, at the fit. */
export interface Derived {
  value: number;
  variance: number;
  /** Whether it is estimable at the maximum; at a generic point; and at both. */
  estimableAtOptimum: boolean;
  estimableInGeneral: boolean;
  identifiable: boolean;
}

/** Its `covariance` is the inverse of the information. Every `variance` has the overdispersion in it as well. */
export interface ModelFit extends FitWithCovariance {
  objective: ModelObjective;
  statistics: FitStatistics;
  overdispersion: number;
  /** Coordinates at which nothing is confounded by coincidence. */
  typical: number[];
  /** Whether a refit takes so long that profile intervals are kept for the estimates that need them. */
  costly: boolean;
  /** Functions of the real values, by the delta method. */
  derive(f: (x: readonly number[]) => number[]): Derived[];
  /** The same for one function whose value and gradient are known. */
  linear(value: number, gradient: readonly number[]): Derived;
}

export interface FitStatistics extends Record<string, number> {
  logLikelihood: number;
  /** The number that can be told apart. One that falls on a boundary still counts. */
  parameters: number;
  aic: number;
  aicc: number;
  sampleSize: number;
}

export interface Maximum {
  statistics: FitStatistics;
  converged: boolean;
  /** Where the search from each start ended. */
  searches: readonly Optimum[];
  /** Adds what standard errors and intervals need, and leaves the real values at the maximum. */
  withCovariance(): ModelFit;
}

/** A later start must do better by more than rounding to replace an earlier one. */
const MIN_IMPROVEMENT = 1e-7;

/** A coefficient that runs to infinity gains ever less, so a search among coefficients stops sooner. */
const COEFFICIENT_TOLERANCE = 1e-7;

/** The work of one Hessian beyond which a fit is costly. Every model of a single recapture table is below it. */
const COSTLY_WORK = 20_000;

/** Steps times parameters: about 3 s of profile searches, and twice what an ordinary sparse study needs. */
const PROFILE_STEPS = 6e5;
/** The same for a costly fit, in steps times the work of a pass. */
const PROFILE_WORK = 5e7;

/** The share of each coordinate's information that must be its own, for the Hessian alone to prove full rank. */
const CLEARLY_INDEPENDENT = 1e-3;

function hasFullRank(information: Float64Array, n: number): boolean {
  const all = Array.from({ length: n }, (_, j) => j);
  // The second term is rounding's share, in a coordinate that has no information at all.
  const margins = all.map((j) => -CLEARLY_INDEPENDENT * information[j * n + j] - 1e-3);
  return cholesky(information, all, margins) !== null;
}

function bestOf(optima: Optimum[]): Optimum {
  return optima.reduce((best, next) =>
    next.logLikelihood > best.logLikelihood + (best.converged ? MIN_IMPROVEMENT : -MIN_IMPROVEMENT) ||
    Number.isNaN(best.logLikelihood)
      ? next
      : best,
  );
}

function quadraticForm(matrix: number[][], g: readonly number[]): number {
  let total = 0;
  for (let a = 0; a < g.length; a++)
    for (let b = 0; g[a] !== 0 && b < g.length; b++) if (g[b] !== 0) total += g[a] * matrix[a][b] * g[b];
  return total;
}

function deltaMethod(
  objective: ModelObjective,
  covariance: number[][],
  overdispersion: number,
  [atOptimum, generic]: LocalRank[],
): Pick<ModelFit, "derive" | "linear"> {
  const describe = (value: number, gradient: readonly number[], typical: readonly number[]): Derived => {
    const [estimableAtOptimum, estimableInGeneral] = [atOptimum, generic].map(
      ({ units, nullBasis }, at) =>
        nullBasis.length === 0 ||
        isEstimable(
          (at === 0 ? gradient : typical).map((entry, j) => entry * units[j]),
          nullBasis,
        ),
    );
    const variance = overdispersion * quadraticForm(covariance, gradient);
    const identifiable = estimableAtOptimum && estimableInGeneral;
    return { value, variance, estimableAtOptimum, estimableInGeneral, identifiable };
  };
  return {
    linear: (value, gradient) => describe(value, gradient, gradient),
    derive(f) {
      const at = (x: readonly number[]): number[] => {
        objective.moveTo(x);
        return f(x);
      };
      const gradientsAt = ({ x, units }: LocalRank): number[][] =>
        jacobian(at, x, units).map((row) => row.map((change, j) => change / units[j]));
      const gradients = gradientsAt(atOptimum);
      const typical = generic.nullBasis.length > 0 ? gradientsAt(generic) : gradients;
      return at(atOptimum.x).map((value, i) => describe(value, gradients[i], typical[i]));
    },
  };
}

/** With overdispersion ĉ these are QAIC and QAICc. As in MARK, ĉ is not counted as a parameter. */
function statisticsOf(logLikelihood: number, K: number, n: number, overdispersion: number): FitStatistics {
  const aic = 2 * K - (2 * logLikelihood) / overdispersion;
  const aicc = n > K + 1 ? aic + (2 * K * (K + 1)) / (n - K - 1) : Number.NaN;
  return { logLikelihood, parameters: K, aic, aicc, sampleSize: n };
}

/** A judgement: this many times the usual limit is a minute or two, which is bearable where the progress shows. */
const SELF_METERED_ALLOWANCE = 20;

/** Refuses a model that is too large, before any of the work. Returns the work of fitting it. */
export function checkModelSize(model: Pick<Model, "parameters" | "work" | "selfMetered">): number {
  const { parameters, selfMetered } = model;
  const work = model.work / (selfMetered ? SELF_METERED_ALLOWANCE : 1);
  const n = parameters.reduce((total, { lower }) => total + lower.length, 0);
  checkModelLimit("coefficients", n, "coefficients");
  checkModelLimit("work", work * (n + 10), "units of work");
  return work * (n + 10);
}

/** Finds a model's maximum likelihood, and the number of its parameters that the data can tell apart. */
export function fitModel(model: Model, overdispersion = 1): Maximum {
  checkModelSize(model);
  const objective = modelObjective(model);
  const n = objective.lower.length;
  const costly = model.work * n > COSTLY_WORK;
  const tolerance = objective.lower.every(Number.isFinite) ? undefined : COEFFICIENT_TOLERANCE;
  const starts = model.starts();

  // A costly search updates its Hessian as it goes. Newton's method then confirms the result, and its last
  // Hessian serves for the covariance.
  let information: Float64Array | undefined;
  const confirming: Objective = {
    ...objective,
    negativeHessian(x, gradient, among) {
      information = objective.negativeHessian(x, gradient, among);
      return information;
    },
  };
  const searches = starts.map((start) =>
    maximise(costly ? quasiNewton(objective) : objective, start, tolerance),
  );
  const found = bestOf(searches);
  const optimum = costly ? maximise(confirming, found.x, tolerance) : found;
  const { x } = optimum;
  const interior =
    information?.length === n * n && !x.some((_, j) => isOnBound(objective, x, j)) && information;

  const fullRank = interior && hasFullRank(interior, n) && { x, units: objective.unitsAt(x), nullBasis: [] };
  const typical = model.parameters.flatMap((parameter) => parameter.typical);
  const generic = fullRank || localRank(model, objective, typical);
  const K = n - generic.nullBasis.length;
  const statistics = statisticsOf(optimum.logLikelihood, K, model.sampleSize, overdispersion);

  function addCovariance(): ModelFit {
    const negativeHessian = fullRank && interior ? () => interior : objective.preciseHessian;
    const covariance = covarianceAt({ ...objective, negativeHessian }, x);
    return {
      ...optimum,
      ...deltaMethod(objective, covariance, overdispersion, [
        fullRank || localRank(model, objective, x),
        generic,
      ]),
      objective: costly ? { ...objective, ...quasiNewton(objective, interior || undefined) } : objective,
      statistics,
      covariance,
      overdispersion,
      costly,
      typical,
      interiorPoint: starts[0],
      budget: { steps: Math.min(PROFILE_STEPS / n, PROFILE_WORK / model.work) },
    };
  }
  let fit: ModelFit | undefined;
  return {
    statistics,
    converged: optimum.converged,
    searches,
    withCovariance() {
      fit ??= addCovariance();
      objective.moveTo(x);
      return fit;
    },
  };
}
