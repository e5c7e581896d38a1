import { expect, test } from "vitest";
import { findMethod } from "../methods/catalogue.ts";
import { simulatedVoles } from "../methods/open/robust/robust-example.ts";
import { runMethod } from "../methods/runner/run.ts";
import { seededRandom } from "../numerics/random.ts";
import { readScenario } from "../simulation/scenario.ts";
import { simulate } from "../simulation/simulate.ts";
import { studyToJson } from "../study/to-json.ts";
import { compare } from "./compare.ts";
import { rankModels } from "./ranking/rank-models.ts";

const { study } = simulatedVoles.input;

test("clustered dates get the robust design, and every result has the options that repeat it", () => {
  const { design, recommendation, results, warnings, simulation } = compare({ study });
  expect([design, recommendation.method, warnings]).toEqual(["robust", "robust-design", []]);
  // The voles were simulated with random emigration, which a trap response can imitate.
  expect(recommendation.options).toEqual({ sessions: "month", emigration: "random" });
  for (const id of ["robust-design", "jolly-seber"]) {
    const { options, occasions } = results.find(({ method }) => method === id);
    expect(occasions).toHaveLength(4);
    expect(runMethod(findMethod(id), { study, ...options }).occasions).toEqual(occasions);
  }
  expect(simulate({ ...simulation, replicates: 2 }).results[0].failures).toBe(0);
});

test("clustered times with no unit get it too, but pooled or evenly spaced samples do not", () => {
  const { histories } = study;
  const times = [1, 2, 3, 31, 32, 33, 61, 62, 63, 91, 92, 93];
  expect(compare({ study: { histories, times } }).design).toBe("robust");
  expect(compare({ study, pool: "month" }).design).toBe("repeated");
  expect(compare({ study: { histories }, occasions: [1, 2, 3, 4] }).design).toBe("repeated");
});

test("with no recaptures within a session, a method for the pooled sessions is recommended", () => {
  const histories = study.histories.map(({ history, count }) => ({
    history: history.replace(/.../g, (marks) => marks.replace(/(?<=1.*)1/g, "0")),
    count,
  }));
  const { recommendation } = compare({ study: { ...study, histories } });
  expect(findMethod(recommendation.method).family).toBe("open");
  expect(recommendation.options.pool).toBe("month");
  expect(recommendation.reasons[0]).toMatch(/twice within a session/);
});

test("the model keeps heterogeneity that the data do not speak against, and follows the answers", () => {
  const { simulator } = readScenario({
    design: "robust",
    ...{ population: 200, sessions: 3, samplesPerSession: 3, times: [0, 30, 60] },
    ...{ captureProbability: 0.25, captureHeterogeneity: 0.6, survivalRate: 0.99, recruits: 50 },
  });
  const input = { study: studyToJson(simulator.draw(seededRandom(1)).unpooled) };
  const { options, whatIf } = compare(input).recommendation;
  expect(options.heterogeneity).toBe("normal");
  expect(whatIf).toMatchObject([{ method: "robust-design", answers: { equalCatchability: true } }]);
  const told = compare({ ...input, equalCatchability: true, trapResponse: true }).recommendation.options;
  expect([told.heterogeneity, told.captureModel]).toEqual([undefined, "session + caughtBefore"]);
});

test("sessions that cannot measure heterogeneity do without it, and say so", () => {
  const counts = {
    1100: 6,
    1000: 9,
    "0100": 9,
    1110: 4,
    1001: 6,
    "0111": 5,
    "0010": 12,
    "0001": 9,
    "0011": 7,
  };
  const histories = Object.entries(counts).map(([history, count]) => ({ history, count }));
  const { method, options, cautions } = compare({
    study: { histories, times: [1, 2, 91, 92] },
  }).recommendation;
  expect([method, options.heterogeneity]).toEqual(["robust-design", undefined]);
  expect(cautions[0]).toMatch(/too few to measure differences/);
});

test("if the animals are known to differ, such sessions give way to the open average", () => {
  const counts = {
    110000: 6,
    100000: 19,
    "011000": 5,
    "001100": 6,
    "000100": 17,
    "000110": 5,
    "000011": 5,
    "000001": 18,
  };
  const histories = Object.entries(counts).map(([history, count]) => ({ history, count }));
  const study = { histories, times: [1, 2, 91, 92, 181, 182] };
  const { method, reasons } = compare({ study, equalCatchability: false }).recommendation;
  expect([method, reasons[0]]).toEqual(["open-average", expect.stringContaining("could not measure")]);
});

test("kinds of emigration can be ranked, and each is nested in the next", () => {
  const kinds = ["none", "random", "markov"];
  const models = kinds.map((emigration) => ({ emigration }));
  const ranking = rankModels({ method: "robust-design", study, models });
  const fits = kinds.map((kind) => ranking.models.find(({ options }) => options.emigration === kind));
  expect(fits.map(({ parameters }) => parameters)).toEqual([5, 6, 7]);
  expect(fits[1].logLikelihood).toBeGreaterThan(fits[0].logLikelihood);
  expect(fits[2].logLikelihood).toBeGreaterThanOrEqual(fits[1].logLikelihood);
  expect(ranking.averaged.occasions).toHaveLength(4);
  expect(ranking.warnings.map(({ code }) => code)).not.toContain("sessions-found");
});
