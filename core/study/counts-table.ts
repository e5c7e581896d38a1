import type { TimeUnit } from "../result/time-unit.ts";

/**
 * A file with a row for each sample: totals, without the histories of the animals behind them. The
 * lists are of one length, and the reader fills in whichever columns follow from the others.
 */
export interface CountsTable {
  /** Absent when the file gives no times; each method then has its own default. */
  times?: readonly number[];
  labels?: readonly string[];
  timeUnit?: TimeUnit;
  /** The whole catch, marked or not. */
  caught?: number[];
  /** Null where a sample was not checked for marks. */
  recaptured?: (number | null)[];
  unmarked?: number[];
  released?: number[];
  /** The effort spent on each sample, in any unit: nets, trap nights or hours. */
  effort?: number[];
  lastSeen?: number[][];
  /** The size of a single release, where the file gives it. `times` then count from that release. */
  marked?: number;
  /** The animals caught once, twice, …. A table that has these has nothing else, but for the number of `samples`. */
  frequencies?: number[];
  samples?: number;
  /** The rings recovered in each year after ringing. A table that has these has nothing else. */
  recoveries?: number[];
  /** The same for each year's cohort, with the numbers ringed if they are known. */
  cohorts?: number[][];
  ringed?: number[];
}
