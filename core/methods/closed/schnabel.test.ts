import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { tenSamples } from "./examples.ts";
import { schnabel } from "./schnabel.ts";

const population = (input) => schnabel(input).estimates.population;

test("pools table 7 of van der Eijk, with and without the correction", () => {
  expect(population(tenSamples.input).value).toBeCloseTo(1519.65340909, 7);
  expect(population({ ...tenSamples.input, biasCorrection: false }).value).toBeCloseTo(267459 / 175, 9);
});

test("gives Poisson limits as SciPy's quantiles do", () => {
  const { lower, upper } = population({ ...tenSamples.input, interval: "poisson" });
  expect([lower, upper]).toEqual([expect.closeTo(1317.949618503409, 6), expect.closeTo(1782.68134927776, 6)]);
});

test("with two samples, its score limits are within 1% of the exact hypergeometric ones", () => {
  const { lower, upper } = population({ caught: [948, 421], recaptured: [0, 167] });
  expect([lower / 2154, upper / 2682]).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
});

test("takes removed animals out of the marks at large", () => {
  const result = schnabel({ caught: [20, 20, 10], recaptured: [0, 5, 4], released: [20, 2, 0] });
  expect(result.estimates.population.value).toBe((20 * 20 + 10 * 17) / 10);
  expect(result.warnings.map(({ code }) => code)).toContain("heavy-removals");
});

test("without recaptures, has no upper limit when corrected and no estimate when not", () => {
  const counts = { caught: [20, 20], recaptured: [0, 0] };
  expect(population(counts)).toMatchObject({ value: 400, upper: null });
  expect(refusal(() => schnabel({ ...counts, biasCorrection: false })).code).toBe("not-estimable");
});

test("sends a study in which nothing was put back to the removal method", () => {
  const counts = { caught: [30, 12], recaptured: [0, 0], released: [0, 0] };
  expect(refusal(() => schnabel(counts)).alternatives).toEqual(["removal"]);
});

test("claims no standard error of zero for an estimate that is no more than a catch", () => {
  expect(population({ caught: [1, 4], recaptured: [0, 0] })).toMatchObject({ value: 4, se: null, lower: 5 });
});
