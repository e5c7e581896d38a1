import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { closureTest } from "./closure-test.ts";
import { rejectionRate } from "./rejections.fixture.ts";

const run = (...histories) => closureTest({ study: { histories } });
const codes = (result) => result.warnings.map(({ code }) => code);
const twelve = (history) => ({ history, count: 12 });

test("the mean and variance of a span are those of all the ways to place the captures", () => {
  // Two captures in four samples span 1, 1, 1, 2, 2 or 3; three span 2, 2, 3 or 3.
  const { statistics } = run("1100", "0101", "1110");
  expect(statistics.z).toBeCloseTo((1.5 - 5 / 3 + 2 - 2.5) / Math.sqrt(5 / 9 / 2 + 1 / 4), 12);
});

test("says when captures are bunched, and not when they are spread", () => {
  expect(codes(run(twelve("1100"), twelve("0011")))).toEqual(["not-closed"]);
  expect(codes(run(twelve("1010"), twelve("0101")))).toEqual([]);
});

test("warns that uneven catches can mislead it", () => {
  expect(codes(run(twelve("0110"), twelve("0110"), "1001"))).toEqual(["not-closed", "uneven-catches"]);
});

test("leaves out an empty sample, and what follows an animal's removal", () => {
  const { statistics } = run("1100", "0101", "1110");
  expect(run("11000", "01001", "11010").statistics).toEqual(statistics);
  const removed = ["11001", "01011", "11101"].map((history) => ({ history, removed: true }));
  expect(run(...removed).statistics).toEqual(statistics);
});

test("refuses a study with nothing to test", () => {
  expect(refusal(() => run("111", "010")).code).toBe("not-estimable");
});

const captureClasses = [0.15, 0.45].map((captureProbability) => ({ share: 0.5, captureProbability }));
const closed = { population: 150, occasions: 7, captureClasses };

test.each([0, 0.15])(
  "rejects about one in twenty closed studies of unequal animals, with losses of %d",
  (lossOnCapture) => {
    expect(Math.abs(rejectionRate("closure-test", { ...closed, lossOnCapture }) - 0.05)).toBeLessThan(0.02);
  },
);

test("rejects most open studies", () => {
  expect(rejectionRate("closure-test", { ...closed, survival: 0.7, recruits: 45 })).toBeGreaterThan(0.8);
});
