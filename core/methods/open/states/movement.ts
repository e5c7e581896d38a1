// The chances of moving between states, by the multinomial logit. Each state has odds for every destination against its
// commonest one. They are not logarithms, so a move that never happens is estimated as exactly 0. The formula gives a
// factor on the odds of each move, and staying has none. The moves that are fixed take their share first.

import { invalidInput } from "../../../errors.ts";
import { type Parameter, plainParameter, quasiRandom, unitNear } from "../../../models/parameter.ts";
import type { Rate } from "../../../models/rate.ts";
import type { Factor, ProfileHooks } from "../../../models/release-chain.ts";
import { zeros } from "../../../numerics/sums.ts";
import { msg } from "../../../text/message.ts";
import { quote } from "../../../text/wording.ts";
import type { StateStudy } from "./state-study.ts";

/** `set` and `chain` work on `matrices`. */
export interface Movement extends ProfileHooks {
  odds: Parameter;
  /** The odds that the recaptures show, as if capture were as likely in every state. */
  start: number[];
  /** For each state, the coordinate of each destination, or −1 for the commonest. */
  places: number[][];
  /** One profile's matrices, each row after row, and the derivatives with respect to them. */
  matrices: Pick<Parameter, "real" | "byReal">;
  /** Where a sample's matrix begins. */
  matrixAt(sample: number, past: number): number;
  psi(from: number, to: number): Factor;
}

/** A judgement. Beyond this, the destination that was seen most often would have almost no chance. */
export const MAX_ODDS = 1e4;

function checkFixed({ states }: StateStudy, { fixed, frame, cell }: Rate, pasts: number): void {
  const rows = new Set([...(fixed?.cells.keys() ?? [])].map((at) => at - (at % frame.variants)));
  for (const first of rows) {
    for (let row = 0; row < pasts * states.length; row++) {
      const [past, a] = [row % pasts, Math.floor(row / pasts)];
      const values = states.map((_, b) => fixed?.cells.get(first + cell(0, 0, frame.variantOf(past, a, b))));
      const moves = values.filter((value, b) => value !== undefined && b !== a) as number[];
      const fault =
        values[a] !== undefined && moves.length === 0
          ? `the chance of staying in ${quote(states[a])}, which is whatever the moves leave. Fix the moves instead, as in {"from": "A", "to": "B"}`
          : moves.reduce((total, value) => total + value, 0) > 1 + 1e-9 &&
            `moves from ${quote(states[a])} whose chances add up to more than 1. Lower them, or name each move with "from" and "to"`;
      if (fault) throw invalidInput(msg`"fixed" holds ${fault}.`, { field: "fixed" });
    }
  }
}

export function movementOf(data: StateStudy, factor: Rate, pasts: number): Movement {
  const { nextSeen, moves } = data;
  const A = nextSeen.length;
  checkFixed(data, factor, pasts);
  const start: number[] = [];
  const places = nextSeen.map((row, a) => {
    // A move that was itself seen cannot have a chance of 0, so the odds against it are finite.
    const counts = moves[a].some(Boolean) ? moves[a] : row;
    const reference = counts[a] === Math.max(...counts) ? a : counts.indexOf(Math.max(...counts));
    return row.map((count, b) =>
      b === reference ? -1 : start.push((count + 0.5) / (row[reference] + 0.5)) - 1,
    );
  });
  const odds = plainParameter(
    start.map((_, j) => (0.2 + 0.6 * quasiRandom(j)) / A),
    0,
    MAX_ODDS,
    unitNear,
  );

  const { frame, real, byReal, design } = factor;
  const samples =
    factor.variables.some(({ along }) => along.endsWith("sample")) || frame.spans ? frame.gaps.length : 1;
  const matrixAt = (sample: number, past: number): number =>
    ((samples > 1 ? sample : 0) * pasts + past) * A * A;
  const [psi, byPsi] = [new Float64Array(samples * pasts * A * A), new Float64Array(samples * pasts * A * A)];
  /** The cell of the factor on each entry of the matrices, in the first profile. */
  const cells = Int32Array.from(psi, (_, e) => {
    const t = Math.floor(e / (A * A));
    return factor.cell(0, Math.floor(t / pasts), frame.variantOf(t % pasts, Math.floor(e / A) % A, e % A));
  });
  /** For each row of the matrices: the chance that the fixed moves leave, and the total odds of the rest. */
  const [left, totals] = [zeros(psi.length / A), zeros(psi.length / A)];
  const oddsOf = (a: number, b: number): number => (places[a][b] < 0 ? 1 : odds.real[places[a][b]]);
  /** For each entry, the factor on its odds, or −1 if it is fixed. */
  const weights = new Float64Array(psi.length);

  function set(profile: number): void {
    for (let row = 0; row < left.length; row++) {
      const a = row % A;
      let rest = 1;
      let total = 0;
      for (let b = 0, e = row * A; b < A; b++, e++) {
        const cell = profile * factor.stride + cells[e];
        weights[e] = b === a ? 1 : design.rowOf[cell] < 0 ? -1 : real[cell];
        psi[e] = weights[e] < 0 ? real[cell] : weights[e] * oddsOf(a, b);
        if (weights[e] < 0) rest -= psi[e];
        else total += psi[e];
      }
      left[row] = Math.max(0, rest);
      totals[row] = total;
      for (let b = 0, e = row * A; b < A; b++, e++)
        if (weights[e] >= 0) psi[e] = left[row] * (total > 0 ? psi[e] / total : Number(b === a));
    }
  }

  function chain(profile: number): void {
    for (let row = 0; row < left.length; row++) {
      const a = row % A;
      let mean = 0;
      for (let e = row * A; e < (row + 1) * A; e++) if (weights[e] >= 0) mean += psi[e] * byPsi[e];
      for (let b = 0, e = row * A; b < A; b++, e++) {
        const byProduct =
          weights[e] < 0 || totals[row] === 0 ? 0 : (left[row] * byPsi[e] - mean) / totals[row];
        if (places[a][b] >= 0) odds.byReal[places[a][b]] += byProduct * weights[e];
        if (b !== a) byReal[profile * factor.stride + cells[e]] += byProduct * oddsOf(a, b);
        byPsi[e] = 0;
      }
    }
  }

  const matrices = { real: psi, byReal: byPsi };
  return {
    ...{ odds, start, places, matrices, matrixAt, set, chain },
    psi: (a, b) => ({ ...matrices, stride: 0, place: (sample, past) => matrixAt(sample, past) + a * A + b }),
  };
}
