import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { cricketFrogs } from "./examples.ts";
import { marten } from "./marten.ts";
import { codes, near } from "./result.fixture.ts";

test("reproduces table 8 of van der Eijk, with its sum of squares corrected", () => {
  const result = marten(cricketFrogs.input);
  expect(result.estimates.population).toMatchObject({ ...near({ value: 1230.6560523 }, 6), upper: null });
  expect(result.estimates.catchabilityRatio.value).toBeCloseTo(0.790055277941, 10);
  expect(result.working.steps.find(({ label }) => label === "Sum of the squares").value).toBeCloseTo(
    79196.8,
    6,
  );
  expect(codes(result)).toEqual(["no-upper-limit"]);
});

// Of 10,000 animals, each sample takes a fifth of the unmarked and two fifths of the marked.
test("recovers the population and the ratio from expected counts", () => {
  const { population, catchabilityRatio } = marten({
    caught: [2000, 2400, 2720],
    recaptured: [0, 800, 1440],
  }).estimates;
  expect([population.value, catchabilityRatio.value]).toEqual([
    expect.closeTo(10_000, 6),
    expect.closeTo(0.5, 12),
  ]);
  expect(population.upper - 10_000).toBeGreaterThan(10_000 - population.lower);
});

test("recovers the first size of a population from which animals are removed", () => {
  const counts = { caught: [2000, 2000, 2080], recaptured: [0, 400, 800], released: [1000, 1400, 0] };
  expect(marten(counts).estimates.population.value).toBeCloseTo(10_000, 6);
});

test("leaves out a sample without recaptures, and says which", () => {
  const { estimates, warnings } = marten({ caught: [10, 10, 105, 100], recaptured: [0, 0, 5, 25] });
  expect(warnings[0]).toMatchObject({ code: "zero-count-skipped", occasion: 2 });
  // The line through (20, 400) and (120, 360).
  expect(estimates.population.value).toBeCloseTo(1020, 8);
});

test("starts its interval at the animals seen when the line ends before them", () => {
  const result = marten({ caught: [50, 50, 50, 60], recaptured: [0, 10, 45, 45] });
  expect(result.estimates.population.lower).toBe(110);
  expect(codes(result)).toContain("below-known-alive");
});

test.each([
  ["a rising line", [0, 20, 5], /does not fall/],
  ["one usable point", [0, 10, 0], /only one such point/],
  ["nobody caught twice", [0, 0, 0], /caught twice/],
])("refuses %s", (_, recaptured, cause) => {
  const error = refusal(() => marten({ caught: [50, 50, 50], recaptured }));
  expect(error).toMatchObject({ code: "not-estimable", message: expect.stringMatching(cause) });
  expect(error.alternatives).toContain("schnabel");
});
