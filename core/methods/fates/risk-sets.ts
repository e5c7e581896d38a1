// Who was at risk when. An animal is at risk at time t if start < t ≤ end.
import { countWork } from "../../numerics/work.ts";
import { died, type Spell } from "./follow-up.ts";

/** A stretch of time, from just after `from` up to `to`, in which no animal entered or left. Any deaths are at `to`. */
export interface RiskSet {
  from: number;
  to: number;
  atRisk: number;
  deaths: number;
}

/** The stretches from the first start to the last end, in order. */
export function riskSetsOf(spells: readonly Spell[]): RiskSet[] {
  countWork(0.3 * spells.length);
  const events = new Map<number, { change: number; deaths: number }>();
  function add(time: number, change: number, deaths: number): void {
    const event = events.get(time) ?? { change: 0, deaths: 0 };
    event.change += change;
    event.deaths += deaths;
    events.set(time, event);
  }
  for (const spell of spells) {
    add(spell.start, spell.count, 0);
    add(spell.end, -spell.count, died(spell) ? spell.count : 0);
  }
  const inOrder = [...events].sort(([a], [b]) => a - b);
  let atRisk = 0;
  return inOrder.slice(1).map(([to, { deaths }], i) => {
    const [from, { change }] = inOrder[i];
    atRisk += change;
    return { from, to, atRisk, deaths };
  });
}

/** For each of some rising times, the place of the stretch that holds it, or −1 if it is outside them all. */
export function placesOf(sets: readonly RiskSet[], times: readonly number[]): number[] {
  let i = 0;
  return times.map((time) => {
    while (i < sets.length && sets[i].to < time) i++;
    return sets[i]?.from < time ? i : -1;
  });
}
