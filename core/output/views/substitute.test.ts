import { expect, test } from "vitest";
import { substitutedFormulas } from "./substitute.ts";

const last = (steps, tables = []) =>
  substitutedFormulas({ steps: steps.map(([formula, value]) => ({ label: "", formula, value })), tables }).at(
    -1,
  );
const PAIR = [
  ["a", 40],
  ["n", 50],
  ["r", 8],
];

test("writes out Chapman's formula", () => {
  expect(last([...PAIR, ["(a + 1)(n + 1) / (r + 1) − 1", (41 * 51) / 9 - 1]])).toBe(
    "(40 + 1) × (50 + 1) / (8 + 1) − 1",
  );
});

test("takes a sum for one symbol, and the longest that fits", () => {
  expect(
    last([
      ["Σm", 4],
      ["ΣmM", 1200],
      ["ΣmM / (Σm + 1)", 240],
    ]),
  ).toBe("1,200 / (4 + 1)");
});

test("finds subscripts in a table, and brackets a product that divides", () => {
  const tables = [{ title: "", columns: [{ label: "", symbol: "f", values: [6, 3] }] }];
  expect(last([["f₀ = f₁² / 2f₂", 6]], tables)).toBe("6² / (2 × 3)");
});

test("brackets a negative number", () => {
  expect(
    last([
      ["K", 3],
      ["ℓ", -10],
      ["2K − 2ℓ", 26],
    ]),
  ).toBe("2 × 3 − 2 × (−10)");
});

test("reads a leading minus, and a power that is not a whole number", () => {
  const known = [
    ["φ", 0.25],
    ["t", 2],
  ];
  expect(last([...known, ["φ^(1/t)", 0.5]])).toBe("0.25^(1 / 2)");
  expect(last([...known, ["−ln φ / t", Math.LN2]])).toBe("−ln 0.25 / 2");
});

test.each([
  ["an unknown symbol", "a × x", 40],
  ["words", "a root of n", 40],
  ["an open bracket", "(a + n", 90],
  ["arithmetic that gives another value", "an / r", 231],
])("shows nothing for %s", (_, formula, value) => {
  expect(last([...PAIR, [formula, value]])).toBeUndefined();
});
