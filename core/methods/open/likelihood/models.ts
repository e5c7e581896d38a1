import { maximise } from "../../../numerics/maximise.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import { firstCaptures } from "../../../study/tallies.ts";
import type { Trellis } from "../trellis.ts";
import { blankNudge, type Nudge, openBend, recaptureBend } from "./bends.ts";
import { type Flow, flowOf, openLogLikelihood, openSlopes } from "./entries.ts";
import type { Model } from "./fit.ts";
import { type RateLayout, scattered } from "./rates.ts";
import { neverAgain, recaptureChances, recaptureLogLikelihood, recaptureSlopes } from "./recaptures.ts";

/** The curvature among some parameters, from `bendOf(j)`: the change in every slope as parameter j rises. */
function curvatureFrom(among: readonly number[], bendOf: (j: number) => number[]): Float64Array {
  const n = among.length;
  const rows = new Float64Array(n * n);
  for (let a = 0; a < n; a++) {
    const bend = bendOf(among[a]);
    for (let b = 0; b < n; b++) rows[a * n + b] = -bend[among[b]];
  }
  return rows;
}

/** The Cormack-Jolly-Seber model, whose parameters are the layout's. */
export function recaptureModel(trellis: Trellis, layout: RateLayout): Model {
  const { lower, upper, level, typical, unitsAt, ratesOf } = layout;
  const nudge = blankNudge(trellis.times.length);
  const row = zeros(lower.length);
  return {
    lower,
    upper,
    level,
    typical,
    unitsAt,
    height(x) {
      const rates = ratesOf(x);
      return recaptureLogLikelihood(trellis, rates, neverAgain(rates));
    },
    slope(x) {
      const rates = ratesOf(x);
      return layout.slopeOf(rates, recaptureSlopes(trellis, rates, neverAgain(rates)), x.slice());
    },
    curvature(x, _, among) {
      const rates = ratesOf(x);
      const chi = neverAgain(rates);
      const bend = recaptureBend(trellis, rates, chi);
      return curvatureFrom(among, (j) => {
        layout.nudge(rates, j, 1, nudge);
        bend(nudge);
        layout.nudge(rates, j, 0, nudge);
        layout.slopeOf(rates, nudge.slopes, row);
        if (j === 0 && layout.steadySurvival)
          row[0] += layout.ownBend(rates, recaptureSlopes(trellis, rates, chi));
        return row;
      });
    },
    expected: (x) => recaptureChances(trellis, ratesOf(x)),
  };
}

/** With this many first captures to each recapture, POPAN's peak lies on a ridge too narrow to follow far. */
const FEW_MARKS = 50;

/** The rates that the recaptures alone suggest, kept just off their bounds. */
function nearRecaptureFit(trellis: Trellis, layout: RateLayout, start: number[]): number[] {
  const pull = 1e-3 / sum(trellis.caught);
  return maximise(recaptureModel(trellis, layout), start).x.map((at, j) => at + pull * (start[j] - at));
}

export interface EntryModel extends Model {
  /** The place in the list of log(1 + Bᵢ). */
  entryAt(i: number): number;
  flowAt(x: readonly number[]): Flow;
  /** More animals than any finite estimate could be: one recapture among n animals gives about n². */
  endless: number;
}

/** The POPAN model: the layout's parameters, and then log(1 + B) for each sample. */
export function entryModel(trellis: Trellis, layout: RateLayout): EntryModel {
  const u = firstCaptures(trellis);
  const size = layout.lower.length;
  const endless = 10 * u.length * sum(u) ** 2;
  const fewMarks = sum(u) > FEW_MARKS * sum(trellis.recaptured);
  const nudge = blankNudge(u.length);
  const row = zeros(size + u.length);
  // A search asks for the height, slope and curvature of one point in turn.
  let latest: { x: readonly number[]; flow: Flow } | undefined;
  const flowAt = (x: readonly number[]): Flow => {
    if (latest?.x === x) return latest.flow;
    const B = x.slice(size);
    for (let i = 0; i < B.length; i++) B[i] = Math.expm1(B[i]);
    latest = { x, flow: flowOf(layout.ratesOf(x), B) };
    return latest.flow;
  };
  const slopeOf = (flow: Flow, slopes: Nudge["slopes"], into: number[]): number[] => {
    for (let i = 0; i < u.length; i++) into[size + i] = slopes.B[i] * (1 + flow.B[i]);
    return layout.slopeOf(flow, slopes, into);
  };
  return {
    lower: [...layout.lower, ...u.map(() => 0)],
    upper: [...layout.upper, ...u.map(() => Math.log(100 * endless))],
    typical: [...layout.typical, ...u.map((_, i) => 1 + scattered(size + i))],
    endless,
    flowAt,
    entryAt: (i) => size + i,
    unitsAt: (x) => [...layout.unitsAt(x), ...u.map(() => 1)],
    level(survival, capture) {
      const plain = layout.level(survival, capture);
      const x = fewMarks ? nearRecaptureFit(trellis, layout, plain) : plain;
      const { phi, p } = layout.ratesOf(x);
      const U = u.map((count, i) => (count + 0.5) / p[i]);
      const staying = (i: number): number => (i < 0 ? 0 : U[i] * (1 - p[i]) * phi[i]);
      return [...x, ...U.map((present, i) => Math.log1p(Math.max(present - staying(i - 1), present / 20)))];
    },
    height: (x) => openLogLikelihood(trellis, u, flowAt(x)),
    slope(x) {
      const flow = flowAt(x);
      return slopeOf(flow, openSlopes(trellis, u, flow), x.slice());
    },
    curvature(x, slope, among) {
      const flow = flowAt(x);
      const bend = openBend(trellis, u, flow);
      const push = (j: number, by: number): void => {
        if (j < size) layout.nudge(flow, j, by, nudge);
        else nudge.B[j - size] = by * (1 + flow.B[j - size]);
      };
      return curvatureFrom(among, (j) => {
        push(j, 1);
        bend(nudge);
        push(j, 0);
        slopeOf(flow, nudge.slopes, row);
        // B's own curve adds its slope, since eˣ is its own derivative. A slope upwards is left out: it is 0
        // at any peak, and on the way there it bends the surface the wrong way for Newton's method.
        if (j >= size) row[j] += Math.min(slope[j], 0);
        else if (j === 0 && layout.steadySurvival)
          row[0] += layout.ownBend(flow, openSlopes(trellis, u, flow));
        return row;
      });
    },
    expected(x) {
      const flow = flowAt(x);
      return [...recaptureChances(trellis, flow), ...flow.U.map((present, i) => present * flow.p[i])];
    },
  };
}
