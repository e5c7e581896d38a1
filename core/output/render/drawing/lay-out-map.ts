import { PAPER_COLOURS } from "../../views/chart.ts";
import { dotRadius, MAP_LEGEND, type MapChart, SHADE_OPACITY } from "../../views/map.ts";
import { tickText } from "../../views/ticks.ts";
import { type Drawing, INK, LETTER_WIDTH, label, line, type Mark, type Position, WIDTH } from "./drawing.ts";

const [SHADE, MOVEMENT, HABITAT, , FRAME] = PAPER_COLOURS;

/** With its legend and caption, a map takes no more than two thirds of a page. */
const MAX_HEIGHT = 380;
const ROW_HEIGHT = 15;

/** Empty and filled dots differ on a printer that has no colour. */
function detectorMarks(at: Position, radius: number, used: boolean): Mark[] {
  const dot: Mark = { kind: "dot", at, radius, colour: INK };
  return used ? [dot] : [dot, { ...dot, radius: 0.7 * radius, colour: "#ffffff" }];
}

function corners(left: number, top: number, width: number, height: number): Position[] {
  return [
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
  ];
}

/** Two rows of signs, and one of shades. */
function legendMarks({ habitat, shading }: MapChart, top: number): Mark[] {
  const entry = (column: number, row: number, text: string, sign: (at: Position) => Mark[]): Mark[] => {
    const [x, y] = [10 + 150 * column, top + ROW_HEIGHT * row];
    return [...sign([x, y]), label(text, [x + 12, y], "start")];
  };
  const stroke =
    (colour: string, width: number) =>
    ([x, y]: Position): Mark[] => [line(colour, width, [x - 7, y], [x + 7, y])];
  const y = top + 2 * ROW_HEIGHT;
  const start = LETTER_WIDTH * shading.label.length;
  return [
    ...entry(0, 0, MAP_LEGEND.used, (at) => detectorMarks(at, 3, true)),
    ...entry(0, 1, MAP_LEGEND.unused, (at) => detectorMarks(at, 2.5, false)),
    ...entry(1, 0, MAP_LEGEND.movement, stroke(MOVEMENT, 0.9)),
    ...(habitat.length > 0 ? entry(1, 1, MAP_LEGEND.habitat, stroke(HABITAT, 2)) : []),
    label(shading.label, [3, y], "start"),
    ...shading.levels.flatMap(({ level, opacity }, i): Mark[] => [
      { kind: "area", points: corners(start + 52 * i, y - 5, 12, 10), colour: SHADE, opacity },
      label(tickText(level), [start + 52 * i + 15, y], "start"),
    ]),
  ];
}

export function layOutMap(chart: MapChart): Drawing {
  const { frame, detectors, movements, shading, habitat, scaleBar } = chart;
  const perMetre = Math.min((WIDTH - 6) / frame.width, MAX_HEIGHT / frame.height);
  const [left, top, width, height] = [3, 3, perMetre * frame.width, perMetre * frame.height];
  const place = ([x, y]: Position): Position => [
    left + perMetre * (x - frame.west),
    top + height - perMetre * (y - frame.south),
  ];
  const radius = dotRadius(chart, width);
  const [barY, barEnd] = [top + height + 12, left + perMetre * scaleBar.metres];
  return {
    height: barY + 18 + 3 * ROW_HEIGHT,
    marks: [
      ...shading.levels.map(({ rings }): Mark => {
        const [points = [], ...moreRings] = rings.map((ring) => ring.map(place));
        return { kind: "area", points, moreRings, colour: SHADE, opacity: SHADE_OPACITY };
      }),
      ...habitat.map((edge) => line(HABITAT, 2, ...edge.map(place))),
      ...movements.map((path) => line(MOVEMENT, Math.min(0.9, radius(0) / 2), ...path.map(place))),
      ...detectors.flatMap(({ x, y, detections }) =>
        detectorMarks(place([x, y]), radius(detections), detections > 0),
      ),
      line(FRAME, 0.5, ...corners(left, top, width, height), [left, top]),
      line(INK, 1, [left, barY - 4], [left, barY], [barEnd, barY], [barEnd, barY - 4]),
      label(scaleBar.label, [barEnd + 5, barY - 2], "start"),
      ...legendMarks(chart, barY + 18),
    ],
  };
}
