import fc from "fast-check";
import { expect, test } from "vitest";
import { findRoot, firstInteger } from "./roots.ts";

test("finds a root to full precision, even of a very lopsided function", () => {
  expect(findRoot((x) => x * x - 2, 0, 2)).toBeCloseTo(Math.SQRT2, 14);
  expect(findRoot((x) => Math.exp(x) - 2, -700, 700)).toBeCloseTo(Math.LN2, 14);
  expect(findRoot((x) => 1 / x - 4, 0, 10)).toBeCloseTo(0.25, 14);
});

test("finds no root where the sign does not change", () => {
  expect(findRoot((x) => x * x + 1, -1, 1)).toBeNull();
  expect(findRoot(() => Number.NaN, -1, 1)).toBeNull();
});

test("finds the first whole number that passes, from any guess", () => {
  const whole = fc.integer({ min: 0, max: 1e9 });
  fc.assert(
    fc.property(whole, whole, whole, (threshold, least, guess) => {
      expect(firstInteger((x) => x >= threshold, least, guess)).toBe(Math.max(threshold, least));
    }),
  );
  expect(firstInteger(() => false, 0, 5)).toBe(Number.POSITIVE_INFINITY);
});
