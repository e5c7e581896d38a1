// The layout of trend-coverage.json, which test/calibration/run-trends.ts writes. Shares are in per cent.

export interface TrendRow {
  name: string;
  scenario: string;
  /** Of all the studies, those whose recommended trend held the true one. A study with no trend counts as a miss. */
  coverage: number;
  /** By method, the studies whose interval left out a steady population. */
  change: Record<string, number>;
}

export interface TrendCoverage {
  replicates: number;
  rows: TrendRow[];
}
