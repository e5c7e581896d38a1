import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { anyStudy } from "../../study/study.fixture.ts";
import { burnetMoths } from "./examples.ts";
import { manlyParr } from "./manly-parr.ts";
import { isCalibrated, trials } from "./population.fixture.ts";

const series = (result, name, key = "value") => result.occasions.map((sample) => sample[name][key]);
const near = (values, digits) =>
  values.map((value) => (value === null ? null : expect.closeTo(value, digits)));

test("reproduces table 4 of Manly and Parr, without their rounding", () => {
  const result = manlyParr(burnetMoths.input);
  expect(series(result, "population")).toEqual(near([null, 90.1, 96.6, 93, null], 1));
  expect(series(result, "population", "se")).toEqual(
    near([null, 12.76875817, 14.98920895, 19.76360291, null], 7),
  );
  expect(series(result, "survival")).toEqual(near([0.7601, 0.7143, 0.6923, null, null], 3));
  expect(series(result, "recruits")).toEqual(near([null, 32.19, 26.14, null, null], 2));
});

test("divides survival by those released, and takes the removed out of the recruits", () => {
  const counts = { "1110": 6, "1010": 4, "0111": 5, "0101": 5, "0100": 9, "0010": 5 };
  const histories = Object.entries(counts).map(([history, count]) => ({ history, count }));
  const { occasions, warnings } = manlyParr({
    study: { histories: [...histories, { history: "0100", count: 5, removed: true }] },
  });
  const [N2, N3, s2] = [30 / (6 / 10), 20 / (5 / 10), 11 / (25 * (5 / 10))];
  expect(occasions[1].survival.value).toBeCloseTo(s2, 12);
  expect(occasions[1].recruits.value).toBeCloseTo(N3 - s2 * (N2 - 5), 10);
  expect(warnings.map(({ code }) => code)).toEqual(
    expect.arrayContaining(["few-recaptures", "heavy-removals"]),
  );
});

test("counts the animals known alive as a direct reading of the histories does, under each assumption", () => {
  const rules = {
    open: (before, after) => before && after,
    "losses-only": (_, after) => after,
    "gains-only": (before) => before,
    closed: (before, after) => before || after,
  };
  fc.assert(
    fc.property(anyStudy, fc.constantFrom(...Object.keys(rules)), (study, assume) => {
      fc.pre(study.histories.some(({ history }) => /1.*1.*1/.test(history)));
      const known = study.times.map((_, i) =>
        study.histories
          .filter(({ history, removed }) => !(removed && history.lastIndexOf("1") < i))
          .filter(({ history }) => rules[assume](history.indexOf("1") < i, history.lastIndexOf("1") > i))
          .reduce((total, { count }) => total + count, 0),
      );
      expect(manlyParr({ study, assume }).working.counts.knownAlive).toEqual(known);
    }),
  );
});

test("needs an animal caught three times", () => {
  expect(refusal(() => manlyParr({ study: { histories: ["110", "101", "011"] } })).code).toBe(
    "not-estimable",
  );
});

test.each([
  [800, 0.35],
  [300, 0.85],
])("has errors of the right size among %d animals caught with chance %d", (size, capture) => {
  const measured = trials(manlyParr, { size, times: [1, 2, 3, 4, 5, 6], survivalRate: 0.8, capture }, 400);
  for (const quantity of ["population", "survival", "recruits"]) {
    expect(measured(quantity, 2)).toSatisfy(isCalibrated);
  }
});
