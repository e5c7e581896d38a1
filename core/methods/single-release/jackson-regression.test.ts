import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { blueRecapturesAtC, twoCatches } from "./examples.ts";
import { jacksonPositive } from "./jackson-positive.ts";
import { jacksonRegression } from "./jackson-regression.ts";
import { codes, fromExpected, values } from "./release.fixture.ts";

test("agrees with NumPy on the blue melon flies of station C, and warns of its bias", () => {
  const result = jacksonRegression(blueRecapturesAtC.input);
  expect(values(result)).toEqual({
    population: expect.closeTo(1742.7932424, 6),
    wildPopulation: expect.closeTo(639.7932424, 6),
    apparentSurvivalRate: expect.closeTo(0.417298927269, 10),
  });
  expect(codes(result)).toEqual(["biased-estimator"]);
});

test("through two catches, is Bailey's estimate, with a slope of one over the birth factor", () => {
  const [line, bailey] = [
    values(jacksonRegression(twoCatches.input)),
    values(jacksonPositive(twoCatches.input)),
  ];
  expect(line.population).toBeCloseTo(bailey.population, 6);
  expect(line.apparentSurvivalRate).toBeCloseTo(1 / bailey.birthFactor, 10);
});

test("runs low when recaptures are killed, and lower the larger the release", () => {
  const wild = (marked) =>
    fromExpected(jacksonRegression, { marked, survivalRate: 0.8, captureRate: 0.1 }).wildPopulation;
  expect(wild(1000)).toBeLessThan(9000);
  expect(wild(100000)).toBeLessThan(wild(1000));
});

test("refuses a wild population below zero, and stops its limits at zero", () => {
  const sterile = { marked: 1e6, recaptured: [9000, 3000, 1000], unmarked: [100, 100, 100] };
  expect(refusal(() => jacksonRegression(sterile))).toMatchObject({
    code: "not-estimable",
    alternatives: ["hamada", "suzuki-ito"],
  });
  const { estimates } = jacksonRegression({ marked: 100, recaptured: [6, 5], unmarked: [4, 5] });
  expect([estimates.population.lower, estimates.wildPopulation.lower]).toEqual([100, 0]);
});

test("uses a wholly marked catch, and gives it some uncertainty", () => {
  const result = jacksonRegression({ marked: 100, recaptured: [8, 10, 7], unmarked: [3, 0, 4] });
  expect(codes(result)).not.toContain("zero-count-skipped");
  expect(result.estimates.population.se).toBeGreaterThan(1);
});
