// Nangsue's (2006) two regressions. A simulation runs this for every replicate, so it keeps to plain loops.
import { fitLine, type Line } from "../../numerics/regression.ts";
import type { Release } from "./release.ts";
import { type Scatter, scatterOf, type Uncertainty, withScatter } from "./scatter.ts";

/** A line's height at one place. */
export interface Height extends Uncertainty {
  at: number;
  value: number;
}

export interface MedianLines {
  t: number[];
  m: number[];
  /** Chapman's estimate from each catch. */
  N: number[];
  /** The same in the order in which they are set against time. */
  ordered: readonly number[];
  onTime: Line;
  /** Level when the recaptures are all equal. */
  onRecaptures: Pick<Line, "intercept" | "slope">;
  scatter: Scatter;
  atMedianTime: Height;
  atTimeZero: Height;
  atMedianRecaptures: Height;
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

/** By insertion, which beats the built-in sort on a few dozen numbers. */
function sorted(values: readonly number[]): number[] {
  const list = values.slice();
  for (let i = 1; i < list.length; i++) {
    const value = list[i];
    let j = i;
    for (; j > 0 && list[j - 1] > value; j--) list[j] = list[j - 1];
    list[j] = value;
  }
  return list;
}

function middleOf(rising: readonly number[]): number {
  return (rising[(rising.length - 1) >> 1] + rising[rising.length >> 1]) / 2;
}

/** The variance of a normal sample's median less its mean, as a share of the mean's own. */
const MEDIAN_EXCESS = Math.PI / 2 - 1;

export function medianLines(release: Release, used: readonly number[], asPublished: boolean): MedianLines {
  const k = used.length;
  const [t, m, N, variances]: number[][] = [[], [], [], []];
  for (const i of used) {
    const found = release.recaptured[i] ?? 0;
    t.push(release.times[i]);
    m.push(found);
    N.push(chapmanEstimate(release.marked, found, release.unmarked[i], asPublished));
    variances.push(chapmanVariance(release.marked, found, release.unmarked[i]));
  }

  // Times rise, so two catches always give a line. Sorting hides the scatter, which is measured first.
  const unsorted = fitLine(t, N) as Line;
  const ordered = asPublished ? sorted(N) : N;
  const onTime = asPublished ? (fitLine(t, ordered) as Line) : unsorted;
  const { meanX, meanY, spreadX } = unsorted;

  // Σv, Σvd and Σvd², with d the time from the mean, give the variance of the line at any time.
  let [v, vd, vdd] = [0, 0, 0];
  for (let i = 0; i < k; i++) {
    const d = t[i] - meanX;
    v += variances[i];
    vd += variances[i] * d;
    vdd += variances[i] * d * d;
  }
  const expectedSquares = v - v / k - vdd / spreadX;
  const scatter = scatterOf(((k - 2) ** 2 * unsorted.residualVariance) / expectedSquares, k - 2);
  const atTime = (at: number): Height => {
    const lever = (at - meanX) / spreadX;
    const { variance, doubt } = withScatter(
      v / (k * k) + (2 * lever * vd) / k + lever * lever * vdd,
      scatter,
    );
    return { at, value: onTime.intercept + onTime.slope * at, variance, doubt };
  };

  const {
    intercept,
    slope,
    spreadX: spreadOfM,
  } = fitLine(m, N) ?? { intercept: meanY, slope: 0, spreadX: 0 };
  const medianM = middleOf(sorted(m));
  // The line passes through the means, so its error is the mean's plus the slope times the median's offset.
  const { variance, doubt } = atTime(meanX);
  const ofOffset = k > 2 ? slope * slope * ((MEDIAN_EXCESS * spreadOfM) / (k * (k - 1))) : 0;

  return {
    t,
    m,
    N,
    ordered,
    onTime,
    onRecaptures: { intercept, slope },
    scatter,
    atMedianTime: atTime(middleOf(t)),
    atTimeZero: atTime(0),
    atMedianRecaptures: {
      at: medianM,
      value: intercept + slope * medianM,
      variance: variance + ofOffset,
      doubt,
    },
  };
}
