import type { Estimate, Figure } from "../../result/result.ts";
import type { MapChart } from "./map.ts";

/** A figure of the core's, perhaps with names for the places along its x axis. */
export interface XyChart extends Figure {
  names?: { x: number; label: string }[];
  /** Makes the y axis reach zero. */
  fromZero?: boolean;
  /** The y axis goes no higher. An estimate past it is shown as a pointer. */
  axisLimit?: number;
}

/** The light theme's colours, spelt out for programs that do not know the page's. */
export const PAPER_COLOURS = ["#26694f", "#b4531a", "#3465a4", "#85508f", "#6b6a5e", "#b02a5b"];

export type Tone = "stressed" | "plain" | "faint";

/** Estimates of one kind, one above another, each with its interval. */
export interface IntervalChart {
  title: string;
  axis: string;
  rows: (Pick<Estimate, "value" | "lower" | "upper"> & { label: string; tone?: Tone })[];
  /** What each tone stands for. */
  legend?: Record<Tone, string>;
  /** The scale goes no higher. An estimate past it is written out. */
  axisLimit?: number;
}

export type Chart = XyChart | IntervalChart | MapChart;

/** A chart in words. The numbers of any but a map are in a table beside it. */
export function chartText(chart: Chart): string {
  return "description" in chart ? `${chart.title}. ${chart.description}` : chart.title;
}

/** An interval may be thousands of times its estimate. Past this multiple of the greatest, set by eye, it ends in an arrow. */
const AXIS_LIMIT_RATIO = 4;

/** An interval with no upper limit is drawn to at least this multiple of its estimate, set by eye. */
const OPEN_INTERVAL_RATIO = 1.5;

interface Limits {
  lower?: number | null;
  upper?: number | null;
}

/** The greatest value that a plot makes room for. */
export function axisMaximum(
  estimates: readonly (Limits & { value: number | null })[],
  axisLimit = Number.POSITIVE_INFINITY,
): number {
  let [greatest, highest] = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const { value, lower = null, upper = null } of estimates) {
    greatest = Math.max(greatest, value ?? greatest, lower ?? greatest);
    highest = Math.max(
      highest,
      greatest,
      upper ?? (lower === null ? highest : OPEN_INTERVAL_RATIO * (value ?? lower)),
    );
  }
  return Math.min(axisLimit, greatest > 0 ? Math.min(highest, AXIS_LIMIT_RATIO * greatest) : highest);
}

/** An interval as it is drawn. An `open` one goes on past the ceiling, or has no upper limit. */
export function spanOf(
  { lower = null, upper = null }: Limits,
  ceiling: number,
): { from: number | null; to: number | null; open: boolean } {
  if (lower === null) return { from: null, to: null, open: false };
  return {
    from: Math.min(lower, ceiling),
    to: Math.min(upper ?? ceiling, ceiling),
    open: upper === null || upper > ceiling,
  };
}

/** A figure may be saved and shown far from its page, so its title names the method. */
export function withMethodTitle<Titled extends { title: string }>(titled: Titled, method: string): Titled {
  return { ...titled, title: `${method}: ${titled.title}` };
}
