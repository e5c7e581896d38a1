import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { refusal } from "../errors.fixture.ts";
import { catalogue } from "../methods/catalogue.ts";
import { chapman } from "../methods/two-sample/index.ts";
import { hypergeometricCdf } from "../numerics/hypergeometric.ts";
import { seededRandom } from "../numerics/random.ts";
import { oneTo, sum } from "../numerics/sums.ts";
import { QUANTITIES } from "../result/quantities.ts";
import { seriesTruth } from "./outcome.ts";
import { canUse } from "./run-replicate.ts";
import { readScenario } from "./scenario.ts";
import { simulate } from "./simulate.ts";

const PAIR = { design: "fixed-samples", population: 120, marked: 20, caught: 25 };
const OPEN = {
  design: "repeated",
  population: 300,
  occasions: 6,
  captureProbability: 0.4,
  survival: 0.8,
  recruits: 60,
};
const RELEASE = {
  design: "single-release",
  wildPopulation: 5e7,
  marked: 2e7,
  occasions: 4,
  captureRate: 0.2,
};
const RINGS = {
  design: "ring-recoveries",
  ringed: 1e7,
  cohorts: 4,
  years: 40,
  survivalRate: 0.6,
  recoveryProbability: 0.3,
};
const NETS = { design: "catch-effort", population: 1e8, catchability: 0.03, effort: [6, 10, 4, 12] };

const first = (scenario, choice, more = {}) => simulate({ scenario, methods: [choice], ...more }).results[0];

test("every figure agrees with the exact distribution, within its Monte Carlo error", () => {
  const { population: N, marked, caught } = PAIR;
  const outcomes = [0, ...oneTo(marked)].map((recaptured) => ({
    chance:
      hypergeometricCdf(recaptured, N, marked, caught) - hypergeometricCdf(recaptured - 1, N, marked, caught),
    ...chapman({ marked, caught, recaptured }).estimates.population,
  }));
  const mean = (of) => sum(outcomes.map((outcome) => outcome.chance * of(outcome)));
  const exact = {
    bias: mean(({ value }) => value - N),
    relativeBias: mean(({ value }) => value / N - 1),
    rmse: Math.sqrt(mean(({ value }) => (value - N) ** 2)),
    meanAbsolutePercentError: mean(({ value }) => 100 * Math.abs(value / N - 1)),
    overestimates: mean(({ value }) => value > N),
    coverage: mean(({ lower, upper }) => lower <= N && (upper === null || upper >= N)),
    tooLow: mean(({ upper }) => upper !== null && upper < N),
    normalTooLow: mean(({ value, se }) => value + 1.96 * se < N),
  };
  const { population } = first(PAIR, { method: "chapman" }, { replicates: 20_000 }).quantities;
  for (const [name, value] of Object.entries(exact))
    expect(Math.abs(population[name] - value), name).toBeLessThan(3.5 * population.monteCarloError[name]);
  expect(population.monteCarloError.bias / (exact.rmse / Math.sqrt(20_000))).toBeCloseTo(1, 1);

  const { from, width, counts, below, above } = population.histogram;
  const edge = N * (from + 23 * width);
  expect((below + sum(counts.slice(0, 23))) / 20_000).toBeCloseTo(
    mean(({ value }) => value < edge),
    1.7,
  );
  expect(below + sum(counts) + above).toBe(20_000);
});

test("counts the replicates that a method refuses", () => {
  const sparse = { ...PAIR, caught: 5 };
  const result = first(sparse, { method: "lincoln-petersen" }, { replicates: 4000 });
  expect(Math.abs(result.failureRate - hypergeometricCdf(0, 120, 20, 5))).toBeLessThan(
    3.5 * result.monteCarloError.failureRate,
  );
  expect(result.quantities.population.estimates).toBe(4000 - result.failures);
  expect(result.firstFailure.message).toContain("nothing was recaptured");
});

test("the Monte Carlo error allows for the correlation between a replicate's samples", () => {
  // Successive estimates from all the marks at large share most of their error.
  const scenario = {
    design: "repeated",
    population: 200,
    occasions: 8,
    captureProbability: 0.3,
    markLoss: 0.3,
  };
  const runs = oneTo(150).map(
    (seed) =>
      first(scenario, { method: "chapman", interval: "normal" }, { seed, replicates: 12 }).quantities
        .population,
  );
  const centre = sum(runs.map(({ bias }) => bias)) / runs.length;
  const spread = Math.sqrt(sum(runs.map(({ bias }) => (bias - centre) ** 2)) / (runs.length - 1));
  const claimed = Math.sqrt(sum(runs.map(({ monteCarloError }) => monteCarloError.bias ** 2)) / runs.length);
  expect(Math.abs(claimed / spread - 1)).toBeLessThan(0.2);
});

test("summarises each sample, and all of them together", () => {
  const { population } = first(OPEN, { method: "jolly-seber" }, { replicates: 50 }).quantities;
  expect(population.occasions.map(({ estimates }) => estimates)).toEqual([0, 50, 50, 50, 50, 0]);
  expect(population.bias).toBeCloseTo(sum(population.occasions.map(({ bias }) => bias)) / 4, 9);
});

describe("in a huge study under its own assumptions, a method's estimates are the truths", () => {
  const open = {
    ...OPEN,
    population: 1e8,
    survival: undefined,
    survivalRate: 0.9,
    recruits: [4e7, 1e7, 3e7, 5e7],
    occasions: 5,
    times: [0, 1, 3, 4, 7],
  };
  const closed = { design: "repeated", population: 1e8, occasions: 5, captureProbability: 0.3 };
  test.each([
    ["jolly-seber", { ...open, lossOnCapture: 0.1, captureProbability: [0.2, 0.5, 0.3, 0.4, 0.6] }],
    ["manly-parr", open],
    ["fisher-ford", open],
    ["cormack-jolly-seber", open, { survivalModel: "time", captureModel: "time" }],
    ["popan", open],
    ["jackson-negative", open],
    ["triple-catch", { ...open, occasions: 3, times: [0, 2, 5], recruits: [1e7, 5e7] }],
    ["closed-likelihood", { ...closed, trapResponse: 0.5 }, { model: "behaviour" }],
    ["marten", { ...closed, trapResponse: 1.5 }],
    ["tanaka", closed],
    ["removal", { ...closed, lossOnCapture: 1 }],
    ["lincoln-petersen", closed],
    ["chapman", { ...RELEASE, populationChangeRate: 1.3 }],
    ["bailey-inverse", { design: "inverse-sampling", population: 1e9, marked: 1e8, recaptured: 1e7 }],
    [
      "jackson-positive",
      {
        ...RELEASE,
        wildPopulation: undefined,
        population: 1e8,
        survivalRate: 0.8,
        populationChangeRate: 1.1,
      },
    ],
    [
      "suzuki-ito",
      { ...RELEASE, survivalRate: 0.8, recapturesKilled: true, times: [0.5, 1, 3, 4] },
      {},
      ["wildPopulation", "biasRatio", "captureRate", "survivalRate"],
    ],
    [
      "hamada",
      { ...RELEASE, survivalRate: 0.8, populationChangeRate: 1.1, times: [0.5, 1, 3, 4] },
      {},
      ["wildPopulation", "apparentSurvivalRate"],
    ],
    // His own rates assume traps that kill, and a steady wild population.
    [
      "hamada",
      { ...RELEASE, survivalRate: 0.8, recapturesKilled: true, times: [0.5, 1, 3, 4] },
      {},
      ["captureRate", "survivalRate"],
    ],
    ["parker", RELEASE],
    ["overton", { ...closed, lossOnCapture: 0.4 }],
    ["eberhardt", { design: "capture-frequencies", population: 1e8, meanCaptures: 1, catchabilityCv: 1 }],
    [
      "log-linear",
      { design: "lists", population: 1e8, lists: 3, captureProbability: 0.3, oddsRatios: [[1, 2, 3]] },
    ],
    ["leslie", NETS],
    ["paulik", { ...RINGS, years: 5 }],
    ["lack", RINGS],
    ["haldane", { ...RINGS, years: 5 }],
  ])("%s", (method, scenario, options = {}, judged = undefined) => {
    const { quantities } = first(scenario, { method, ...options }, { replicates: 2 });
    expect(Object.keys(quantities).length).toBeGreaterThan(0);
    for (const name of judged ?? Object.keys(quantities))
      expect(quantities[name].meanAbsolutePercentError ?? Number.NaN, name).toBeLessThan(0.5);
  });
});

test("the median method is judged at the median time", () => {
  const growing = { ...RELEASE, occasions: 3, populationChangeRate: 1.1 };
  const { quantities } = first(growing, { method: "jackson-median" }, { replicates: 1 });
  expect(quantities.population.truth).toBe(2e7 + 6.05e7);
  expect(quantities.populationAtTimeZero.truth).toBe(7e7);
});

test("killing traps make z low by their share, and a method's option follows the scenario unless it is set", () => {
  const scenario = { ...RELEASE, survivalRate: 0.8, recapturesKilled: true };
  const methods = [
    { method: "hamada", recapturesKilled: false },
    { method: "hamada" },
    { method: "suzuki-ito" },
  ];
  const [z, zPrime, corrected] = simulate({ scenario, methods, replicates: 2 }).results;
  // Suzuki and Itô, eq. 10 and table 1.
  expect(z.quantities.wildPopulation.relativeBias).toBeCloseTo(-0.2, 2);
  expect(z.quantities.apparentSurvivalRate.relativeBias).toBeCloseTo(0, 2);
  expect(zPrime.quantities.wildPopulation.relativeBias).toBeCloseTo(0.894 - 1, 2);
  expect(corrected.quantities.biasRatio.truth).toBeCloseTo(0.894, 2);
});

test("a test of assumptions reports its rejections", () => {
  const rate = (scenario) => first(scenario, { method: "closure-test" }, { replicates: 400 }).rejectionRate;
  expect(rate({ ...OPEN, survival: 1, recruits: 0 })).toBeLessThan(0.09);
  expect(rate({ ...OPEN, survival: 0.6, recruits: 120 })).toBeGreaterThan(0.8);
});

test("every method has a design, and every quantity a true value", () => {
  const sessions = {
    design: "robust",
    population: 50,
    sessions: 3,
    samplesPerSession: 2,
    captureProbability: 0.4,
  };
  const states = {
    design: "multi-state",
    marked: 20,
    occasions: 4,
    survivalRate: [0.8, 0.7],
    captureProbability: [0.5, 0.5],
    transitions: [
      [0.7, 0.3],
      [0.2, 0.8],
    ],
  };
  const trials = {
    design: "efficiency-trials",
    unmarkedPopulation: [900],
    released: 80,
    captureProbability: 0.2,
  };
  const collars = { design: "tracked", animals: 20, duration: 10, survivalRate: 0.9 };
  const grid = {
    design: "spatial",
    density: 5,
    captureProbability: 0.2,
    scale: 20,
    occasions: 3,
    columns: 3,
    spacing: 20,
  };
  const geese = {
    design: "live-dead",
    marked: 20,
    occasions: 3,
    survivalRate: 0.7,
    captureProbability: 0.5,
    reportingProbability: 0.3,
  };
  const designs = [geese, collars, grid, OPEN, RELEASE, RINGS, NETS, sessions, states, trials].map(
    (scenario) => readScenario(scenario).simulator,
  );
  const context = { method: catalogue[0], settings: { detectionFunction: "half-normal" } };
  const truths = designs.map((simulator) => simulator.draw(seededRandom(1)).truth(context));
  const known = truths.flatMap(({ study, samples, transitions }) =>
    Object.keys({
      ...study,
      ...samples,
      ...seriesTruth({}, samples.population),
      ...(transitions && { transitionProbability: transitions }),
    }),
  );
  expect(Object.keys(QUANTITIES).filter((name) => !known.includes(name))).toEqual([]);
  expect(catalogue.filter((method) => !designs.some((simulator) => canUse(method, simulator)))).toEqual([]);
});

test("no scenario, however hopeless, stops a run or gives NaN", () => {
  const chance = fc.constantFrom(0, 0.01, 0.5, 1);
  const [animals, occasions] = [fc.constantFrom(1, 2, 30), fc.integer({ min: 2, max: 4 })];
  const of = (design, fields) => fc.record({ design: fc.constant(design), ...fields });
  const scenarios = fc.oneof(
    of("repeated", {
      population: animals,
      occasions,
      captureProbability: chance,
      survival: chance,
      recruits: fc.nat(3),
      lossOnCapture: chance,
      markLoss: chance,
      trapResponse: chance,
    }),
    of("single-release", {
      wildPopulation: animals,
      marked: animals,
      occasions,
      survivalRate: chance,
      captureRate: chance,
      captureRateSd: chance,
      recapturesKilled: fc.boolean(),
    }),
    of("fixed-samples", { population: fc.constant(30), marked: animals, caught: animals, occasions }),
    of("catch-effort", {
      population: animals,
      catchability: chance,
      effort: fc.array(chance, { minLength: 1, maxLength: 4 }),
    }),
    of("capture-frequencies", { population: animals, meanCaptures: chance, catchabilityCv: chance }),
    of("lists", { population: animals, lists: fc.integer({ min: 2, max: 4 }), captureProbability: chance }),
    of("trap-spacing", {
      population: animals,
      occasions,
      plotWidth: fc.constant(2),
      trapSpacing: chance,
      trapRadius: chance,
      movement: chance,
    }),
    of("tracked", {
      animals,
      duration: occasions,
      survivalRate: chance,
      lateShare: chance,
      censoringRate: chance,
    }),
    of("live-dead", {
      marked: animals,
      occasions,
      survivalRate: chance,
      captureProbability: chance,
      reportingProbability: chance,
      fidelity: chance,
    }),
    of("ring-recoveries", {
      ringed: animals,
      years: occasions,
      survivalRate: chance,
      recoveryProbability: chance,
    }),
  );
  fc.assert(
    fc.property(scenarios, fc.boolean(), (scenario, preferSamples) => {
      const { simulator } = readScenario(scenario);
      const methods = catalogue
        .filter((method) => canUse(method, simulator))
        .map(({ id }) => ({ method: id }));
      const answer = simulate({ scenario, methods, replicates: 2, preferSamples });
      expect(JSON.parse(JSON.stringify(answer))).toEqual(answer);
    }),
  );
});

test("reports its progress", () => {
  const calls = [];
  simulate(
    { scenario: PAIR, methods: [{ method: "chapman" }], replicates: 251 },
    { onProgress: (...call) => calls.push(call) },
  );
  expect([calls[0], calls.at(-1)]).toEqual([
    [3, 251],
    [251, 251],
  ]);
});

test.each([
  [{ scenario: { ...PAIR, design: "fixed" } }, "scenario.design", "must be one of"],
  [{ scenario: { ...PAIR, cought: 3 } }, "scenario.cought", 'Did you mean "caught"'],
  [{ scenario: { ...PAIR, marked: 121 } }, "scenario.marked", "cannot exceed"],
  [{ scenario: { ...OPEN, captureProbability: undefined } }, "scenario.captureProbability", "needs"],
  [{ scenario: { ...OPEN, captureProbability: 40 } }, "scenario.captureProbability", "from 0 to 1"],
  [{ scenario: { ...OPEN, survival: [0.8, 0.9] } }, "scenario.survival", "needs 5"],
  [{ scenario: { ...OPEN, survivalRate: 0.8 } }, "scenario.survivalRate", "Keep one"],
  [{ scenario: { ...RELEASE, times: [0, 1, 2, 3] } }, "scenario.times", "after the release"],
  [{ methods: [{ method: "chapman", intervall: "exact" }] }, "methods.intervall", "For chapman"],
  [{ methods: ["chapman"] }, "methods", '{"method": "chapman"}'],
  [{ seed: 2 ** 32 }, "seed", "4,294,967,295"],
])("refuses %j", (changes, field, words) => {
  const error = refusal(() => simulate({ scenario: PAIR, methods: [{ method: "chapman" }], ...changes }));
  expect(error).toMatchObject({ code: "invalid-input", message: expect.stringContaining(words) });
  expect(error.errors[0].field).toBe(field);
});

test("refuses a method that cannot use the design, and names one that can", () => {
  const error = refusal(() => first(PAIR, { method: "schnabel" }));
  expect(error.code).toBe("not-estimable");
  expect(first(PAIR, { method: error.alternatives[0] }, { replicates: 1 }).failures).toBe(0);
});
