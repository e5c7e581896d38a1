import { catalogue } from "@recapture/core/methods/catalogue";
import { expect, test } from "vitest";
import adviceCoverage from "../../site/src/data/advice-coverage.json";
import coverage from "../../site/src/data/coverage.json";
import trendCoverage from "../../site/src/data/trend-coverage.json";
import { ADVICE_CASES } from "./advice-cases.ts";
import { CASES } from "./cases.ts";
import { measure, misses } from "./measure.ts";
import { TREND_CASES } from "./trend-cases.ts";

test.each(catalogue.map((method) => [method.id, method]))(
  "every quantity of %s has been measured",
  (id, { results }) => {
    expect(coverage[id]).toHaveLength(CASES[id].length);
    const measured = coverage[id].flatMap(({ rows }) => rows.map(({ quantity }) => quantity));
    expect(measured).toEqual(expect.arrayContaining(Object.values(results).flat()));
  },
);

test("the recommendation has been measured on every one of its populations", () => {
  expect(adviceCoverage.rows.map(({ name }) => name)).toEqual(ADVICE_CASES.map(({ name }) => name));
  expect(trendCoverage.rows.map(({ name }) => name)).toEqual(TREND_CASES.map(({ name }) => name));
});

test("the saved figures are what the command gives", () => {
  expect(measure("chapman", CASES.chapman[0], 2000)).toEqual(coverage.chapman[0]);
});

test("the target holds from ten recaptures, and lets only an exact interval cover more", () => {
  expect([misses(92.9, 10, true), misses(98.1, 10, false), misses(null, 10, false)]).toEqual([
    true,
    true,
    true,
  ]);
  expect([misses(93, 10, false), misses(99, 10, true), misses(50, 9, false)]).toEqual([false, false, false]);
});
