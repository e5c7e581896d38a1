import { expect, test } from "vitest";
import { jollySeber, popan, pradel } from "../../index.ts";

// The expected counts of 1,000 animals with a survival of 0.5, of which 20%, 40%, 50% and then 80% are caught.
const risingEffort = { caught: [200, 400, 500, 800], lastSeen: [[], [40], [15, 100], [6, 40, 200]] };

test("a series of populations has its mean and its trend among the estimates", () => {
  const { meanPopulation, populationTrend } = jollySeber({
    ...risingEffort,
    biasCorrection: false,
  }).estimates;
  expect(meanPopulation.value).toBeCloseTo(1000, 6);
  expect(populationTrend.value).toBeCloseTo(1, 6);
});

test.each([
  ["POPAN", popan],
  ["Pradel's model", pradel],
])("%s warns that its growth may be effort, unless capture varies", (_, method) => {
  const codes = (captureModel) => method({ ...risingEffort, captureModel }).warnings.map(({ code }) => code);
  expect(codes("constant")).toContain("trend-may-be-effort");
  expect(codes("time")).not.toContain("trend-may-be-effort");
});
