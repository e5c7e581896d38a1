import { CholeskyDecomposition, Matrix, WrapperMatrix1D } from "ml-matrix";

/** A function to maximise within a box. A coordinate whose two bounds are equal is held there. */
export interface Surface {
  lower: readonly number[];
  upper: readonly number[];
  /** May be −Infinity on a face of the box. */
  height(x: readonly number[]): number;
  slope(x: readonly number[]): number[];
}

export function isOnBound({ lower, upper }: Surface, x: readonly number[], j: number): boolean {
  return x[j] === lower[j] || x[j] === upper[j];
}

const RELATIVE_STEP = 1e-6;
const LEAST_STEP = 1e-10;

/**
 * Minus the second derivatives among some coordinates, from differences of the slope. Steps go inwards,
 * and shrink near a bound, where the surface may plunge. Stepping `bothWays` costs twice as much, and is
 * accurate enough to measure the top of a narrow ridge.
 */
export function curvature(
  surface: Surface,
  x: readonly number[],
  slope: readonly number[],
  among: readonly number[],
  bothWays = false,
): number[][] {
  const rows = among.map((j) => {
    const [below, above] = [x[j] - surface.lower[j], surface.upper[j] - x[j]];
    const step = Math.max(RELATIVE_STEP * Math.min(below, above, 1 + Math.abs(x[j])), LEAST_STEP);
    const inwards = below < above ? step : -step;
    const from = bothWays && Math.min(below, above) > 100 * step ? x[j] - inwards : x[j];
    const here = from === x[j] ? slope : surface.slope(x.with(j, from));
    const to = x[j] + inwards;
    const there = surface.slope(x.with(j, to));
    return among.map((l) => (here[l] - there[l]) / (to - from));
  });
  for (let a = 0; a < rows.length; a++) {
    for (let b = 0; b < a; b++) {
      rows[a][b] = (rows[a][b] + rows[b][a]) / 2;
      rows[b][a] = rows[a][b];
    }
  }
  return rows;
}

/** Factors some rows and columns of a symmetric matrix, with more on the diagonal. Null unless positive definite. */
export function factorised(
  rows: readonly number[][],
  kept: readonly number[],
  added: (a: number) => number,
): CholeskyDecomposition | null {
  const matrix = new WrapperMatrix1D(new Float64Array(kept.length ** 2), { rows: kept.length });
  for (let a = 0; a < kept.length; a++) {
    const row = rows[kept[a]];
    for (let b = 0; b < kept.length; b++) matrix.set(a, b, row[kept[b]]);
    matrix.set(a, a, row[kept[a]] + added(kept[a]));
  }
  const factor = new CholeskyDecomposition(matrix);
  return factor.isPositiveDefinite() ? factor : null;
}

/** Enough to get past a direction that is exactly flat, and too little to move anything else. */
export const LEAST_DAMPING = 1e-9;
export const MOST_DAMPING = 1e9;

/** The size of each diagonal entry, for damping in proportion. It is never zero. */
export function dampingScales(rows: readonly number[][], slopes: readonly number[]): number[] {
  return rows.map((row, a) => Math.abs(row[a]) + Math.abs(slopes[a]) + 1e-3);
}

/** How much sooner a coordinate on a bound is damped than the others. */
const BOUND_DAMPING = 1e6;

/**
 * The inverse of the curvature at the top of a log-likelihood. A coordinate on a bound is not taken as
 * known: a slope g against the bound confines it as a variance of 1/g² would. Flat directions get a
 * huge variance, which leaves alone whatever does not change along them.
 */
export function covarianceAt(surface: Surface, x: readonly number[]): number[][] {
  const { lower, upper } = surface;
  const slope = surface.slope(x);
  const free = [...x.keys()].filter((j) => lower[j] < upper[j] && Number.isFinite(slope[j]));
  const rows = curvature(surface, x, slope, free, true);
  const slopes = free.map((j) => slope[j]);
  const scales = dampingScales(rows, slopes);
  const onBound = free.map((j) => isOnBound(surface, x, j));

  for (let damping = LEAST_DAMPING; damping < MOST_DAMPING; damping *= 10) {
    const factor = factorised(rows, [...free.keys()], (a) =>
      onBound[a] ? slopes[a] ** 2 + BOUND_DAMPING * damping * scales[a] : damping * scales[a],
    );
    if (!factor) continue;
    const inverse = factor.solve(Matrix.eye(free.length));
    const places = x.map((_, j) => free.indexOf(j));
    return places.map((a) => places.map((b) => (a < 0 || b < 0 ? 0 : inverse.get(a, b))));
  }
  return x.map(() => x.map(() => Number.NaN));
}
