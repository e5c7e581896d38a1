// What is left of three functions once their leading terms are taken away. Each turns to its series where
// the subtraction would lose the answer.
import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";

/** From here up, the series below are good to double precision. */
const LARGE = 100;

/** ln x! − (x ln x − x). */
export function stirlingRemainder(x: number): number {
  if (x < LARGE) return x === 0 ? 0 : gammaln(x + 1) - x * Math.log(x) + x;
  return Math.log(2 * Math.PI * x) / 2 + 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5);
}

/** ψ(x) − ln x. */
export function digammaRemainder(x: number): number {
  if (x < LARGE) return digamma(x) - Math.log(x);
  return -1 / (2 * x) - 1 / (12 * x ** 2) + 1 / (120 * x ** 4) - 1 / (252 * x ** 6);
}

/** −ln(1 − p) − p, where p is the share of hits. */
export function logExcess(hits: number, misses: number): number {
  const p = hits / (hits + misses);
  if (p > 1 / LARGE) return Math.log1p(hits / misses) - p;
  let series = 0;
  for (let power = 9; power >= 2; power--) series = series * p + 1 / power;
  return series * p * p;
}
