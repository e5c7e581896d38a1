import { countWork } from "./work.ts";

// Symmetric matrices, held flat, row after row. A profile search factors thousands of them, and a general
// matrix library takes several times as long over each.

/**
 * The lower triangle L for which LLᵀ is some rows and columns of a matrix of order `added.length`, with
 * `added` on its diagonal. Null unless that is positive definite.
 */
export function cholesky(
  matrix: Float64Array,
  kept: readonly number[],
  added: readonly number[],
): Float64Array | null {
  const n = kept.length;
  countWork(10 + 0.04 * n ** 2 + 0.0005 * n ** 3);
  const L = new Float64Array(n * n);
  for (let a = 0; a < n; a++) {
    for (let b = 0; b <= a; b++) {
      let rest = matrix[kept[a] * added.length + kept[b]] + (a === b ? added[kept[a]] : 0);
      for (let t = 0; t < b; t++) rest -= L[a * n + t] * L[b * n + t];
      if (a === b && !(rest > 0)) return null;
      L[a * n + b] = a === b ? Math.sqrt(rest) : rest / L[b * n + b];
    }
  }
  return L;
}

/** The x for which Lx = y. */
export function forwardSolve(L: Float64Array, y: readonly number[]): number[] {
  const n = y.length;
  countWork(0.002 * n ** 2);
  const x = y.slice();
  for (let a = 0; a < n; a++) {
    let rest = x[a];
    for (let b = 0; b < a; b++) rest -= L[a * n + b] * x[b];
    x[a] = rest / L[a * n + a];
  }
  return x;
}

/** Turns y into the x for which Lᵀx = y. */
export function backSolve(L: Float64Array, y: number[]): number[] {
  const n = y.length;
  for (let a = n - 1; a >= 0; a--) {
    y[a] /= L[a * n + a];
    for (let b = 0; b < a; b++) y[b] -= L[a * n + b] * y[a];
  }
  return y;
}

/** The x for which LLᵀx = y. */
export function choleskySolve(L: Float64Array, y: readonly number[]): number[] {
  return backSolve(L, forwardSolve(L, y));
}

/** The share of a column's sum of squares that must be its own. Less than this is rounding. */
const INDEPENDENCE_TOLERANCE = 1e-11;

/** From the lower triangle of XᵀX: the columns of X that earlier ones do not make up, and the factor for those. */
export function independentColumns(
  products: Float64Array,
  n: number,
): { kept: number[]; factor: Float64Array } {
  const kept: number[] = [];
  const rows: number[][] = [];
  for (let j = 0; j < n; j++) {
    const row: number[] = [];
    let pivot = products[j * n + j];
    for (let b = 0; b < kept.length; b++) {
      let rest = products[j * n + kept[b]];
      for (let t = 0; t < b; t++) rest -= row[t] * rows[b][t];
      row.push(rest / rows[b][b]);
      pivot -= row[b] ** 2;
    }
    if (!(pivot > INDEPENDENCE_TOLERANCE * products[j * n + j])) continue;
    row.push(Math.sqrt(pivot));
    rows.push(row);
    kept.push(j);
  }
  const factor = new Float64Array(kept.length ** 2);
  for (let a = 0; a < kept.length; a++) factor.set(rows[a], a * kept.length);
  return { kept, factor };
}
