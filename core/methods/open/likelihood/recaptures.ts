// What can become of an animal that is alive after a sample (Cormack 1964; Lebreton et al. 1992). It is caught in
// the next, or missed there and caught later, or never seen again. The chance of a history is the product of these.
import { EventHistories } from "../../../models/events.ts";
import type { Frame } from "../../../models/frame.ts";
import type { Mixture } from "../../../models/mixture.ts";
import { rowsByProfile } from "../../../models/profile-rows.ts";
import { NEWLY_MARKED, RECAPTURED } from "../../../models/variable.ts";
import { sum } from "../../../numerics/sums.ts";
import type { Trellis } from "../trellis.ts";

/** Where each kind of event begins. Add sample × variants + variant, or for a first capture the sample alone. */
export interface Events {
  k: number;
  V: number;
  caught: number;
  missed: number;
  neverAgain: number;
  first: number;
  size: number;
}

export function eventsOf({ times, variants: V }: Frame): Events {
  const k = times.length;
  return { k, V, caught: 0, missed: k * V, neverAgain: 2 * k * V, first: 3 * k * V, size: 3 * k * V + k };
}

/** Every history as its events. First captures are among them only if the model explains those. */
export function recaptureHistories(
  data: Trellis,
  frame: Frame,
  mixture: Mixture,
  withFirst: boolean,
): EventHistories {
  const { k, V, caught, missed, neverAgain, first, size } = eventsOf(frame);
  if (!data.study || (frame.profiles === 1 && V === 1 && mixture.size === 1)) {
    const { caught: n, recaptured: m, released: R, seenAgain: r, missed: z } = data;
    return new EventHistories(size, 1, mixture, (_, add) => {
      for (let i = 0; i < k; i++) {
        if (withFirst) add([first + i], n[i] - m[i]);
        if (i === k - 1) break;
        add([caught + i], m[i + 1]);
        add([missed + i], z[i + 1]);
        add([neverAgain + i], R[i] - r[i]);
      }
    });
  }
  const [newlyMarked, recaptured] = [NEWLY_MARKED, RECAPTURED].map((past) => frame.variantOf(past));
  const visitRows = rowsByProfile(data.study, frame);
  return new EventHistories(size, frame.profiles, mixture, (profile, add) =>
    visitRows(profile, (samples, count, removed) => {
      const events = withFirst ? [first + samples[0]] : [];
      for (let c = 0; c < samples.length; c++) {
        let cell = samples[c] * V + (c === 0 ? newlyMarked : recaptured);
        if (c + 1 === samples.length) {
          if (!removed && samples[c] < k - 1) events.push(neverAgain + cell);
          break;
        }
        for (let i = samples[c] + 1; i < samples[c + 1]; cell = V * i++) events.push(missed + cell);
        events.push(caught + cell);
      }
      add(events, count);
    }),
  );
}

/** One profile's values of a rate, which begin at `at`, and the derivatives with respect to them. */
export interface RateValues {
  real: Float64Array;
  byReal: Float64Array;
  at: number;
}

/** Writes the chances of the events, starting at `chance[at]`. χ is the chance of never being seen again. */
export function setChances(
  events: Events,
  phi: RateValues,
  p: RateValues,
  chance: Float64Array,
  at: number,
): void {
  const { k, V } = events;
  const caught = at + events.caught;
  const missed = at + events.missed;
  const chi = at + events.neverAgain;
  for (let v = 0; v < V; v++) chance[chi + (k - 1) * V + v] = 1;
  for (let i = k - 2; i >= 0; i--) {
    const chiNext = chance[chi + (i + 1) * V];
    for (let j = i * V; j < (i + 1) * V; j++) {
      const survival = phi.real[phi.at + j];
      const capture = p.real[p.at + j + V];
      chance[caught + j] = survival * capture;
      chance[missed + j] = survival * (1 - capture);
      chance[chi + j] = 1 - survival + survival * (1 - capture) * chiNext;
    }
  }
}

/** The chain rule back through `setChances`. */
export function chainChances(
  events: Events,
  phi: RateValues,
  p: RateValues,
  { chance, byChance }: EventHistories,
  at: number,
): void {
  const { k, V } = events;
  const caught = at + events.caught;
  const missed = at + events.missed;
  const chi = at + events.neverAgain;
  for (let i = 0; i < k - 1; i++) {
    const chiNext = chance[chi + (i + 1) * V];
    for (let j = i * V; j < (i + 1) * V; j++) {
      const survival = phi.real[phi.at + j];
      const capture = p.real[p.at + j + V];
      const byCaught = byChance[caught + j];
      const byChi = byChance[chi + j];
      const byMissed = byChance[missed + j] + byChi * chiNext;
      phi.byReal[phi.at + j] += byCaught * capture + byMissed * (1 - capture) - byChi;
      p.byReal[p.at + j + V] += (byCaught - byMissed) * survival;
      byChance[chi + (i + 1) * V] += byChi * survival * (1 - capture);
    }
  }
}

/** How often one kind of event followed sample i, whatever the variant. */
export function totalAfter({ V }: Events, totals: Float64Array, kind: number, i: number): number {
  let total = 0;
  for (let v = 0; i >= 0 && v < V; v++) total += totals[kind + i * V + v];
  return total;
}

/** The animals that were released in cell j: all those that start its interval, less those missed at its sample. */
function releasedIn(events: Events, totals: Float64Array, j: number): number {
  const { V, caught, missed, neverAgain } = events;
  const starting = totals[caught + j] + totals[missed + j] + totals[neverAgain + j];
  return starting - (j % V === 0 ? totalAfter(events, totals, missed, j / V - 1) : 0);
}

/**
 * The likelihood is a product of binomials: some of those released are seen again, and some of those known to be
 * alive are caught. This adds their chances to `into`, wherever `totals` has animals to tell of them.
 */
export function addBinomialChances(
  events: Events,
  totals: Float64Array,
  chance: Float64Array,
  into: number[],
): void {
  const { k, V, caught, missed } = events;
  // The chance of being seen again is built up by itself, since 1 − χ would lose a small one in rounding.
  for (let i = k - 2, seenLater = 0; i >= 0; i--) {
    const anyLater =
      totalAfter(events, totals, caught, i + 1) + totalAfter(events, totals, missed, i + 1) > 0;
    for (let j = (i + 1) * V - 1, next = seenLater; j >= i * V; j--) {
      seenLater = chance[caught + j] + chance[missed + j] * next;
      if (anyLater && totals[caught + j] + totals[missed + j] > 0) into.push(chance[caught + j] / seenLater);
      if (releasedIn(events, totals, j) > 0) into.push(seenLater);
    }
  }
}

/** Adds to each sample the number of its release that is expected to be seen again, R(1 − χ). */
export function addSeenAgain(
  events: Events,
  totals: Float64Array,
  chance: Float64Array,
  into: number[],
): void {
  const { k, V, neverAgain } = events;
  for (let j = 0; j < (k - 1) * V; j++)
    into[Math.floor(j / V)] += releasedIn(events, totals, j) * (1 - chance[neverAgain + j]);
}

/** MARK's sample size for AICc. */
export function releasesBeforeLast({ released }: Trellis): number {
  return sum(released.slice(0, -1));
}
