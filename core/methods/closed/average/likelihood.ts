// Huggins's (1989) conditional likelihood, with its exact gradient and information, for
//   logit p = α + τ(period) + β·(caught before) + γ·(attributes) + ε(animal),
// where ε has a given distribution. An average needs a hundred fits or more, so this family works from classes of
// animals, and gives the engine its second derivatives. `hugginsModel`, which takes any formula, passes over each history.

import type { Derivatives, ModelWithPriors } from "../../../models/posterior.ts";
import type { RateWithPriors } from "../../../models/priors.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import { countWork } from "../../../numerics/work.ts";
import type { AnimalClass, AnimalGroup, ClassedStudy } from "./classes.ts";

/** The distribution of ε: its values, and the logarithms of their chances. */
export interface CaptureEffects {
  values: number[];
  logWeights: number[];
}

interface Evaluation {
  logLikelihood: number;
  gradient: number[];
  /** The lower triangle of minus the Hessian, row after row. */
  information: Float64Array;
  /** Σ (1 − p*)/p* over the animals seen, where p* is an animal's chance of any capture. */
  unseen: number;
  unseenGradient: number[];
  /** Σ (1 − p*)/p*². */
  samplingVariance: number;
}

/** Shared between calls, because making typed arrays would take longer than the arithmetic. */
let workspace = new Float64Array(0);

/**
 * One group's part. Its derivatives are with respect to its own log odds in each of the K periods, and then β.
 * A cell is a period with or without the response.
 */
function evaluateGroup(
  { samplesIn, response }: ClassedStudy,
  { animals, captures, classes }: AnimalGroup,
  logOdds: Float64Array,
  { values: epsilon, logWeights }: CaptureEffects,
): Evaluation {
  const [K, Q] = [samplesIn.length, epsilon.length];
  const [n, cells] = response ? [K + 1, 2 * K] : [K, K];
  countWork(3 + 0.03 * Q * cells + 0.002 * Q * (classes.length + 1) * (n * n + 6 * cells + 20));
  // By node and cell: p, −ln(1 − p), and the trials that the animals are expected to have faced.
  const [logMissAt, exposureAt, shareAt] = [Q * cells, 2 * Q * cells, 3 * Q * cells];
  const [expectedAt, meanAt] = [shareAt + Q, shareAt + Q + n];
  if (workspace.length < meanAt + n) workspace = new Float64Array(2 * (meanAt + n));
  const w = workspace.fill(0, exposureAt, shareAt);
  for (let q = 0; q < Q; q++) {
    for (let cell = 0; cell < cells; cell++) {
      const odds = Math.exp(epsilon[q] + (cell < K ? logOdds[cell] : logOdds[cell - K] + logOdds[K]));
      w[q * cells + cell] = odds / (1 + odds);
      w[logMissAt + q * cells + cell] = Math.log1p(odds);
    }
  }

  const gradient = captures.slice(0, n);
  const information = new Float64Array(n * n);

  /** Returns ln Σ weight × chance, less the part that is linear in the coefficients. Leaves each node's share of it. */
  function weighNodes({ captures: j, trials }: Omit<AnimalClass, "count">): number {
    let [top, total] = [Number.NEGATIVE_INFINITY, 0];
    for (let q = 0; q < Q; q++) {
      let term = logWeights[q] + j * epsilon[q];
      for (let cell = 0, at = logMissAt + q * cells; cell < cells; cell++)
        term -= trials[cell] * w[at + cell];
      w[shareAt + q] = term;
      if (term > top) top = term;
    }
    for (let q = 0; q < Q; q++) {
      w[shareAt + q] = Math.exp(w[shareAt + q] - top);
      total += w[shareAt + q];
    }
    for (let q = 0; q < Q; q++) w[shareAt + q] /= total;
    return top + Math.log(total);
  }

  /** Adds the derivatives of `count` such terms, by Louis's identity. Leaves the mean of the expected captures. */
  function addDerivatives(trials: Float64Array, count: number, outerProducts: number): void {
    for (let a = 0; a < n; a++) w[meanAt + a] = 0;
    for (let q = 0; q < Q; q++) {
      const share = w[shareAt + q];
      if (share < 1e-12) continue;
      const [at, weight] = [q * cells, count * share];
      let recaptures = 0;
      for (let k = 0; k < K; k++) {
        const responding = response ? trials[K + k] * w[at + K + k] : 0;
        w[expectedAt + k] = trials[k] * w[at + k] + responding;
        recaptures += responding;
      }
      if (response) w[expectedAt + K] = recaptures;
      for (let cell = 0; cell < cells; cell++) w[exposureAt + at + cell] += weight * trials[cell];
      for (let a = 0; a < n; a++) {
        w[meanAt + a] += share * w[expectedAt + a];
        const scaled = weight * w[expectedAt + a];
        for (let b = 0; b <= a; b++) information[a * n + b] -= scaled * w[expectedAt + b];
      }
    }
    for (let a = 0; a < n; a++) {
      gradient[a] -= count * w[meanAt + a];
      const scaled = outerProducts * w[meanAt + a];
      for (let b = 0; b <= a; b++) information[a * n + b] += scaled * w[meanAt + b];
    }
  }

  let logLikelihood = 0;
  for (let a = 0; a < n; a++) logLikelihood += captures[a] * logOdds[a];
  for (const own of classes) {
    logLikelihood += own.count * weighNodes(own);
    addDerivatives(own.trials, own.count, own.count);
  }

  // The term −r ln p* has the gradient of the unseen animals, as if they were one more class.
  const never = { captures: 0, trials: new Float64Array(2 * K) };
  never.trials.set(samplesIn);
  const logNever = Math.min(0, weighNodes(never));
  const any = -Math.expm1(logNever);
  const unseen = (animals * Math.exp(logNever)) / any;
  logLikelihood -= animals * Math.log(any);
  addDerivatives(never.trials, unseen, -(unseen ** 2) / animals);

  for (let q = 0; q < Q; q++) {
    for (let cell = 0, at = q * cells; cell < cells; cell++, at++) {
      const [k, variance] = [cell % K, w[exposureAt + at] * w[at] * (1 - w[at])];
      information[k * n + k] += variance;
      if (cell < K) continue;
      information[K * n + k] += variance;
      information[K * n + K] += variance;
    }
  }
  const unseenGradient = gradient.map((_, a) => (-unseen / any) * w[meanAt + a]);
  return { logLikelihood, gradient, information, unseen, unseenGradient, samplingVariance: unseen / any };
}

/**
 * The model's `quantities` are the animals not seen, and the sampling variance of their number.
 */
export function classesModel(
  data: ClassedStudy,
  odds: RateWithPriors,
  effects: CaptureEffects,
): ModelWithPriors {
  const { real, byReal, terms, design } = odds;
  const K = data.samplesIn.length;
  const n = K + Number(data.response);
  /** A group's log odds in period a is that of one cell. Its β, at a = K, is the difference of two. */
  const cellsOf = (g: number, a: number): [cell: number, sign: number][] =>
    a < K
      ? [[odds.cell(g, a), 1]]
      : [
          [odds.cell(g, 0, 1), 1],
          [odds.cell(g, 0), -1],
        ];
  const cells = data.groups.flatMap((_, g) => zeros(n).map((_, a) => cellsOf(g, a)));
  const rows = cells.map((own) => {
    const row = zeros(terms.length);
    for (const [cell, sign] of own)
      for (let t = 0, e = design.rowOf[cell] * design.width; t < design.width; t++, e++)
        row[design.column[e]] += sign * design.value[e];
    return row.flatMap((value, column) => (value === 0 ? [] : { column, value }));
  });
  let latest: { at: Float64Array; parts: Evaluation[] } | undefined;

  /** One pass gives the likelihood and all its derivatives, so it is kept until the parameter moves. */
  function evaluated(): Evaluation[] {
    if (!latest?.at.every((value, cell) => value === real[cell])) {
      const logOdds = new Float64Array(cells.length);
      for (let a = 0; a < cells.length; a++)
        for (const [cell, sign] of cells[a]) logOdds[a] += sign * odds.predictorAt(cell);
      const parts = data.groups.map((group, g) =>
        evaluateGroup(data, group, logOdds.subarray(g * n), effects),
      );
      latest = { at: real.slice(), parts };
    }
    return latest.parts;
  }
  const total = (name: "logLikelihood" | "unseen" | "samplingVariance"): number =>
    sum(evaluated().map((part) => part[name]));

  /** With X for the design, the information is XᵀIX, and a gradient is Xᵀg. */
  function derivatives(): Derivatives {
    const size = terms.length;
    const [information, gradient] = [new Float64Array(size * size), terms.map(() => 0)];
    evaluated().forEach((part, g) => {
      for (let a = 0; a < n; a++) {
        for (const { column, value } of rows[g * n + a]) {
          gradient[column] += value * part.unseenGradient[a];
          for (let b = 0; b < n; b++) {
            const entry = value * part.information[a < b ? b * n + a : a * n + b];
            for (const other of rows[g * n + b])
              information[column * size + other.column] += entry * other.value;
          }
        }
      }
    });
    return { information, gradients: [gradient] };
  }

  return {
    parameters: [odds],
    // `evaluateGroup` counts its own.
    work: 0,
    logLikelihood: () => total("logLikelihood"),
    addGradient() {
      evaluated().forEach(({ gradient }, g) => {
        for (let a = 0; a < n; a++)
          for (const [cell, sign] of cells[g * n + a]) byReal[cell] += (sign * gradient[a]) / real[cell];
      });
    },
    quantities: () => [total("unseen"), total("samplingVariance")],
    derivatives,
  };
}
