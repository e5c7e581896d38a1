import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { gradientError, sexedStudy } from "../../models/model.fixture.ts";
import { simulate } from "../../simulation/simulate.ts";
import { huggins } from "./huggins.ts";
import { simulatedMice } from "./huggins-example.ts";
import { hugginsFamily } from "./huggins-model.ts";

const studyOf = (counts) => ({
  histories: Object.entries(counts).map(([history, count]) => ({ history, count })),
});

test("with two samples, the time model gives Lincoln's estimate and Sekar and Deming's variance", () => {
  const [n1, n2, m] = [40, 30, 10];
  const { population } = huggins({
    study: studyOf({ 10: 30, "01": 20, 11: m }),
    captureModel: "time",
  }).estimates;
  expect(population.value).toBeCloseTo((n1 * n2) / m, 5);
  expect(population.se ** 2).toBeCloseTo((n1 * n2 * (n1 - m) * (n2 - m)) / m ** 3, 2);
});

test("with two samples, the behaviour model gives the two-pass removal estimate", () => {
  const { estimates } = huggins({
    study: studyOf({ 10: 50, 11: 10, "01": 20 }),
    captureModel: "caughtBefore",
  });
  expect(estimates.population.value).toBeCloseTo(60 ** 2 / (60 - 20), 5);
  expect(estimates.recaptureProbability.value).toBeCloseTo(10 / 60, 6);
});

test("the model by sex is the two sexes fitted apart", () => {
  const { strata } = huggins(simulatedMice.input);
  huggins({ study: simulatedMice.input.study, by: ["sex"] }).groups.forEach(({ estimates }, s) => {
    for (const part of ["value", "se"])
      expect(strata[s].estimates.population[part]).toBeCloseTo(estimates.population[part], 4);
  });
});

test("refuses a model that cannot fix the number missed", () => {
  const rising = studyOf({ 100: 5, 110: 3, "010": 12, "011": 4, "001": 30 });
  expect(refusal(() => huggins({ study: rising, captureModel: "caughtBefore" })).code).toBe("not-estimable");
  const { study } = simulatedMice.input;
  expect(refusal(() => huggins({ study, captureModel: "time * caughtBefore" })).code).toBe("not-estimable");
});

test.each(["none", "normal", "two-class"])("the gradient is right with heterogeneity %s", (kind) => {
  const choices = { captureModel: "sex + mass + caughtBefore + caughtLast + time", heterogeneity: kind };
  expect(gradientError(hugginsFamily.modelOf(sexedStudy(), choices))).toBeLessThan(1e-6);
});

test.each([
  [{ attributes: [{ name: "size", captureEffect: 1 }] }, { captureModel: "size" }],
  [{ captureHeterogeneity: 1 }, { heterogeneity: "normal" }],
])("removes the bias that simulated differences cause (%#)", (differences, options) => {
  const scenario = {
    design: "repeated",
    population: 1000,
    occasions: 6,
    captureProbability: 0.3,
    ...differences,
  };
  const methods = [{ method: "huggins" }, { method: "huggins", ...options }];
  const [naive, full] = simulate({ scenario, methods, replicates: 12, seed: 1 }).results.map(
    ({ quantities }) => quantities.population.relativeBias,
  );
  expect(naive).toBeLessThan(-0.08);
  expect(Math.abs(full)).toBeLessThan(0.04);
});
