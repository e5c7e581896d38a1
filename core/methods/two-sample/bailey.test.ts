import { expect, test } from "vitest";
import { bailey } from "./bailey.ts";

test("agrees with FSA", () => {
  const { population } = bailey({ marked: 948, caught: 421, recaptured: 167 }).estimates;
  expect(population.value).toBeCloseTo(2381.28571429, 7);
  expect(population.se).toBeCloseTo(142.111357202, 7);
});

test("warns when eq. 3 falls below the animals that were seen", () => {
  const { estimates, warnings } = bailey({ marked: 10, caught: 40, recaptured: 10 });
  expect(estimates.population).toMatchObject({ value: 410 / 11, lower: 40 });
  expect(warnings.map(({ code }) => code)).toEqual(["below-known-alive"]);
});
