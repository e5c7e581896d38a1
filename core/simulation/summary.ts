import { sum } from "../numerics/sums.ts";
import { histogramOf } from "./histogram.ts";
import type {
  MethodSummary,
  MethodSums,
  Performance,
  PerformanceMetrics,
  QuantitySummary,
  QuantitySums,
  ReplicateRange,
  Simulation,
  SimulationRun,
} from "./report.ts";
import { COLUMN, meanOf, replicatesIn, type ScoreSums, totalOf } from "./score-sums.ts";

/** Raise this whenever the sums change their layout, or a seed gives different replicates. */
export const SUMS_VERSION = 1;

export type MethodSettings = Pick<MethodSummary, "method" | "settings">;

/** As in numerics/intervals.ts, which would bring the special functions into a browser's bundle. */
const orNull = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

function errorOfShare(count: number, trials: number): number | null {
  return orNull(Math.sqrt((count * (trials - count)) / (trials - 1)) / trials);
}

function performanceOf(scoreSums: ScoreSums, replicates: number): Performance {
  const squared = meanOf(scoreSums, COLUMN.squaredError);
  const absolute = meanOf(scoreSums, COLUMN.absoluteRelativeError);
  const rmse = Math.sqrt(squared.mean);
  const figures: Record<keyof PerformanceMetrics, { mean: number; error: number }> = {
    mean: meanOf(scoreSums, COLUMN.value),
    bias: meanOf(scoreSums, COLUMN.error),
    relativeBias: meanOf(scoreSums, COLUMN.relativeError),
    rmse: { mean: rmse, error: squared.error === 0 ? 0 : squared.error / (2 * rmse) },
    meanAbsolutePercentError: { mean: 100 * absolute.mean, error: 100 * absolute.error },
    overestimates: meanOf(scoreSums, COLUMN.over),
    coverage: meanOf(scoreSums, COLUMN.covered),
    tooLow: meanOf(scoreSums, COLUMN.tooLow),
    tooHigh: meanOf(scoreSums, COLUMN.tooHigh),
    normalTooLow: meanOf(scoreSums, COLUMN.normalTooLow),
    normalTooHigh: meanOf(scoreSums, COLUMN.normalTooHigh),
  };
  const each = (key: "mean" | "error"): PerformanceMetrics =>
    Object.fromEntries(
      Object.entries(figures).map(([name, figure]) => [name, orNull(figure[key])]),
    ) as Record<keyof PerformanceMetrics, number | null>;
  const estimates = totalOf(scoreSums, COLUMN.estimates);
  const failures = replicates - replicatesIn(scoreSums, COLUMN.estimates);
  return {
    truth: orNull(meanOf(scoreSums, COLUMN.truth).mean),
    ...each("mean"),
    estimates,
    withoutInterval: estimates - totalOf(scoreSums, COLUMN.withInterval),
    failures,
    failureRate: failures / replicates,
    monteCarloError: { ...each("error"), failureRate: errorOfShare(failures, replicates) },
  };
}

function quantitySummary({ overall, bins, samples }: QuantitySums, replicates: number): QuantitySummary {
  return {
    ...performanceOf(overall, replicates),
    histogram: histogramOf(bins),
    ...(samples.length > 0 && {
      occasions: samples.map((scoreSums, i) => ({
        occasion: i + 1,
        ...performanceOf(scoreSums, replicates),
      })),
    }),
  };
}

function methodSummary(
  { method, settings }: MethodSettings,
  sums: MethodSums,
  replicates: number,
): MethodSummary {
  const { failures, firstFailure, tests, rejections, quantities } = sums;
  return {
    method,
    settings,
    failures,
    failureRate: failures / replicates,
    firstFailure,
    rejectionRate: orNull(rejections / tests),
    monteCarloError: {
      failureRate: errorOfShare(failures, replicates),
      rejectionRate: errorOfShare(rejections, tests),
    },
    quantities: Object.fromEntries(
      Object.entries(quantities).flatMap(([name, each]) =>
        each ? [[name, quantitySummary(each, replicates)]] : [],
      ),
    ),
  };
}

/** The figures follow from the sums alone, which is why a merged run equals an unbroken one. */
export function simulationOf(
  { scenario, seed, preferSamples, work }: SimulationRun,
  choices: readonly MethodSettings[],
  stretches: ReplicateRange[],
  methods: MethodSums[],
): Simulation {
  const replicates = sum(stretches.map(([from, until]) => until - from));
  return {
    scenario,
    seed,
    preferSamples,
    firstReplicate: stretches[0][0],
    replicates,
    work,
    results: choices.map((choice, i) => methodSummary(choice, methods[i], replicates)),
    sums: { version: SUMS_VERSION, stretches, methods },
  };
}
