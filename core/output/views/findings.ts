// A result as a reader of a paper wants it: the main quantities first, rounded, and with figures that stand alone.

import type { MethodDescription, NamedQuantity } from "../../methods/definition/describe.ts";
import { FIXED, intervalLabel } from "../../result/interval-names.ts";
import type { Column, Result, Table } from "../../result/result.ts";
import { formatInterval, formatRounded } from "../../text/numbers.ts";
import { hasValue, leadingEstimate } from "../sentences/headline.ts";
import { REPORTED } from "../sentences/result-summary.ts";
import { type Chart, withMethodTitle } from "./chart.ts";
import { strataSeries, transitionsTable } from "./effects.ts";
import {
  estimatesChart,
  estimatesTable,
  ownChart,
  seriesChart,
  seriesIn,
  seriesTable,
  type TabledEstimate,
} from "./estimates.ts";

type TitledMethod = Pick<MethodDescription, "title" | "results">;

/** The estimates for the whole study, or those of one quantity by sample. */
export interface Finding {
  /** Sets it apart from the other findings of its result. */
  name: string;
  label: string;
  meaning?: string;
  /** Whether it holds the leading quantity, or one that every report gives. */
  main: boolean;
  table: Table;
  chart?: Chart;
}

/** Gives back the zeros that rounding dropped, so that 0.370 lines up with 0.411. */
function padded(figure: string, animals: boolean): string {
  return !animals && /^−?0\.\d+$/.test(figure)
    ? figure.replace(/\d+$/, (decimals) => decimals.padEnd(3, "0"))
    : figure;
}

/** An estimate, its standard error and its interval, with animals as whole numbers. */
export function roundedColumns(estimates: readonly TabledEstimate[], confidence: number): Column[] {
  const cells = estimates.map((estimate) => {
    if (!estimate) return [];
    const animals = estimate.kind === "animals";
    const { value, se } = estimate;
    if (estimate.interval === FIXED) return [formatRounded(Number(value), animals), null, FIXED];
    return [
      value === null ? null : padded(formatRounded(value, animals), animals),
      // Rounded to a whole number, a small error would read as none.
      se === null ? null : padded(formatRounded(se, animals && se >= 10), animals),
      formatInterval(estimate, animals)?.replace(/\S+/g, (word) => padded(word, animals)) ?? null,
    ];
  });
  const labels = ["Estimate", "SE", intervalLabel(confidence, estimates)];
  return labels.map((label, i) => ({ label, values: cells.map((row) => row[i] ?? null) }));
}

function studyFindings(result: Result, { title, results }: TitledMethod): Finding[] {
  const estimates = estimatesTable(result, results, roundedColumns);
  if (!estimates) return [];
  const table = withMethodTitle({ ...estimates, title: "Estimates for the whole study" }, title);
  const chart = estimatesChart(result, results);
  return [
    { name: "study", label: "Whole study", main: true, table, chart: chart && withMethodTitle(chart, title) },
  ];
}

function transitionFindings(result: Result, method: string): Finding[] {
  const table = transitionsTable(result, roundedColumns);
  if (!table) return [];
  const meaning = "The chance that a survivor moves between two states, from one sample to the next.";
  return [
    { name: "transitions", label: "Transitions", meaning, main: true, table: withMethodTitle(table, method) },
  ];
}

function seriesFinding(result: Result, quantity: NamedQuantity, method: string): Omit<Finding, "main"> {
  const { name, label, meaning } = quantity;
  const table = withMethodTitle(seriesTable(result, quantity, roundedColumns), method);
  return { name, label, meaning, table, chart: withMethodTitle(seriesChart(result, quantity), method) };
}

function stratumFindings(result: Result, { title, results }: TitledMethod): Finding[] {
  return strataSeries(result, results).map(({ stratum, result: own, quantity }, i) => ({
    ...seriesFinding(own, quantity, `${title}, ${stratum}`),
    name: `${quantity.name}-${i + 1}`,
    label: `${quantity.label}, ${stratum}`,
    main: REPORTED.includes(quantity.name),
  }));
}

/** All that a result estimates, in the order in which to read it. */
export function findingsOf(result: Result, method: TitledMethod): Finding[] {
  const lead = leadingEstimate(result, method.results)?.quantity.name;
  const quantities = seriesIn(result, method.results);
  const series = quantities.map((quantity, i) => ({
    ...seriesFinding(result, quantity, method.title),
    main: i === 0 || quantity.name === lead || REPORTED.includes(quantity.name),
  }));
  const main = series.filter(({ main }) => main);
  const numbersOf = ({ table }: Finding): string => JSON.stringify(table.columns);
  // With samples one unit of time apart, survival and the survival rate are the same numbers.
  const others = series.filter((one) => !main.some((shown) => numbersOf(shown) === numbersOf(one)));
  // A series leads if it is of animals, has a chart of its own, or is what the headline is about. Otherwise the whole study's figures do.
  const seriesLeads =
    quantities[0]?.kind === "animals" ||
    ownChart(result) !== undefined ||
    quantities.some(({ name }) => name === lead && !hasValue(result.estimates[name]));
  const study = studyFindings(result, method);
  return [
    ...(seriesLeads ? [...main, ...study] : [...study, ...main]),
    ...transitionFindings(result, method.title),
    ...others,
    ...stratumFindings(result, method),
  ];
}
