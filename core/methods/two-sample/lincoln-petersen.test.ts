import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { wallSnails } from "./examples.ts";
import { lincolnPetersen } from "./lincoln-petersen.ts";

test("reproduces the snails of van der Eijk, section B.1", () => {
  const { population, reciprocal } = lincolnPetersen(wallSnails.input).estimates;
  expect(population.value).toBeCloseTo(1671.15, 2);
  expect(population.se).toBeCloseTo(56.3227692841, 8);
  expect(population).toMatchObject({ lower: 1580, upper: 1783, interval: "exact" });
  expect(reciprocal.se).toBeCloseTo(2.01674640696e-5, 14);
  expect(reciprocal).toMatchObject({ value: 254 / (1189 * 357), lower: 1 / 1783, upper: 1 / 1580 });
});

test("has no estimate without a recapture, and names a method that has", () => {
  const error = refusal(() => lincolnPetersen({ marked: 30, caught: 25, recaptured: 0 }));
  expect(error).toMatchObject({ code: "not-estimable", alternatives: ["chapman"] });
});

const study = { histories: ["1110", "1010", "1000", "0110", "0100", "0010", "0001"] };
const populations = (result) => result.occasions.map(({ population }) => population.value);

test("answers a longer study sample by sample, from all marks or the previous sample's", () => {
  const result = lincolnPetersen({ study });
  expect(populations(result)).toEqual([null, (3 * 3) / 1, (5 * 4) / 3, null]);
  expect(result.warnings).toContainEqual(expect.objectContaining({ code: "no-estimate", occasion: 4 }));
  expect(populations(lincolnPetersen({ study, marks: "previous" }))).toEqual([null, 9, (3 * 4) / 2, null]);
});

test("does not count a removed animal among the marks at large", () => {
  const histories = [{ history: "10", count: 4, removed: true }, "10", "11", "01"];
  expect(lincolnPetersen({ study: { histories } }).working.counts).toEqual({
    marked: 2,
    caught: 2,
    recaptured: 1,
  });
});
