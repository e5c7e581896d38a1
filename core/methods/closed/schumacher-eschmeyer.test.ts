import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { tenSamples } from "./examples.ts";
import { schumacherEschmeyer } from "./schumacher-eschmeyer.ts";

const { caught, recaptured } = tenSamples.input;

test("reproduces table 7 of van der Eijk", () => {
  const { value, lower, upper } = schumacherEschmeyer({ caught, recaptured }).estimates.population;
  expect(value).toBeCloseTo(115052573 / 72845, 9);
  expect([lower, upper]).toEqual([expect.closeTo(1425.17467482, 6), expect.closeTo(1771.09548679, 6)]);
});

test("a sample in which nothing was caught changes nothing", () => {
  const padded = schumacherEschmeyer({ caught: [0, ...caught, 0], recaptured: [0, ...recaptured, 0] });
  expect(padded.estimates).toEqual(schumacherEschmeyer({ caught, recaptured }).estimates);
});

test("claims no interval from points that have no scatter", () => {
  const { estimates, warnings } = schumacherEschmeyer({ caught: [50, 40], recaptured: [0, 10] });
  expect(estimates.population).toEqual({ value: 200, se: null, lower: null, upper: null, interval: null });
  expect(warnings.map(({ code }) => code)).toEqual(["no-interval"]);
});

test("has no upper limit, rather than a negative one, when the slope may be zero", () => {
  const { estimates } = schumacherEschmeyer({ caught: [20, 20, 20], recaptured: [0, 6, 1] });
  expect(estimates.population).toMatchObject({ lower: 53, upper: null });
});

test("has no estimate without a recapture", () => {
  expect(refusal(() => schumacherEschmeyer({ caught: [9, 9], recaptured: [0, 0] })).alternatives).toEqual([
    "schnabel",
  ]);
});

test("warns when the samples lie closer to the line than their counts warrant", () => {
  const { warnings } = schumacherEschmeyer({ caught: [100, 100, 100, 100], recaptured: [0, 10, 19, 27] });
  expect(warnings.map(({ code }) => code)).toEqual(["narrow-interval"]);
  expect(schumacherEschmeyer({ caught, recaptured }).warnings).toEqual([]);
});
