import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { refusal } from "../errors.fixture.ts";
import { oneTo, sum } from "../numerics/sums.ts";
import { simulate } from "../simulation/simulate.ts";
import { plan } from "./plan.ts";

const choose = (n, k) => (k < 0 || k > n ? 0 : oneTo(k).reduce((ways, i) => (ways * (n - k + i)) / i, 1));

/** Straight from the definition, one number of recaptures at a time. */
function chanceByCounting({ population: N, precision }, a, n) {
  const good = [0, ...oneTo(n)].filter(
    (r) => Math.abs(((a + 1) * (n + 1)) / (r + 1) - 1 - N) <= precision * N + 1e-9,
  );
  return sum(good.map((r) => choose(a, r) * choose(N - a, n - r))) / choose(N, n);
}

function catchByCounting(target, a) {
  let n = target.population;
  while (n > 1 && chanceByCounting(target, a, n - 1) >= target.confidence) n--;
  return n;
}

describe("for two samples", () => {
  test("the curve and its cheapest point are those found by trying everything", () => {
    const inputs = fc.record({
      population: fc.integer({ min: 2, max: 45 }),
      precision: fc.constantFrom(0.05, 0.2, 0.5),
      confidence: fc.constantFrom(0.8137, 0.9519),
      markingCost: fc.constantFrom(0.2, 1, 7),
    });
    fc.assert(
      fc.property(inputs, (input) => {
        const catches = oneTo(input.population).map((a) => catchByCounting(input, a));
        const { curve, cheapest } = plan(input);
        for (const { marked, caught, chance } of curve) {
          expect(caught).toBe(catches[marked - 1]);
          expect(chance).toBeCloseTo(chanceByCounting(input, marked, caught), 9);
        }
        expect(cheapest.cost).toBeCloseTo(
          Math.min(...catches.map((n, i) => n + (i + 1) * input.markingCost)),
          9,
        );
      }),
      { numRuns: 25 },
    );
  });

  test("a huge population needs about (z/precision)² recaptures, from samples in the ratio of their costs", () => {
    const { cheapest } = plan({ population: 1e9, precision: 0.05, markingCost: 4 });
    expect(cheapest.expectedRecaptures / (1.96 / 0.05) ** 2).toBeCloseTo(1, 1);
    expect(Math.abs(cheapest.caught / cheapest.marked - 4)).toBeLessThan(1);
  });

  test("finds the catch for a number already marked", () => {
    const target = { population: 60, precision: 0.2, confidence: 0.95 };
    expect(plan({ ...target, marked: 12 }).chosen.caught).toBe(catchByCounting(target, 12));
  });
});

describe("for repeated samples", () => {
  test.each([
    ["schnabel", { population: 1000, occasions: 5 }],
    ["jolly-seber", { population: 200, occasions: 4, survival: 0.8 }],
  ])("%s meets the target at the effort found, and not at three quarters of it", (method, input) => {
    const { scenario, ...found } = plan({ ...input, replicates: 600 });
    expect(found.method).toBe(method);
    const shareWithin = (effort) => {
      const tried = { ...scenario, captureProbability: effort * scenario.captureProbability };
      const { histogram, estimates } = simulate({ scenario: tried, methods: [{ method }], seed: 77 })
        .results[0].quantities.population;
      const { from, width, counts } = histogram;
      return sum(counts.filter((_, i) => Math.abs(from + (i + 0.5) * width - 1) < 0.2)) / estimates;
    };
    expect(Math.abs(shareWithin(1) - 0.95)).toBeLessThan(0.03);
    expect(shareWithin(0.75)).toBeLessThan(0.92);
  });

  test("says when no effort is enough", () => {
    // Recruits dilute the marks, so a closed method is far too high however much is caught.
    const found = plan({ population: 200, occasions: 6, survival: 0.5, method: "schnabel", replicates: 20 });
    expect(found).toMatchObject({ needed: null, scenario: null });
    expect(found.curve.at(-1).captureProbability).toBe(1);
  });
});

test.each([
  [{ precision: 20 }, "invalid-input", "from 0.01 to 0.9"],
  [{ marked: 501 }, "invalid-input", "cannot exceed"],
  [{ design: "repeated" }, "invalid-input", '"occasions" is missing'],
  [{ population: 2e9 }, "too-large", "limit"],
  [{ occasions: 2, survival: 0.8 }, "not-estimable", "three samples"],
  [{ occasions: 5, method: "cormack-jolly-seber" }, "not-estimable", "does not estimate the population"],
])("refuses %j", (changes, code, words) => {
  expect(refusal(() => plan({ population: 500, ...changes }))).toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});
