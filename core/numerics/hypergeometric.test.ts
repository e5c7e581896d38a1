import { expect, test } from "vitest";
import { hypergeometricCdf } from "./hypergeometric.ts";

test.each([
  [3, 50, 10, 12, 0.8209435227940288, 13],
  [160, 2400, 948, 421, 0.26281387383448923, 12],
  [0, 231, 30, 25, 0.0250276918841309, 13],
  [1_199_000, 1e8, 1e7, 12e6, 0.15262147126373313, 7],
  [1_201_500, 1e8, 1e7, 12e6, 0.9380996004272835, 7],
])("agrees with SciPy at r = %d, N = %d", (r, N, a, n, expected, digits) => {
  expect(hypergeometricCdf(r, N, a, n)).toBeCloseTo(expected, digits);
});

test("becomes Poisson when the population is past the precision of a factorial", () => {
  expect(hypergeometricCdf(1, 1e18, 1e9, 1e9)).toBeCloseTo(2 / Math.E, 8);
});

test("is 0 below the fewest recaptures possible, and 1 from the most", () => {
  expect(hypergeometricCdf(4, 10, 8, 7)).toBe(0);
  expect(hypergeometricCdf(7, 10, 8, 7)).toBe(1);
});
