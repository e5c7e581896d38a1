import type { Quantity } from "@recapture/core/result/quantities";
import { quantityLabel } from "@recapture/core/result/quantity-label";
import type { Table } from "@recapture/core/result/result";
import type { Performance } from "@recapture/core/simulation/report";
import { formatForTable, formatPercent } from "@recapture/core/text/numbers";
import { formatWithError } from "../../simulation/format-figures.ts";
import type { LabelledMethod, Score } from "./labelled-methods.ts";

interface Measure {
  label: string;
  text(performance: Performance): string;
}

function measure(label: string, name: keyof Performance["monteCarloError"], scale = 1): Measure {
  return { label, text: (each) => formatWithError(each[name], each.monteCarloError[name], scale) };
}

const MEASURES: Measure[] = [
  { label: "Truth", text: ({ truth }) => formatWithError(truth, null) },
  measure("Mean estimate", "mean"),
  measure("Bias", "bias"),
  measure("Bias, %", "relativeBias", 100),
  measure("RMSE", "rmse"),
  measure("Mean absolute error, %", "meanAbsolutePercentError"),
  measure("Coverage, %", "coverage", 100),
  measure("Interval too low, %", "tooLow", 100),
  measure("Interval too high, %", "tooHigh", 100),
  measure("No estimate, %", "failureRate", 100),
];

const WITHOUT_INTERVAL: Measure = {
  label: "Estimates with no interval",
  text: ({ withoutInterval }) => formatForTable(withoutInterval),
};

export function scoreTable(scores: readonly Score[], quantity: Quantity): Table {
  const measures = scores.some((score) => score.withoutInterval > 0)
    ? [...MEASURES, WITHOUT_INTERVAL]
    : MEASURES;
  return {
    title: `${quantityLabel(quantity)}: each figure ± its Monte Carlo error`,
    columns: [
      { label: "Figure", values: measures.map(({ label }) => label) },
      ...scores.map((score) => ({ label: score.label, values: measures.map(({ text }) => text(score)) })),
    ],
  };
}

export function sampleTable({ label, occasions = [] }: Score): Table {
  return {
    title: `${label}, sample by sample`,
    columns: [
      { label: "Sample", values: occasions.map(({ occasion }) => occasion) },
      ...MEASURES.map(({ label, text }) => ({ label, values: occasions.map(text) })),
    ],
  };
}

export function testTable(tests: readonly LabelledMethod[]): Table {
  const shares = (name: "rejectionRate" | "failureRate"): string[] =>
    tests.map((test) => formatWithError(test[name], test.monteCarloError[name], 100));
  return {
    title: "Tests of assumptions: each figure ± its Monte Carlo error",
    columns: [
      { label: "Test", values: tests.map(({ label }) => label) },
      { label: "Level", values: tests.map(({ settings }) => formatPercent(1 - Number(settings.confidence))) },
      { label: "Rejected, %", values: shares("rejectionRate") },
      { label: "No answer, %", values: shares("failureRate") },
    ],
  };
}
