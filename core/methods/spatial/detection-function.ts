// How detection falls with the distance d from an animal's centre: g = g₀ exp(−(d/σ)ᵖ / p).

export interface DetectionFunction {
  /** p. */
  power: 1 | 2;
  /** The variance of an animal's place along one axis, in units of σ². */
  variance: number;
  /** The radius that holds 95% of the activity, in units of σ. */
  homeRadius: number;
  /** The chance that two places of one animal are more than this many σ apart, when that is many. */
  chanceOfMove(length: number): number;
  /** The (d/σ)ᵖ / p beyond which detections can be ignored. */
  tail: number;
  /** Of the grid, in units of σ. */
  spacing: number;
}

/**
 * With t = (d/σ)ᵖ / p, the share of the activity beyond d is e⁻ᵗ for the first and (1 + t)e⁻ᵗ for the second. On the
 * studies tried, these tails and spacings gave densities within 0.3% of those from a much wider and finer grid.
 */
export const DETECTION_FUNCTIONS = {
  "half-normal": {
    power: 2,
    variance: 1,
    homeRadius: 2.447747,
    chanceOfMove: (length) => Math.exp(-(length ** 2) / 4),
    tail: 10.5,
    spacing: 0.6,
  },
  exponential: {
    power: 1,
    variance: 3,
    homeRadius: 4.743865,
    // The leading terms of t³K₃(t)/8.
    chanceOfMove: (t) => Math.sqrt(Math.PI / 128) * t ** 2.5 * Math.exp(-t) * (1 + 35 / (8 * t)),
    tail: 11.5,
    spacing: 0.5,
  },
} satisfies Record<string, DetectionFunction>;

/** dᵖ / p, so that the detection function is g₀ exp(−this / σᵖ). */
export function distanceTerm({ power }: DetectionFunction, dx: number, dy: number): number {
  const squared = dx * dx + dy * dy;
  return power === 2 ? squared / 2 : Math.sqrt(squared);
}
