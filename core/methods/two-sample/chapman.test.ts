import fc from "fast-check";
import { expect, test } from "vitest";
import { chapman } from "./chapman.ts";

const counts = { marked: 948, caught: 421, recaptured: 167 };
const population = (input) => chapman(input).estimates.population;

test("agrees with FSA and recapr", () => {
  expect(population(counts).value).toBeCloseTo(2382.79761905, 7);
  expect(population(counts).se).toBeCloseTo(129.056259299, 7);
  expect(population(counts)).toMatchObject({ lower: 2154, upper: 2682 });
  expect(population({ ...counts, confidence: 0.8 })).toMatchObject({ lower: 2228, upper: 2576 });
});

test.each([
  ["binomial", 2129.451419547946, 2711.4614952461307],
  ["poisson", 2053.684615471597, 2798.1714326490774],
  ["normal", 2382.79761905 - 1.959963985 * 129.056259299, 2382.79761905 + 1.959963985 * 129.056259299],
])("gives %s limits as SciPy's quantiles do", (interval, lower, upper) => {
  expect(population({ ...counts, interval })).toMatchObject({
    interval,
    lower: expect.closeTo(lower, 5),
    upper: expect.closeTo(upper, 5),
  });
});

test("has a lower limit, no upper limit and a warning when nothing is recaptured", () => {
  const { estimates, warnings } = chapman({ marked: 30, caught: 25, recaptured: 0 });
  expect(estimates.population).toMatchObject({ value: 805, lower: 231, upper: null });
  expect(warnings[0].code).toBe("few-recaptures");
});

const choose = (n, k) =>
  k < 0 || k > n ? 0n : k === 0 ? 1n : (choose(n - 1, k - 1) * BigInt(n)) / BigInt(k);

test("its exact limits are the ends of the run of N at which both tails, in whole-number arithmetic, exceed 1/40", () => {
  const size = fc.integer({ min: 1, max: 25 });
  fc.assert(
    fc.property(size, size, size, (a, n, roll) => {
      const r = 1 + (roll % Math.min(a, n));
      const fits = (N) => {
        const ways = (from, to) =>
          from > to ? 0n : choose(a, from) * choose(N - a, n - from) + ways(from + 1, to);
        return N >= a + n - r && [ways(0, r), ways(r, n)].every((tail) => 40n * tail > choose(N, n));
      };
      const { lower, upper } = population({ marked: a, caught: n, recaptured: r });
      expect([lower - 1, lower, upper, upper + 1].map(fits)).toEqual([false, true, true, false]);
    }),
  );
});

test("its exact limits meet the normal ones at the largest counts", () => {
  const large = { marked: 1e9, caught: 1e9, recaptured: 1e8 };
  const [exact, normal] = [population(large), population({ ...large, interval: "normal" })];
  expect((exact.upper - exact.lower) / (normal.upper - normal.lower)).toBeCloseTo(1, 3);
});
