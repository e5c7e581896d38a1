// Running totals of how estimates fall about the truth. Every figure of a summary is one column's total
// over another's. A replicate's values are added together first, so that the Monte Carlo error allows
// for the correlation between its samples.
import type { Estimate } from "../result/result.ts";
import { accumulate, addTo, canonical, type ExactSum, rounded } from "./exact-sum.ts";

export const COLUMN = {
  // The four counts by which the other columns are divided.
  estimates: 0,
  withTruth: 1,
  withInterval: 2,
  withSe: 3,
  truth: 4,
  value: 5,
  error: 6,
  squaredError: 7,
  over: 8,
  relativeError: 9,
  absoluteRelativeError: 10,
  covered: 11,
  tooLow: 12,
  tooHigh: 13,
  normalTooLow: 14,
  normalTooHigh: 15,
} as const;

const COUNTS = 4;
const DIVISOR = [0, 1, 2, 3, 0, 0, 0, 0, 0, 1, 1, 2, 2, 2, 3, 3];

/** What one replicate adds to each column. */
export type ScoreRow = Float64Array;

/** For each column y with divisor n: Σy, Σy² and Σyn over replicates. A count has Σ[y > 0] for the last. */
export type ScoreSums = ExactSum[];

export function emptyRow(): ScoreRow {
  return new Float64Array(DIVISOR.length);
}

export function emptySums(): ScoreSums {
  return Array.from({ length: 3 * DIVISOR.length }, () => []);
}

/** Rounding must not turn a limit that equals the truth into a miss. */
const ROUNDING = 1e-9;
/** A truth nearer to 0 than this has no relative error. */
const MIN_TRUTH = 1e-12;

/** Adds one estimate to a row, and returns its relative error, or NaN. `z` sets the limits value ± z·SE. */
export function score(row: ScoreRow, found: Estimate & { value: number }, truth: number, z: number): number {
  const { value, se, lower, upper } = found;
  const error = value - truth;
  const tolerance = ROUNDING * Math.abs(truth);
  row[COLUMN.estimates]++;
  row[COLUMN.truth] += truth;
  row[COLUMN.value] += value;
  row[COLUMN.error] += error;
  row[COLUMN.squaredError] += error * error;
  if (error > tolerance) row[COLUMN.over]++;
  if (lower !== null || upper !== null) {
    row[COLUMN.withInterval]++;
    if (upper !== null && upper < truth - tolerance) row[COLUMN.tooLow]++;
    else if (lower !== null && lower > truth + tolerance) row[COLUMN.tooHigh]++;
    else row[COLUMN.covered]++;
  }
  if (se !== null) {
    row[COLUMN.withSe]++;
    if (Math.abs(error) > z * se + tolerance) row[error < 0 ? COLUMN.normalTooLow : COLUMN.normalTooHigh]++;
  }
  if (Math.abs(truth) < MIN_TRUTH) return Number.NaN;
  const relative = error / Math.abs(truth);
  row[COLUMN.withTruth]++;
  row[COLUMN.relativeError] += relative;
  row[COLUMN.absoluteRelativeError] += Math.abs(relative);
  return relative;
}

/** The sums must go through `mergeScoreSums` before they are read. */
export function addRow(sums: ScoreSums, row: ScoreRow): void {
  for (let column = 0; column < row.length; column++) {
    const y = row[column];
    if (y === 0) continue;
    accumulate(sums[3 * column], y);
    accumulate(sums[3 * column + 1], y * y);
    accumulate(sums[3 * column + 2], column < COUNTS ? 1 : y * row[DIVISOR[column]]);
  }
}

/** The total of some parts, in a canonical form that does not depend on their order. */
export function mergeScoreSums(parts: readonly ScoreSums[]): ScoreSums {
  return emptySums().map((total, i) => {
    for (const sums of parts) for (const part of sums[i]) addTo(total, part);
    return canonical(total);
  });
}

export function totalOf(sums: ScoreSums, column: number): number {
  return rounded(sums[3 * column]);
}

/** The replicates that added anything to one of the four counts. */
export function replicatesIn(sums: ScoreSums, count: number): number {
  return rounded(sums[3 * count + 2]);
}

/** A column's mean, with the standard error of a ratio of totals over independent replicates. */
export function meanOf(sums: ScoreSums, column: number): { mean: number; error: number } {
  const [sumY, sumYY, sumYN] = sums.slice(3 * column, 3 * column + 3).map(rounded);
  const [sumN, sumNN, replicates] = sums.slice(3 * DIVISOR[column], 3 * DIVISOR[column] + 3).map(rounded);
  const mean = sumY / sumN;
  const sumOfSquares = Math.max(0, sumYY - 2 * mean * sumYN + mean * mean * sumNN);
  return { mean, error: Math.sqrt((sumOfSquares * replicates) / (replicates - 1)) / sumN };
}
