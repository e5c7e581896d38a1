// The groups' estimates as rows and charts. These only arrange numbers that the core has worked out.

import type { NamedQuantity } from "../../methods/definition/describe.ts";
import { summariseSeries } from "../../numerics/series.ts";
import { type GroupKey, groupLabel } from "../../result/grouped.ts";
import { intervalLabel } from "../../result/interval-names.ts";
import { QUANTITIES, type Quantity } from "../../result/quantities.ts";
import type { Estimate, Point, Result, Table } from "../../result/result.ts";
import { type EstimateRow, estimateRows } from "../../result/rows.ts";
import { timeLabel, withUnit } from "../../result/units.ts";
import { dayFromIso, isoFromDay } from "../../study/dates.ts";
import { hasValue, type ResultQuantities } from "../sentences/headline.ts";
import type { IntervalChart, XyChart } from "./chart.ts";
import { axisLabel, ownChart, seriesChart, seriesTable } from "./estimates.ts";
import { roundedColumns } from "./findings.ts";

/** One group, with its result if it has one. */
export interface GroupResult {
  group: GroupKey;
  found?: { result: Result; results: ResultQuantities };
}

/** What one group says of the quantity in hand: one estimate, or one for each sample. */
export interface GroupEstimates {
  label: string;
  result: Result;
  /** With this group's own unit of time. */
  quantity: NamedQuantity;
  rows: EstimateRow[];
  /** The one estimate, or the mean of a series. */
  overall: Estimate;
}

/** Every quantity that some group gives. The density or the size of the population comes first, since most users want it. */
export function groupQuantities(groups: readonly GroupResult[]): Quantity[] {
  const names = groups.flatMap(({ found }) => {
    if (!found) return [];
    const { estimates, occasions } = found.result;
    const whole = found.results.study.filter(({ name }) => hasValue(estimates[name]));
    const series = found.results.samples.filter(({ name }) => occasions.some((one) => hasValue(one[name])));
    const leads = [whole[0], series[0]].filter((quantity) => quantity?.kind === "animals");
    return [...leads, ...whole, ...series].map(({ name }) => name);
  });
  const rank = (name: Quantity): number => ["population", "wildPopulation", "density"].indexOf(name);
  return [...new Set(names)].sort((a, b) => rank(b) - rank(a));
}

export function groupEstimates(
  { group, found }: GroupResult,
  name: Quantity | undefined,
): GroupEstimates | undefined {
  if (!found || !name) return undefined;
  const { result } = found;
  const all = estimateRows(result).filter((row) => row.quantity === name && hasValue(row));
  const rows = all[0]?.sample ? all : all.slice(0, 1);
  if (rows.length === 0) return undefined;
  return {
    label: groupLabel(group),
    result,
    rows,
    overall: (rows.length > 1 && summariseSeries(result, name)?.mean) || rows[0],
    quantity: withUnit({ name, ...QUANTITIES[name] }, result),
  };
}

/** The groups whose rates are in one unit, set by set, since rates in different units cannot share an axis. */
export function byUnit(estimates: readonly GroupEstimates[]): GroupEstimates[][] {
  const labels = new Set(estimates.map(({ quantity }) => quantity.label));
  return [...labels].map((label) => estimates.filter(({ quantity }) => quantity.label === label));
}

/** "Population", or "Population (mean over the samples)" if any group has a series. */
export function overallLabel(estimates: readonly GroupEstimates[]): string {
  const isMean = estimates.some(({ rows }) => rows.length > 1);
  return `${estimates[0].quantity.label}${isMean ? " (mean over the samples)" : ""}`;
}

export function groupsChart(estimates: readonly GroupEstimates[]): IntervalChart {
  const [{ label: first, quantity, result }] = estimates;
  const overall = estimates.map((one) => one.overall);
  // A lone row is drawn without its label.
  const where = estimates.length > 1 ? "each group" : `“${first}”`;
  return {
    title: `${overallLabel(estimates)} in ${where}, with ${intervalLabel(result.confidence, overall)}s`,
    axis: axisLabel(quantity),
    rows: estimates.map(({ label, overall: { value, lower, upper } }) => ({ label, value, lower, upper })),
  };
}

/** There are no more colours than this that can be told apart where their bands cross. */
const MAX_LINES = 4;

/** Each group counts time from its own first sample, so groups are lined up by their dates. */
function daysOf({ occasions }: Result): number[] | undefined {
  const days = occasions.map(({ label = "" }) => dayFromIso(label.slice(0, 10)));
  return days.every((day) => day !== null) ? days : undefined;
}

/** Several groups' series in one chart, if they are few and their times are on one scale. */
export function sharedSeriesChart(series: readonly GroupEstimates[]): XyChart | undefined {
  const days = series.map(({ result }) => daysOf(result));
  const dated = days.every((one) => one !== undefined);
  const schedules = series.map(({ result }) =>
    result.occasions.map(({ time, label }) => `${time} ${label}`).join(),
  );
  if (series.length > MAX_LINES || byUnit(series).length > 1 || !(dated || new Set(schedules).size === 1))
    return undefined;
  const charts = series.map(({ result, quantity }) => seriesChart(result, quantity));
  const layers = charts.flatMap((chart, i) => {
    const dayAt = new Map(series[i].result.occasions.map(({ time }, k) => [time, days[i]?.[k]]));
    const placed = (point: Point): Point => ({
      ...point,
      x: (dated ? dayAt.get(point.x) : undefined) ?? point.x,
    });
    return chart.layers.map(({ mark, points }) => ({
      mark,
      label: series[i].label,
      points: points.map(placed),
    }));
  });
  const [{ quantity, result }] = series;
  return {
    ...charts[0],
    title: `${quantity.label} over time in each group, with ${intervalLabel(
      result.confidence,
      series.flatMap(({ rows }) => rows),
    )}s`,
    layers,
    ...(dated && {
      x: { label: "Date" },
      names: [...new Set(days.flat())].sort((a, b) => a - b).map((x) => ({ x, label: isoFromDay(x) })),
    }),
  };
}

/** The groups' survival curves: in one chart if they are few and in one unit of time, and otherwise in one each. */
export function curveCharts(groups: readonly GroupResult[]): XyChart[] {
  const curves = groups.flatMap(({ group, found }) => {
    const chart = found && ownChart(found.result);
    return chart ? [{ chart, label: groupLabel(group), timeUnit: found.result.timeUnit }] : [];
  });
  const fitOneChart = curves.every(
    ({ chart, timeUnit }) => chart.layers.length === 1 && timeUnit === curves[0].timeUnit,
  );
  if (curves.length < 2 || curves.length > MAX_LINES || !fitOneChart)
    return curves.map(({ chart, label }) => ({ ...chart, title: `${label}: ${chart.title}` }));
  const [{ chart: first, timeUnit }] = curves;
  const shareOrigin = curves.every(({ chart }) => chart.x.label === first.x.label);
  return [
    {
      ...first,
      title: `${first.title} of each group`,
      x: shareOrigin ? first.x : { label: timeLabel(timeUnit, "Time since each group's start") },
      layers: curves.map(({ chart, label }) => ({ ...chart.layers[0], label })),
    },
  ];
}

export function groupSeriesTable({ label, result, quantity }: GroupEstimates): Table {
  const [when, value, , interval] = seriesTable(result, quantity, roundedColumns).columns.slice(-4);
  return { title: label, columns: [when, { ...value, label: quantity.label }, interval] };
}
