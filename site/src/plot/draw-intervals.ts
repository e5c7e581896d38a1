import { dot, gridX, type Markish, type PlotOptions, ruleX, ruleY, text } from "@observablehq/plot";
import { axisMaximum, type IntervalChart, spanOf, type Tone } from "@recapture/core/output/views/chart";
import { tickText } from "@recapture/core/output/views/ticks";
import { formatRounded } from "@recapture/core/text/numbers";
import { legendOf } from "./legend.ts";
import { LETTER_WIDTH, type PlotTheme } from "./theme.ts";

/** Past this many rows, they are set closer. */
const FEW_ROWS = 4;

/** The least width that is left for the scale when labels stand beside it. */
const MIN_SCALE = 300;

const TONES: Record<Tone, { colour: number; sign: string; r: number }> = {
  stressed: { colour: 0, sign: "◆", r: 6 },
  plain: { colour: 2, sign: "●", r: 4.5 },
  faint: { colour: 4, sign: "○", r: 4 },
};

type Span = IntervalChart["rows"][number] & ReturnType<typeof spanOf> & { y: number };

function marksOf(spans: readonly Span[], colour: string, ceiling: number, tone?: Tone): Markish[] {
  const isPast = ({ value }: Span): boolean => (value ?? 0) > ceiling;
  const drawn = spans.filter(({ from }) => from !== ceiling);
  const rule = { y: "y", x1: "from", x2: "to", stroke: colour, strokeWidth: tone === "faint" ? 1.2 : 2 };
  return [
    ruleY(
      drawn.filter(({ open }) => !open),
      { ...rule, marker: "tick" },
    ),
    ruleY(
      drawn.filter(({ open }) => open),
      { ...rule, markerStart: "tick", markerEnd: "arrow" },
    ),
    dot(
      spans.filter((span) => !isPast(span)),
      {
        y: "y",
        x: "value",
        r: tone ? TONES[tone].r : 6,
        symbol: tone === "stressed" ? "diamond2" : "circle",
        stroke: tone && colour,
        fill: tone === "faint" ? "none" : colour,
      },
    ),
    text(spans.filter(isPast), {
      y: "y",
      x: () => ceiling,
      text: ({ value }) => `${formatRounded(value, value > 100)} ›`,
      textAnchor: "end",
      dx: -10,
      dy: -8,
      fontSize: 11,
      fill: colour,
    }),
  ];
}

/** Each label stands above its interval, which leaves a phone's whole width for the scale. Many stand beside. */
export function intervalOptions(chart: IntervalChart, { width, colours }: PlotTheme): PlotOptions {
  const { axis, rows, legend: names } = chart;
  const ceiling = axisMaximum(rows, chart.axisLimit);
  const floor = Math.min(0, ...rows.flatMap(({ value, lower }) => lower ?? value ?? []));
  const spans = rows.map((row, y) => ({ ...row, y, ...spanOf(row, ceiling) }));
  const tones = [...new Set(rows.map(({ tone }) => tone))];
  const colourOf = (tone?: Tone): string => colours[tone ? TONES[tone].colour : 0];

  const labelWidth = LETTER_WIDTH * Math.max(...rows.map(({ label }) => label.length)) + 10;
  const many = rows.length > FEW_ROWS;
  const beside = many && width - labelWidth > MIN_SCALE;
  const marginLeft = beside ? labelWidth : 14;
  const legend = legendOf(
    tones.flatMap((tone) =>
      tone && names ? { sign: TONES[tone].sign, label: names[tone], colour: colourOf(tone) } : [],
    ),
    width - marginLeft,
  );
  const place = beside ? { textAnchor: "end" as const, dx: -12 } : { dx: 4, dy: many ? -14 : -16 };
  const labels = tones.map((tone) =>
    text(
      spans.filter((span) => span.tone === tone),
      {
        y: "y",
        text: "label",
        frameAnchor: "left",
        fontWeight: tone === "stressed" ? 700 : undefined,
        ...place,
      },
    ),
  );
  const marginTop = 8 + (legend.height && legend.height + 8);
  return {
    height: 40 + marginTop + (beside ? 24 : many ? 40 : 46) * rows.length,
    marginTop,
    marginLeft,
    x: {
      label: axis,
      domain: [floor, ceiling > floor ? ceiling : floor + 1],
      nice: ceiling !== chart.axisLimit,
      tickFormat: tickText,
      tickSpacing: 100,
    },
    y: { type: "point", axis: null, padding: 0.5, domain: spans.map(({ y }) => y) },
    marks: [
      gridX({ tickSpacing: 100 }),
      ruleX(
        spans.filter(({ tone }) => tone === "stressed"),
        { x: "value", stroke: colourOf("stressed"), strokeOpacity: 0.5, strokeDasharray: "3 3" },
      ),
      ...tones.flatMap((tone) =>
        marksOf(
          spans.filter((span) => span.tone === tone),
          colourOf(tone),
          ceiling,
          tone,
        ),
      ),
      ...(rows.length > 1 || names ? labels : []),
      ...legend.marks,
    ],
  };
}
