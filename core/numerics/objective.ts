import { cholesky, choleskySolve } from "./cholesky.ts";

/** A function to maximise within a box. A coordinate whose two bounds are equal is held there. */
export interface Objective {
  lower: readonly number[];
  upper: readonly number[];
  /** The furthest that each coordinate may move in one step. */
  maxSteps?: readonly number[];
  /** May be −Infinity on a face of the box. */
  logLikelihood(x: readonly number[]): number;
  gradient(x: readonly number[]): number[];
  /**
   * Minus the Hessian among some coordinates, in row-major order, given the gradient at x. Away from a maximum it
   * may be overstated, which only shortens a step.
   */
  negativeHessian(x: readonly number[], gradient: readonly number[], among: readonly number[]): Float64Array;
}

export function isOnBound({ lower, upper }: Objective, x: readonly number[], j: number): boolean {
  return x[j] === lower[j] || x[j] === upper[j];
}

/** The nearest point in the box. */
export function withinBounds({ lower, upper }: Objective, point: readonly number[]): number[] {
  return point.map((at, j) => Math.min(Math.max(at, lower[j]), upper[j]));
}

/** Enough to get past a direction that is exactly flat, and too little to move anything else. */
export const MIN_DAMPING = 1e-9;
export const MAX_DAMPING = 1e9;

/** The size of each diagonal entry, for damping in proportion. It is never zero. */
export function dampingScales(negativeHessian: Float64Array, freeGradient: readonly number[]): number[] {
  const n = freeGradient.length;
  return freeGradient.map((slope, a) => Math.abs(negativeHessian[a * n + a]) + Math.abs(slope) + 1e-3);
}

/** How much sooner a coordinate on a bound is damped than the others. */
const BOUND_DAMPING = 1e6;

/**
 * The inverse of the observed information at a maximum. A coordinate on a bound is not taken as known: a gradient
 * g against the bound confines it as a variance of 1/g² would. A singular direction gets a huge variance, which
 * does not affect any estimable function.
 */
export function covarianceAt(objective: Objective, x: readonly number[]): number[][] {
  const { lower, upper } = objective;
  const gradient = objective.gradient(x);
  const free = [...x.keys()].filter((j) => lower[j] < upper[j] && Number.isFinite(gradient[j]));
  const negativeHessian = objective.negativeHessian(x, gradient, free);
  const freeGradient = free.map((j) => gradient[j]);
  const scales = dampingScales(negativeHessian, freeGradient);
  const onBound = free.map((j) => isOnBound(objective, x, j));

  for (let damping = MIN_DAMPING; damping < MAX_DAMPING; damping *= 10) {
    const added = scales.map((scale, a) =>
      onBound[a] ? freeGradient[a] ** 2 + BOUND_DAMPING * damping * scale : damping * scale,
    );
    const factor = cholesky(negativeHessian, [...free.keys()], added);
    if (!factor) continue;
    const places = x.map((_, j) => free.indexOf(j));
    return places.map((a) => {
      const unit = free.map((_, b) => (a === b ? 1 : 0));
      const row = choleskySolve(factor, unit);
      return places.map((b) => (b < 0 ? 0 : row[b]));
    });
  }
  return x.map(() => x.map(() => Number.NaN));
}
