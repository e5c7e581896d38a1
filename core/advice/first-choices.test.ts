import { expect, test } from "vitest";
import { findMethod } from "../methods/catalogue.ts";
import { simulate } from "../simulation/simulate.ts";
import { compare } from "./compare.ts";
import { rankModels } from "./ranking/rank-models.ts";

const colonies = findMethod("multi-state").examples[0].input;
const dead = (history, foundDeadAfter, count) => ({ history, foundDeadAfter, count });
const RINGS = [
  ...["100", "010"].map((history) => ({ history, count: 900 })),
  ...[dead("100", 1, 50), dead("100", 2, 30), dead("100", 3, 18), dead("010", 2, 52), dead("010", 3, 29)],
];

test.each([
  ["multi-state", colonies],
  ["dead-recovery", { study: { histories: RINGS } }],
  ["live-dead", findMethod("live-dead").examples[0].input],
])("%s is recommended for its own design, with a simulation that runs", (method, input) => {
  const { design, recommendation, simulation } = compare(input);
  expect([design, recommendation.method]).toEqual([method, method]);
  expect(compare({ ...input, survivalSteady: false }).recommendation.method).toBe(method);
  const [{ failures, quantities }] = simulate({ ...simulation, replicates: 5, seed: 1 }).results;
  expect(failures).toBe(0);
  expect(Math.abs(quantities.survivalRate.relativeBias)).toBeLessThan(0.2);
});

test("known-fate histories get a method for known fates, with a simulation that runs", () => {
  const histories = [{ history: "111", count: 30 }, { history: "110", count: 5 }, dead("110", 2, 14)];
  const { design, recommendation, simulation } = compare({ study: { histories } });
  expect([design, recommendation.method]).toEqual(["known-fate", "known-fate"]);
  expect(simulate({ ...simulation, replicates: 5, seed: 1 }).results[0].failures).toBe(0);
});

test("states that no animal leaves are passed over, with the cause", () => {
  const { design, recommendation } = compare({ study: { histories: ["AA0A", "0BB0", "B0BB", "00AA"] } });
  expect(design).toBe("repeated");
  expect(recommendation.reasons[0]).toContain("leave its state");
});

test("one cohort with no unmarked animals gets its survival, and no population", () => {
  const counts = { 1000: 90, 1100: 40, 1110: 18, 1111: 12, 1010: 12, 1011: 8, 1101: 8, 1001: 5 };
  const histories = Object.entries(counts).map(([history, count]) => ({ history, count }));
  for (const survivalSteady of [true, false])
    expect(compare({ study: { histories }, survivalSteady }).recommendation.method).toBe(
      "cormack-jolly-seber",
    );
});

test("a ranking tries the state as a term, and averages the transitions", () => {
  const { models, averaged, best } = rankModels({
    method: "multi-state",
    ...colonies,
    captureModel: "constant",
  });
  expect(models.map(({ options }) => options.survivalModel).sort()).toEqual([
    "constant",
    "state",
    "state + time",
    "time",
  ]);
  expect(Object.values(averaged.transitions.C).reduce((total, { value }) => total + value, 0)).toBeCloseTo(
    1,
    10,
  );
  expect(averaged.transitions.C.A.value).toBeCloseTo(best.transitions.C.A.value, 1);
});
