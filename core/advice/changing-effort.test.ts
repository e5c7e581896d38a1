import { expect, test } from "vitest";
import { seededRandom } from "../numerics/random.ts";
import { readScenario } from "../simulation/scenario.ts";
import { lastSeenTable, sampleCounts } from "../study/tallies.ts";
import { studyToJson } from "../study/to-json.ts";
import { compare } from "./compare.ts";
import { recommendedIn } from "./recommended.ts";

const open = { animalsEnter: true, animalsLeave: true };
const draws = (scenario, count) =>
  Array.from({ length: count }, (_, i) => readScenario(scenario).simulator.draw(seededRandom(1, i)));

/** How many of these steady populations are said to change. A 95% interval should say so of 1 in 20. */
const falseChanges = (trends) => trends.filter(({ lower, upper }) => lower > 1 || upper < 1).length;

test("a table of counts with a low first sample shows no growth, by POPAN or by Pradel's model", () => {
  const captureProbability = [0.2, 0.5, 0.5, 0.5, 0.5, 0.5];
  const scenario = { design: "repeated", population: 100, occasions: 6, survival: 0.7, recruits: 30 };
  const comparisons = draws({ ...scenario, captureProbability }, 10).map(({ study }) =>
    compare({ caught: sampleCounts(study).caught, lastSeen: lastSeenTable(study), ...open }),
  );
  const pradel = comparisons.map(({ results }) => results.find(({ method }) => method === "pradel"));
  expect(falseChanges(comparisons.map((each) => recommendedIn(each).estimates.populationTrend))).toBeLessThan(
    3,
  );
  expect(falseChanges(pradel.map(({ estimates }) => estimates.growthRate))).toBeLessThan(3);
});

test("sparse sessions with rising effort show no growth", () => {
  const scenario = {
    design: "robust",
    ...{ population: 80, sessions: 4, samplesPerSession: 3, times: [0, 30, 60, 90] },
    ...{ captureProbability: [0.06, 0.09, 0.12, 0.16], survivalRate: 0.75 ** (1 / 30), recruits: 20 },
  };
  const results = draws(scenario, 6).map(({ unpooled }) =>
    recommendedIn(compare({ study: studyToJson(unpooled), ...open, equalCatchability: true })),
  );
  expect(results.map(({ method }) => method)).toContain("robust-design");
  expect(falseChanges(results.map(({ estimates }) => estimates.populationTrend))).toBeLessThan(2);
});
