// Random counts, in a time that does not depend on how large they are.
import gammaln from "@stdlib/math-base-special-gammaln";
import { logConcaveSampler, type Sampler } from "./log-concave.ts";
import type { Random } from "./random.ts";

const CACHE_SIZE = 4096;
/** Filled as it is asked for. */
const logFactorials = new Float64Array(CACHE_SIZE);

function logFactorial(n: number): number {
  if (n >= CACHE_SIZE) return gammaln(n + 1);
  if (n > 1 && logFactorials[n] === 0) logFactorials[n] = gammaln(n + 1);
  return logFactorials[n];
}

/** These choose the quickest exact algorithm. Stored seeds depend on them, so they must never change. */
const FEW_TRIALS = 6;
const SMALL_MEAN = 30;

/** The successes in `n` trials that each have chance `p`. */
export function drawBinomial(random: Random, n: number, p: number): number {
  if (p <= 0) return 0;
  if (p >= 1) return n;
  let x = 0;
  if (n < FEW_TRIALS) {
    for (let i = 0; i < n; i++) if (random() < p) x++;
    return x;
  }
  if (p > 0.5) return n - drawBinomial(random, n, 1 - p);

  const odds = p / (1 - p);
  if (n * p < SMALL_MEAN) {
    let chance = Math.exp(n * Math.log1p(-p));
    for (let left = random() - chance; left >= 0 && x < n && chance > 0; left -= chance) {
      chance *= (odds * (n - x)) / ++x;
    }
    return x;
  }
  const logOdds = Math.log(odds);
  return logConcaveSampler({
    least: 0,
    most: n,
    mode: Math.floor((n + 1) * p),
    variance: n * p * (1 - p),
    logWeight: (k) => k * logOdds - logFactorial(k) - logFactorial(n - k),
  })(random);
}

export function drawPoisson(random: Random, mean: number): number {
  if (mean < SMALL_MEAN) {
    let [x, chance] = [0, Math.exp(-mean)];
    for (let left = random() - chance; left >= 0 && chance > 0; left -= chance) chance *= mean / ++x;
    return x;
  }
  const logMean = Math.log(mean);
  return logConcaveSampler({
    least: 0,
    most: Number.MAX_SAFE_INTEGER,
    mode: Math.floor(mean),
    variance: mean,
    logWeight: (k) => k * logMean - logFactorial(k),
  })(random);
}

/** Shares `n` among classes, in proportion to their weights. */
export function drawMultinomial(random: Random, n: number, weights: readonly number[]): number[] {
  const remaining = [...weights];
  for (let i = weights.length - 2; i >= 0; i--) remaining[i] += remaining[i + 1];
  let left = n;
  return weights.map((weight, i) => {
    const count = weight > 0 ? drawBinomial(random, left, weight / remaining[i]) : 0;
    left -= count;
    return count;
  });
}

/** The marked animals among `n` drawn from `N`, of which `a` are marked. */
export function hypergeometricSampler(N: number, a: number, n: number): Sampler {
  const [least, most] = [Math.max(0, a + n - N), Math.min(a, n)];
  return logConcaveSampler({
    least,
    most,
    mode: Math.min(most, Math.max(least, Math.floor(((n + 1) * (a + 1)) / (N + 2)))),
    variance: (((n * a) / N) * (1 - a / N) * (N - n)) / (N - 1),
    logWeight: (r) =>
      -(logFactorial(r) + logFactorial(a - r) + logFactorial(n - r) + logFactorial(N - a - n + r)),
  });
}

/** The unmarked animals drawn before the `r`th marked one, from `N` of which `a` are marked. */
export function negativeHypergeometricSampler(N: number, a: number, r: number): Sampler {
  const U = N - a;
  return logConcaveSampler({
    least: 0,
    most: U,
    mode: a === 1 ? 0 : Math.min(U, Math.floor(((r - 1) * (U + 1)) / (a - 1))),
    // With one marked animal the distribution is uniform, so the envelope must be flat throughout.
    variance: a === 1 ? U * U : (r * U * (N + 1) * (a - r + 1)) / ((a + 1) ** 2 * (a + 2)),
    logWeight: (u) =>
      logFactorial(u + r - 1) - logFactorial(u) + (logFactorial(N - r - u) - logFactorial(U - u)),
  });
}

/** A standard normal value, by Box and Muller's transformation. */
export function drawNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}
