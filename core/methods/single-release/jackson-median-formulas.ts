// Nangsue's (2006) two regressions.

import { fitLine, type LinearFit } from "../../numerics/regression.ts";
import { sorted } from "../../numerics/sorted.ts";
import { dot, mean, middleOf, sum } from "../../numerics/sums.ts";
import { type Dispersion, dispersionOf, type Uncertainty, withDispersion } from "./dispersion.ts";
import { checkedCatches, checkTwoCatches, type Release } from "./release.ts";

/** A line's fitted value at one point. */
export interface FittedValue extends Uncertainty {
  at: number;
  value: number;
}

export interface MedianLines {
  release: Release;
  asPublished: boolean;
  /** The catches, by index, that give an estimate; then their times and recaptures. */
  used: number[];
  t: readonly number[];
  m: readonly number[];
  /** Chapman's estimate from each catch. */
  N: number[];
  /** The same in the order in which they are set against time. */
  ordered: readonly number[];
  onTime: Pick<LinearFit, "intercept" | "slope">;
  /** Level when the recaptures are all equal. */
  onRecaptures: Pick<LinearFit, "intercept" | "slope">;
  /** The slope on time before any sorting. */
  trend: { slope: number; variance: number };
  overdispersion: Dispersion;
  atMedianTime: FittedValue;
  atTimeZero: FittedValue;
  atMedianRecaptures: FittedValue;
}

/** Chapman's estimate for `M` marked, and a catch of `m` marked and `u` unmarked. */
export function chapmanEstimate(M: number, m: number, u: number, rounded: boolean): number {
  const N = ((M + 1) * (m + u + 1)) / (m + 1) - 1;
  return rounded ? Math.round(N) : N;
}

/** Seber's variance. Half an animal stands in for none, since one catch cannot show that none is left. */
export function chapmanVariance(M: number, m: number, u: number): number {
  return ((M + 1) * (m + u + 1) * Math.max(0.5, M - m) * Math.max(0.5, u)) / ((m + 1) * (m + 1) * (m + 2));
}

/** The variance of a normal sample's median less its mean, as a share of the mean's own. */
const MEDIAN_EXCESS = Math.PI / 2 - 1;
/** The variance that a median gains by being a whole number. */
const WHOLE_NUMBER = 1 / 12;

export function medianLines(release: Release, asPublished: boolean): MedianLines {
  const { marked, recaptured, unmarked, times } = release;
  const used = checkedCatches(release);
  checkTwoCatches(release, used);
  const k = used.length;
  const t = used.map((i) => times[i]);
  const m = used.map((i) => Number(recaptured[i]));
  const N = used.map((i, j) => chapmanEstimate(marked, m[j], unmarked[i], asPublished));
  const v = used.map((i, j) => chapmanVariance(marked, m[j], unmarked[i]));

  // Sorting hides the residual variance, so that is measured on the unsorted estimates.
  const unsorted = fitLine(t, N) as LinearFit;
  const { meanX: meanT, meanY: meanN, sumOfSquaresX: dd } = unsorted;
  const ordered = asPublished ? sorted(N) : N;
  const onTime = asPublished ? (fitLine(t, ordered) as LinearFit) : unsorted;
  // With d the time from the mean, Σv, Σvd and Σvd² give the variance of the line at any time.
  const d = t.map((time) => time - meanT);
  const vd = v.map((variance, i) => variance * d[i]);
  const [sumV, sumVd, vdd] = [sum(v), sum(vd), dot(vd, d)];
  const squares = (k - 2) * unsorted.residualVariance;
  const overdispersion = dispersionOf(((k - 2) * squares) / (sumV * (1 - 1 / k) - vdd / dd), k - 2);
  const atTime = (at: number): FittedValue => {
    const leverage = (at - meanT) / dd;
    const variance = sumV / k ** 2 + (2 * leverage * sumVd) / k + leverage ** 2 * vdd;
    return { at, value: meanN + onTime.slope * (at - meanT), ...withDispersion(variance, overdispersion) };
  };

  // This line passes through the means, so its error is the mean's plus the slope times the median's offset.
  const onRecaptures = fitLine(m, N) ?? { intercept: meanN, slope: 0, sumOfSquaresX: 0 };
  const { slope, sumOfSquaresX: mm } = onRecaptures;
  const medianM = middleOf(sorted(m));
  const ofMean = atTime(meanT);
  const ofOffset = k > 2 ? (MEDIAN_EXCESS * mm) / (k * (k - 1)) + WHOLE_NUMBER : 0;
  return {
    ...{ release, asPublished, used, t, m, N, ordered, onTime, onRecaptures, overdispersion },
    trend: { slope: unsorted.slope, variance: (overdispersion.dispersion * vdd) / (dd * dd) },
    atMedianTime: atTime(middleOf(t)),
    atTimeZero: atTime(0),
    atMedianRecaptures: {
      ...ofMean,
      at: medianM,
      value: meanN + slope * (medianM - mean(m)),
      variance: ofMean.variance + slope ** 2 * ofOffset,
    },
  };
}
