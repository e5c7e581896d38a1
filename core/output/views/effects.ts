// What a model's terms do, as tables and charts: its coefficients, and its strata side by side.
import type { NamedQuantity } from "../../methods/definition/describe.ts";
import type { Result, Table } from "../../result/result.ts";
import { coefficientRows, stratumTransitions, transitionRows } from "../../result/rows.ts";
import { formatPercent } from "../../text/numbers.ts";
import { coefficientName, stratumName } from "../sentences/class-names.ts";
import { hasValue, type ResultQuantities, withUnits } from "../sentences/headline.ts";
import { distinctStrata } from "../sentences/strata.ts";
import type { Chart } from "./chart.ts";
import { axisLabel, estimateColumns, ownChart, seriesChart, seriesIn, seriesTable } from "./estimates.ts";

export const COEFFICIENTS_MEANING =
  "A coefficient is on the logit scale for a probability, and on the log scale for a growth rate, an odds ratio, a count or a distance. A positive coefficient means a higher rate. For a category, such as sex, it is the difference from the first group. For a measurement, such as weight, it is the change for one more unit.";

export function coefficientsTable(result: Result): Table | undefined {
  const rows = coefficientRows(result);
  if (rows.length === 0) return undefined;
  const terms = {
    label: "Term",
    values: rows.map(({ parameter, term }) => `${parameter}: ${coefficientName(term)}`),
  };
  // Every coefficient has the same kind of interval, so the column that names it is left out.
  return {
    title: "Coefficients",
    columns: [terms, ...estimateColumns(rows, result.confidence).slice(0, -1)],
  };
}

export function transitionsTable(result: Result, columnsOf = estimateColumns): Table | undefined {
  const strata = distinctStrata(stratumTransitions(result), ({ transitions }) => transitions);
  const rows = [{ transitions: result.transitions, label: "all animals" }, ...strata].flatMap((set) =>
    transitionRows(set).map((row) => ({ ...row, group: strata.length > 0 ? `, ${set.label}` : "" })),
  );
  const moves = {
    label: "Move",
    values: rows.map(({ from, to, group }) => `${from}\u00a0to\u00a0${to}${group}`),
  };
  if (rows.length === 0) return undefined;
  return { title: "Transitions", columns: [moves, ...columnsOf(rows, result.confidence)] };
}

/** Each stratum's series, where they are not those of the whole study. */
export function strataSeries(
  result: Result,
  results: ResultQuantities,
): { stratum: string; result: Result; quantity: NamedQuantity }[] {
  const shared = new Set(seriesIn(result, results).map(({ name }) => name));
  return (result.strata ?? []).flatMap((stratum) =>
    seriesIn({ ...result, ...stratum }, results)
      .filter(({ name }) => !shared.has(name))
      .map((quantity) => ({ stratum: stratumName(stratum), result: { ...result, ...stratum }, quantity })),
  );
}

export function strataTables(result: Result, results: ResultQuantities): Table[] {
  return strataSeries(result, results).map(({ stratum, result: own, quantity }) =>
    seriesTable(own, { ...quantity, label: `${quantity.label}, ${stratum},` }),
  );
}

function wholeStudyChart({ strata = [], confidence }: Result, quantity: NamedQuantity): Chart[] {
  const rows = distinctStrata(strata, ({ estimates }) => estimates[quantity.name]).flatMap(
    ({ label, estimates: { [quantity.name]: estimate } }) =>
      hasValue(estimate) ? { ...estimate, label } : [],
  );
  const title = `${quantity.label} by group, with ${formatPercent(confidence)} intervals`;
  return rows.length > 1 ? [{ title, axis: axisLabel(quantity), rows }] : [];
}

/** Past this many lines, the colours repeat and the bands hide each other. */
const MAX_LINES = 6;

function bySampleCharts(result: Result, quantity: NamedQuantity): Chart[] {
  const strata = distinctStrata(result.strata ?? [], ({ occasions }) =>
    occasions.map((sample) => sample[quantity.name]),
  );
  if (ownChart(result, quantity.name) || strata.length < 2 || strata.length > MAX_LINES) return [];
  const charts = strata.map((stratum) => seriesChart({ ...result, ...stratum }, quantity));
  const layers = charts.map(({ layers: [line] }, s) => ({ ...line, label: strata[s].label }));
  return [{ ...charts[0], layers }];
}

/** A chart for each quantity that differs between the strata. Of those by sample, only the rates and the first. */
export function strataCharts(result: Result, results: ResultQuantities): Chart[] {
  const [first] = result.strata ?? [];
  if (!first) return [];
  const varying = new Set(seriesIn({ ...result, ...first }, results).map(({ name }) => name));
  const whole = new Set(results.study.map(({ name }) => name));
  const series = results.samples.filter(
    ({ name, kind }, i) => varying.has(name) && (whole.has(name) || (i === 0 && kind === "animals")),
  );
  return [
    ...withUnits(results, result).study.flatMap((quantity) => wholeStudyChart(result, quantity)),
    ...series.flatMap((quantity) => bySampleCharts(result, quantity)),
  ];
}
