// What a family of models gives the engine, and the function of the coordinates that the engine makes of it.

import { type Differentiable, differenceHessian } from "../numerics/hessian.ts";
import type { Objective } from "../numerics/objective.ts";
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
  statistics(): ArrayLike<number>;
  /** Coordinates to search from, each in the order of `parameters`. */
  starts(): number[][];
  /** The steps in one pass over the data, such as histories times samples times classes. */
  work: number;
  /** For AICc. */
  sampleSize: number;
}

/** As much of a model as it takes to find its maximum. */
export type Likelihood = Pick<Model, "parameters" | "logLikelihood" | "addGradient" | "work">;

export interface ModelObjective extends Objective, Differentiable {
  /** Where a parameter's coordinates begin. */
  offsetOf(parameter: Parameter): number;
  /** Sets the parameters' real values. */
  moveTo(x: readonly number[]): void;
  unitsAt(x: readonly number[]): number[];
  /** `negativeHessian` by central differences, which cost twice as much. */
  preciseHessian: Objective["negativeHessian"];
}

/** In the linear predictor. A longer step can land where a chance is 0 or 1, and there is no slope to return by. */
const MAX_STEP = 2;

/** Measured on the fit that test/bench/models.ts times. */
const MICROSECONDS_PER_STEP = 0.04;

export function modelObjective(model: Likelihood): ModelObjective {
  const { parameters } = model;
  const [lower, upper, offsets]: number[][] = [[], [], []];
  const owners: number[] = [];
  parameters.forEach((parameter, a) => {
    offsets.push(lower.length);
    lower.push(...parameter.lower);
    upper.push(...parameter.upper);
    for (const _ of parameter.lower) owners.push(a);
  });
  offsets.push(lower.length);
  const n = lower.length;
  // Lists of numbers come in several internal forms, so the inner loops are given typed arrays alone.
  const [latest, slopes, units] = [
    new Float64Array(n).fill(Number.NaN),
    new Float64Array(n),
    new Float64Array(n),
  ];
  const microseconds = 1 + MICROSECONDS_PER_STEP * model.work;
  const settle = (a: number): void => parameters[a].set(latest, offsets[a]);
  /** The parameter whose real values still belong to a step that has been taken back, or −1. */
  let unsettled = -1;

  function moveTo(x: readonly number[]): void {
    // A pass over the data follows nearly every move.
    countWork(microseconds);
    for (let a = 0; a < parameters.length; a++) {
      let moved = a === unsettled;
      for (let j = offsets[a]; j < offsets[a + 1]; j++) {
        const to = x[j];
        if (latest[j] !== to) moved = true;
        latest[j] = to;
      }
      if (moved) settle(a);
    }
    unsettled = -1;
  }
  function gradientHere(into: Float64Array): void {
    for (let a = 0; a < parameters.length; a++) {
      const { byReal } = parameters[a];
      for (let cell = 0; cell < byReal.length; cell++) byReal[cell] = 0;
    }
    model.addGradient();
    for (let a = 0; a < parameters.length; a++) parameters[a].chain(into, offsets[a]);
  }
  function gradientWith(j: number, value: number, into: Float64Array): void {
    countWork(microseconds);
    const before = latest[j];
    if (unsettled >= 0 && unsettled !== owners[j]) settle(unsettled);
    unsettled = owners[j];
    latest[j] = value;
    settle(unsettled);
    latest[j] = before;
    gradientHere(into);
  }
  const unitAt = (value: number, j: number): number =>
    parameters[owners[j]].unit(value, j - offsets[owners[j]]);
  const differences = differenceHessian({ lower, upper, gradientWith });
  const logarithmic = owners.map((a) => parameters[a].logarithmic === true);
  const hessian =
    (central: boolean): Objective["negativeHessian"] =>
    (x, gradient, among) => {
      moveTo(x);
      for (let j = 0; j < n; j++) units[j] = unitAt(latest[j], j);
      const matrix = differences(latest, gradient, among, units, central);
      // A logarithm adds the gradient to the diagonal, since eˣ is its own derivative. A positive gradient is taken
      // out again: it is 0 at a maximum, and elsewhere it can make the Hessian indefinite.
      for (let a = 0; a < among.length; a++)
        if (logarithmic[among[a]]) matrix[a * among.length + a] += Math.max(0, gradient[among[a]]);
      return matrix;
    };
  return {
    lower,
    upper,
    maxSteps: lower.map((bound, j) =>
      Number.isFinite(bound) ? Number.POSITIVE_INFINITY : MAX_STEP * unitAt(0, j),
    ),
    offsetOf: (parameter) => offsets[parameters.indexOf(parameter)],
    moveTo,
    gradientWith,
    unitsAt: (x) => x.map(unitAt),
    logLikelihood(x) {
      moveTo(x);
      return model.logLikelihood();
    },
    gradient(x) {
      moveTo(x);
      gradientHere(slopes);
      const gradient = x.slice();
      for (let j = 0; j < n; j++) gradient[j] = slopes[j];
      return gradient;
    },
    negativeHessian: hessian(false),
    preciseHessian: hessian(true),
  };
}
