// Which functions of a model's parameters the data can fix: those that do not change along any
// direction in which the model's expected statistics all stand still.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { sumOver } from "./sums.ts";

const STEP = 1e-5;

/**
 * The gradient of each of `f`'s values, by central differences, per `units[j]` of coordinate j.
 * `f` must be smooth a little way beyond any bound.
 */
export function gradientsOf(
  f: (x: readonly number[]) => number[],
  x: readonly number[],
  units: readonly number[],
): number[][] {
  const columns = x.map((at, j) => {
    const behind = f(x.with(j, at - STEP * units[j]));
    return f(x.with(j, at + STEP * units[j])).map((ahead, i) => {
      const change = ahead - behind[i];
      return Math.abs(change) <= 64 * Number.EPSILON * Math.abs(ahead) ? 0 : change / (2 * STEP);
    });
  });
  return columns[0].map((_, i) => columns.map((column) => column[i]));
}

function dot(a: readonly number[], b: readonly number[]): number {
  return sumOver(a.length, (j) => a[j] * b[j]);
}

/** The square of a singular value that is no more than the error of the differences. */
const FLAT = 1e-12;

/** An orthonormal basis of the directions at right angles to all the gradients. */
export function flatDirections(gradients: readonly number[][], dimensions: number): number[][] {
  const products = Array.from({ length: dimensions }, () => new Float64Array(dimensions));
  for (const gradient of gradients) {
    const size = dot(gradient, gradient);
    if (!(size > 0 && Number.isFinite(size))) continue;
    for (let a = 0; a < dimensions; a++) {
      if (gradient[a] === 0) continue;
      for (let b = 0; b < dimensions; b++) products[a][b] += (gradient[a] * gradient[b]) / size;
    }
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(products), {
    assumeSymmetric: true,
  });
  return realEigenvalues.flatMap((value, j) => (value < FLAT ? [eigenvectorMatrix.getColumn(j)] : []));
}

/** The square of the largest cosine that still counts as a right angle. */
const SQUARE = 1e-8;

export function isEstimable(gradient: readonly number[], flat: readonly number[][]): boolean {
  return sumOver(flat.length, (i) => dot(gradient, flat[i]) ** 2) <= SQUARE * dot(gradient, gradient);
}
