// A function of a model's parameters is estimable if its gradient is orthogonal to the null space of the Jacobian
// of the model's expected statistics.
import { dot, sumOver, zeros } from "./sums.ts";

/** Near the cube root of the machine epsilon, which balances truncation and rounding in a central difference. */
const STEP = 1e-5;

/**
 * The gradient of each of `f`'s values, by central differences, per `units[j]` of coordinate j.
 * `f` must be smooth a little way beyond any bound.
 */
export function jacobian(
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
  return (columns[0] ?? f(x)).map((_, i) => columns.map((column) => column[i]));
}

/** Takes from `vector` its part along `unit`. */
function removeProjection(vector: number[], unit: readonly number[]): void {
  const along = dot(vector, unit);
  if (along !== 0) for (let j = 0; j < vector.length; j++) vector[j] -= along * unit[j];
}

function normalised(vector: readonly number[]): number[] {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((entry) => entry / length);
}

/** The square of a length that is no more than the error of the differences. */
const RANK_TOLERANCE = 1e-12;

/** An orthonormal basis of what the vectors span, by Gram and Schmidt's method, longest first. It uses them up. */
function orthonormalBasis(vectors: number[][]): number[][] {
  const basis: number[][] = [];
  for (;;) {
    const sizes = vectors.map((vector) => dot(vector, vector));
    const longest = Math.max(...sizes);
    if (!(longest >= RANK_TOLERANCE)) return basis;
    const unit = normalised(vectors.splice(sizes.indexOf(longest), 1)[0]);
    for (const vector of vectors) removeProjection(vector, unit);
    basis.push(unit);
  }
}

/** An orthonormal basis of the directions at right angles to all the gradients. */
export function nullSpace(gradients: readonly number[][], dimensions: number): number[][] {
  const rowSpace = orthonormalBasis(gradients.map(normalised).filter((unit) => dot(unit, unit) > 0));
  if (rowSpace.length === dimensions) return [];
  // What is left of each axis, once its part along each direction of the row space is taken away.
  const axes = zeros(dimensions).map((_, j) => {
    const axis = zeros(dimensions).map((_, l) => Number(l === j));
    for (const unit of rowSpace) for (let l = 0; l < dimensions; l++) axis[l] -= unit[j] * unit[l];
    return axis;
  });
  return orthonormalBasis(axes);
}

/** The square of the largest cosine that still counts as a right angle. */
const ORTHOGONALITY_TOLERANCE = 1e-8;

export function isEstimable(gradient: readonly number[], nullBasis: readonly number[][]): boolean {
  return (
    sumOver(nullBasis.length, (i) => dot(gradient, nullBasis[i]) ** 2) <=
    ORTHOGONALITY_TOLERANCE * dot(gradient, gradient)
  );
}
