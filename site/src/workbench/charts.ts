import type { NamedQuantity } from "@recapture/core/methods/definition/describe";
import { axisMaximum, type IntervalChart, type XyChart } from "@recapture/core/output/views/chart";
import {
  axisLabel,
  isCalendarYear,
  sampleColumns,
  seriesChart,
} from "@recapture/core/output/views/estimates";
import type { Layer, Table } from "@recapture/core/result/result";
import { formatTime } from "@recapture/core/result/units";
import { formatPercent, formatRounded } from "@recapture/core/text/numbers";
import type { ComparedMethod, ComparisonRow } from "./comparison-rows.ts";

/** The axis ends at this multiple of the median trusted estimate. More would show outliers, but crowd the rest. */
const AXIS_LIMIT_RATIO = 5;

/** There are no more colours than this, and more lines could not be told apart. */
const MAX_LINES = 4;

const TONES = { recommended: "stressed", sound: "plain", doubted: "faint" } as const;

/** A wild estimate is allowed to run off the scale, unless it is the recommended one. */
function axisLimitOf(
  values: readonly (number | null)[],
  recommended: readonly (number | null)[],
): number | undefined {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  const typical = sorted[(sorted.length - 1) >> 1];
  return typical > 0
    ? Math.max(AXIS_LIMIT_RATIO * typical, ...recommended.map((value) => 1.1 * (value ?? 0)))
    : undefined;
}

/** What sets a row's figure apart from the quantity of the whole study. */
export function qualifierOf({ substitute, sample, entry }: ComparisonRow): string | undefined {
  if (substitute || !sample) return substitute?.label.toLowerCase();
  return isCalendarYear(sample, entry.timeUnit) ? formatTime(sample.time) : `sample ${sample.occasion}`;
}

export function comparisonChart(
  rows: readonly ComparisonRow[],
  quantity: NamedQuantity,
  confidence: number,
): IntervalChart {
  const drawn = rows.flatMap((row) => {
    const qualifier = qualifierOf(row);
    const name = row.method.title + (qualifier ? ` (${qualifier})` : "");
    return row.estimate ? [{ ...row.estimate, label: name, tone: TONES[row.status] }] : [];
  });
  const trusted = drawn.filter(({ tone }) => tone !== "faint");
  const stressed = drawn.filter(({ tone }) => tone === "stressed");
  return {
    title: `${quantity.label} by each method, with ${formatPercent(confidence)} intervals`,
    axis: axisLabel(quantity),
    rows: drawn,
    legend: { stressed: "Recommended", plain: "Other", faint: "Assumptions in doubt" },
    axisLimit: axisLimitOf(
      (trusted.length > 1 ? trusted : drawn).map(({ value }) => value),
      stressed.length > 0 ? [axisMaximum(stressed)] : [],
    ),
  };
}

function titleOf({ method, status }: ComparedMethod): string {
  return method.title + (status === "doubted" ? " (in doubt)" : "");
}

/** The first method with its intervals, and the next few as bare lines. Doubted ones come only if all are. */
export function overTimeChart(series: readonly ComparedMethod[], quantity: NamedQuantity): XyChart {
  const trusted = series.filter(({ status }) => status !== "doubted");
  const drawn = (trusted.length > 0 ? trusted : series).slice(0, MAX_LINES);
  const charts = drawn.map(({ entry }) => seriesChart(entry, quantity));
  const layers = charts.flatMap((chart, i) =>
    chart.layers.map(
      ({ mark, points }): Layer => ({
        mark,
        label: titleOf(drawn[i]),
        points: i === 0 ? points : points.map(({ x, y }) => ({ x, y })),
      }),
    ),
  );
  const [lead] = drawn;
  const valuesOf = (some: readonly Layer[]): (number | null)[] =>
    some.flatMap(({ points }) => points.map(({ y }) => y));
  const first = charts[0].layers[0].points.map((point) => ({ ...point, value: point.y }));
  return {
    ...charts[0],
    title: `${quantity.label} over time, with ${formatPercent(lead.entry.confidence)} intervals by ${titleOf(lead)}`,
    layers,
    axisLimit: axisLimitOf(valuesOf(layers), [axisMaximum(first)]),
  };
}

export function overTimeTable(
  series: readonly ComparedMethod[],
  { name, label, kind }: NamedQuantity,
): Table {
  return {
    title: `${label} by sample and method`,
    columns: [
      ...sampleColumns(series[0].entry.occasions, series[0].entry.timeUnit),
      ...series.map((compared) => ({
        label: titleOf(compared),
        values: compared.entry.occasions.map((sample) => {
          const value = sample[name]?.value ?? null;
          return value === null ? null : formatRounded(value, kind === "animals");
        }),
      })),
    ],
  };
}
