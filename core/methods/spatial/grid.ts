// The possible centres of activity, over which the likelihood is summed: the habitat within a buffer of the detectors.
import { countWork } from "../../numerics/work.ts";
import type { Coordinates } from "../../study/detectors.ts";
import type { Ring } from "../../study/habitat.ts";
import { type Band, bandsOf, type Patch, patchOf } from "./habitat-cover.ts";

export interface Grid {
  spacing: number;
  /** The corner of the cell in row 0 and column 0. */
  west: number;
  south: number;
  /** Each point's place, the square metres that it stands for, and its cell's distance from the nearest detector. */
  x: Float64Array;
  y: Float64Array;
  area: Float64Array;
  distance: Float64Array;
  /** The points within a radius of a place. */
  within(x: number, y: number, radius: number): Int32Array;
}

/** The share of a cell that is within the buffer, from the distance of its middle. */
export function shareWithin(buffer: number, distance: number, spacing: number): number {
  return Math.min(1, Math.max(0, (buffer - distance) / spacing + 0.5));
}

/** A whole cell is one point. One that the habitat's edge cuts has a point for the habitat in each quarter. */
function patchesOf(whole: Patch, spacing: number, bands?: readonly Band[]): Patch[] {
  const [west, east] = [whole.x - spacing / 2, whole.x + spacing / 2];
  if (!bands || patchOf(bands, west, east).area > 0.9999 * whole.area) return [whole];
  return [bands.filter(({ y }) => y < whole.y), bands.filter(({ y }) => y >= whole.y)]
    .flatMap((half) => [patchOf(half, west, whole.x), patchOf(half, whole.x, east)])
    .filter(({ area }) => area > 1e-9 * whole.area);
}

export function buildGrid(
  detectors: Coordinates,
  buffer: number,
  spacing: number,
  habitat?: readonly Ring[],
): Grid {
  const outer = buffer + spacing / 2;
  const [west, south] = [detectors.x, detectors.y].map((all) => all.reduce((a, b) => Math.min(a, b)) - outer);
  const columnOf = (x: number): number => Math.floor((x - west) / spacing);
  const rowOf = (y: number): number => Math.floor((y - south) / spacing);

  // Only the cells near a detector are visited, so arrays that lie far apart cost no more.
  const rows = new Map<number, Map<number, number>>();
  detectors.x.forEach((x, k) => {
    const y = detectors.y[k];
    countWork(0.05 * ((2 * outer) / spacing + 1) ** 2);
    for (let r = rowOf(y - outer); r <= rowOf(y + outer); r++) {
      const nearest = rows.get(r) ?? new Map<number, number>();
      rows.set(r, nearest);
      for (let c = columnOf(x - outer); c <= columnOf(x + outer); c++) {
        const d = Math.sqrt((west + (c + 0.5) * spacing - x) ** 2 + (south + (r + 0.5) * spacing - y) ** 2);
        if (d < (nearest.get(c) ?? outer)) nearest.set(c, d);
      }
    }
  });

  const [xs, ys, areas, distances]: number[][] = [[], [], [], []];
  const pointsInRow: { r: number; from: number; to: number }[] = [];
  for (const [r, nearest] of rows) {
    const bands = habitat && bandsOf(habitat, south + r * spacing, south + (r + 1) * spacing);
    const from = xs.length;
    for (const [c, distance] of [...nearest].sort((a, b) => a[0] - b[0])) {
      const cell = { x: west + (c + 0.5) * spacing, y: south + (r + 0.5) * spacing, area: spacing ** 2 };
      for (const { x, y, area } of patchesOf(cell, spacing, bands)) {
        xs.push(x);
        ys.push(y);
        areas.push(area * shareWithin(buffer, distance, spacing));
        distances.push(distance);
      }
    }
    pointsInRow.push({ r, from, to: xs.length });
    countWork(0.5 * nearest.size);
  }

  const [x, y, area, distance] = [xs, ys, areas, distances].map((list) => Float64Array.from(list));
  function within(x0: number, y0: number, radius: number): Int32Array {
    const found: number[] = [];
    const [first, last] = [rowOf(y0 - radius), rowOf(y0 + radius)];
    countWork(0.01 * pointsInRow.length);
    for (const { r, from, to } of pointsInRow) {
      if (r < first || r > last) continue;
      for (let m = from; m < to; m++) if ((x[m] - x0) ** 2 + (y[m] - y0) ** 2 <= radius ** 2) found.push(m);
      countWork(0.02 + 0.004 * (to - from));
    }
    return Int32Array.from(found);
  }
  return { spacing, west, south, x, y, area, distance, within };
}
