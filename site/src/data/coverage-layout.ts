// The layout of coverage.json, which test/calibration/run.ts writes. Shares are in per cent.
import type { Quantity } from "@recapture/core/result/quantities";

export const SIZES = ["Small", "Medium", "Large"];

/** It applies wherever this many recaptures are expected. An exact interval may cover more. */
export const TARGET = { least: 93, most: 98, recaptures: 10 };

/** Each list has an entry for each of `SIZES`. */
export interface CoverageRow {
  /** A row with neither of these is for a test of assumptions, and its `share` is of rejections. */
  quantity?: Quantity;
  /** For a coefficient. */
  label?: string;
  bySample?: boolean;
  /** Of the intervals that held the truth. Null where there were none. */
  share: (number | null)[];
  bias?: (number | null)[];
  missed: boolean[];
}

export interface MeasuredCase {
  variant?: string;
  broken?: boolean;
  removals?: boolean;
  replicates: number;
  scenarios: string[];
  /** Expected in the whole study. For rings these are recoveries, for tracks deaths, and for removals the animals caught. */
  recaptures: number[];
  failures: number[];
  rows: CoverageRow[];
}

/** By method. */
export type Measurements = Record<string, MeasuredCase[]>;
