import { expect, test } from "vitest";
import { baileyInverse } from "./bailey-inverse.ts";

const counts = { marked: 100, caught: 96, recaptured: 10 };

test("follows eq. 6 and 7 of Bailey", () => {
  const { population } = baileyInverse(counts).estimates;
  expect(population.value).toBeCloseTo(968.6, 9);
  expect(population.se).toBeCloseTo(274.111228604, 7);
});

test("takes its limits from the negative hypergeometric distribution, as SciPy gives it", () => {
  expect(baileyInverse(counts).estimates.population).toMatchObject({ lower: 603, upper: 1915 });
});
