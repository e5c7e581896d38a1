// How much of a rectangle the habitat covers, found along lines that run from west to east.
import { countWork } from "../../numerics/work.ts";
import type { Corner, Ring } from "../../study/habitat.ts";

/** A thin band, and the stretches of its middle line that are habitat. */
export interface Band {
  y: number;
  height: number;
  spans: [west: number, east: number][];
}

export interface Patch {
  /** Its centroid. */
  x: number;
  y: number;
  area: number;
}

/** A strip is also cut at every corner, which makes its area exact, unless the corners are more than this. */
const [BANDS, MAX_CORNERS] = [8, 64];

/** The habitat between two heights, as bands. Halfway up is always the edge of a band. */
export function bandsOf(rings: readonly Ring[], south: number, north: number): Band[] {
  const edges: [Corner, Corner][] = [];
  for (const ring of rings) {
    ring.forEach((to, i) => {
      const from = ring.at(i - 1) as Corner;
      if (Math.min(from[1], to[1]) < north && Math.max(from[1], to[1]) > south) edges.push([from, to]);
    });
    countWork(0.02 * ring.length);
  }
  const corners = edges.flatMap(([, [, y]]) => (y > south && y < north ? y : []));
  const even = corners.length > MAX_CORNERS ? MAX_CORNERS : BANDS;
  const cuts = Array.from({ length: even + 1 }, (_, i) => south + ((north - south) * i) / even)
    .concat(even === BANDS ? corners : [])
    .sort((a, b) => a - b);
  countWork(0.2 * cuts.length * edges.length);
  return cuts.slice(1).map((top, i) => {
    const y = (cuts[i] + top) / 2;
    const crossings = edges
      .filter(([from, to]) => from[1] <= y !== to[1] <= y)
      .map(([[x0, y0], [x1, y1]]) => ({ x: x0 + ((y - y0) * (x1 - x0)) / (y1 - y0), turn: y1 < y0 ? 1 : -1 }))
      .sort((a, b) => a.x - b.x);
    const spans: Band["spans"] = [];
    let winding = 0;
    crossings.forEach(({ x, turn }, c) => {
      if (winding > 0) spans.push([crossings[c - 1].x, x]);
      winding += turn;
    });
    return { y, height: top - cuts[i], spans };
  });
}

/** The habitat in some bands, between two eastings. */
export function patchOf(bands: readonly Band[], west: number, east: number): Patch {
  let [area, sumX, sumY, steps] = [0, 0, 0, 0];
  for (const { y, height, spans } of bands) {
    for (const span of spans) {
      const [from, to] = [Math.max(span[0], west), Math.min(span[1], east)];
      const part = Math.max(0, to - from) * height;
      area += part;
      sumX += (part * (from + to)) / 2;
      sumY += part * y;
    }
    steps += spans.length;
  }
  countWork(0.01 * steps);
  return { x: sumX / area, y: sumY / area, area };
}

const STRIPS = 100;

/** In square metres. Where polygons overlap, the ground counts once. */
export function habitatArea(rings: readonly Ring[]): number {
  const heights = Float64Array.from(rings.flat(), ([, y]) => y).sort();
  // Strips that hold equal numbers of corners follow the outline most closely.
  const cut = (i: number): number => heights[Math.round(((heights.length - 1) * i) / STRIPS)];
  let area = 0;
  for (let i = 0; i < STRIPS; i++)
    area += patchOf(
      bandsOf(rings, cut(i), cut(i + 1)),
      Number.NEGATIVE_INFINITY,
      Number.POSITIVE_INFINITY,
    ).area;
  return area;
}
