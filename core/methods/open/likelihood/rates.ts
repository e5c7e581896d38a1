// How a list of parameters becomes a survival and a capture probability for every sample.
import { choice } from "../../../input/fields.ts";
import { sumOver, zeros } from "../../../numerics/sums.ts";
import type { Values } from "../../method.ts";

export const rateOptions = {
  survivalModel: choice(
    "Survival",
    "Whether the survival rate is the same throughout, or varies with time.",
    {
      constant: "Constant",
      time: "Varies with time",
    },
  ).default("constant"),
  captureModel: choice("Capture", "Whether the capture probability is the same in every sample, or varies.", {
    constant: "Constant",
    time: "Varies with time",
  }).default("constant"),
};

export type RateChoices = Values<typeof rateOptions>;

/** One of each for every sample. The last φ is 0: nothing is seen after the study. */
export interface Rates {
  phi: number[];
  p: number[];
}

/**
 * Survival's parameters come first, then capture's. Each is the probability itself, except for steady
 * survival, which is the death rate over the mean gap: that keeps the fit free of the unit of time.
 */
export interface RateLayout {
  steadySurvival: boolean;
  steadyCapture: boolean;
  gaps: number[];
  meanGap: number;
  lower: number[];
  upper: number[];
  /** The place in the list of the parameter behind φᵢ, and behind pᵢ. */
  survivalAt(i: number): number;
  captureAt(i: number): number;
  ratesOf(x: readonly number[]): Rates;
  /** Turns slopes with respect to the rates into slopes with respect to the parameters, at the head of `into`. */
  slopeOf(rates: Rates, slopes: Rates, into: number[]): number[];
  /** Sets the rates that parameter j governs, in `into`, to their change for a change of `size` in it. */
  nudge(rates: Rates, j: number, size: number, into: Rates): void;
  /** What steady survival's own curve adds to its second derivative, given the slopes with respect to φ. */
  ownBend(rates: Rates, slopes: Rates): number;
  /** The parameters that give about these rates throughout. */
  level(phi: number, p: number): number[];
  /** Parameters inside their bounds, no two alike, at which nothing is confounded by coincidence. */
  typical: number[];
  /** The size of a small change in each parameter is in proportion to this. */
  unitsAt(x: readonly number[]): number[];
}

/** exp(−700) is about the least chance that a number can hold. */
const MOST_DEATHS = 700;

/** Spread evenly over (0, 1) without ever repeating. */
export function scattered(j: number): number {
  return ((j + 1) * Math.SQRT2) % 1;
}

export function rateLayout(times: readonly number[], choices: RateChoices): RateLayout {
  const k = times.length;
  const steadySurvival = choices.survivalModel === "constant";
  const steadyCapture = choices.captureModel === "constant";
  const gaps = times.slice(1).map((time, i) => time - times[i]);
  const meanGap = (times[k - 1] - times[0]) / (k - 1);
  const spans = gaps.map((gap) => gap / meanGap);
  const survivals = steadySurvival ? 1 : k - 1;
  const size = survivals + (steadyCapture ? 1 : k);
  const survivalAt = (i: number): number => (steadySurvival ? 0 : i);
  const captureAt = (i: number): number => survivals + (steadyCapture ? 0 : i);

  const [lower, upper] = [zeros(size), zeros(size).fill(1)];
  if (steadySurvival) upper[0] = Math.min(MOST_DEATHS / Math.min(...spans), Number.MAX_SAFE_INTEGER);
  // These two are always confounded with others, so holding them at 1 costs no likelihood.
  if (!steadyCapture) lower[captureAt(0)] = 1;
  if (!steadyCapture && !steadySurvival) lower[captureAt(k - 1)] = 1;

  // Copying a list of fractions is much quicker than making one. The last φ stays 0.
  const blank = times.map((_, i): number => (i < k - 1 ? 0.5 : 0));
  const typical = lower.map((_, j) => (j < survivals ? 0.7 : 0.2) + 0.2 * scattered(j));
  if (steadySurvival) typical[0] = 0.3 / Math.max(...spans);

  return {
    steadySurvival,
    steadyCapture,
    gaps,
    meanGap,
    lower,
    upper,
    typical,
    survivalAt,
    captureAt,
    ratesOf(x) {
      const phi = blank.slice();
      const p = blank.slice();
      for (let i = 0; i < k - 1; i++) phi[i] = steadySurvival ? Math.exp(-x[0] * spans[i]) : x[i];
      for (let i = 0; i < k; i++) p[i] = x[captureAt(i)];
      return { phi, p };
    },
    slopeOf({ phi }, slopes, into) {
      into[0] = 0;
      into[survivals] = 0;
      if (steadySurvival) for (let i = 0; i < k - 1; i++) into[0] -= slopes.phi[i] * spans[i] * phi[i];
      else for (let i = 0; i < k - 1; i++) into[i] = slopes.phi[i];
      if (steadyCapture) for (let i = 0; i < k; i++) into[survivals] += slopes.p[i];
      else for (let i = 0; i < k; i++) into[survivals + i] = slopes.p[i];
      return into;
    },
    nudge({ phi }, j, size, into) {
      if (j >= survivals && steadyCapture) for (let i = 0; i < k; i++) into.p[i] = size;
      else if (j >= survivals) into.p[j - survivals] = size;
      else if (steadySurvival) for (let i = 0; i < k - 1; i++) into.phi[i] = -size * spans[i] * phi[i];
      else into.phi[j] = size;
    },
    ownBend: ({ phi }, slopes) => sumOver(k - 1, (i) => slopes.phi[i] * phi[i] * spans[i] ** 2),
    level(phi, p) {
      const survival = steadySurvival ? Math.min(-Math.log(phi), 100 / Math.max(...spans)) : phi;
      return lower.map((least, j) => (j < survivals ? survival : Math.max(least, p)));
    },
    unitsAt: (x) =>
      lower.map((_, j) => (j === 0 && steadySurvival ? Math.max(x[j], typical[j]) : x[j] || 0.01)),
  };
}
