// The outlines of a surface at a given height, by marching squares.
import { zeros } from "../../numerics/sums.ts";
import type { Position, Surface } from "../../result/map.ts";

/** The cubic of Catmull and Rom through some values, at `factor` times as many places. Beyond them is 0. */
function interpolate(values: readonly number[], factor: number): number[] {
  return zeros((values.length - 1) * factor + 1).map((_, k) => {
    const [i, t] = [Math.floor(k / factor), (k % factor) / factor];
    const [a, b, c, d] = [values[i - 1] ?? 0, values[i], values[i + 1] ?? 0, values[i + 2] ?? 0];
    return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  });
}

/** The same surface with about `side` cells along its longer side, so that its outlines are smooth. */
export function refine(surface: Surface, side: number): Surface {
  const { values, spacing } = surface;
  const factor = Math.ceil(side / Math.max(values.length, values[0].length));
  const rows = values.map((row) => interpolate(row, factor));
  const columns = rows[0].map((_, i) =>
    interpolate(
      rows.map((row) => row[i]),
      factor,
    ),
  );
  const finer = columns[0].map((_, j) => columns.map((column) => column[j]));
  return { ...surface, spacing: spacing / factor, values: finer };
}

/** Rings around all that is at or above a positive `level`. They run anticlockwise, and those of holes clockwise. */
export function contours({ x, y, spacing, values }: Surface, level: number): Position[][] {
  const at = ([i, j]: Position): number => values[j]?.[i] ?? 0;
  // A side of a square is named by its midpoint, which the neighbouring square shares.
  const nameOf = ([from, to]: Position[]): string => `${from[0] + to[0]} ${from[1] + to[1]}`;
  const steps = new Map<string, { point: Position; next: string }>();
  for (let j = -1; j < values.length; j++) {
    for (let i = -1; i < values[0].length; i++) {
      const corners: Position[] = [
        [i, j],
        [i + 1, j],
        [i + 1, j + 1],
        [i, j + 1],
      ];
      const crossed = corners
        .map((corner, k) => [corner, corners[(k + 1) % 4]])
        .filter(([from, to]) => at(from) >= level !== at(to) >= level);
      for (const [k, [from, to]] of crossed.entries()) {
        if (at(from) < level) continue;
        const t = (at(from) - level) / (at(from) - at(to));
        const along = (axis: number): number => spacing * (from[axis] + t * (to[axis] - from[axis]));
        const next = nameOf(crossed[(k + 1) % crossed.length]);
        steps.set(nameOf([from, to]), { point: [x + along(0), y + along(1)], next });
      }
    }
  }
  const rings: Position[][] = [];
  for (let name of steps.keys()) {
    const ring: Position[] = [];
    for (let step = steps.get(name); step; step = steps.get(name)) {
      ring.push(step.point);
      steps.delete(name);
      name = step.next;
    }
    rings.push(ring);
  }
  return rings;
}
