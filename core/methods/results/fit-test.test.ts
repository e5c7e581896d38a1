import { expect, test } from "vitest";
import { compare } from "../../advice/compare.ts";
import { seededRandom } from "../../numerics/random.ts";
import { mean } from "../../numerics/sums.ts";
import { estimateRows } from "../../result/rows.ts";
import { findMethod } from "../catalogue.ts";
import { simulatedLives } from "../checks/lives.fixture.ts";
import { burnetMoths } from "../open/examples.ts";
import { runMethod, startMethod } from "../runner/run.ts";

const run = (id, input) => runMethod(findMethod(id), input);
const poorFit = ({ warnings }) => warnings.find(({ code }) => code === "poor-fit")?.message;

function simulatedTests(id, scenario, options, length) {
  const random = seededRandom(1);
  return Array.from({ length }, () =>
    startMethod(findMethod(id), { study: simulatedLives(random, scenario), ...options }).fitTest(),
  );
}

// SciPy's chi-squares for the moths, as in open-fit-test.test.ts.
const MOTHS = { sr: 2.019571, sm: 1.290384, ct: 0.179808 };

test.each(["jolly-seber", "cormack-jolly-seber", "popan", "pradel"])("%s gives Tests 2 and 3", (id) => {
  const result = run(id, burnetMoths.input);
  const chiSquare = MOTHS.sr + MOTHS.sm + MOTHS.ct;
  expect(result.statistics).toMatchObject({
    chiSquare: expect.closeTo(chiSquare, 5),
    degreesOfFreedom: 7,
    overdispersion: expect.closeTo(chiSquare / 7, 5),
  });
  expect(poorFit(result)).toBeUndefined();
});

test("a last-seen table gives Test 2 alone", () => {
  const { statistics } = run("jolly-seber", findMethod("jolly-seber").examples[0].input);
  expect(statistics).toMatchObject({ chiSquare: expect.closeTo(MOTHS.ct, 5), degreesOfFreedom: 2 });
});

test("the robust design is tested on its sessions", () => {
  const random = seededRandom(1);
  const study = simulatedLives(random, { arrivals: 60 });
  const twoNights = (mark) => (mark === "0" ? "00" : ["01", "10", "11"][Math.floor(3 * random())]);
  const histories = study.histories.map(({ history }) => history.replace(/./g, twoNights));
  const robust = run("robust-design", { study: { histories }, sessions: 2 });
  expect(robust.statistics).toMatchObject(run("jolly-seber", { study }).statistics);
  expect(robust.statistics.degreesOfFreedom).toBeGreaterThan(5);
});

test("when no animal dies or is missed, the multi-state test compares the shares that move, by their past", () => {
  const counts = { AAA: 30, AAB: 10, ABA: 15, ABB: 5, BBB: 30, BBA: 10, BAB: 15, BAA: 5 };
  const histories = Object.entries(counts).map(([history, count]) => ({ history, count }));
  const { statistics, strata, transitions } = run("multi-state", { study: { histories } });
  // In each state 3/8 move: 20 of 60 newly marked, 10 of 40 that had stayed, and 15 of 20 that had moved.
  const chiSquare = (2 * (2.5 ** 2 / 60 + 5 ** 2 / 40 + 7.5 ** 2 / 20)) / ((3 / 8) * (5 / 8));
  expect(statistics).toMatchObject({ chiSquare: expect.closeTo(chiSquare, 4), degreesOfFreedom: 4 });
  expect(transitions.A.B.value).toBeCloseTo(3 / 8, 6);
  for (const { survivalRate, captureProbability } of strata.map(({ estimates }) => estimates)) {
    expect([survivalRate.value, captureProbability.value]).toEqual([1, 1]);
    // None of 120 died.
    expect(survivalRate.lower).toBeCloseTo(0.05 ** (1 / 120), 2);
  }
});

// The standard error of the share is 1.3%.
test.each([
  ["jolly-seber", { arrivals: 12 }, {}],
  ["jolly-seber", { arrivals: 100 }, {}],
  ["cormack-jolly-seber", { arrivals: 100, transients: 0.4 }, { survivalModel: "newlyMarked" }],
  ["cormack-jolly-seber", { arrivals: 100, afterCapture: 0.3 }, { captureModel: "caughtLast" }],
  ["popan", { arrivals: 100, samples: 5, spread: 0.2 }, { heterogeneity: "two-class" }],
  ["multi-state", { arrivals: 40, moves: 0.25 }, {}],
  ["dead-recovery", { arrivals: 120, survival: 0.6, reporting: 0.3 }, {}],
])("%s rejects about one in twenty studies of %j, whose model is right", (id, scenario, options) => {
  const tests = simulatedTests(id, scenario, options, 300);
  expect(Math.abs(mean(tests.map((each) => Number(each?.pValue < 0.05))) - 0.05)).toBeLessThan(0.035);
});

test.each([
  ["jolly-seber", { arrivals: 100 }],
  ["multi-state", { arrivals: 100, moves: 0.25 }],
  ["dead-recovery", { arrivals: 200, survival: 0.6, reporting: 0.3 }],
])("%s finds a ĉ of 3 for animals that go about in threes", (id, scenario) => {
  const tests = simulatedTests(id, { ...scenario, party: 3 }, {}, 40);
  expect(Math.abs(mean(tests.map(({ overdispersion }) => overdispersion)) - 3)).toBeLessThan(0.5);
});

test("Jolly-Seber with a ĉ of 4 gives four times each animal the intervals of the animals alone", () => {
  const [alone, fours] = [1, 4].map((party) => {
    const study = simulatedLives(seededRandom(1), { arrivals: 60, party });
    return run("jolly-seber", { study, overdispersion: party, biasCorrection: false }).occasions[3];
  });
  for (const key of ["value", "se", "lower", "upper"]) {
    expect(fours.population[key]).toBeCloseTo(4 * alone.population[key], 6);
    expect(fours.recruits[key]).toBeCloseTo(4 * alone.recruits[key], 6);
    expect(fours.survival[key]).toBeCloseTo(alone.survival[key], 6);
  }
});

test.each([
  ["open-average", { arrivals: 50 }],
  ["multi-state", { arrivals: 50, moves: 0.25 }],
  ["dead-recovery", { arrivals: 200, survival: 0.6, reporting: 0.3 }],
])("compare applies the ĉ of %s when it fits poorly, and says so", (id, scenario) => {
  const study = simulatedLives(seededRandom(1), { ...scenario, samples: 6, party: 6 });
  const { recommendation, statistics, results } = compare({ study });
  const { overdispersion, ...model } = recommendation.options;
  expect(recommendation.method).toBe(id);
  expect(overdispersion).toBeCloseTo(statistics.overdispersion, 2);

  const [widened, plain] = [results.find(({ method }) => method === id), run(id, { study, ...model })];
  expect(poorFit(widened)).toContain("have been widened");
  expect(poorFit(plain)).toContain(`set "overdispersion" to ${overdispersion}`);
  const se = (result) => estimateRows(result).find(({ quantity }) => quantity === "survivalRate").se;
  expect(se(widened) / se(plain)).toBeGreaterThan(1.5);
});

test("the groups' tests are summed", () => {
  const random = seededRandom(1);
  const studies = ["F", "M"].map((sex) =>
    simulatedLives(random, { arrivals: 60 }).histories.map((row) => ({ ...row, attributes: { sex } })),
  );
  const [females, males] = studies.map(
    (histories) => run("jolly-seber", { study: { histories } }).statistics,
  );
  const total = {
    chiSquare: expect.closeTo(females.chiSquare + males.chiSquare, 9),
    degreesOfFreedom: females.degreesOfFreedom + males.degreesOfFreedom,
  };
  const study = { histories: studies.flat() };
  expect(run("jolly-seber", { study, by: ["sex"] }).statistics).toMatchObject(total);
  expect(run("cormack-jolly-seber", { study, survivalModel: "sex" }).statistics).toMatchObject(total);
});
