import { maximise } from "../../../numerics/maximise.ts";
import { sum } from "../../../numerics/sums.ts";
import type { Trellis } from "../trellis.ts";
import { type Flow, firstCaptures, flowOf, openLogLikelihood, openSlopes } from "./entries.ts";
import type { Model } from "./fit.ts";
import { type RateLayout, scattered } from "./rates.ts";
import { neverAgain, recaptureChances, recaptureLogLikelihood, recaptureSlopes } from "./recaptures.ts";

/** The Cormack-Jolly-Seber model, whose parameters are the layout's. */
export function recaptureModel(trellis: Trellis, layout: RateLayout): Model {
  const { lower, upper, level, typical, unitsAt, ratesOf } = layout;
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
      return layout.slopeOf(rates, recaptureSlopes(trellis, rates, neverAgain(rates)));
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
  const flowAt = (x: readonly number[]): Flow => flowOf(layout.ratesOf(x), x.slice(size).map(Math.expm1));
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
      const slopes = openSlopes(trellis, u, flow);
      const slope = layout.slopeOf(flow, slopes);
      for (let i = 0; i < u.length; i++) slope.push(slopes.B[i] * (1 + flow.B[i]));
      return slope;
    },
    expected(x) {
      const flow = flowAt(x);
      return [...recaptureChances(trellis, flow), ...flow.U.map((present, i) => present * flow.p[i])];
    },
  };
}
