// Second derivatives from gradients.
import type { Objective } from "./objective.ts";

/** Near the square root and the cube root of the machine epsilon, which balance truncation and rounding. */
const FORWARD_STEP = 1e-7;
const CENTRAL_STEP = 1e-5;

export interface Differentiable extends Pick<Objective, "lower" | "upper"> {
  /** It is also told which coordinate was moved. */
  gradientAt(moved: readonly number[], j: number): readonly number[];
  /** These set the step in each coordinate. */
  units: readonly number[];
  central?: boolean;
}

/** Minus the Hessian among some coordinates, by differences of the gradient that never leave the box. */
export function differenceHessian(
  { lower, upper, gradientAt, units, central }: Differentiable,
  x: readonly number[],
  gradient: readonly number[],
  among: readonly number[],
): Float64Array {
  const n = among.length;
  const matrix = new Float64Array(n * n);
  const moved = x.slice();
  function gradientWith(j: number, value: number): readonly number[] {
    moved[j] = value;
    const found = gradientAt(moved, j);
    moved[j] = x[j];
    return found;
  }
  for (let a = 0; a < n; a++) {
    const j = among[a];
    const unit = units[j];
    const twoSided = central && Math.min(x[j] - lower[j], upper[j] - x[j]) > 100 * CENTRAL_STEP * unit;
    const step = (twoSided ? CENTRAL_STEP : FORWARD_STEP) * unit;
    const from = twoSided ? x[j] - step : x[j];
    const to = x[j] + 2 * step < upper[j] ? x[j] + step : x[j] - step;
    const base = twoSided ? gradientWith(j, from) : gradient;
    const ahead = gradientWith(j, to);
    const scale = 1 / (from - to);
    for (let b = a; b < n; b++) matrix[a * n + b] = (ahead[among[b]] - base[among[b]]) * scale;
    // Each mixed derivative is found twice. The one from the longer step has the smaller rounding error.
    for (let b = 0; b < a; b++) {
      const l = among[b];
      const share = unit / (unit + units[l]);
      const mixed = share * (ahead[l] - base[l]) * scale + (1 - share) * matrix[b * n + a];
      matrix[a * n + b] = mixed;
      matrix[b * n + a] = mixed;
    }
  }
  return matrix;
}

/** Some rows and columns of a matrix of order n. */
export function submatrix(matrix: Float64Array, n: number, among: readonly number[]): Float64Array {
  const m = among.length;
  const part = new Float64Array(m * m);
  for (let a = 0; a < m; a++) for (let b = 0; b < m; b++) part[a * m + b] = matrix[among[a] * n + among[b]];
  return part;
}

/** The BFGS update of minus a Hessian, for a move s that lowered the gradient by y. False if it would not be sound. */
function updateBfgs(matrix: Float64Array, s: number[], y: number[]): boolean {
  const n = s.length;
  const Bs = s.map((_, a) => s.reduce((total, move, b) => total + matrix[a * n + b] * move, 0));
  const [sBs, sy] = [Bs, y].map((vector) => vector.reduce((total, entry, a) => total + entry * s[a], 0));
  if (!(sBs > 0 && sy > 0)) return s.every((move) => move === 0);
  for (let a = 0; a < n; a++)
    for (let b = 0; b < n; b++) matrix[a * n + b] += (y[a] * y[b]) / sy - (Bs[a] * Bs[b]) / sBs;
  return true;
}

/**
 * The same objective, with a Hessian that is updated from step to step, and found afresh only when that fails or
 * when as many steps have passed as it costs. `initial` is one to begin with, among all the coordinates.
 */
export function quasiNewton(objective: Objective, initial?: Float64Array): Objective {
  const all = objective.lower.map((_, j) => j);
  const n = all.length;
  let matrix: Float64Array | undefined = initial?.slice();
  let latest: { x: readonly number[]; gradient: readonly number[] } | undefined;
  let age = 0;
  return {
    ...objective,
    negativeHessian(x, gradient, among) {
      const before = latest ?? { x, gradient };
      const [s, y] = [all.map((j) => x[j] - before.x[j]), all.map((j) => before.gradient[j] - gradient[j])];
      if (!matrix || ++age > n + 5 || !updateBfgs(matrix, s, y)) {
        matrix = objective.negativeHessian(x, gradient, all);
        age = 0;
      }
      latest = { x, gradient };
      return submatrix(matrix, n, among);
    },
  };
}
