import { expect, test } from "vitest";
import { catalogue, findMethod } from "../methods/catalogue.ts";
import { runMethod } from "../methods/runner/run.ts";
import { seededRandom } from "../numerics/random.ts";
import { describeStudy } from "../operations/describe-study.ts";
import { sampleCounts } from "../study/tallies.ts";
import { readScenario } from "./scenario.ts";
import { simulationFromResult } from "./scenario-from-result.ts";
import { simulate } from "./simulate.ts";

function likeExample(method) {
  const { input } = method.examples[0];
  const options = Object.fromEntries(Object.entries(input).filter(([name]) => name in method.options));
  const tallies = input.study && describeStudy({ study: input.study }).tallies;
  return simulationFromResult(runMethod(method, input), tallies, options);
}

const estimators = catalogue.filter(({ family }) => family !== "checks");

test.each(estimators.map((method) => [method.id, method]))(
  "a study like the example of %s can be simulated",
  (_, method) => {
    const input = likeExample(method);
    expect(input).not.toBeNull();
    expect(simulate({ ...input, replicates: 6 }).results[0].failures).toBeLessThan(6);
  },
);

test("an open study's imitation expects the catches that were made", () => {
  const caught = [3e6, 6e6, 5e6, 2e6];
  const lastSeen = [[], [1e6], [4e5, 16e5], [1e5, 3e5, 6e5]];
  const result = runMethod(findMethod("jolly-seber"), { caught, lastSeen, times: [1, 2, 4, 5] });
  const { study } = readScenario(simulationFromResult(result).scenario).simulator.draw(seededRandom(1));
  sampleCounts(study).caught.forEach((n, i) => {
    expect(n / caught[i]).toBeCloseTo(1, 1.7);
  });
});

test("a pair's imitation has its counts, and its estimate as the truth", () => {
  const result = runMethod(findMethod("lincoln-petersen"), { marked: 50, caught: 40, recaptured: 10 });
  expect(simulationFromResult(result).scenario).toEqual({
    design: "fixed-samples",
    population: 200,
    marked: 50,
    caught: 40,
  });
});

test("there is none for a result with no estimate of the population", () => {
  expect(likeExample(findMethod("closure-test"))).toBeNull();
});
