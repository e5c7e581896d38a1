import { sum, sumOver } from "./sums.ts";
import { countWork } from "./work.ts";

export interface LinearFit {
  intercept: number;
  slope: number;
  meanX: number;
  meanY: number;
  /** Σ(x − x̄)². */
  sumOfSquaresX: number;
  degreesOfFreedom: number;
  /** NaN for two points, which any line fits exactly. */
  residualVariance: number;
}

/** Ordinary least squares of y on x. Null unless x takes two or more values. */
export function fitLine(x: readonly number[], y: readonly number[]): LinearFit | null {
  const k = x.length;
  if (x.every((value) => value === x[0])) return null;
  countWork(0.06 * k);
  const [meanX, meanY] = [sum(x) / k, sum(y) / k];
  let [sumOfSquaresX, products, squares] = [0, 0, 0];
  for (let i = 0; i < k; i++) sumOfSquaresX += (x[i] - meanX) ** 2;
  for (let i = 0; i < k; i++) products += (x[i] - meanX) * (y[i] - meanY);
  const slope = products / sumOfSquaresX;
  for (let i = 0; i < k; i++) squares += (y[i] - meanY - slope * (x[i] - meanX)) ** 2;
  const intercept = meanY - slope * meanX;
  const residualVariance = k > 2 ? squares / (k - 2) : Number.NaN;
  return { intercept, slope, meanX, meanY, sumOfSquaresX, degreesOfFreedom: k - 2, residualVariance };
}

/** The weighted mean of x, and the weighted sum of squares about it. */
export function weightedMoments(
  x: readonly number[],
  w: readonly number[],
): { mean: number; squares: number } {
  const mean = sumOver(x.length, (i) => w[i] * x[i]) / sum(w);
  return { mean, squares: sumOver(x.length, (i) => w[i] * (x[i] - mean) ** 2) };
}

/** The chi-square of y about its weighted least-squares line on x, on two degrees of freedom fewer than the points. */
export function chiSquareAboutLine(x: readonly number[], y: readonly number[], variances: number[]): number {
  const w = variances.map((variance) => 1 / variance);
  const { mean: meanX, squares } = weightedMoments(x, w);
  const meanY = weightedMoments(y, w).mean;
  const slope = sumOver(x.length, (i) => w[i] * (x[i] - meanX) * (y[i] - meanY)) / squares;
  return sumOver(x.length, (i) => w[i] * (y[i] - meanY - slope * (x[i] - meanX)) ** 2);
}

/** The weights c for which Σ c y is the least-squares slope of any y on these x. */
export function slopeContrast(x: readonly number[]): number[] {
  const centre = sumOver(x.length, (i) => x[i]) / x.length;
  const squares = sumOver(x.length, (i) => (x[i] - centre) ** 2);
  return x.map((each) => (each - centre) / squares);
}
