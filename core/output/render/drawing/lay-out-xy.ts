import type { Layer, Point } from "../../../result/result.ts";
import { truncate } from "../../../text/wording.ts";
import { axisMaximum, PAPER_COLOURS, spanOf, type XyChart } from "../../views/chart.ts";
import {
  type Drawing,
  GRID,
  INK,
  LETTER_WIDTH,
  label,
  line,
  type Mark,
  type Position,
  WIDTH,
  whisker,
} from "./drawing.ts";
import { type Scale, scaleOf } from "./scale.ts";

const [LEFT, RIGHT, INSET] = [50, WIDTH - 12, 18];
const PLOT_HEIGHT = 150;
const ROW_HEIGHT = 13;

/** Past this many points, dots are drawn small, so that they overlap less. */
const MAX_LARGE_DOTS = 60;

interface Frame {
  x: Scale;
  y: Scale;
  /** The greatest value that is drawn. */
  ceiling: number;
}

/** The runs of neighbouring points that pass a test. A line breaks between them. */
function runsOf(points: readonly Point[], passes: (point: Point) => boolean): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (passes(point)) runs[runs.length - 1].push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 1);
}

function layerMarks({ mark, points }: Layer, colour: string, { x, y, ceiling }: Frame): Mark[] {
  const at = (point: Point, value: number | null): Position => [x.place(point.x), y.place(value ?? 0)];
  const isDrawn = (point: Point): boolean => point.y !== null && point.y <= ceiling;
  if (mark === "line") {
    const bands = runsOf(points, (point) => spanOf(point, ceiling).from !== null).map((run): Mark => {
      const edge = (end: "from" | "to"): Position[] =>
        run.map((point) => at(point, spanOf(point, ceiling)[end]));
      return { kind: "area", colour, opacity: 0.12, points: [...edge("from"), ...edge("to").reverse()] };
    });
    return [
      ...bands,
      ...runsOf(points, isDrawn).map((run) => line(colour, 1.3, ...run.map((point) => at(point, point.y)))),
    ];
  }
  if (mark === "bars") {
    const half = Math.min(INSET - 4, (0.35 * (RIGHT - LEFT)) / points.length);
    return points.filter(isDrawn).map((point) => {
      const [[middle, top], [, foot]] = [at(point, point.y), at(point, 0)];
      const corners: Position[] = [
        [middle - half, foot],
        [middle - half, top],
        [middle + half, top],
        [middle + half, foot],
      ];
      return { kind: "area", colour, opacity: 0.45, points: corners };
    });
  }
  const radius = points.length > MAX_LARGE_DOTS ? 1.2 : 2.6;
  return points.flatMap((point): Mark[] => {
    const { from, to, open } = spanOf(point, ceiling);
    const interval = from === null ? [] : whisker(at(point, from), at(point, to), open, colour);
    if (point.y === null) return interval;
    if (!isDrawn(point)) return [...interval, label("▲", at(point, ceiling), "middle")];
    return [...interval, { kind: "dot", at: at(point, point.y), colour, radius }];
  });
}

/** The legend runs along the top, and wraps. */
function legendOf(names: readonly string[], top: number): { marks: Mark[]; bottom: number } {
  let [x, y] = [LEFT, top];
  const marks = names.flatMap((name, i) => {
    const text = truncate(name);
    const width = 28 + LETTER_WIDTH * text.length;
    if (x > LEFT && x + width > RIGHT) [x, y] = [LEFT, y + ROW_HEIGHT];
    const start = x;
    x += width;
    return [
      line(PAPER_COLOURS[i % PAPER_COLOURS.length], 3, [start, y], [start + 12, y]),
      label(text, [start + 16, y], "start"),
    ];
  });
  return { marks, bottom: names.length > 0 ? y + ROW_HEIGHT : top };
}

/** The ticks whose labels have room, and stay on the page. */
function xTickMarks({ names }: XyChart, x: Scale, bottom: number): Mark[] {
  let free = 0;
  return (names?.map((name) => ({ value: name.x, text: truncate(name.label) })) ?? x.ticks).flatMap(
    ({ value, text }) => {
      const [at, half] = [x.place(value), (LETTER_WIDTH * text.length) / 2];
      if (at - half < free || at + half > WIDTH) return [];
      free = at + half + 2 * LETTER_WIDTH;
      return [line(INK, 0.6, [at, bottom], [at, bottom + 3]), label(text, [at, bottom + 11], "middle")];
    },
  );
}

export function layOutXy(chart: XyChart): Drawing {
  const points = chart.layers.flatMap((layer) => layer.points);
  const names = [...new Set(chart.layers.map((layer) => layer.label))];
  const legend = legendOf(names.length > 1 ? names : [], 8);
  const top = legend.bottom + 16;
  const bottom = top + PLOT_HEIGHT;

  const ceiling = axisMaximum(
    points.map((point) => ({ ...point, value: point.y })),
    chart.axisLimit,
  );
  const heights = points.flatMap(({ y, lower }) => [y, lower]).filter((value) => typeof value === "number");
  const fromZero = chart.fromZero || chart.layers.some(({ mark }) => mark === "bars");
  const y = scaleOf(
    [...heights.filter((value) => value <= ceiling), ceiling, ...(fromZero ? [0] : [])],
    [bottom, top],
    { log: chart.y.scale === "log", extend: true },
  );
  const xs = points.map((point) => point.x);
  const x = scaleOf(xs, [LEFT + INSET, RIGHT - INSET], {
    log: chart.x.scale === "log",
    whole: xs.every(Number.isInteger),
    count: 10,
  });
  return {
    height: bottom + 34,
    marks: [
      ...legend.marks,
      label(chart.y.label, [4, legend.bottom], "start"),
      ...y.ticks.flatMap(({ value, text }) => [
        line(GRID, 0.5, [LEFT, y.place(value)], [RIGHT, y.place(value)]),
        label(text, [LEFT - 5, y.place(value)], "end"),
      ]),
      line(INK, 0.6, [LEFT, top], [LEFT, bottom], [RIGHT, bottom]),
      ...xTickMarks(chart, x, bottom),
      label(chart.x.label, [(LEFT + RIGHT) / 2, bottom + 25], "middle"),
      ...chart.layers.flatMap((layer) =>
        layerMarks(layer, PAPER_COLOURS[names.indexOf(layer.label) % PAPER_COLOURS.length], {
          x,
          y,
          ceiling,
        }),
      ),
    ],
  };
}
