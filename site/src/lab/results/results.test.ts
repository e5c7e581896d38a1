import { notEstimable } from "@recapture/core/errors";
import { formatShare, formatWithError } from "@recapture/core/output/simulation/format-figures";
import { labelMethods, quantitiesOf } from "@recapture/core/output/simulation/labelled-methods";
import { simulate } from "@recapture/core/simulation/simulate";
import { expect, test } from "vitest";
import { labConfig } from "../build-config.ts";
import { outOfRangePhrases, spreadCharts } from "./charts.ts";
import { simulationHeadline } from "./headline.ts";

const { methods: described } = labConfig();
const run = (scenario, ...methods) =>
  labelMethods(simulate({ scenario, methods, replicates: 20 }), described);
const CENSUS = { design: "fixed-samples", population: 50, marked: 50, caught: 50 };
const EMPTY_TRAPS = { design: "repeated", population: 50, occasions: 4, captureProbability: 0 };

test.for([
  [0.9514, 0.0068, 100, "95.1 ± 0.7"],
  [1234.56, 31.2, 1, "1,235 ± 31"],
  [-3.217, 0.143, 1, "−3.22 ± 0.14"],
  [-0.001, 0.4, 1, "0.0 ± 0.4"],
  [0.25, 0.004, -100, "−25.0 ± 0.4"],
  [0, 0, 100, "0"],
  [2, null, 1, "2"],
  [null, null, 1, "–"],
])("%s with an error of %s, times %s, is written %s", ([value, error, scale, text]) => {
  expect(formatWithError(value, error, scale)).toBe(text);
});

test("a share is never rounded to all or to none", () => {
  expect([1, 0.9996, 0.95, 0.951, 0.0812, 0.00004, 0].map(formatShare)).toEqual([
    "100%",
    "over 99.9%",
    "95%",
    "95.1%",
    "8.1%",
    "0.004%",
    "0%",
  ]);
});

test("a census is never wrong", () => {
  expect(simulationHeadline(run(CENSUS, { method: "chapman" }), 20, "population")).toBe(
    "In 20 simulated studies, Chapman missed the population by *0%* on average, and its 95% interval held the truth *100%* of the time.",
  );
});

test("the headline has every one of a few methods, and the two extremes of many", () => {
  const ids = ["chapman", "lincoln-petersen", "bailey"].map((method) => ({ method }));
  expect(simulationHeadline(run(CENSUS, ...ids), 20, "population")).toMatch(
    /Chapman missed.* For Lincoln-Petersen, these figures were \*0%\* and \*100%\*\. For Bailey/,
  );
  const many = run(CENSUS, ...ids, { method: "chapman", interval: "normal" });
  many[1].quantities.population.meanAbsolutePercentError = 30;
  expect(simulationHeadline(many, 20, "population")).toMatch(
    /For Lincoln-Petersen.*30%.*furthest of 4 methods/,
  );
});

test("empty traps give no answer, and no plot", () => {
  const methods = run(EMPTY_TRAPS, { method: "schnabel" });
  expect(quantitiesOf(methods)).toEqual([]);
  expect(simulationHeadline(methods, 20)).toContain("no method gave an answer");
});

test("entries of one method are told apart by the options that differ", () => {
  const methods = run(
    EMPTY_TRAPS,
    { method: "schnabel" },
    { method: "schnabel", biasCorrection: false },
    { method: "chao" },
  );
  expect(methods.map(({ label }) => label)).toEqual([
    "Schnabel (bias correction on)",
    "Schnabel (bias correction off)",
    "Chao",
  ]);
});

test("the area under a method's histogram is the percentage of its estimates that are drawn", () => {
  const histogram = { from: 0.9, width: 0.05, counts: [0, 3, 5, 0], below: 0, above: 2 };
  const scores = [{ label: "A", histogram }];
  const [{ points }] = spreadCharts(scores, "population")[0].layers;
  expect(points.map(({ x }) => x)).toEqual([-5, -5, 0, 0, 5, 5]);
  expect(5 * (points[1].y + points[3].y)).toBeCloseTo(80);
  expect(outOfRangePhrases(scores)).toEqual(["20% to the right for A"]);
});

test("a failure's message gives the titles of the methods that it suggests", () => {
  const { message, parts } = notEstimable("Too few for schnabel or any other.", ["chao", "jolly-seber"]);
  const results = [{ method: "schnabel", settings: {}, firstFailure: { replicate: 0, message, parts } }];
  const methods = { schnabel: "Schnabel", chao: "Chao", "jolly-seber": "Jolly-Seber" };
  const configs = Object.entries(methods).map(([id, title]) => [id, { title, options: [] }]);
  expect(labelMethods({ results }, Object.fromEntries(configs))[0].firstFailure.message).toBe(
    "Too few for schnabel or any other. Try Chao or Jolly-Seber.",
  );
});
