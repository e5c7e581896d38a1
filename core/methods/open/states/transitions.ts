// The chances of moving between states. Each row's coordinates are odds against its commonest destination. They
// are not logarithms, so a move that never happens is estimated as exactly 0.

import type { ModelFit } from "../../../models/fit.ts";
import { multinomialLogit, multinomialLogitGradient } from "../../../models/links.ts";
import { type Parameter, quasiRandom, unitNear } from "../../../models/parameter.ts";
import { chanceEstimate } from "../../../models/predict.ts";
import { functionLimits, snapToBound } from "../../../models/profile.ts";
import { estimate, noEstimate } from "../../../numerics/intervals.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import type { Estimate, Transitions } from "../../../result/result.ts";
import type { StateStudy } from "./releases.ts";

/** Its real values are a matrix, row after row: from, then to. */
export interface TransitionMatrix extends Parameter {
  /** The odds that the recaptures show, as if capture were as likely in every state. */
  start: number[];
  /** For each row, the coordinate of each destination, or −1 for the commonest. */
  places: number[][];
}

/** A judgement. Beyond this, the destination that was seen most often would have almost no chance. */
const MAX_ODDS = 1e4;

export function transitionMatrix({ nextSeen, moves }: StateStudy): TransitionMatrix {
  const A = nextSeen.length;
  const start: number[] = [];
  const places = nextSeen.map((row, a) => {
    // A move that was itself seen cannot have a chance of 0, so the odds against it are finite.
    const counts = moves[a].some(Boolean) ? moves[a] : row;
    const reference = counts[a] === Math.max(...counts) ? a : counts.indexOf(Math.max(...counts));
    return row.map((count, b) =>
      b === reference ? -1 : start.push((count + 0.5) / (row[reference] + 0.5)) - 1,
    );
  });
  const [real, byReal] = [new Float64Array(A * A), new Float64Array(A * A)];
  let odds: number[][] = [];
  return {
    start,
    places,
    real,
    byReal,
    lower: zeros(start.length),
    upper: start.map(() => MAX_ODDS),
    typical: start.map((_, j) => (0.2 + 0.6 * quasiRandom(j)) / A),
    unit: unitNear,
    set(x) {
      odds = places.map((row) => row.map((j) => (j < 0 ? 1 : x[j])));
      for (let a = 0; a < A; a++) real.set(multinomialLogit(odds[a]), a * A);
    },
    chain(into) {
      for (let a = 0; a < A; a++) {
        const byOdds = multinomialLogitGradient(odds[a], byReal.subarray(a * A, (a + 1) * A));
        for (let b = 0; b < A; b++) if (places[a][b] >= 0) into[places[a][b]] = byOdds[b];
      }
    },
  };
}

/** A judgement: past this error on the logit scale, as with fewer than about four moves seen, a Wald interval is poor. */
const MAX_WALD_SE = 0.5;

/** Every transition, with a logit interval, or a profile interval where the data are few. */
export function transitionEstimates(
  fit: ModelFit,
  movement: TransitionMatrix,
  { states, released }: StateStudy,
  confidence: number,
): Transitions {
  const A = states.length;
  const offset = fit.objective.offsetOf(movement);
  const derived = fit.derive(() => [...movement.real]);
  const isZero = (j: number): boolean => j >= 0 && snapToBound(fit, offset + j).value === 0;

  function estimateOf(a: number, b: number): Estimate {
    const [row, found] = [movement.places[a], derived[a * A + b]];
    const unbounded = row.some((j) => j >= 0 && fit.x[offset + j] === MAX_ODDS);
    if (!found.identifiable || unbounded) return noEstimate();
    const bound = isZero(row[b]) ? 0 : row.every((j, other) => other === b || isZero(j)) ? 1 : undefined;
    const [value, se] = bound === undefined ? [found.value, Math.sqrt(found.variance)] : [bound, Number.NaN];
    if (se < MAX_WALD_SE * value * (1 - value)) return chanceEstimate(found, confidence);
    const gradient = (x: readonly number[]): number[] => {
      const byOdds = multinomialLogitGradient(
        row.map((j) => (j < 0 ? 1 : x[offset + j])),
        zeros(A).with(b, 1),
      );
      return x.map((_, j) => (j >= offset && row.includes(j - offset) ? byOdds[row.indexOf(j - offset)] : 0));
    };
    const profiled = {
      value: () => movement.real[a * A + b],
      gradient,
      range: [0, 1] as const,
      onBoundary: bound !== undefined,
    };
    const limits = functionLimits(fit, profiled, confidence);
    // Even if every release had been followed, the interval could not be this narrow, so its search has failed.
    if (limits.upper - limits.lower < 1 / sum(released)) return noEstimate();
    // The data rule out no value at all, so the one at the maximum would only mislead.
    return limits.lower === 0 && limits.upper === 1 ? noEstimate() : estimate(value, se, limits);
  }
  return Object.fromEntries(
    states.map((from, a) => [from, Object.fromEntries(states.map((to, b) => [to, estimateOf(a, b)]))]),
  );
}
