// What a family of models gives the engine, and the function of the coordinates that the engine makes of it.

import { differenceHessian } from "../numerics/hessian.ts";
import type { Objective } from "../numerics/objective.ts";
import { cumulativeBefore } from "../numerics/sums.ts";
import { countWork } from "../numerics/work.ts";
import type { Parameter } from "./parameter.ts";

/** Each function reads the parameters' `real` values, which the engine has set. */
export interface Model {
  parameters: Parameter[];
  /** Without multinomial constants. */
  logLikelihood(): number;
  /** Adds the derivatives of the log-likelihood to each parameter's `byReal`, which the engine has cleared. */
  addGradient(): void;
  /**
   * All that the data can tell of the parameters: the expected values of the sufficient statistics, or else the
   * log-likelihood of each history. The rank of their Jacobian is the number of parameters that can be told apart.
   */
  statistics(): number[];
  /** Coordinates to search from, each in the order of `parameters`. */
  starts(): number[][];
  /** The steps in one pass over the data, such as histories times samples times classes. */
  work: number;
  /** Set if it counts its own passes, checks the host's time beforehand, and reports its progress. It may then take longer. */
  selfMetered?: true;
  /** For AICc. */
  sampleSize: number;
}

/** As much of a model as it takes to find its maximum. */
export type Likelihood = Pick<Model, "parameters" | "logLikelihood" | "addGradient" | "work" | "selfMetered">;

export interface ModelObjective extends Objective {
  /** Where a parameter's coordinates begin. */
  offsetOf(parameter: Parameter): number;
  /** Sets the parameters' real values. */
  moveTo(x: readonly number[]): void;
  /** The gradient of any function of the real values. `addDerivatives` adds those by each real value to `byReal`. */
  gradientOf(x: readonly number[], addDerivatives: () => void): number[];
  unitsAt(x: readonly number[]): number[];
  /** `negativeHessian` by central differences, which cost twice as much. */
  preciseHessian: Objective["negativeHessian"];
}

/** In the linear predictor. A longer step can land where a chance is 0 or 1, and there is no slope to return by. */
const MAX_STEP = 2;

/** Measured on the fit that test/bench/models.ts times. */
export const MICROSECONDS_PER_STEP = 0.04;

export function modelObjective(model: Likelihood): ModelObjective {
  const { parameters } = model;
  const lower = parameters.flatMap((parameter) => parameter.lower);
  const upper = parameters.flatMap((parameter) => parameter.upper);
  const owners = parameters.flatMap((parameter) => parameter.lower.map(() => parameter));
  const offsets = cumulativeBefore(parameters.map((parameter) => parameter.lower.length));
  const offsetOf = (parameter: Parameter): number => offsets[parameters.indexOf(parameter)];
  const unitAt = (value: number, j: number): number => owners[j].unit(value, j - offsetOf(owners[j]));
  /** Each parameter's own coordinates, as it was last set from them, and its part of the gradient. */
  const latest = parameters.map((parameter) => new Float64Array(parameter.lower.length).fill(Number.NaN));
  const slopes = latest.map((own) => own.slice());

  function moveTo(x: readonly number[]): void {
    // A pass over the data follows nearly every move.
    countWork(1 + (model.selfMetered ? 0 : MICROSECONDS_PER_STEP * model.work));
    for (let a = 0; a < parameters.length; a++) {
      const own = latest[a];
      let moved = false;
      for (let j = 0; j < own.length; j++) {
        moved ||= own[j] !== x[offsets[a] + j];
        own[j] = x[offsets[a] + j];
      }
      if (moved) parameters[a].set(own);
    }
  }

  function gradientOf(x: readonly number[], addDerivatives: () => void): number[] {
    moveTo(x);
    for (const { byReal } of parameters) for (let cell = 0; cell < byReal.length; cell++) byReal[cell] = 0;
    addDerivatives();
    const gradient = x.slice();
    for (let a = 0; a < parameters.length; a++) {
      const own = slopes[a];
      for (let j = 0; j < own.length; j++) own[j] = 0;
      parameters[a].chain(own);
      for (let j = 0; j < own.length; j++) gradient[offsets[a] + j] = own[j];
    }
    return gradient;
  }
  const gradientAt = (x: readonly number[]): number[] => gradientOf(x, () => model.addGradient());

  const hessian =
    (central: boolean): Objective["negativeHessian"] =>
    (x, gradient, among) => {
      const units = x.map(unitAt);
      const matrix = differenceHessian({ lower, upper, gradientAt, units, central }, x, gradient, among);
      // A logarithm adds the gradient to the diagonal, since eˣ is its own derivative. A positive gradient is taken
      // out again: it is 0 at a maximum, and elsewhere it can make the Hessian indefinite.
      for (const [a, j] of among.entries())
        if (owners[j].logarithmic) matrix[a * among.length + a] += Math.max(0, gradient[j]);
      return matrix;
    };

  return {
    lower,
    upper,
    maxSteps: lower.map((bound, j) =>
      Number.isFinite(bound) ? Number.POSITIVE_INFINITY : MAX_STEP * unitAt(0, j),
    ),
    offsetOf,
    moveTo,
    gradientOf,
    unitsAt: (x) => x.map(unitAt),
    logLikelihood(x) {
      moveTo(x);
      return model.logLikelihood();
    },
    gradient: gradientAt,
    negativeHessian: hessian(false),
    preciseHessian: hessian(true),
  };
}
