import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { chao } from "./chao.ts";
import { groundBeetles } from "./examples.ts";
import { codes, near, studyOf } from "./result.fixture.ts";

const { frequencies } = groundBeetles.input;
const population = (input) => chao(input).estimates.population;

test("gives the ground beetles the classic bound, with limits as NumPy works them", () => {
  expect(population({ frequencies })).toMatchObject(
    near({ value: 209 + 131 ** 2 / 96, se: 42.664147647, lower: 321, upper: 492.542231481 }, 7),
  );
  expect(codes(chao({ frequencies }))).toEqual(["lower-bound"]);
});

test("lets the number of samples lower the lower limit, and nothing else", () => {
  expect(population(groundBeetles.input)).toEqual({ ...population({ frequencies }), lower: 317 });
});

test("with two samples, runs high, says so, and still holds the two-sample estimate", () => {
  const result = chao({ study: studyOf({ "11": 250, "10": 250, "01": 250 }) });
  expect(result.estimates.population.value).toBe(1250);
  expect(result.estimates.population.lower).toBeLessThan(1000);
  expect(result.warnings[1]).toEqual({ code: "few-samples", message: expect.stringContaining("is 1,000") });
});

test("takes the corrected form when no animal was caught exactly twice", () => {
  const variance = 45 + (10 * 19 ** 2) / 4 - 10 ** 4 / (4 * 58);
  expect(population({ frequencies: [10, 0, 3] })).toMatchObject({ value: 58, se: Math.sqrt(variance) });
});

test("has no upper limit without a recapture", () => {
  expect(population({ frequencies: [10] })).toMatchObject({ value: 55, upper: null });
});

test("still allows for unseen animals when none was caught only once", () => {
  expect(population({ frequencies: [0, 8, 4] })).toMatchObject({
    value: 12,
    se: null,
    lower: 12,
    upper: expect.closeTo(12 - Math.log(0.025), 9),
  });
});

test("refuses a study of one sample", () => {
  expect(refusal(() => chao({ study: studyOf({ "1": 9 }) })).code).toBe("not-estimable");
});
