import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal } from "../errors.fixture.ts";
import { describeFields } from "../input/describe-fields.ts";
import { catalogue, findMethod } from "../methods/catalogue.ts";
import { cricketFrogs } from "../methods/closed/examples.ts";
import { burnetMoths } from "../methods/open/examples.ts";
import { runMethod } from "../methods/runner/run.ts";
import { sum } from "../numerics/sums.ts";
import { readFile } from "../read/read-file.ts";
import { anyStudy } from "../study/study.fixture.ts";
import { questions } from "./answers.ts";
import { compare } from "./compare.ts";
import { headlineOf } from "./reportable.ts";

const moths = burnetMoths.input;
const melonFlies = {
  marked: 1103,
  recaptured: [115, 15, 10, 3],
  unmarked: [197, 77, 84, 127],
  times: [0.5, 1.5, 2.5, 3.5],
};
const entry = (comparison, id) => comparison.results.find(({ method }) => method === id);

test("accounts for every method, and each result is what that method gives by itself", () => {
  const anyAnswers = fc.record(
    Object.fromEntries(
      describeFields(questions).map(({ name, choices }) => [
        name,
        choices ? fc.constantFrom(...choices.map(({ value }) => value)) : fc.boolean(),
      ]),
    ),
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(anyStudy, anyAnswers, (study, answers) => {
      const comparison = compare({ study, ...answers });
      const { results, skipped, recommendation } = comparison;
      expect([...results, ...skipped].map(({ method }) => method).sort()).toEqual(
        catalogue.map(({ id }) => id).sort(),
      );
      for (const { options, doubts, ...result } of results) {
        expect(result).toEqual(runMethod(findMethod(result.method), { study, ...options }));
      }
      expect(recommendation.reasons.length).toBeGreaterThan(0);
      if (recommendation.method) {
        const { value, lower, upper } = headlineOf(entry(comparison, recommendation.method)).estimate;
        expect(value).toBeGreaterThanOrEqual(lower ?? 0);
        expect(value).toBeLessThanOrEqual(upper ?? Infinity);
      }
      expect(JSON.stringify([recommendation, comparison.evidence, skipped])).not.toMatch(/NaN|undefined/);
    }),
    { numRuns: 40 },
  );
});

test.each([
  [{ marked: 948, caught: 421, recaptured: 167 }, "two-sample", "chapman"],
  [cricketFrogs.input, "repeated", "closed-likelihood"],
  [{ caught: [77, 50, 37] }, "removal", "removal"],
  [{ caught: [100, 75, 240] }, "removal", null],
  [{ frequencies: [131, 48, 19, 9, 1, 1] }, "frequencies", "chao"],
  [{ frequencies: [131, 48, 19, 9, 1, 1], samples: 12 }, "frequencies", "closed-average"],
  [{ recoveries: [192, 60, 50, 20, 12, 7, 6, 3, 2] }, "recoveries", "haldane"],
  [{ ...melonFlies, markedReared: false }, "single-release", "jackson-positive"],
  [{ ...melonFlies, markedReared: true }, "single-release", "hamada"],
  [{ ...melonFlies, recapturesKilled: true }, "single-release", "suzuki-ito"],
  [{ ...moths, survivalDependsOnAge: true }, "repeated", "manly-parr"],
  [{ ...moths, survivalSteady: false }, "repeated", "open-average"],
  [{ ...cricketFrogs.input, animalsLeave: true }, "repeated", null],
])("tells the design of %j, and recommends for it", (input, design, method) => {
  expect(compare(input)).toMatchObject({ design, recommendation: { method } });
});

test("tells a single release from histories, and runs no method that would count later marks", () => {
  const counts = { "1000": 300, "1100": 60, "1010": 40, "1001": 20, "0100": 200, "0010": 200, "0001": 200 };
  const { design, results } = compare({
    study: { histories: Object.entries(counts).map(([history, count]) => ({ history, count })) },
  });
  expect(design).toBe("single-release");
  expect(new Set(results.map(({ method }) => findMethod(method).family))).toEqual(
    new Set(["single-release"]),
  );
});

test("skips the methods that kill recaptures, when there are more recaptures than marks", () => {
  const counts = { marked: 100, recaptured: [60, 55, 50], unmarked: [300, 310, 320] };
  const { recommendation, skipped } = compare(counts);
  expect(recommendation.method).toBe("jackson-positive");
  expect(skipped).toContainEqual(expect.objectContaining({ method: "ito", code: "invalid-input" }));
  expect(refusal(() => compare({ ...counts, recapturesKilled: true })).code).toBe("invalid-input");
});

test("follows an answer over the tests, and says that they disagree", () => {
  const comparison = compare({ ...moths, animalsEnter: false, animalsLeave: false });
  expect(findMethod(comparison.recommendation.method).family).toBe("closed");
  expect(comparison.recommendation.cautions.join()).toMatch(/disagree/);
  expect(entry(comparison, "manly-parr").options).toEqual({ assume: "closed" });
});

test("doubts the closed methods when animals leave", () => {
  const comparison = compare({ ...moths, animalsEnter: false, animalsLeave: true });
  expect([entry(comparison, "schnabel").doubts, entry(comparison, "jolly-seber").doubts]).toEqual([
    ["No losses"],
    [],
  ]);
});

test("ranks each likelihood's models by AIC, with weights that add up to 1", () => {
  const { aicTables } = compare(moths);
  expect(aicTables.map(({ method }) => method)).toEqual([
    "closed-likelihood",
    "cormack-jolly-seber",
    "popan",
    "pradel",
  ]);
  for (const { models } of aicTables) {
    expect(models.map(({ aic }) => aic)).toEqual(models.map(({ aic }) => aic).sort((a, b) => a - b));
    expect(sum(models.map(({ weight }) => weight))).toBeCloseTo(1, 12);
    expect(models.filter((model) => model.chosen)).toEqual([expect.objectContaining({ chosen: true })]);
    for (const { aic, parameters, logLikelihood } of models)
      expect(aic).toBeCloseTo(2 * parameters - 2 * logLikelihood, 9);
  }
});

test("takes the size of a release beside a file, and reports the reading once", async () => {
  const file = await readFile("day,marked,unmarked\n1,115,197\n2,15,77\n3,10,84\n");
  const comparison = compare({ marked: 1103, markedReared: false }, file);
  expect(comparison).toMatchObject({
    recommendation: { method: "jackson-positive" },
    understood: { shape: "counts" },
  });
  expect(comparison.results[0].understood).toBeUndefined();
  expect(compare({}, file).recommendation).toMatchObject({
    method: null,
    reasons: [expect.stringContaining('"marked"')],
  });
});

test.each([
  [{}, "study"],
  [{ ...moths, caught: [1] }, "caught"],
  [{ ...moths, animalsLeft: true }, "animalsLeft"],
  [{ marked: 3, caught: 50, recaptured: 6 }, "recaptured"],
  [{ caught: [5, 9], recaptured: [0, 7] }, "recaptured"],
  [{ caught: [5, 9], recaptured: [0] }, "recaptured"],
  [{ caught: [5, 9], recaptured: [0, 2], unmarked: [5, 9] }, "caught"],
  [{ caught: [5, 9], recaptured: [0, 2], lastSeen: [[], [3]] }, "recaptured"],
])("refuses %j, rather than run the methods that would not notice", (input, field) => {
  expect(refusal(() => compare(input))).toMatchObject({ code: "invalid-input", errors: [{ field }] });
});
