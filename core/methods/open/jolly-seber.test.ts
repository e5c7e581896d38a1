import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { anyStudy } from "../../study/study.fixture.ts";
import { burnetMoths, burnetMothTrellis, commonBlues } from "./examples.ts";
import { jollySeber } from "./jolly-seber.ts";
import { isCalibrated, trials } from "./population.fixture.ts";

const series = (result, name) => result.occasions.map((sample) => sample[name].value);
const near = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 2)));

test("reproduces table 6 of van der Eijk, with its first recruits corrected", () => {
  const result = jollySeber(commonBlues.input);
  expect(series(result, "marked")).toEqual(near([null, 5, 9.5, 13, 13, null]));
  expect(series(result, "population")).toEqual(near([null, 13, 13.57, 39, 29.25, null]));
  expect(series(result, "survival")).toEqual(near([5 / 7, 0.79, 1.04, 0.87, null, null]));
  expect(series(result, "recruits")).toEqual(near([null, 4.07, 24.89, -4.55, null, null]));
  expect(result.warnings).toContainEqual(
    expect.objectContaining({ code: "survival-above-one", occasion: 3 }),
  );
  expect(result.warnings).toContainEqual(expect.objectContaining({ code: "negative-recruits", occasion: 4 }));
});

test("applies Seber's correction by default", () => {
  // The moths' second sample: n = R = 52, m = 25, r = 29, z = 11.
  const M = 25 + (53 * 11) / 30;
  const N = (53 * M) / 26;
  const variance = N * (N - 52) * (((M + 27) * (1 / 29 - 1 / 52)) / M + (N - M) / (N * 25));
  expect(jollySeber(burnetMothTrellis.input).occasions[1].population).toMatchObject({
    value: expect.closeTo(N, 9),
    se: expect.closeTo(Math.sqrt(variance), 9),
  });
});

test("gives the same from a study as from its last-seen table, but for Test 3, which needs the histories", () => {
  const fromTable = jollySeber(burnetMothTrellis.input);
  expect({ ...jollySeber(burnetMoths.input), statistics: fromTable.statistics }).toEqual(fromTable);
});

test("spreads survival over an interval's length", () => {
  const { survival, survivalRate } = jollySeber({ ...burnetMothTrellis.input, times: [0, 3, 4, 5, 6] })
    .occasions[0];
  expect(survivalRate.value ** 3).toBeCloseTo(survival.value, 12);
  expect(survivalRate.lower ** 3).toBeCloseTo(survival.lower, 12);
});

test("keeps the interval open when no animal is known to have been missed", () => {
  const { population } = jollySeber(commonBlues.input).occasions[1];
  expect(population).toMatchObject({ se: 0, lower: 13 });
  expect(population.upper).toBeGreaterThan(14);
});

test("an empty sample is null, with its cause, and the others still answer", () => {
  const result = jollySeber({
    caught: [20, 20, 0, 20, 20],
    lastSeen: [[], [8], [0, 0], [3, 6, 0], [1, 2, 0, 7]],
  });
  expect(series(result, "population").map((value) => value !== null)).toEqual([
    false,
    true,
    false,
    true,
    false,
  ]);
  expect(result.warnings).toContainEqual({
    code: "no-estimate",
    occasion: 3,
    message: expect.stringContaining("nothing was caught"),
  });
});

test("needs three samples", () => {
  expect(refusal(() => jollySeber({ study: { histories: ["11", "10"] } })).alternatives).toEqual(["chapman"]);
});

test("never puts a lower limit below the animals known to be alive", () => {
  fc.assert(
    fc.property(anyStudy, (study) => {
      fc.pre(study.histories.some(({ history }) => /^1+0*1.*1/.test(history)));
      jollySeber({ study }).occasions.forEach(({ population }, i) => {
        const alive = study.histories.filter(
          ({ history }) => history.indexOf("1") <= i && i <= history.lastIndexOf("1"),
        );
        if (population.value !== null)
          expect(population.lower).toBeGreaterThanOrEqual(alive.reduce((n, { count }) => n + count, 0));
      });
    }),
  );
});

test.each([
  [800, 0.35],
  [300, 0.85],
])("has errors of the right size among %d animals caught with chance %d", (size, capture) => {
  const measured = trials(jollySeber, { size, times: [1, 2, 3, 4, 5, 6], survivalRate: 0.8, capture }, 400);
  for (const quantity of ["population", "survival", "recruits"]) {
    expect(measured(quantity, 2)).toSatisfy(isCalibrated);
  }
});

test("gives survival Jolly's variance", () => {
  // The moths' second and third samples. In the third, n = R = 52, m = 28, r = 25 and z = 12.
  const [M, next] = [25 + (53 * 11) / 30, 28 + (53 * 12) / 26];
  const [D, phi] = [M + 27, next / (M + 27)];
  const marks =
    ((next - 28) * (next + 24) * (1 / 25 - 1 / 52)) / next ** 2 + ((M - 25) * (1 / 29 - 1 / 52)) / D;
  const { se } = jollySeber(burnetMothTrellis.input).occasions[1].survival;
  expect(se ** 2).toBeCloseTo(phi ** 2 * marks + (phi * (1 - phi)) / D, 12);
});
