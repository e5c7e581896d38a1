import { dot, gridX, type PlotOptions, ruleY, text } from "@observablehq/plot";
import { ceilingOf, type IntervalChart, spanOf } from "./chart.ts";
import type { Look } from "./look.ts";
import { tickText } from "./ticks.ts";

const ROW_HEIGHT = 46;

/** Each label stands above its interval, which leaves a phone's whole width for the scale. */
export function intervalOptions({ axis, rows }: IntervalChart, { colours: [colour] }: Look): PlotOptions {
  const ceiling = ceilingOf(rows);
  const floor = Math.min(0, ...rows.flatMap(({ value, lower }) => lower ?? value ?? []));
  const spans = rows.map((row, y) => ({ ...row, y, ...spanOf(row, ceiling) }));
  const span = { y: "y", x1: "from", x2: "to", stroke: colour, strokeWidth: 2 };
  return {
    height: 48 + ROW_HEIGHT * rows.length,
    marginTop: 8,
    marginLeft: 14,
    x: {
      label: axis,
      domain: [floor, ceiling > floor ? ceiling : floor + 1],
      nice: true,
      tickFormat: tickText,
      tickSpacing: 100,
    },
    y: { type: "point", axis: null, padding: 0.5 },
    marks: [
      gridX({ tickSpacing: 100 }),
      ruleY(
        spans.filter(({ open }) => !open),
        { ...span, marker: "tick" },
      ),
      ruleY(
        spans.filter(({ open }) => open),
        { ...span, markerStart: "tick", markerEnd: "arrow" },
      ),
      dot(spans, { y: "y", x: "value", fill: colour, r: 6 }),
      rows.length > 1 ? text(spans, { y: "y", text: "label", frameAnchor: "left", dx: 4, dy: -16 }) : null,
    ],
  };
}
