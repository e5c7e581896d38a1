import { describe, expect, test } from "vitest";
import { chiSquareTail, normalCdf } from "./distributions.ts";
import {
  drawBinomial,
  drawMultinomial,
  drawNormal,
  hypergeometricSampler,
  negativeHypergeometricSampler,
} from "./draws.ts";
import { hypergeometricCdf } from "./hypergeometric.ts";
import { seededRandom } from "./random.ts";
import { firstInteger } from "./roots.ts";

const DRAWS = 40_000;
const SHARES = [0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999];

/** The p-value of Pearson's test, over cells cut at the quantiles of the exact distribution. */
function fit(draw, cdf) {
  const random = seededRandom(7);
  const cuts = [...new Set(SHARES.map((share) => firstInteger((x) => cdf(x) >= share, 0, 0)))];
  const edges = [...cuts.filter((cut) => cdf(cut) < 0.9995), Number.POSITIVE_INFINITY];
  const seen = edges.map(() => 0);
  for (let i = 0; i < DRAWS; i++) {
    const x = draw(random);
    seen[edges.findIndex((edge) => x <= edge)]++;
  }
  const below = [0, ...edges.slice(0, -1).map(cdf), 1];
  const terms = seen.map((count, i) => {
    const expected = DRAWS * (below[i + 1] - below[i]);
    return (count - expected) ** 2 / expected;
  });
  return chiSquareTail(
    terms.reduce((a, b) => a + b),
    edges.length - 1,
  );
}

function binomialCdf(n, p) {
  // At this variance and p = 1/2 the normal curve is within 1e-9 of the binomial.
  if (n * p * (1 - p) > 1e8) return (x) => normalCdf((x + 0.5 - n * p) / Math.sqrt(n * p * (1 - p)));
  return (x) => {
    let [total, logChance] = [0, n * Math.log1p(-p)];
    for (let k = 0; k <= Math.min(x, n); k++) {
      total += Math.exp(logChance);
      logChance += Math.log(((n - k) * p) / ((k + 1) * (1 - p)));
    }
    return total;
  };
}

describe("draws follow the exact distribution", () => {
  test.each([
    [1, 0.3],
    [5, 0.8],
    [6, 0.5],
    [40, 0.97],
    [59, 0.5],
    [61, 0.5],
    [300, 0.15],
    [10_000, 0.73],
    [1e9, 2e-9],
    [1e9, 1e-7],
    [1e9, 0.5],
  ])("binomial, %d trials at %d", (n, p) => {
    expect(fit((random) => drawBinomial(random, n, p), binomialCdf(n, p))).toBeGreaterThan(1e-3);
  });

  test.each([
    [2, 1, 1],
    [10, 7, 8],
    [50, 3, 12],
    [1000, 800, 800],
    [1e6, 100, 3000],
    [1e9, 1e5, 1e5],
    [1e9, 4e8, 3e8],
  ])("hypergeometric, of %d with %d marked and %d caught", (N, a, n) => {
    expect(fit(hypergeometricSampler(N, a, n), (r) => hypergeometricCdf(r, N, a, n))).toBeGreaterThan(1e-3);
  });

  test.each([
    [20, 1, 1],
    [20, 2, 1],
    [20, 5, 5],
    [1000, 100, 10],
    [1e9, 2, 2],
    [1e9, 1e6, 1],
    [1e9, 1e6, 50],
  ])("negative hypergeometric, of %d with %d marked, until %d", (N, a, r) => {
    // At most u unmarked come first when the first u + r draws hold r marks or more.
    const cdf = (u) => 1 - hypergeometricCdf(r - 1, N, a, Math.min(N, u + r));
    expect(fit(negativeHypergeometricSampler(N, a, r), cdf)).toBeGreaterThan(1e-3);
  });

  test("multinomial, in each class", () => {
    const weights = [2, 0, 5, 3];
    for (const i of [0, 2, 3]) {
      const draw = (random) => drawMultinomial(random, 30, weights)[i];
      expect(fit(draw, binomialCdf(30, weights[i] / 10))).toBeGreaterThan(1e-3);
    }
  });

  test("normal", () => {
    const draw = (random) => Math.ceil(1000 + 100 * drawNormal(random));
    expect(fit(draw, (x) => normalCdf((x - 1000) / 100))).toBeGreaterThan(1e-3);
  });
});

test("a certain outcome is returned as it is", () => {
  const random = seededRandom(1);
  expect([drawBinomial(random, 9, 0), drawBinomial(random, 9, 1), drawBinomial(random, 0, 0.5)]).toEqual([
    0, 9, 0,
  ]);
  expect(hypergeometricSampler(9, 9, 4)(random)).toBe(4);
  expect(negativeHypergeometricSampler(9, 9, 4)(random)).toBe(0);
});
