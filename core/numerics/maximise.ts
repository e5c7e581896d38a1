// Newton's method within a box, damped as in Levenberg and Marquardt's. It works on the coordinates
// as they are, with no link function, so that a maximum on a bound is reached exactly.
import { factorised, solved } from "./cholesky.ts";
import { dampingScales, LEAST_DAMPING, MOST_DAMPING, type Surface } from "./curvature.ts";
import { sumOver } from "./sums.ts";

export interface Summit {
  x: number[];
  height: number;
  converged: boolean;
}

const MOST_STEPS = 200;
const MOST_HALVINGS = 12;

/** The surface near a point, among the coordinates that are free to move. */
interface Neighbourhood {
  slopes: number[];
  rows: Float64Array;
  scales: number[];
  /** How far each coordinate may move down (a negative number) and up. */
  down: number[];
  up: number[];
}

interface Stride {
  moves: number[];
  /** The slope times the step, before any bound cut it short. Near the top, twice the height left. */
  promise: number;
}

/** Coordinates that would cross a bound stop on it, and the rest are solved for again. */
function newtonStride({ slopes, rows, scales, down, up }: Neighbourhood, damping: number): Stride | null {
  const moves = slopes.map(() => 0);
  const added = scales.map((scale) => damping * scale);
  let loose = slopes.map((_, a) => a);
  const stopped: number[] = [];
  let promise: number | undefined;
  while (loose.length > 0) {
    const factor = factorised(rows, loose, added);
    if (!factor) return null;
    const pull = loose.map((a) => {
      let rest = slopes[a];
      for (const b of stopped) rest -= rows[a * slopes.length + b] * moves[b];
      return rest;
    });
    const wanted = solved(factor, pull);
    promise ??= sumOver(pull.length, (a) => pull[a] * wanted[a]);

    const inside = loose.filter((a, at) => wanted[at] >= down[a] && wanted[at] <= up[a]);
    const done = inside.length === loose.length;
    loose.forEach((a, at) => {
      const allowed = Math.min(Math.max(wanted[at], down[a]), up[a]);
      moves[a] = allowed;
      if (allowed !== wanted[at]) stopped.push(a);
    });
    loose = done ? [] : inside;
  }
  return { moves, promise: promise ?? 0 };
}

/** Climbs from `start` until the height left to gain is about `tolerance`, and then one step more. */
export function maximise(surface: Surface, start: readonly number[], tolerance = 1e-10): Summit {
  const { lower, upper } = surface;
  let x = start.map((value, j) => Math.min(Math.max(value, lower[j]), upper[j]));
  let height = surface.height(x);
  let damping = LEAST_DAMPING;
  const coordinates = x.map((_, j) => j);

  for (let step = 0; step < MOST_STEPS && Number.isFinite(height); step++) {
    const slope = surface.slope(x);
    const free = coordinates.filter((j) => (slope[j] > 0 ? x[j] < upper[j] : x[j] > lower[j]));
    const slopes = free.map((j) => slope[j]);
    const rows = surface.curvature(x, slope, free);
    const [down, up] = [free.map((j) => lower[j] - x[j]), free.map((j) => upper[j] - x[j])];
    const near = { slopes, rows, scales: dampingScales(rows, slopes), down, up };
    const rounding = 16 * Number.EPSILON * Math.abs(height);

    const along = ({ moves }: Stride, share: number): number[] => {
      const there = x.slice();
      free.forEach((j, a) => {
        const move = share * moves[a];
        there[j] = move <= down[a] ? lower[j] : move >= up[a] ? upper[j] : x[j] + move;
      });
      return there;
    };
    const climb = (stride: Stride): boolean => {
      if (!(sumOver(free.length, (a) => slopes[a] * stride.moves[a]) > 0)) return false;
      for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        const there = along(stride, 2 ** -halvings);
        const reached = surface.height(there);
        if (reached >= height - rounding) {
          [x, height] = [there, reached];
          return true;
        }
      }
      return false;
    };

    for (damping = Math.max(LEAST_DAMPING, damping / 100); ; damping = Math.max(10 * damping, 1e-5)) {
      if (damping > MOST_DAMPING) return { x, height, converged: false };
      const stride = newtonStride(near, damping);
      if (!stride) continue;
      const climbed = climb(stride);
      if (stride.promise * (1 + damping) < 2 * tolerance + rounding) return { x, height, converged: true };
      if (climbed) break;
    }
  }
  return { x, height, converged: false };
}
