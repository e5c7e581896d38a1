import { expect, test } from "vitest";
import { compare, rankModels } from "../../../index.ts";
import { gradientError, sexedInput, sexedStudy } from "../../../models/model.fixture.ts";
import { modelObjective } from "../../../models/model.ts";
import { seededRandom } from "../../../numerics/random.ts";
import { readScenario } from "../../../simulation/scenario.ts";
import { studyFromJson } from "../../../study/from-json.ts";
import { studyToJson } from "../../../study/to-json.ts";
import { jollySeber } from "../jolly-seber.ts";
import { trellisSource } from "../trellis.ts";
import { pradel } from "./pradel.ts";
import { pradelFamily } from "./pradel-model.ts";

const CONSTANT = { survivalModel: "constant", captureModel: "constant", growthModel: "constant" };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** The expected histories of a million animals, in which each one present brings in λ − φ recruits. */
function expectedStudy({ phi, lambda, p, times, lost = 0 }) {
  const histories = [];
  let alive = [{ history: "", count: 1e6 }];
  const end = ({ history, count }, removed) =>
    history.includes("1") &&
    histories.push({ history: history.padEnd(times.length, "0"), count: Math.round(count), removed });
  times.forEach((time, i) => {
    alive = alive.flatMap(({ history, count }) => {
      end({ history: `${history}1`, count: count * p[i] * lost }, true);
      return [
        { history: `${history}1`, count: count * p[i] * (1 - lost) },
        { history: `${history}0`, count: count * (1 - p[i]) },
      ];
    });
    const gap = times[i + 1] - time;
    const survival = i + 1 < times.length ? phi ** gap : 0;
    const recruits = alive.reduce((total, { count }) => total + count, 0) * (lambda ** gap - survival);
    for (const each of alive) end({ ...each, count: each.count * (1 - survival) }, false);
    alive = [
      ...alive.map((each) => ({ ...each, count: each.count * survival })),
      { history: "0".repeat(i + 1), count: recruits },
    ];
  });
  return { histories, times };
}

test.each([
  {},
  { survivalModel: "time", captureModel: "time", growthModel: "time" },
  { survivalModel: "sex + mass", captureModel: "sex", growthModel: "sex + trend" },
])("the gradient is what differences give, under %j", (choices) => {
  expect(
    gradientError(pradelFamily.modelOf(trellisSource.fromStudy(sexedStudy()), { ...CONSTANT, ...choices })),
  ).toBeLessThan(1e-5);
});

test("the likelihood is that of the form with seniority, γ = φ/λ", () => {
  const histories = ["1010", "0110", "0011", "1000", "0001", "1101", "0100"];
  const [phi, p, lambda] = [0.7, 0.4, 1.1];
  // χ is the chance of not being seen in n later samples, and ξ the same for earlier ones.
  const unseen = (rate, n) => (n === 0 ? 1 : 1 - rate + rate * (1 - p) * unseen(rate, n - 1));
  const first = [0, 1, 2, 3].map((i) => lambda ** i * unseen(phi / lambda, i) * p);
  const expected = histories.reduce((total, history) => {
    const [f, l] = [history.indexOf("1"), history.lastIndexOf("1")];
    const between = [...history.slice(f + 1, l + 1)].reduce(
      (all, mark) => all * phi * (mark === "1" ? p : 1 - p),
      1,
    );
    return total + Math.log((first[f] * between * unseen(phi, 3 - l)) / first.reduce((a, b) => a + b));
  }, 0);
  const model = pradelFamily.modelOf(
    trellisSource.fromStudy(studyFromJson({ histories }, {}).study),
    CONSTANT,
  );
  expect(modelObjective(model).logLikelihood([Math.log(lambda), -Math.log(phi), p])).toBeCloseTo(
    expected,
    10,
  );
});

test.each([0, 0.2])(
  "expected counts give back their rates, over uneven gaps and with %d of each catch lost",
  (lost) => {
    const study = expectedStudy({
      phi: 0.7,
      lambda: 0.9,
      p: [0.2, 0.3, 0.35, 0.4, 0.5],
      times: [0, 1, 3, 3.5, 5],
      lost,
    });
    const result = pradel({ study, captureModel: "time" });
    const { growthRate, survivalRate, recruitmentRate } = result.estimates;
    expect(growthRate.value).toBeCloseTo(0.9, 3);
    expect(survivalRate.value).toBeCloseTo(0.7, 3);
    expect(recruitmentRate.value).toBeCloseTo(0.2, 3);
    expect(codes(result)).toEqual(lost ? ["growth-without-removals"] : []);
  },
);

test("with every rate free, growth is the ratio of Jolly's populations, and is blank at both ends", () => {
  const input = { caught: [50, 60, 72, 86, 80], lastSeen: [[], [20], [8, 24], [3, 10, 29], [1, 4, 9, 30]] };
  const { occasions, statistics } = pradel({
    ...input,
    survivalModel: "time",
    captureModel: "time",
    growthModel: "time",
  });
  const N = jollySeber({ ...input, biasCorrection: false }).occasions.map(
    ({ population }) => population.value,
  );
  for (const i of [1, 2]) expect(occasions[i].growthRate.value).toBeCloseTo(N[i + 1] / N[i], 3);
  expect([0, 3].map((i) => occasions[i].growthRate.value)).toEqual([null, null]);
  expect(statistics.parameters).toBe(11);
});

test("a population with no recruits, whose last samples hold no new animals, falls as fast as its animals die", () => {
  const scenario = {
    design: "repeated",
    population: 80,
    occasions: 7,
    captureProbability: 0.6,
    survival: 0.8,
  };
  for (const seed of [0, 1, 2, 3]) {
    const { study } = readScenario(scenario).simulator.draw(seededRandom(seed));
    const result = pradel({ study: studyToJson(study) });
    expect(codes(result)).not.toContain("no-convergence");
    expect(Math.abs(result.estimates.growthRate.value - 0.8)).toBeLessThan(0.1);
  }
});

test("a steady population draws the warning that the trend is unclear", () => {
  const study = expectedStudy({ phi: 0.7, lambda: 1, p: [0.3, 0.3, 0.3, 0.3], times: [1, 2, 3, 4] });
  expect(codes(pradel({ study }))).toEqual(["trend-unclear"]);
});

test("a comparison does not take a rise in effort for growth", () => {
  const study = expectedStudy({ phi: 0.7, lambda: 1, p: [0.2, 0.3, 0.4, 0.5], times: [1, 2, 3, 4] });
  const { estimates } = compare({ study }).results.find(({ method }) => method === "pradel");
  expect(estimates.growthRate.value).toBeCloseTo(1, 3);
});

test("its models can be ranked, and each stratum has its own growth and recruitment", () => {
  const models = [{}, { growthModel: "sex", survivalModel: "sex" }];
  const { averaged } = rankModels({ method: "pradel", study: sexedInput(), models });
  for (const { estimates } of averaged.strata)
    expect(estimates.recruitmentRate.value).toBeCloseTo(
      estimates.growthRate.value - estimates.survivalRate.value,
      6,
    );
  expect(averaged.strata).toHaveLength(2);
});

test.each([
  [["110", "101", "100"], /first caught in one sample.*Try cormack-jolly-seber/],
  [["11", "01", "10"], /three samples or more/],
])("%j is refused", (histories, message) => {
  expect(() => pradel({ study: { histories } })).toThrow(message);
});
