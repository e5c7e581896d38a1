// Symmetric matrices, held flat, row after row. A profile search factors thousands of them, and a general
// matrix library takes several times as long over each.

/** Σ a[i + t] b[j + t], for t up to `length`. Two running sums let the processor overlap the additions. */
function rowProduct(a: Float64Array, i: number, b: Float64Array, j: number, length: number): number {
  let even = 0;
  let odd = 0;
  let t = 0;
  for (; t + 1 < length; t += 2) {
    even += a[i + t] * b[j + t];
    odd += a[i + t + 1] * b[j + t + 1];
  }
  return t < length ? even + odd + a[i + t] * b[j + t] : even + odd;
}

/**
 * The lower triangle L for which LLᵀ is some rows and columns of a matrix of order `added.length`, with
 * `added` on its diagonal. Null unless that is positive definite.
 */
export function factorised(
  matrix: Float64Array,
  kept: readonly number[],
  added: readonly number[],
): Float64Array | null {
  const n = kept.length;
  const L = new Float64Array(n * n);
  for (let a = 0; a < n; a++) {
    const row = kept[a] * added.length;
    for (let b = 0; b < a; b++) {
      L[a * n + b] = (matrix[row + kept[b]] - rowProduct(L, a * n, L, b * n, b)) / L[b * n + b];
    }
    const pivot = matrix[row + kept[a]] + added[kept[a]] - rowProduct(L, a * n, L, a * n, a);
    if (!(pivot > 0)) return null;
    L[a * n + a] = Math.sqrt(pivot);
  }
  return L;
}

/** The x for which LLᵀx = y. */
export function solved(L: Float64Array, y: readonly number[]): number[] {
  const n = y.length;
  const x = y.slice();
  for (let a = 0; a < n; a++) {
    let rest = x[a];
    for (let b = 0; b < a; b++) rest -= L[a * n + b] * x[b];
    x[a] = rest / L[a * n + a];
  }
  for (let a = n - 1; a >= 0; a--) {
    x[a] /= L[a * n + a];
    for (let b = 0; b < a; b++) x[b] -= L[a * n + b] * x[a];
  }
  return x;
}
