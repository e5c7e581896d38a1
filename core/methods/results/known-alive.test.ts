import { expect, test } from "vitest";
import { bailey, chapman, fisherFord, jacksonMedian, jacksonNegative, jacksonPositive } from "../all.ts";

const codes = ({ warnings }) => warnings.map(({ code }) => code);

test.each([
  [25, jacksonNegative, { released: [17, 8, 10], recaptured: [3, 4, 8], caught: 25, confidence: 0.8 }],
  [
    5000,
    jacksonPositive,
    { marked: 5000, recaptured: [804, 297, 100, 38, 16], unmarked: [456, 485, 447, 491, 470] },
  ],
])("an interval wholly below the %i animals known has no upper limit", (known, method, counts) => {
  const result = method(counts);
  expect(result.estimates.population).toMatchObject({ lower: known, upper: null });
  expect(codes(result)).toContain("below-known-alive");
});

test("nor has one at time zero, or at one sample", () => {
  const median = jacksonMedian({
    marked: 5000,
    caught: [2110, 1410, 1120, 820],
    recaptured: [1350, 720, 350, 180],
    confidence: 0.5,
  });
  expect(median.estimates.populationAtTimeZero).toMatchObject({ lower: 5000, upper: null });
  const { occasions } = fisherFord({
    caught: [100, 100],
    released: [100, 100],
    marksFound: [[], [80]],
    survivalRate: 0.4,
  });
  expect(occasions[1].population).toMatchObject({ value: expect.closeTo(50, 9), lower: 100, upper: null });
});

test("a standard error of 0 gives way to the exact limits", () => {
  const { population } = chapman({ marked: 50, caught: 10, recaptured: 10, interval: "normal" }).estimates;
  expect(population).toEqual({ value: 50, se: 0, lower: 50, upper: 70, interval: "exact" });
});

test("an estimate outside its own limits is pointed out", () => {
  expect(codes(bailey({ marked: 3, caught: 65, recaptured: 2, confidence: 0.8 }))).toContain(
    "biased-estimator",
  );
  // Eq. 18 gives 16 × 81 × 3 / (18 × 4 × 5) = 10.8, from a catch of 15.
  expect(jacksonNegative({ released: [18, 9], recaptured: [3, 3], caught: 15 }).warnings).toContainEqual({
    code: "below-known-alive",
    message: expect.stringMatching(/^The adjusted estimate/),
  });
});
