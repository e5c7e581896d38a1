import { expect, test } from "vitest";
import { resultHeadline } from "./headline.ts";

const population = { name: "population", label: "Population", kind: "animals" };
const survivalRate = { name: "survivalRate", label: "Survival rate", kind: "probability" };
const estimate = (value, lower = null, upper = null) => ({ value, lower, upper });
const sentence = (result, results) =>
  resultHeadline(
    { confidence: 0.9, estimates: {}, occasions: [], statistics: {}, ...result },
    { study: [], samples: [], ...results },
  ).join("");

test("says when an interval has no upper limit", () => {
  expect(sentence({ estimates: { population: estimate(805.4, 231) } }, { study: [population] })).toBe(
    "The estimated population is 805, with a 90% interval of 231 or more.",
  );
});

test("leads with the animals, and gives a series by its mean and its trend, not its extremes", () => {
  const occasions = [estimate(null), estimate(120, 90, 200), estimate(80, 60, 110)].map((one, i) => ({
    occasion: i + 1,
    time: i + 1,
    population: one,
  }));
  expect(
    sentence(
      { estimates: { survivalRate: estimate(0.8) }, occasions },
      { study: [survivalRate], samples: [population] },
    ),
  ).toBe(
    // The trend is 80/120, and its limits are that times exp(−hypot(ln 60/80, ln 200/120)) and exp(hypot(ln 110/80, ln 90/120)).
    "The estimated population averages 100 over 2 of the 3 samples (90% interval 75 to 155). Its trend is −33% per unit of time (90% interval −63% to +2.4%), so it may be steady. In order, the estimates are 120 and 80.",
  );
});

test.each([
  [0.0004, "p < 0.001, so at the 5% level the test rejects the assumption"],
  [0.31416, "p = 0.314, so at the 5% level the test does not reject the assumption"],
])("reads a test's p of %d", (pValue, words) => {
  expect(sentence({ statistics: { pValue } })).toContain(words);
});

test("calls the occasions of a robust design sessions", () => {
  const occasions = [120, 80].map((value, i) => ({
    occasion: i + 1,
    time: i + 1,
    population: estimate(value),
  }));
  expect(sentence({ occasions, bySession: true }, { samples: [population] })).toContain("over 2 sessions");
});

test.each([
  [estimate(1.1, 1.02, 1.2), "+10% per year, so by this model the population is growing."],
  [estimate(0.92, 0.88, 0.96), "−8% per year, so by this model the population is falling."],
  [estimate(1.1, 0.9, 1.3), "but these data do not show whether the population is growing or falling."],
])("says what a growth rate means: %#", (growthRate, words) => {
  const study = [{ name: "growthRate", label: "Growth rate", kind: "rate" }];
  expect(sentence({ estimates: { growthRate }, timeUnit: "year" }, { study })).toContain(words);
});
