import { expect, test } from "vitest";
import { refusal } from "../errors.fixture.ts";
import { expectedBias } from "./expected-bias.ts";

const falling = { populationChangeRate: 0.8, survivalRate: 0.9, captureRate: 0.4, occasions: 4 };

test("z is low by the capture rate, and its slope is off by the population's change", () => {
  // Suzuki and Itô, eq. 15 and 16.
  expect(expectedBias({ method: "hamada", ...falling }).ratios).toMatchObject({
    wildPopulation: expect.closeTo(0.6, 12),
    survivalRate: expect.closeTo(1.25, 12),
  });
});

test("z′ agrees with an independent calculation", () => {
  expect(expectedBias({ method: "hamada", recapturesKilled: true, ...falling }).ratios).toMatchObject({
    wildPopulation: expect.closeTo(0.822438846057, 10),
    survivalRate: expect.closeTo(1.07424210156, 10),
  });
});

test("z has no bias when the traps do not kill", () => {
  expect(expectedBias({ method: "hamada", trapsKill: false, ...falling }).ratios.wildPopulation).toBeCloseTo(
    1,
    12,
  );
});

test("takes a capture rate for each catch", () => {
  // With two catches, z₂/z₁ = S(1 − R₁), and the true slope has the mean rate.
  const { ratios } = expectedBias({ method: "hamada", survivalRate: 0.9, captureRate: [0.1, 0.3] });
  expect(ratios.wildPopulation).toBeCloseTo(0.9, 12);
  expect(ratios.survivalRate).toBeCloseTo(0.9 / 0.8, 12);
});

test("Suzuki and Itô's correction takes the bias out", () => {
  const { ratios } = expectedBias({ method: "suzuki-ito", ...falling });
  expect(ratios.uncorrectedWildPopulation).toBeCloseTo(0.822, 3);
  for (const name of ["wildPopulation", "survivalRate", "captureRate"])
    expect(ratios[name]).toBeCloseTo(1, 9);
});

test("a method that assumes that recaptures go back has them put back, unless told otherwise", () => {
  const input = { method: "jackson-positive", captureRate: 0.2 };
  expect(expectedBias(input).ratios).toMatchObject({
    wildPopulation: expect.closeTo(1, 6),
    survivalRate: expect.closeTo(1, 6),
  });
  expect(expectedBias({ ...input, recapturesKilled: true }).ratios.wildPopulation).toBeLessThan(0.9);
});

test.each([
  [{ method: "schnabel" }, "not-estimable"],
  [{ method: "hamda" }, "unknown-method"],
  [{ captureRate: 0 }, "not-estimable"],
  [{ captureRate: [0.1, 0.2] }, "invalid-input"],
  [{ method: "ito", recapturesKilled: true, trapsKill: false }, "invalid-input"],
])("refuses %j", (changes, code) => {
  expect(refusal(() => expectedBias({ method: "hamada", ...falling, ...changes })).code).toBe(code);
});
