import type { Table } from "@recapture/core/result/result";
import measured from "../data/trend-coverage.json";
import type { TrendCoverage } from "../data/trend-coverage-layout.ts";

export const { replicates: trendReplicates, rows: trendRows } = measured as TrendCoverage;

const percent = (value: number): string => `${Math.round(value)}%`;

const coverages = trendRows.map(({ coverage }) => coverage);
export const trendCoverageRange = `${percent(Math.min(...coverages))} to ${percent(Math.max(...coverages))}`;

export const trendTable: Table = {
  title: "The coverage of the recommended trend, and how often each method reports a change",
  columns: [
    { label: "Study", values: trendRows.map(({ name }) => name) },
    { label: "Coverage", values: coverages.map(percent) },
    ...Object.keys(trendRows[0].change).map((method) => ({
      label: method,
      values: trendRows.map(({ change }) => percent(change[method])),
    })),
  ],
};
