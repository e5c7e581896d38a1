// The likelihood of histories whose chance, within a class, is a product of the chances of some events, such as
// "missed at sample 3". A family numbers its events, gives their chances, and takes back the derivatives.
import { checkModelLimit } from "./limits.ts";
import type { Mixture } from "./mixture.ts";

/** Gives each history of one profile, as a list of events. */
export type HistorySource = (
  profile: number,
  add: (events: readonly number[], count: number) => void,
) => void;

/** A product of this many chances cannot underflow unless one of them is almost 0. */
const RESCALE_EVERY = 16;

export class EventHistories {
  /** The family sets these for one profile at a time. Event e in class c is at `c × events + e`. */
  readonly chance: Float64Array;
  /** `gradient` leaves the derivatives with respect to those chances here. */
  readonly byChance: Float64Array;
  /** The steps in one pass over the histories. */
  readonly work: number;
  readonly #size: number;
  readonly #mixture: Mixture;
  readonly #products: Float64Array;
  readonly #firstHistory = [0];
  readonly #firstEvent = [0];
  readonly #events: number[] = [];
  readonly #counts: number[] = [];

  constructor(events: number, profiles: number, mixture: Mixture, source: HistorySource) {
    this.#size = events;
    this.#mixture = mixture;
    this.chance = new Float64Array(events * mixture.size);
    this.byChance = new Float64Array(events * mixture.size);
    this.#products = new Float64Array(mixture.size);
    const totals = new Float64Array(events);
    const distinct = new Map<string, number>();
    // With one class only the total of each event matters, so each event is kept as a history of its own.
    const tally = (history: readonly number[], count: number): void => {
      for (const event of history) totals[event] += count;
    };
    const keep = (history: readonly number[], count: number): void => {
      const key = history.join();
      const known = distinct.get(key);
      if (known !== undefined) this.#counts[known] += count;
      else {
        distinct.set(key, this.#counts.push(count) - 1);
        this.#firstEvent.push(this.#events.push(...history));
        checkModelLimit("designEntries", this.#events.length, "or more steps in its distinct histories");
      }
    };
    for (let profile = 0; profile < profiles; profile++) {
      source(profile, mixture.size === 1 ? tally : keep);
      for (let event = 0; event < events; event++) {
        if (totals[event] === 0) continue;
        this.#counts.push(totals[event]);
        this.#firstEvent.push(this.#events.push(event));
        totals[event] = 0;
      }
      if (distinct.size > 0) distinct.clear();
      this.#firstHistory.push(this.#counts.length);
    }
    this.work = mixture.size === 1 ? 0 : (this.#events.length * mixture.size) / 4;
  }

  /** How often each event happened in a profile. */
  totals(profile: number): Float64Array {
    const totals = new Float64Array(this.#size);
    for (let h = this.#firstHistory[profile]; h < this.#firstHistory[profile + 1]; h++)
      for (let e = this.#firstEvent[h]; e < this.#firstEvent[h + 1]; e++)
        totals[this.#events[e]] += this.#counts[h];
    return totals;
  }

  /** The logarithm of history h's chance. It leaves each class's chance, over that of the mixture, in `#products`. */
  #mix(h: number, withLogarithm = true): number {
    const { weights, size: classes } = this.#mixture;
    const { chance } = this;
    const size = this.#size;
    const events = this.#events;
    const products = this.#products;
    const first = this.#firstEvent[h];
    const end = this.#firstEvent[h + 1];
    let logChance = 0;
    for (let from = first; from < end; from += RESCALE_EVERY) {
      const to = Math.min(end, from + RESCALE_EVERY);
      let total = 0;
      for (let c = 0, at = 0; c < classes; c++, at += size) {
        let product = from === first ? 1 : products[c];
        for (let e = from; e < to; e++) product *= chance[at + events[e]];
        products[c] = product;
        total += weights[c] * product;
      }
      if (!(total > 0)) return Number.NEGATIVE_INFINITY;
      for (let c = 0, scale = 1 / total; c < classes; c++) products[c] *= scale;
      if (withLogarithm) logChance += Math.log(total);
    }
    return logChance;
  }

  logLikelihood(profile: number): number {
    const single = this.#mixture.size === 1;
    let total = 0;
    for (let h = this.#firstHistory[profile]; h < this.#firstHistory[profile + 1]; h++)
      total += this.#counts[h] * (single ? Math.log(this.chance[this.#events[h]]) : this.#mix(h));
    return total;
  }

  /** With several classes, the logarithm of each distinct history's chance. */
  logChances(profile: number): number[] {
    const first = this.#firstHistory[profile];
    return Array.from({ length: this.#firstHistory[profile + 1] - first }, (_, h) => this.#mix(first + h));
  }

  /** Sets `byChance`, and adds to the mixture's `byWeight`. A chance times its derivative is the event's expected count. */
  gradient(profile: number): void {
    const { weights, byWeight, size: classes } = this.#mixture;
    const { chance, byChance } = this;
    const events = this.#events;
    const counts = this.#counts;
    const end = this.#firstHistory[profile + 1];
    for (let at = 0; at < byChance.length; at++) byChance[at] = 0;
    if (classes === 1) {
      for (let h = this.#firstHistory[profile]; h < end; h++)
        byChance[events[h]] = counts[h] / chance[events[h]];
      return;
    }
    const products = this.#products;
    const size = this.#size;
    for (let h = this.#firstHistory[profile]; h < end; h++) {
      this.#mix(h, false);
      const from = this.#firstEvent[h];
      const to = this.#firstEvent[h + 1];
      for (let c = 0, at = 0; c < classes; c++, at += size) {
        byWeight[c] += counts[h] * products[c];
        const animals = counts[h] * weights[c] * products[c];
        for (let e = from; e < to; e++) byChance[at + events[e]] += animals;
      }
    }
    for (let at = 0; at < byChance.length; at++) if (byChance[at] !== 0) byChance[at] /= chance[at];
  }
}
