import type { LinearFit } from "../../numerics/regression.ts";
import { oneTo } from "../../numerics/sums.ts";
import type { Column, Layer, Point, Step, Table } from "../../result/result.ts";

export function step(label: string, formula: string, value: number): Step {
  return { label, formula, value };
}

export function timeStep(label: string, formula: string, value: number): Step {
  return { label, formula, value, isTime: true };
}

/** Whatever shows it ends the label with the unit, as in "Survival rate per day". */
export function rateStep(label: string, formula: string, value: number): Step {
  return { label, formula, value, perTime: true };
}

/** Opens the steps of a method that answers sample by sample. `index` counts from 0. */
export function workedSampleStep(index: number): Step {
  return step("The sample that is worked here", "i", index + 1);
}

/** "t̄" for t, and "mean ln y" for ln y. */
function meanSymbol(symbol: string): string {
  return symbol.length === 1 ? `${symbol}\u0304`.normalize() : `mean ${symbol}`;
}

/** The means and sums of a least-squares line, whose slope is Sxy / Sxx. `weight` is the symbol of any weights. */
export function leastSquaresSteps(
  fit: Pick<LinearFit, "meanX" | "meanY" | "sumOfSquaresX" | "slope">,
  x: string,
  y: string,
  weight = "",
): Step[] {
  const [mean, meanX, meanY] = [weight ? "Weighted mean" : "Mean", meanSymbol(x), meanSymbol(y)];
  return [
    step(`${mean} of ${x}`, meanX, fit.meanX),
    step(`${mean} of ${y}`, meanY, fit.meanY),
    step("Sum of the squares", `Sxx = Σ${weight}(${x} − ${meanX})²`, fit.sumOfSquaresX),
    step(
      "Sum of the products",
      `Sxy = Σ${weight}(${x} − ${meanX})(${y} − ${meanY})`,
      fit.slope * fit.sumOfSquaresX,
    ),
  ];
}

export function column(label: string, symbol: string, values: Column["values"]): Column {
  return { label, ...(symbol && { symbol }), values };
}

export function timeColumn(times: Column["values"]): Column {
  return { ...column("Time", "t", times), isTime: true };
}

/** A table with a row for each sample, numbered in a first column. */
export function sampleTable(title: string, columns: Column[]): Table {
  return { title, columns: [column("Sample", "i", oneTo(columns[0].values.length)), ...columns] };
}

/** One property of every row. */
export function pluck<Row, Key extends keyof Row>(rows: readonly Row[], key: Key): Row[Key][] {
  return rows.map((row) => row[key]);
}

/** The layers of a plot that sets the observations beside a fitted line. */
export function fittedAndObserved(fitted: Point[], observed: Point[], label = "Fitted"): Layer[] {
  return [
    { mark: "line", label, points: fitted },
    { mark: "dots", label: "Observed", points: observed },
  ];
}
