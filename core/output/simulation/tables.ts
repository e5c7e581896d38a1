import type { Quantity } from "../../result/quantities.ts";
import { quantityLabel } from "../../result/quantity-label.ts";
import type { Table } from "../../result/result.ts";
import type { Performance } from "../../simulation/report.ts";
import { formatForTable, formatPercent } from "../../text/numbers.ts";
import { tableOf } from "../views/cells.ts";
import { formatWithError } from "./format-figures.ts";
import type { LabelledMethod, Score } from "./labelled-methods.ts";

type Measure = (performance: Performance) => string;

function withError(name: keyof Performance["monteCarloError"], scale = 1): Measure {
  return (each) => formatWithError(each[name], each.monteCarloError[name], scale);
}

const MEASURES: Record<string, Measure> = {
  Truth: ({ truth }) => formatWithError(truth, null),
  "Mean estimate": withError("mean"),
  Bias: withError("bias"),
  "Bias, %": withError("relativeBias", 100),
  RMSE: withError("rmse"),
  "Mean absolute error, %": withError("meanAbsolutePercentError"),
  "Coverage, %": withError("coverage", 100),
  "Interval too low, %": withError("tooLow", 100),
  "Interval too high, %": withError("tooHigh", 100),
  "No estimate, %": withError("failureRate", 100),
};

export function scoreTable(scores: readonly Score[], quantity: Quantity): Table {
  const measures = Object.entries(MEASURES);
  if (scores.some((score) => score.withoutInterval > 0))
    measures.push(["Estimates with no interval", ({ withoutInterval }) => formatForTable(withoutInterval)]);
  return {
    title: `${quantityLabel(quantity, scores[0])}: each figure ± its Monte Carlo error`,
    columns: [
      { label: "Figure", values: measures.map(([label]) => label) },
      ...scores.map((score) => ({ label: score.label, values: measures.map(([, text]) => text(score)) })),
    ],
  };
}

export function sampleTable({ label, occasions = [] }: Score): Table {
  return tableOf(`${label}, sample by sample`, occasions, { Sample: (each) => each.occasion, ...MEASURES });
}

export function testTable(tests: readonly LabelledMethod[]): Table {
  return tableOf("Tests of assumptions: each figure ± its Monte Carlo error", tests, {
    Test: (test) => test.label,
    Level: (test) => formatPercent(1 - Number(test.settings.confidence)),
    "Rejected, %": (test) => formatWithError(test.rejectionRate, test.monteCarloError.rejectionRate, 100),
    "No answer, %": (test) => formatWithError(test.failureRate, test.monteCarloError.failureRate, 100),
  });
}
