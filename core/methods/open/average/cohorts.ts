// Follows residents of one class until their next capture, as a Markov chain between home (H) and away (A). Only an
// animal at home can be caught. Cohort 0 is the unmarked, and any other was released at the sample before its number.
// All the histories share these few cohorts, so this costs far less than a hidden Markov pass over each history.
import { type DifferentiatedValues, differentiatedValues } from "../../../models/hidden-markov.ts";
import type { Segments } from "./segments.ts";

/** What the classes of one group share. */
export interface Movement {
  /** For each sample, the residents that have entered since the one before: those at home, and those away. */
  entries: DifferentiatedValues;
  /** For each sample, the chances of having lasted since the one before, and gone H to H, H to A, A to H and A to A. */
  transitions: DifferentiatedValues;
}

export class Cohorts {
  /** By sample. */
  readonly capture: DifferentiatedValues;
  /** By cohort: the chance of any later capture, or for the unmarked the number expected to be caught. */
  readonly everCaught: DifferentiatedValues;
  /** By segment, numbered as in `next`: its chance, or for a first capture the number expected. */
  readonly segment: DifferentiatedValues;
  /** By segment: the cohort's state just before the sample that ends it. */
  readonly #home: Float64Array;
  readonly #away: Float64Array;
  readonly #next: number[];

  constructor({ k, next, neverAgain }: Segments, segment: DifferentiatedValues) {
    this.capture = differentiatedValues(k);
    this.everCaught = differentiatedValues(k + 1);
    this.segment = segment;
    this.#home = new Float64Array(neverAgain);
    this.#away = new Float64Array(neverAgain);
    this.#next = next;
  }

  /** Sets the values of `segment` and `everCaught`, from those of `capture` and the movement. */
  forward(movement: Movement): void {
    const p = this.capture.value;
    const chance = this.segment.value;
    const entries = movement.entries.value;
    const move = movement.transitions.value;
    const home = this.#home;
    const away = this.#away;
    for (let from = 0; from < p.length; from++) {
      let total = 0;
      for (let t = from, s = this.#next[from] + t, H = from > 0 ? 1 : 0, A = 0; t < p.length; t++, s++) {
        home[s] = H * move[4 * t] + A * move[4 * t + 2] + (from > 0 ? 0 : entries[2 * t]);
        away[s] = H * move[4 * t + 1] + A * move[4 * t + 3] + (from > 0 ? 0 : entries[2 * t + 1]);
        total += chance[s] = home[s] * p[t];
        H = home[s] * (1 - p[t]);
        A = away[s];
      }
      this.everCaught.value[from] = total;
    }
  }

  /**
   * The chain rule, back through `forward`. As in any forward-backward pass, a state times its derivative is an
   * expected count. So it also adds to `missed` the residents that, given the data, were alive at each sample but not caught.
   */
  backward(movement: Movement, missed: Float64Array): void {
    const { value: p, gradient: byP } = this.capture;
    const { value: move, gradient: byMove } = movement.transitions;
    const byChance = this.segment.gradient;
    const byEntries = movement.entries.gradient;
    const home = this.#home;
    const away = this.#away;
    for (let from = 0; from < p.length; from++) {
      const byEver = this.everCaught.gradient[from];
      // `byH` and `byA` are the derivatives with respect to the state just after sample t.
      for (let t = p.length - 1, s = this.#next[from] + t, byH = 0, byA = 0; t >= from; t--, s--) {
        missed[t] += home[s] * (1 - p[t]) * (byH - byEver) + away[s] * (byA - byEver);
        const byCaught = byChance[s] + byEver;
        byP[t] += (byCaught - byH) * home[s];
        const byHome = byCaught * p[t] + byH * (1 - p[t]);
        if (from === 0) {
          byEntries[2 * t] += byHome;
          byEntries[2 * t + 1] += byA;
        }
        const H = t > from ? home[s - 1] * (1 - p[t - 1]) : from > 0 ? 1 : 0;
        const A = t > from ? away[s - 1] : 0;
        byMove[4 * t] += H * byHome;
        byMove[4 * t + 1] += H * byA;
        byMove[4 * t + 2] += A * byHome;
        byMove[4 * t + 3] += A * byA;
        byH = move[4 * t] * byHome + move[4 * t + 1] * byA;
        byA = move[4 * t + 2] * byHome + move[4 * t + 3] * byA;
      }
    }
  }
}
