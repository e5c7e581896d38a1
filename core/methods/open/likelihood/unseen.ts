// The animals that were never caught, in Schwarz and Arnason's (1996) model. Their multinomial, with N animals and
// entry shares β, is written with the numbers entering, B = Nβ, as Poisson means. A term in W, the number expected
// never to be caught, makes the two maxima equal, and takes the place of N. So every parameter has plain bounds.
import digamma from "@stdlib/math-base-special-digamma";
import { stirlingRemainder } from "../../../numerics/remainders.ts";

/** Beyond this many animals missed, the terms in W take their limiting forms. */
const ASYMPTOTIC_FROM = 1e5;

const MAX_ITERATIONS = 40;

/** From here on, the series for exp ψ is right to the last digit, and needs no logarithm. */
const SERIES_FROM = 25;

function expDigamma(x: number): number {
  if (x < SERIES_FROM) return Math.exp(digamma(x));
  const y = x - 0.5;
  const t = 1 / (y * y);
  return y + (1 / 24 - t * (37 / 5760 - t * (10_313 / 2_903_040 - (t * 5_509_121) / 1_393_459_200))) / y;
}

/** N − n at its most likely, for n animals seen and W expected to be missed. */
export function neverCaught(n: number, W: number): number {
  if (W > ASYMPTOTIC_FROM) return W - n / (2 * (n + W));
  // Solves exp ψ(f + 1) = W exp ψ(N + 1) / N by Newton's method. The start and the slope come from the first terms
  // of the series, and are good enough for each step to gain two digits or more.
  let f = Math.max(0, W - 0.5 + W / (2 * (n + W)) - 1 / (24 * W + 4));
  const slope = 1 - 1 / (24 * (f + 0.5) ** 2 + 8) + W / (2 * (n + f) ** 2);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const gap = (W * expDigamma(n + f + 1)) / (n + f) - expDigamma(f + 1);
    const change = Math.max(-f, gap / slope);
    f += change;
    if (!(Math.abs(change) > 1e-12 * (1 + W))) break;
  }
  return f;
}

/** The term in W. */
export function unseenTerm(n: number, W: number): number {
  const f = neverCaught(n, W);
  const poisson = W > ASYMPTOTIC_FROM ? 0 : (f === 0 ? 0 : f * Math.log(W / f)) + f - W;
  return poisson + stirlingRemainder(n + f) - stirlingRemainder(f);
}

export function unseenDerivative(n: number, W: number): number {
  if (W > ASYMPTOTIC_FROM) return -n / (2 * W * (n + W));
  const f = neverCaught(n, W);
  return f === 0 ? -1 : f / W - 1;
}
