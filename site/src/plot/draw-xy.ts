import {
  areaY,
  dot,
  line,
  type Markish,
  type PlotOptions,
  rectY,
  ruleX,
  type ScaleOptions,
  text,
} from "@observablehq/plot";
import { axisMaximum, spanOf, type XyChart } from "@recapture/core/output/views/chart";
import { tickText } from "@recapture/core/output/views/ticks";
import type { Axis, Layer, Point } from "@recapture/core/result/result";
import { legendOf } from "./legend.ts";
import { LETTER_WIDTH, type PlotTheme } from "./theme.ts";

const LEGEND_SIGNS = { dots: "●", line: "━", bars: "■" };

/** Past this many points, dots are drawn small, so that they overlap less. */
const MAX_LARGE_DOTS = 60;

function leastGap(points: readonly Point[]): number {
  const xs = [...new Set(points.map(({ x }) => x))].sort((a, b) => a - b);
  return xs.length < 2 ? 1 : Math.min(...xs.slice(1).map((x, i) => x - xs[i]));
}

function marksOf({ mark, points }: Layer, colour: string, ceiling: number): Markish[] {
  const isPast = ({ y }: Point): boolean => y !== null && y > ceiling;
  const spans = points.map((point) => ({
    ...point,
    ...spanOf(point, ceiling),
    y: isPast(point) ? null : point.y,
  }));
  const span = { x: "x", y1: "from", y2: "to" };
  if (mark === "line") {
    return [
      areaY(spans, { ...span, fill: colour, fillOpacity: 0.14 }),
      line(spans, { x: "x", y: "y", stroke: colour, strokeWidth: 1.8 }),
    ];
  }
  if (mark === "bars") {
    const half = 0.4 * leastGap(points);
    return [
      rectY(spans, {
        x1: ({ x }) => x - half,
        x2: ({ x }) => x + half,
        y: "y",
        fill: colour,
        fillOpacity: 0.45,
      }),
    ];
  }
  const crowded = points.length > MAX_LARGE_DOTS;
  const whisker = { ...span, stroke: colour, strokeWidth: crowded ? 0.5 : 1.4 };
  return [
    ruleX(
      spans.filter(({ open }) => !open),
      whisker,
    ),
    ruleX(
      spans.filter(({ open }) => open),
      { ...whisker, markerEnd: "arrow" },
    ),
    dot(spans, { x: "x", y: "y", fill: colour, r: crowded ? 1.5 : 4 }),
    text(points.filter(isPast), { x: "x", y: () => ceiling, text: () => "▲", fill: colour }),
  ];
}

/**
 * A log scale takes a format by name, so that it can leave most of its ticks unlabelled. Over less than
 * about half a power of ten that could leave one label or none, so it asks for more ticks and labels them all.
 */
function scaleOf({ label, scale = "linear" }: Axis, values: readonly number[]): ScaleOptions {
  if (scale !== "log") return { label, type: scale, tickFormat: tickText };
  const short = Math.max(...values) <= 3 * Math.min(...values);
  return { label, type: scale, ...(short ? { ticks: 6, tickFormat: tickText } : { tickFormat: "," }) };
}

/** Ticks at the samples' names, or at whole numbers where the points are: there is no sample 2½. */
function ticksOf({ names, x }: XyChart, points: readonly Point[], availableWidth: number): ScaleOptions {
  if (names) {
    const gap = LETTER_WIDTH * (Math.max(...names.map(({ label }) => label.length)) + 2);
    const perUnit = availableWidth / (names[names.length - 1].x - names[0].x || 1);
    const shown = new Map<number, string>();
    let last = Number.NEGATIVE_INFINITY;
    for (const name of names) {
      if ((name.x - last) * perUnit < gap) continue;
      shown.set(name.x, name.label);
      last = name.x;
    }
    return {
      ticks: [...shown.keys()],
      tickFormat: (at: number) => shown.get(at),
      inset: Math.max(16, gap / 2 - 28),
    };
  }
  if (x.scale === "log" || !points.every((point) => Number.isInteger(point.x))) return {};
  const xs = points.map((point) => point.x);
  return { ticks: Math.max(1, Math.min(Math.max(...xs) - Math.min(...xs), availableWidth / 70)) };
}

export function xyOptions(chart: XyChart, { width, colours }: PlotTheme): PlotOptions {
  const { x, y, layers } = chart;
  const points = layers.flatMap((layer) => layer.points);
  const ceiling = axisMaximum(
    points.map((point) => ({ ...point, value: point.y })),
    chart.axisLimit,
  );
  const labels = [...new Set(layers.map(({ label }) => label))];
  const colourOf = ({ label }: Layer): string => colours[labels.indexOf(label) % colours.length];
  const marginLeft = 70;
  const legendLayers = layers.filter(
    (layer, i) => layers.findLastIndex(({ label }) => label === layer.label) === i,
  );
  const legend = legendOf(
    (legendLayers.length > 1 ? legendLayers : []).map((layer) => ({
      sign: LEGEND_SIGNS[layer.mark],
      label: layer.label,
      colour: colourOf(layer),
    })),
    width - marginLeft,
  );
  return {
    height: Math.max(240, Math.min(width / 2, 340)) + legend.height,
    marginTop: 16 + legend.height,
    marginLeft,
    x: {
      ...scaleOf(
        x,
        points.map((point) => point.x),
      ),
      inset: 16,
      ...ticksOf(chart, points, width - 2 * marginLeft),
    },
    y: {
      ...scaleOf(
        y,
        points.flatMap((point) => [point.y, point.lower, point.upper].filter((at) => typeof at === "number")),
      ),
      grid: true,
      nice: y.scale !== "log",
      insetTop: 4,
      insetBottom: y.scale === "log" ? 10 : 0,
      tickSpacing: 45,
      zero: chart.fromZero,
    },
    marks: [...layers.flatMap((layer) => marksOf(layer, colourOf(layer), ceiling)), ...legend.marks],
  };
}
