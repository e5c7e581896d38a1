// A survey's map as shapes in metres. The site and the report draw the same shapes, each in its own way.

import type { Position, Surface, SurveyMap } from "../../result/map.ts";
import type { Result } from "../../result/result.ts";
import { stratumLabel } from "../../result/rows.ts";
import { type Units, unitOf } from "../../result/units.ts";
import { formatRounded } from "../../text/numbers.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import { contours, refine } from "./contours.ts";

export interface Box {
  west: number;
  south: number;
  width: number;
  height: number;
}

export interface MapChart {
  title: string;
  /** What the map shows, in sentences, for its caption and for those who cannot see it. */
  description: string;
  /** Everything lies within it. */
  frame: Box;
  detectors: SurveyMap["detectors"];
  movements: Position[][];
  shading: {
    label: string;
    /** From the lowest. Each is laid over the last at `SHADE_OPACITY`, which builds up to its `opacity`. */
    levels: { level: number; opacity: number; rings: Position[][] }[];
  };
  /** The parts of the habitat's edge that are in the frame. */
  habitat: Position[][];
  scaleBar: { metres: number; label: string };
}

/** These were set by eye. */
export const SHADE_OPACITY = 0.16;
const [SHADES, SMOOTH_SIDE] = [5, 90];
/** The margin, and how far an animal's line is set off from the others', as shares of the frame's longer side. */
const [MARGIN, LINE_OFFSET] = [0.04, 0.005];
/** The frame's height over its width lies between these, so that a line of detectors still has room. */
const [MIN_ASPECT, MAX_ASPECT] = [0.35, 1.25];
/** The frame holds the whole habitat unless that would shrink the rest by more than this factor. */
const MAX_SHRINKAGE = 2;

/** Its multiples are spread evenly round a circle. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export const MAP_LEGEND = {
  used: "Detector with detections",
  unused: "Detector with none",
  movement: "An animal's movement",
  habitat: "Edge of the habitat",
};

/** The greatest values of the series 1, 2, 5, 10 and so on that are below `limit`, in rising order. */
function roundValuesBelow(limit: number, count: number): number[] {
  const power = Math.floor(Math.log10(limit));
  return [-2, -1, 0]
    .flatMap((shift) => [1, 2, 5].map((step) => Number(`${step}e${power + shift}`)))
    .filter((value) => value < limit)
    .slice(-count);
}

function levelsOf(centres: Surface): MapChart["shading"]["levels"] {
  const peak = Math.max(0, ...centres.values.map((row) => Math.max(...row)));
  if (peak === 0) return [];
  const smooth = refine(centres, SMOOTH_SIDE);
  return roundValuesBelow(peak, SHADES).map((level, i) => ({
    level,
    opacity: 1 - (1 - SHADE_OPACITY) ** (i + 1),
    rings: contours(smooth, level),
  }));
}

function boxAround(points: readonly Position[]): Box {
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) =>
      points.reduce((end, point) => pick(end, point[axis]), points[0][axis]),
    ),
  );
  return { west, south, width: east - west, height: north - south };
}

function frameAround(points: readonly Position[]): Box {
  const box = boxAround(points);
  const margin = MARGIN * Math.max(box.width, box.height, 1);
  const [across, up] = [box.width + 2 * margin, box.height + 2 * margin];
  const [width, height] = [Math.max(across, up / MAX_ASPECT), Math.max(up, across * MIN_ASPECT)];
  return {
    west: box.west - (width - box.width) / 2,
    south: box.south - (height - box.height) / 2,
    width,
    height,
  };
}

/** The runs of a ring that lie in a box. Each side is cut as Liang and Barsky (1984) cut a line. */
function clipRing(ring: readonly Position[], { west, south, width, height }: Box): Position[][] {
  const runs: Position[][] = [];
  let joined = false;
  for (const [k, [x, y]] of ring.entries()) {
    const next = ring[(k + 1) % ring.length];
    const [dx, dy] = [next[0] - x, next[1] - y];
    const across = [(west - x) / dx, (west + width - x) / dx];
    const up = [(south - y) / dy, (south + height - y) / dy];
    const enters = Math.max(0, Math.min(...across), Math.min(...up));
    const leaves = Math.min(1, Math.max(...across), Math.max(...up));
    const at = (t: number): Position => [x + t * dx, y + t * dy];
    if (enters < leaves) {
      if (!joined) runs.push([at(enters)]);
      runs[runs.length - 1].push(at(leaves));
    }
    joined = enters < leaves && leaves === 1;
  }
  return runs;
}

function formatDistance(metres: number): string {
  return metres >= 1000
    ? `${formatRounded(metres / 1000, false)}\u00a0km`
    : `${formatRounded(metres, false)}\u00a0m`;
}

function describe({ detectors, movements, habitat }: SurveyMap, showsHabitat: boolean): string {
  const { width, height } = boxAround(detectors.map(({ x, y }) => [x, y]));
  const used = detectors.filter(({ detections }) => detections > 0).length;
  const longest = movements
    .flatMap(({ path }) => path.slice(1).map((to, i) => [detectors[path[i]], detectors[to]]))
    .reduce((most, [from, to]) => Math.max(most, Math.hypot(to.x - from.x, to.y - from.y)), 0);
  return [
    `The survey has ${pluralize(detectors.length, "detector")} over ${formatDistance(width)} by ${formatDistance(height)}, and ${formatCount(used)} recorded an animal.`,
    movements.length > 0
      ? `${pluralize(movements.length, "animal")} moved between detectors, and the longest step was ${formatDistance(longest)}.`
      : "No animal moved between detectors.",
    "The shading shows where the detected animals probably have their centres. It leaves out the animals that were missed, so it is not a map of density.",
    ...(habitat && !showsHabitat ? ["The edge of the habitat lies beyond the map."] : []),
  ].join(" ");
}

function mapChart(map: SurveyMap, units: Units): MapChart {
  const { survey, detectors, movements, centres, habitat = [] } = map;
  const levels = levelsOf(centres);
  const shown = [...detectors.map(({ x, y }): Position => [x, y]), ...(levels[0]?.rings.flat() ?? [])];
  const [near, whole] = [shown, [...shown, ...habitat.flat()]].map(frameAround);
  const frame = whole.width <= MAX_SHRINKAGE * near.width ? whole : near;
  const edges = habitat.flatMap((ring) => clipRing(ring, frame));
  // Among crowded detectors, a line must still end at its own.
  const room = Math.sqrt((frame.width * frame.height) / detectors.length);
  const offset = Math.min(LINE_OFFSET * Math.max(frame.width, frame.height), room / 16);
  const [metres] = roundValuesBelow(frame.width / 3, 1);
  return {
    title: `Detectors, movements and probable centres${survey ? `, ${stratumLabel({ attributes: survey })}` : ""}`,
    description: describe(map, edges.length > 0),
    frame,
    detectors,
    movements: movements.map(({ path }, i) => {
      const [dx, dy] = [Math.cos, Math.sin].map((part) => offset * part(i * GOLDEN_ANGLE));
      return path.map((k): Position => [detectors[k].x + dx, detectors[k].y + dy]);
    }),
    shading: { label: `Probable centres ${unitOf({ dimension: "density" }, units)}, at least`, levels },
    habitat: edges,
    scaleBar: { metres, label: formatDistance(metres) },
  };
}

/** One for each survey of a spatial result, and none for any other result. */
export function mapCharts(result: Pick<Result, "maps" | "areaUnit">): MapChart[] {
  return (result.maps ?? []).map((map) => mapChart(map, result));
}

/** The radius of a detector's dot on a map of some width. It shrinks as they crowd, and grows with its detections. */
export function dotRadius({ detectors, frame }: MapChart, width: number): (detections: number) => number {
  const room = width * Math.sqrt(frame.height / frame.width / detectors.length);
  const least = Math.min(width / 240 + 0.8, room / 11);
  const most = detectors.reduce((greatest, { detections }) => Math.max(greatest, detections), 1);
  return (detections) => least * (1 + 0.6 * Math.sqrt(detections / most));
}
