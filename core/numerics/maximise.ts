// Newton's method within a box, damped as in Levenberg and Marquardt's. It works on the coordinates
// as they are, with no link function, so that a maximum on a bound is reached exactly.
import { cholesky, choleskySolve } from "./cholesky.ts";
import { dampingScales, MAX_DAMPING, MIN_DAMPING, type Objective, withinBounds } from "./objective.ts";
import { sumOver } from "./sums.ts";

export interface Optimum {
  x: number[];
  logLikelihood: number;
  converged: boolean;
}

/** Safety limits, chosen by judgement. Past the first the fit has not converged; past the second, damping rises. */
const MAX_STEPS = 200;
const MAX_HALVINGS = 12;

/** The objective near a point, among the coordinates that are free to move. */
interface QuadraticModel {
  freeGradient: number[];
  negativeHessian: Float64Array;
  scales: number[];
  /** How far each coordinate may move down (a negative number) and up. */
  down: number[];
  up: number[];
}

interface NewtonStep {
  moves: number[];
  /** The gradient times the step, before clamping. Near the maximum, twice the log-likelihood still to gain. */
  newtonDecrement: number;
}

/** Coordinates that would cross a bound stop on it, and the rest are solved for again. */
function newtonStep(
  { freeGradient, negativeHessian, scales, down, up }: QuadraticModel,
  damping: number,
): NewtonStep | null {
  const n = freeGradient.length;
  const moves = freeGradient.slice();
  const added = scales.map((scale) => scale * damping);
  let unclamped = scales.map((_, a) => a);
  const clamped: number[] = [];
  let newtonDecrement: number | undefined;
  while (unclamped.length > 0) {
    const factor = cholesky(negativeHessian, unclamped, added);
    if (!factor) return null;
    const rightHandSide = unclamped.map((a) =>
      clamped.reduce((rest, b) => rest - negativeHessian[a * n + b] * moves[b], freeGradient[a]),
    );
    const solution = choleskySolve(factor, rightHandSide);
    newtonDecrement ??= sumOver(rightHandSide.length, (a) => rightHandSide[a] * solution[a]);

    const before = clamped.length;
    for (let at = 0; at < unclamped.length; at++) {
      const a = unclamped[at];
      moves[a] = Math.min(Math.max(solution[at], down[a]), up[a]);
      if (moves[a] !== solution[at]) clamped.push(a);
    }
    if (clamped.length === before) break;
    unclamped = unclamped.filter((a, at) => moves[a] === solution[at]);
  }
  return { moves, newtonDecrement: newtonDecrement ?? 0 };
}

/** Iterates from `start` until the log-likelihood still to gain is about `tolerance`, and then once more. */
export function maximise(objective: Objective, start: readonly number[], tolerance = 1e-10): Optimum {
  const { lower, upper, maxSteps } = objective;
  let x = withinBounds(objective, start);
  let logLikelihood = objective.logLikelihood(x);
  let damping = MIN_DAMPING;

  for (let step = 0; step < MAX_STEPS && Number.isFinite(logLikelihood); step++) {
    const gradient = objective.gradient(x);
    const free = x.map((_, j) => j).filter((j) => (gradient[j] > 0 ? x[j] < upper[j] : x[j] > lower[j]));
    const freeGradient = free.map((j) => gradient[j]);
    const down = free.map((j) => lower[j] - x[j]);
    const up = free.map((j) => upper[j] - x[j]);
    const negativeHessian = objective.negativeHessian(x, gradient, free);
    const scales = dampingScales(negativeHessian, freeGradient);
    const quadratic = { freeGradient, negativeHessian, scales, down, up };
    const rounding = 16 * Number.EPSILON * Math.abs(logLikelihood);

    const along = ({ moves }: NewtonStep, share: number): number[] => {
      const candidate = x.slice();
      for (let a = 0; a < free.length; a++) {
        const j = free[a];
        const move = share * moves[a];
        candidate[j] = move <= down[a] ? lower[j] : move >= up[a] ? upper[j] : x[j] + move;
      }
      return candidate;
    };
    const lineSearch = (proposal: NewtonStep): boolean => {
      if (!(sumOver(free.length, (a) => freeGradient[a] * proposal.moves[a]) > 0)) return false;
      let longest = 1;
      for (let a = 0; maxSteps && a < free.length; a++)
        longest = Math.min(longest, maxSteps[free[a]] / Math.abs(proposal.moves[a]));
      for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
        const candidate = along(proposal, longest * 2 ** -halvings);
        const atCandidate = objective.logLikelihood(candidate);
        if (atCandidate >= logLikelihood - rounding) {
          [x, logLikelihood] = [candidate, atCandidate];
          return true;
        }
      }
      return false;
    };

    for (damping = Math.max(MIN_DAMPING, damping / 100); ; damping = Math.max(10 * damping, 1e-5)) {
      if (damping > MAX_DAMPING) return { x, logLikelihood, converged: false };
      const proposal = newtonStep(quadratic, damping);
      if (!proposal) continue;
      const improved = lineSearch(proposal);
      if (proposal.newtonDecrement * (1 + damping) < 2 * tolerance + rounding)
        return { x, logLikelihood, converged: true };
      if (improved) break;
    }
  }
  return { x, logLikelihood, converged: false };
}
