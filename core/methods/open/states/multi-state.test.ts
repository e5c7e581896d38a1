import { expect, test } from "vitest";
import { gradientError } from "../../../models/model.fixture.ts";
import { modelObjective } from "../../../models/model.ts";
import { studyFromJson } from "../../../study/from-json.ts";
import { cormackJollySeber } from "../likelihood/cormack-jolly-seber.ts";
import { stateFamily } from "./arnason-schwarz.ts";
import { threeColonies } from "./example.ts";
import { multiState } from "./multi-state.ts";
import { stateSource } from "./state-study.ts";

const { histories } = threeColonies.input.study;
const rows = (counts) => Object.entries(counts).map(([history, count]) => ({ history, count }));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test.each([
  ["state", "state"],
  ["constant", "constant"],
  ["state * time", "state + time"],
  ["state + newlyMarked + mass", "state * caughtLast + sex"],
])("the gradient agrees with differences for survival %s and capture %s", (survivalModel, captureModel) => {
  const described = histories.map((row, a) => ({
    ...row,
    removed: a % 9 === 0,
    attributes: { sex: a % 2 ? "M" : "F", mass: a % 5 },
  }));
  const { study } = studyFromJson({ histories: described, times: [0, 1, 2.5, 3] }, {});
  expect(
    gradientError(stateFamily.modelOf(stateSource.fromStudy(study), { survivalModel, captureModel })),
  ).toBeLessThan(1e-6);
});

test("the log-likelihood is the sum over every path that an animal could have taken", () => {
  const times = [0, 1, 3, 3.5];
  const { strata, transitions, statistics } = multiState({ study: { histories, times } });
  const rate = (name, state) => strata["ABC".indexOf(state)].estimates[name].value;
  function chance(history, i, state) {
    if (i === history.length - 1) return 1;
    const S = rate("survivalRate", state) ** (times[i + 1] - times[i]);
    const paths = [..."ABC"].map((next) => {
      const p = rate("captureProbability", next);
      const seen = history[i + 1] === "0" ? 1 - p : history[i + 1] === next ? p : 0;
      return S * transitions[state][next].value * seen * chance(history, i + 1, next);
    });
    return paths.reduce((a, b) => a + b, /[ABC]/.test(history.slice(i + 1)) ? 0 : 1 - S);
  }
  const logChance = (history, first = history.search(/[ABC]/)) =>
    Math.log(chance(history, first, history[first]));
  expect(statistics.logLikelihood).toBeCloseTo(
    histories.reduce((total, { history, count }) => total + count * logChance(history), 0),
    6,
  );
  expect(statistics.parameters).toBe(12);
});

test.each([
  ["constant", "constant"],
  ["newlyMarked", "time"],
  ["constant", "caughtLast"],
])(
  "with survival %s and capture %s in every state, the rates are Cormack-Jolly-Seber's",
  (survivalModel, captureModel) => {
    const input = { study: { histories }, survivalModel, captureModel };
    const [found, expected] = [multiState(input), cormackJollySeber(input)].map(
      ({ estimates }) => estimates.survivalRate,
    );
    expect(found.value).toBeCloseTo(expected.value, 4);
    expect(found.se).toBeCloseTo(expected.se, 4);
  },
);

// No animal is missed, so every move is seen: 70 of 100 stay in A, and none of 40 leaves B.
const ONE_WAY = rows({ AAA: 30, AAB: 10, ABB: 20, A00: 15, BB0: 10, BBB: 5 });

test("when every animal is caught, a transition is a binomial share", () => {
  const { value, se } = multiState({ study: { histories: ONE_WAY }, captureModel: "constant" }).transitions.A
    .B;
  expect(value).toBeCloseTo(0.3, 6);
  expect(se).toBeCloseTo(Math.sqrt((0.3 * 0.7) / 100), 3);
});

test("a state that is never left has transitions of exactly 0 and 1, with the limit of the rule of three", () => {
  const result = multiState({ study: { histories: ONE_WAY }, captureModel: "constant" });
  const { A, B } = result.transitions.B;
  expect([A.value, A.se, A.lower, B.value, B.upper]).toEqual([0, null, 0, 1, 1]);
  expect(A.upper).toBeCloseTo(1 - 0.05 ** (1 / 40), 2);
  expect(B.lower).toBeCloseTo(0.05 ** (1 / 40), 2);
  expect(codesOf(result)).toContain("state-never-left");
});

test("nothing is said of the moves from a state whose animals were never seen again", () => {
  const result = multiState({
    study: { histories: rows({ AAA: 30, A0A: 12, AAB: 10, AB0: 20, A00: 15 }) },
    captureModel: "constant",
  });
  expect(Object.values(result.transitions.B).map(({ value }) => value)).toEqual([null, null]);
  expect(codesOf(result)).toEqual(expect.arrayContaining(["state-never-left", "not-identifiable"]));
});

test.each([
  [["110", "011"], "has no states"],
  [["AA0", "0AA"], "no transitions"],
  [["AA0", "0BB"], "leave its state"],
  [["AB0", "A1B"], "missing for 1 capture"],
])("refuses %j, and points to a simpler model", (given, cause) => {
  expect(() => multiState({ study: { histories: given } })).toThrow(
    expect.objectContaining({
      code: "not-estimable",
      alternatives: ["cormack-jolly-seber"],
      message: expect.stringContaining(cause),
    }),
  );
});

test("finds the higher of two maxima, when animals that were missed may have gone and come back", () => {
  const given = rows({ A0A0A: 12, B0B0B: 12, A0B0A: 4, B0A0B: 4, AA0AB: 1, BB0BA: 1, AB0B0: 1 });
  const formulas = { survivalModel: "constant", captureModel: "constant" };
  const objective = modelObjective(
    stateFamily.modelOf(stateSource.fromStudy(studyFromJson({ histories: given }, {}).study), formulas),
  );
  // A grid over the two odds of moving, with no deaths, and 72 recaptures in 140 chances.
  const odds = Array.from({ length: 41 }, (_, j) => Math.exp((j - 20) / 5));
  const grid = odds.flatMap((a) => odds.map((b) => objective.logLikelihood([0, 72 / 140, a, b])));
  const result = multiState({ study: { histories: given }, ...formulas });
  expect(result.statistics.logLikelihood).toBeGreaterThanOrEqual(Math.max(...grid));
  expect(codesOf(result)).toContain("several-maxima");
});

test.each(["sex + trend", "mass:to + newlyMarked", "cut(timeSinceMarking, 1)"])(
  "the gradient agrees with differences for movement by %s, with one move fixed",
  (transitionModel) => {
    const described = threeColonies.input.study.histories
      .slice(0, 120)
      .map((row, a) => ({ ...row, attributes: { sex: a % 2 ? "M" : "F", mass: a % 5 } }));
    const data = stateSource.fromStudy(studyFromJson({ histories: described }, {}).study);
    const fixed = [
      { parameter: "transition", where: { from: data.states[0], to: data.states[1] }, value: 0.2 },
    ];
    expect(gradientError(stateFamily.modelOf(data, { transitionModel, fixed }))).toBeLessThan(1e-5);
  },
);
