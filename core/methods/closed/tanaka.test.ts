import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { cricketFrogs } from "./examples.ts";
import { codes, near } from "./result.fixture.ts";
import { tanaka } from "./tanaka.ts";

test("fits the cricket frogs as NumPy does, with Fieller's limits as SciPy's root finder gives them", () => {
  const { estimates, warnings } = tanaka(cricketFrogs.input);
  expect(estimates.population).toMatchObject(
    near({ value: 1126.73739224, lower: 797.72948356, upper: 2260.75440723 }, 5),
  );
  expect(estimates.exponent.value).toBeCloseTo(0.940544871652, 10);
  expect(warnings).toEqual([]);
});

test("recovers an exact power law from two points, and still has an interval", () => {
  // (400/10,000)^½ = 0.2 and (1,600/10,000)^½ = 0.4.
  const { population, exponent } = tanaka({ caught: [400, 1500, 1000], recaptured: [0, 300, 400] }).estimates;
  expect([population.value, exponent.value]).toEqual([expect.closeTo(10_000, 6), expect.closeTo(0.5, 12)]);
  expect(population.lower).toBeLessThan(9000);
  expect(population.upper).toBeGreaterThan(11_000);
});

test("leaves out a sample without recaptures, and says which", () => {
  const { estimates, warnings } = tanaka({ caught: [10, 10, 105, 100], recaptured: [0, 0, 5, 25] });
  expect(warnings[0]).toMatchObject({ code: "zero-count-skipped", occasion: 2 });
  expect(estimates.exponent.value).toBeCloseTo(Math.log(0.25 / (5 / 105)) / Math.log(120 / 20), 12);
});

test("has no upper limit when the line may be flat", () => {
  const result = tanaka({ caught: [40, 40, 40], recaptured: [0, 5, 7] });
  expect(result.estimates.population.upper).toBeNull();
  expect(result.estimates.population.lower).toBeGreaterThanOrEqual(108);
  expect(codes(result)).toContain("no-upper-limit");
});

test("warns when the points scatter more than their counts allow", () => {
  expect(codes(tanaka({ caught: [500, 500, 500, 500, 500], recaptured: [0, 50, 200, 60, 250] }))).toContain(
    "poor-fit",
  );
});

test.each([
  ["a falling line", [0, 20, 5], /does not rise/],
  ["a flat line", [0, 10, 10], /does not rise/],
  ["one usable point", [0, 0, 10], /only one such point/],
  ["nobody caught twice", [0, 0, 0], /caught twice/],
])("refuses %s", (_, recaptured, cause) => {
  const error = refusal(() => tanaka({ caught: [50, 50, 50], recaptured }));
  expect(error).toMatchObject({ code: "not-estimable", message: expect.stringMatching(cause) });
  expect(error.alternatives).toContain("schnabel");
});

test("gives no zero-width interval when the line ends far below the animals seen", () => {
  const result = tanaka({ caught: [19, 18, 3], recaptured: [0, 2, 2], released: [11, 6, 3] });
  expect(result.estimates.population).toMatchObject({ lower: 36, upper: null });
  expect(codes(result)).toContain("below-known-alive");
});
