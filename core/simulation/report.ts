// What a simulation returns.

import type { Quantity } from "../result/quantities.ts";
import type { Message } from "../text/message.ts";
import type { Bins, Histogram } from "./histogram.ts";
import type { Scenario } from "./scenario.ts";
import type { ScoreSums } from "./score-sums.ts";

/** Each figure is null when no replicate bears on it. Shares run from 0 to 1. */
export interface PerformanceMetrics {
  /** The mean estimate. */
  mean: number | null;
  bias: number | null;
  /** The mean of (estimate − truth) / truth, wherever the truth is not 0. */
  relativeBias: number | null;
  rmse: number | null;
  /** In per cent. */
  meanAbsolutePercentError: number | null;
  /** The share of estimates above the truth. */
  overestimates: number | null;
  /** The share of intervals that hold the truth. A null limit is no bound. */
  coverage: number | null;
  /** The shares of intervals wholly below, and wholly above, the truth. */
  tooLow: number | null;
  tooHigh: number | null;
  /** The same two shares for the textbook interval, estimate ± z·SE. */
  normalTooLow: number | null;
  normalTooHigh: number | null;
}

export interface Performance extends PerformanceMetrics {
  /** How many estimates the figures rest on. */
  estimates: number;
  /** The replicates that gave no estimate, as a count and as a share. */
  failures: number;
  failureRate: number;
  /** The estimates that had neither limit. They are left out of the coverage. */
  withoutInterval: number;
  /** The mean of the true values. */
  truth: number | null;
  /** The standard error of each figure, from having only so many replicates. */
  monteCarloError: PerformanceMetrics & { failureRate: number | null };
}

export interface QuantitySummary extends Performance {
  histogram: Histogram;
  /** Every sample in order, for a quantity that was estimated sample by sample. */
  occasions?: (Performance & { occasion: number })[];
}

export interface Failure extends Message {
  replicate: number;
}

export interface MethodSummary {
  method: string;
  /** The options that it ran with, defaults included. */
  settings: Record<string, unknown>;
  /** The replicates that it refused, or for which it gave nothing. */
  failures: number;
  failureRate: number;
  firstFailure: Failure | null;
  /** For a test of assumptions, the share of p-values under 1 − confidence. Otherwise null. */
  rejectionRate: number | null;
  monteCarloError: { failureRate: number | null; rejectionRate: number | null };
  quantities: { [Name in Quantity]?: QuantitySummary };
}

export interface QuantitySums {
  overall: ScoreSums;
  bins: Bins;
  /** Empty until the quantity has been estimated sample by sample. */
  samples: ScoreSums[];
}

export interface MethodSums {
  failures: number;
  firstFailure: Failure | null;
  tests: number;
  rejections: number;
  /** Null for a quantity that the method has not offered in any replicate. */
  quantities: { [Name in Quantity]?: QuantitySums | null };
}

/** The first replicate of a stretch, and the one after its last. */
export type ReplicateRange = [from: number, until: number];

/** Estimated from the input alone, so it is the same for every part of a run. */
export interface Work {
  /** The most replicates that one request to the API may ask for. */
  replicatesPerRequest: number;
  /** Of processor time. Divide the time that a part should take by this to size it. */
  millisecondsPerReplicate: number;
}

/** All that the parts of one run have in common. */
export interface SimulationRun {
  scenario: Scenario;
  seed: number;
  preferSamples: boolean;
  work: Work;
}

export interface Simulation extends SimulationRun {
  firstReplicate: number;
  replicates: number;
  results: MethodSummary[];
  /** For `mergeSimulations`. Its layout is private, and may change with its version. */
  sums: { version: number; stretches: ReplicateRange[]; methods: MethodSums[] };
}
