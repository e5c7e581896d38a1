import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { seededRandom } from "../../numerics/random.ts";
import { burnetMoths } from "../open/examples.ts";
import { simulatedLives } from "./lives.fixture.ts";
import { openFitTest } from "./open-fit-test.ts";
import { pooledTest } from "./pooled-tables.ts";
import { rejectionRate } from "./rejections.fixture.ts";

test("agrees with SciPy's chi-squares, times (n − 1)/n, for tables counted from the moths' histories", () => {
  const { statistics, working, warnings } = openFitTest(burnetMoths.input);
  const [, chiSquares, degrees] = working.tables[0].columns.map(({ values }) => values);
  const [sr, sm, ct] = [0.342662 + 0.088148 + 1.588761, 0.267407 + 1.022977, 0.052396 + 0.127412];
  expect(chiSquares.slice(0, 4)).toEqual([...[sr, sm, ct].map((value) => expect.closeTo(value, 5)), null]);
  expect(degrees).toEqual([3, 2, 2, 0, 7]);
  expect(working.tables[4].columns.slice(1, 5).map(({ values }) => values[1])).toEqual([2, 1, 3, 6]);
  expect(statistics.overdispersion).toBeCloseTo((sr + sm + ct) / 7, 5);
  expect(statistics.transienceZ).toBeCloseTo(3.370347 / Math.sqrt(8.535285), 5);
  expect(statistics.trapDependenceZ).toBeCloseTo(-0.213514 / Math.sqrt(3.78733), 5);
  expect(warnings).toEqual([]);
});

test("pools sparse tables, and gives what is left over to the last pool", () => {
  // Each has a least expected count of 1, an excess of 1 and a variance of 1/3.
  const { chiSquares, degrees } = pooledTest(5, () => [[2, 0, 0, 2]]);
  expect(degrees).toEqual([0, 1, 0, 1, 0]);
  expect(chiSquares).toEqual([0, 6, 0, 9, 0].map((value) => expect.closeTo(value, 12)));
});

test("an animal lost on capture is not taken for a transient", () => {
  const histories = ["111", "110", "011", "010"].map((history) => ({ history, count: 10 }));
  histories.push({ history: "010", count: 50, removed: true });
  expect(openFitTest({ study: { histories } }).statistics).toMatchObject({
    chiSquare: 0,
    degreesOfFreedom: 1,
  });
});

test("with nothing to test it says so, and gives no p-value", () => {
  const { statistics, warnings } = openFitTest({ study: { histories: ["1110", "0101", "0100"] } });
  expect(statistics).toMatchObject({ degreesOfFreedom: 0, chiSquare: null, pValue: null, transienceZ: null });
  expect(warnings.map(({ code }) => code)).toEqual(["not-testable"]);
  expect(refusal(() => openFitTest({ study: { histories: ["11"] } })).code).toBe("not-estimable");
});

test.each([
  { population: 40, occasions: 12, recruits: 6, survival: 0.85, captureProbability: 0.25 },
  {
    population: 400,
    occasions: 6,
    recruits: 100,
    survival: 0.8,
    captureProbability: [0.2, 0.5, 0.3, 0.6, 0.2, 0.4],
    lossOnCapture: 0.1,
  },
])("rejects about one in twenty sound studies of $population animals", (scenario) => {
  expect(Math.abs(rejectionRate("open-fit-test", scenario) - 0.05)).toBeLessThan(0.02);
});

test.each([
  ["transients", { transients: 0.5 }],
  ["trap-happy", { afterCapture: 0.3 }],
  ["trap-shy", { afterCapture: -0.25 }],
])("names the fault in most studies with %s animals, and seldom another", (fault, scenario) => {
  const random = seededRandom(1);
  const found = Array.from(
    { length: 100 },
    () =>
      openFitTest({ study: simulatedLives(random, { arrivals: 150, samples: 6, capture: 0.4, ...scenario }) })
        .warnings,
  ).flat();
  for (const name of ["transients", "trap-happy", "trap-shy"]) {
    const times = found.filter(({ code }) => code === name).length;
    if (name === fault) expect(times).toBeGreaterThan(80);
    else expect(times).toBeLessThan(12);
  }
});
