import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { lack } from "./lack.ts";

const codes = (result) => result.warnings.map(({ code }) => code);
const halving = [64, 32, 16, 8, 4, 2, 1, 0, 1];

test("finds one half from deaths that halve each year, with the geometric variance", () => {
  const result = lack({ recoveries: halving });
  expect(result.estimates.survivalRate).toMatchObject({ value: 0.5, se: Math.sqrt(0.5 ** 3 / 128) });
  expect(result.working.figures[0].layers[1].points[2]).toEqual({ x: 3, y: 16 });
  expect(result.warnings).toEqual([]);
});

test("tests the fit on years pooled to five expected deaths", () => {
  // Expected 64, 32, 16, 8 and, from the fifth year on, 8.
  const { statistics, warnings } = lack({ recoveries: [80, 16, 8, 8, 12, 2, 0, 2] });
  expect(statistics).toMatchObject({ chiSquare: 4 + 8 + 4 + 0 + 8, degreesOfFreedom: 3 });
  expect(warnings).toMatchObject([{ code: "poor-fit" }]);
});

test("warns when the recoveries stop too soon", () => {
  expect(codes(lack({ recoveries: [100, 80, 60] }))).toContain("recoveries-incomplete");
});

test("keeps the interval open when every bird died in its first year", () => {
  const { survivalRate } = lack({ recoveries: [20, 0] }).estimates;
  expect(survivalRate).toMatchObject({ value: 0, lower: 0 });
  // The mid-P limit for no survivors in 20.
  expect(survivalRate.upper).toBeCloseTo(1 - 0.05 ** (1 / 20), 1);
});

test("refuses no recoveries, a study of live captures, and a table of them", () => {
  expect(refusal(() => lack({ recoveries: [0, 0] })).code).toBe("not-estimable");
  expect(refusal(() => lack({ study: { histories: ["11"] } })).code).toBe("not-estimable");
  const reading = { table: { caught: [5, 5], recaptured: [0, 2] }, warnings: [] };
  expect(refusal(() => lack({}, reading)).message).toContain("dead birds");
});
