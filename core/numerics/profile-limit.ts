import { isOnBound, type Surface } from "./curvature.ts";
import { maximise, type Summit } from "./maximise.ts";

/** A log-likelihood at its maximum. */
export interface Peak extends Summit {
  surface: Surface;
  covariance: number[][];
  /** A point well inside the box, to retreat towards when a start is impossible. */
  inside: readonly number[];
  /** The steps that all its profile searches together may still take. A narrow, curved ridge can need no end of them. */
  allowance: { steps: number };
}

const MOST_TRIES = 40;
const REFIT_TOLERANCE = 0.01;
/** In standard errors. One more Newton step follows, which about squares it. */
const CLOSE = 0.03;

/** The best that the other coordinates can do with coordinate j held, from the best of some starts. */
function refit(
  { surface, inside, allowance }: Peak,
  j: number,
  value: number,
  from: number[],
  guess: number[],
): Summit {
  const curvature: Surface["curvature"] = (x, slope, among) => {
    allowance.steps--;
    return surface.curvature(x, slope, among);
  };
  const held = {
    ...surface,
    curvature,
    lower: surface.lower.with(j, value),
    upper: surface.upper.with(j, value),
  };
  const starts = [guess, from, from.map((at, l) => at + (inside[l] - at) / 10)].map((start) =>
    start.map((at, l) => Math.min(Math.max(at, held.lower[l]), held.upper[l])),
  );
  const heights = starts.map((start) => surface.height(start));
  const best = heights.reduce((a, height, b) => (height > heights[a] || Number.isNaN(heights[a]) ? b : a), 0);
  return maximise(held, starts[best], REFIT_TOLERANCE);
}

/**
 * Where coordinate j's profile log-likelihood has fallen by z²/2, on one side of the peak; or its bound,
 * if it never falls so far. Newton's method on the root of twice the fall, which is nearly straight,
 * kept within a bracket. NaN once the allowance is spent.
 */
export function profileLimit(peak: Peak, j: number, side: -1 | 1, z: number): number {
  const { surface, covariance } = peak;
  const bound = side < 0 ? surface.lower[j] : surface.upper[j];
  if (peak.x[j] === bound) return bound;

  let [from, trend] = [
    peak.x,
    covariance[j].map((entry, l) => (isOnBound(surface, peak.x, l) ? 0 : entry / covariance[j][j] || 0)),
  ];
  let [within, beyond] = [peak.x[j], Number.NaN];
  let value = within + side * (Math.min(z * Math.sqrt(covariance[j][j]), 1 + within) || 0.1);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    if (peak.allowance.steps <= 0) return Number.NaN;
    if (Number.isNaN(beyond)) value = side * (value - bound) < 0 ? value : bound;
    else if (!((value - within) * (beyond - value) > 0)) value = (within + beyond) / 2;

    const guess = from.map((at, l) => at + trend[l] * (value - from[j]));
    const { x, height } = refit(peak, j, value, from, guess);
    const root = Math.sqrt(2 * Math.max(0, peak.height - height));
    if (root <= z && value === bound) return bound;
    if (root <= z) within = value;
    else beyond = value;
    if (!Number.isFinite(root)) continue;

    // At the refit the other slopes vanish, so the profile's slope is the surface's.
    const next = value - ((z - root) * root) / surface.slope(x)[j];
    const outwards = side * (next - within) >= 0 && Number.isFinite(next);
    if (Math.abs(root - z) < CLOSE * z) {
      return outwards && side * (next - bound) < 0 && !(side * (next - beyond) > 0) ? next : value;
    }
    trend = x.map((at, l) => (at - from[l]) / (value - from[j]) || 0);
    from = x;
    value = outwards && next !== within ? next : value + 2 * (value - peak.x[j]);
  }
  return Number.isNaN(beyond) ? bound : beyond;
}
