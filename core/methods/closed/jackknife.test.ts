import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { groundBeetles } from "./examples.ts";
import { jackknife } from "./jackknife.ts";
import { codes, near, studyOf } from "./result.fixture.ts";

const population = (input) => jackknife(input).estimates.population;

test.each([
  [1, 334.76, 15.69998726],
  [2, 412.96, 26.53824661],
  [3, 463.70028986, 39.64297943],
  [4, 497.19743412, 57.20745953],
  [5, 517.34447283, 81.42961099],
])("order %i agrees with the usual table of polynomial coefficients", (order, value, se) => {
  expect(population({ ...groundBeetles.input, order })).toMatchObject(near({ value, se }, 6));
});

test("chooses, interpolates and widens as a SciPy reading of secr's procedure does", () => {
  const result = jackknife(groundBeetles.input);
  expect(result.estimates.population).toMatchObject(near({ value: 456.223650343, se: 49.224803421 }, 6));
  expect(result.statistics.order).toBeCloseTo(2 + (11.08628594 - 3.84) / (11.08628594 - 2.58772777), 6);
  expect(codes(result)).toEqual(["biased-estimator"]);
});

test("order 1 is the jackknife of the number seen, leaving out each sample in turn", () => {
  const study = studyOf({ "100": 7, "010": 4, "001": 5, "110": 3, "111": 2 });
  const leftOut = (21 - 7 + (21 - 4) + (21 - 5)) / 3;
  expect(population({ study, order: 1 }).value).toBeCloseTo(3 * 21 - 2 * leftOut, 12);
});

test("says so when it takes the number of samples from the length of the list", () => {
  const frequencies = [20, 9, 3, 0];
  const assumed = jackknife({ frequencies });
  expect(codes(assumed)).toContain("samples-assumed");
  expect(assumed.working.counts.samples).toBe(4);
  expect(assumed.estimates).toEqual(jackknife({ frequencies: [20, 9, 3], samples: 4 }).estimates);
});

test("reports an estimate below the animals seen as it is, with an interval above them", () => {
  const result = jackknife({ frequencies: [1, 10, 30], samples: 4, order: 2 });
  expect(result.estimates.population).toMatchObject({
    value: expect.closeTo(41 + 5 / 4 - 10 / 3, 12),
    lower: 41,
  });
  expect(result.estimates.population.upper).toBeGreaterThan(42);
  expect(codes(result)).toContain("below-known-alive");
});

test("refuses an order that the samples cannot bear, no recaptures, and a negative estimate", () => {
  expect(refusal(() => jackknife({ frequencies: [9, 4, 1], order: 4 })).errors).toMatchObject([
    { field: "order" },
  ]);
  expect(refusal(() => jackknife({ frequencies: [9], samples: 5 })).code).toBe("not-estimable");
  expect(refusal(() => jackknife({ frequencies: [0, 100], samples: 20 })).message).toMatch(/no positive/);
});

test("allows an order equal to the number of samples, as the table of coefficients does", () => {
  expect(population({ frequencies: [9, 4, 1], order: 3 })).toMatchObject(
    near({ value: 67 / 3, se: 4.176654695 }, 8),
  );
});
