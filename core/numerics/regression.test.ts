import { expect, test } from "vitest";
import { fitLine } from "./regression.ts";

test("fits three points as the normal equations do", () => {
  const line = fitLine([0, 1, 2], [1, 3, 2]);
  expect(line).toMatchObject({ intercept: 1.5, slope: 0.5, residualVariance: 1.5, degreesOfFreedom: 1 });
});

test("fits no line to one value of x", () => {
  expect(fitLine([0.1, 0.1, 0.1], [1, 2, 3])).toBeNull();
  expect(fitLine([], [])).toBeNull();
});
