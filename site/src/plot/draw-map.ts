import { dot, frame as frameMark, geo, line, type Markish, type PlotOptions, text } from "@observablehq/plot";
import { dotRadius, MAP_LEGEND, type MapChart, SHADE_OPACITY } from "@recapture/core/output/views/map";
import { tickText } from "@recapture/core/output/views/ticks";
import type { Position } from "@recapture/core/result/map";
import { pluralize } from "@recapture/core/text/wording";
import { legendOf } from "./legend.ts";
import { LETTER_WIDTH, type PlotTheme } from "./theme.ts";

/** With its legend, a map fits the window of a small laptop. */
const MAX_HEIGHT = 520;
const [EDGE, ROW_HEIGHT] = [2, 22];

const lineString = (coordinates: Position[]): object => ({ type: "LineString", coordinates });

/** Under the scale bar, the key to the shades. On a narrow map they take a row of their own. */
function shadeKey({ shading }: MapChart, colour: string, width: number): { marks: Markish[]; rows: number } {
  const texts = shading.levels.map(({ level }) => tickText(level));
  const step = 26 + LETTER_WIDTH * Math.max(...texts.map(({ length }) => length), 0);
  const start = LETTER_WIDTH * shading.label.length;
  const wraps = start + step * texts.length > width;
  const row = (n: number): object => ({ frameAnchor: "bottom-left", dy: n * ROW_HEIGHT });
  const marks = shading.levels.flatMap(({ opacity }, i) => {
    const dx = (wraps ? 0 : start) + Math.min(step, width / texts.length) * i;
    const dy = (wraps ? 3 : 2) * ROW_HEIGHT;
    const square = { symbol: "square", r: 7, fill: colour, fillOpacity: opacity };
    return [
      dot([0], { ...square, frameAnchor: "bottom-left", dx: dx + 6, dy: dy - 5 }),
      text([texts[i]], { frameAnchor: "bottom-left", dx: dx + 16, dy }),
    ];
  });
  return { marks: [text([shading.label], row(2)), ...marks], rows: wraps ? 3 : 2 };
}

export function mapOptions(chart: MapChart, { width, colours }: PlotTheme): PlotOptions {
  const { frame, detectors, movements, shading, habitat, scaleBar } = chart;
  const [shade, movement, edge, , grey] = colours;
  const perMetre = Math.min((width - 2 * EDGE) / frame.width, MAX_HEIGHT / frame.height);
  const radius = dotRadius(chart, perMetre * frame.width);
  const legend = legendOf(
    [
      { sign: "●", label: MAP_LEGEND.used, colour: "currentColor" },
      { sign: "○", label: MAP_LEGEND.unused, colour: "currentColor" },
      { sign: "─", label: MAP_LEGEND.movement, colour: movement },
      ...(habitat.length > 0 ? [{ sign: "━", label: MAP_LEGEND.habitat, colour: edge }] : []),
    ],
    width,
  );
  const key = shadeKey(chart, shade, width);
  const [marginTop, marginBottom] = [legend.height + 14, key.rows * ROW_HEIGHT + 8];
  const [barEnd, tick] = [frame.west + scaleBar.metres, frame.south + 6 / perMetre];
  const bar = [
    [frame.west, tick],
    [frame.west, frame.south],
    [barEnd, frame.south],
    [barEnd, tick],
  ];
  const detectorDots = (used: boolean, style: object): Markish =>
    dot(
      detectors.filter(({ detections }) => detections > 0 === used),
      {
        x: "x",
        y: "y",
        r: ({ detections }) => radius(detections),
        title: ({ id, detections }) => `${id}: ${pluralize(detections, "detection")}`,
        ...style,
      },
    );
  return {
    // The margins take up what the map does not need, so that a metre is as long on one axis as on the other.
    height: perMetre * frame.height + marginTop + marginBottom,
    marginTop,
    marginBottom,
    marginLeft: EDGE,
    marginRight: width - EDGE - perMetre * frame.width,
    x: { domain: [frame.west, frame.west + frame.width], axis: null },
    y: { domain: [frame.south, frame.south + frame.height], axis: null },
    r: { type: "identity" },
    marks: [
      geo(
        shading.levels.map(({ rings }) => ({
          type: "Polygon",
          coordinates: rings.map((ring) => [...ring, ring[0]]),
        })),
        { fill: shade, fillOpacity: SHADE_OPACITY },
      ),
      geo(habitat.map(lineString), { stroke: edge, strokeWidth: 2.5 }),
      geo(movements.map(lineString), {
        stroke: movement,
        strokeWidth: Math.min(1.4, radius(0) / 2),
      }),
      detectorDots(false, { stroke: "currentColor", strokeWidth: Math.min(1, radius(0) / 3) }),
      detectorDots(true, { fill: "currentColor" }),
      frameMark({ stroke: grey, strokeOpacity: 0.6 }),
      line(bar, { dy: ROW_HEIGHT - 4, strokeWidth: 1.5 }),
      text([[barEnd, frame.south]], {
        text: () => scaleBar.label,
        textAnchor: "start",
        dx: 6,
        dy: ROW_HEIGHT - 8,
      }),
      ...key.marks,
      ...legend.marks,
    ],
  };
}
