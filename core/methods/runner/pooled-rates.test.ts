import { expect, test } from "vitest";
import { cormackJollySeber, schnabel } from "../../index.ts";

const study = { histories: ["101001", "100100", "010010", "001010", "110000", "000110", "100000"] };
const warns = ({ warnings }) => warnings.some(({ code }) => code === "rates-before-pooling");

test("pooling a study with no times warns that a rate is for the gap before pooling", () => {
  expect(warns(cormackJollySeber({ study, pool: 2 }))).toBe(true);
});

test("there is no such warning with times, a unit, no pooling, or no rate", () => {
  const results = [
    cormackJollySeber({ study, pool: 2, times: [1, 2, 31, 32, 61, 62] }),
    cormackJollySeber({ study, pool: 2, timeUnit: "day" }),
    cormackJollySeber({ study, occasions: [1, 3, 5, 6] }),
    schnabel({ study, pool: 2 }),
  ];
  expect(results.filter(warns)).toEqual([]);
});
