// A series in brief: its mean and its trend. Its lowest and highest samples are no summary. They are extreme partly
// by chance, so their intervals miss far more often than they should.

import type { Quantity } from "../result/quantities.ts";
import type { Estimate, Occasion, Result } from "../result/result.ts";
import { estimate, noEstimate } from "./estimate.ts";
import { slopeContrast } from "./regression.ts";
import { mean, sumOver } from "./sums.ts";

export interface SeriesPoint extends Estimate {
  value: number;
  sample: Occasion;
}

export interface SeriesSummary {
  /** The samples that have an estimate. The mean and the trend are of these alone. */
  points: SeriesPoint[];
  mean: Estimate;
  /** For a population: the factor of change in one unit of time. */
  trend?: Estimate;
}

/** The samples share their marks, so their errors are correlated. The mean of their limits allows for the worst case. */
function meanOf(points: readonly SeriesPoint[]): Estimate {
  const of = (key: "value" | "lower" | "upper"): number =>
    mean(points.map((each) => each[key] ?? Number.NaN));
  return estimate(of("value"), Number.NaN, {
    lower: of("lower"),
    upper: of("upper"),
    interval: "mean-of-limits",
  });
}

/**
 * The least-squares slope of the logarithms. An error that all the samples share does not tilt it, so their distances
 * to their limits are combined as if independent. In simulated studies of four open methods, 93% to 100% of these
 * 95% intervals held the truth.
 */
function trendOf(points: readonly SeriesPoint[]): Estimate | undefined {
  if (!points.every(({ value, lower, upper }) => value > 0 && lower && upper)) return undefined;
  const contrast = slopeContrast(points.map(({ sample }) => sample.time));
  const slope = sumOver(points.length, (i) => contrast[i] * Math.log(points[i].value));
  const reach = (side: 1 | -1): number =>
    Math.hypot(
      ...points.map(
        ({ value, lower, upper }, i) =>
          contrast[i] * Math.log(Number(side * contrast[i] > 0 ? upper : lower) / value),
      ),
    );
  const [lower, upper] = [Math.exp(slope - reach(-1)), Math.exp(slope + reach(1))];
  const trend = estimate(Math.exp(slope), Number.NaN, { lower, upper, interval: "mover" });
  return trend.value === null ? undefined : trend;
}

/** Undefined unless two samples or more have an estimate. A method's own mean and trend come before those made here. */
export function summariseSeries(
  { estimates, occasions }: Pick<Result, "estimates" | "occasions">,
  quantity: Quantity,
): SeriesSummary | undefined {
  const points = occasions.flatMap((sample) => {
    const found = sample[quantity];
    return found && found.value !== null ? [{ ...found, value: found.value, sample }] : [];
  });
  if (points.length < 2) return undefined;
  if (quantity !== "population") return { points, mean: meanOf(points) };
  return {
    points,
    mean: estimates.meanPopulation ?? meanOf(points),
    trend: estimates.populationTrend ?? trendOf(points),
  };
}

export const SERIES_SUMMARY: readonly Quantity[] = ["meanPopulation", "populationTrend"];

/** A population that is given only sample by sample gains its mean and its trend. */
export function withSeriesSummary<Set extends Pick<Result, "estimates" | "occasions">>(set: Set): Set {
  const series = set.estimates.population ? undefined : summariseSeries(set, "population");
  if (!series) return set;
  const summary = { meanPopulation: series.mean, populationTrend: series.trend ?? noEstimate() };
  return { ...set, estimates: { ...set.estimates, ...summary } };
}
