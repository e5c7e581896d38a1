import { ambiguousInput } from "../../errors.ts";
import type { Study } from "../../study/study.ts";
import type { Table } from "../table/table.ts";

/** Why a code other than 1 and 0 is refused, and what to do. It finishes the sentence "…, but". */
export function unreadCode(code: string): string {
  if (code === ".") {
    return "a dot or NA marks a missed occasion, which these methods do not model. Write 0 if the animal could have been caught, or drop that sample";
  }
  return /^[2-9A-Za-z]$/.test(code)
    ? "a capture must be 1 or 0. Multi-state and live-dead histories are not read: write 1 for every live capture and 0 otherwise, and give a loss on capture a negative count"
    : "a capture must be 1 or 0";
}

/** Below both of these, live captures could fall into the pattern by chance, and it earns only a warning. */
const [ENOUGH_ANIMALS, ENOUGH_HISTORIES] = [20, 5];

/**
 * MARK's live-dead format gives each occasion two digits, LD, and uses only 1 and 0. It shows in that no
 * history begins on a D, and none goes on after one.
 */
export function checkLiveDead(table: Table, { times, starts, samples, counts }: Study): void {
  if (times.length < 4 || times.length % 2 === 1) return;
  const releases = new Set<number>();
  let [animals, deaths] = [0, 0];
  for (let row = 0; row < counts.length; row++) {
    const [first, last] = [starts[row], starts[row + 1] - 1];
    for (let at = first; at <= last; at++) if (samples[at] % 2 === 1 && (at === first || at < last)) return;
    releases.add(samples[first]);
    animals += counts[row];
    deaths += samples[last] % 2;
  }
  if (releases.size < 2 || deaths === 0) return;
  const message =
    "These look like live-dead histories, with two digits for each occasion, which are not read. Keep the first digit of each pair " +
    'for the live captures. If every digit is a live capture, set "shape" to "inp" or "histories".';
  if (animals >= ENOUGH_ANIMALS || counts.length >= ENOUGH_HISTORIES)
    throw ambiguousInput(message, { field: "shape" });
  table.warn("live-histories-assumed", message);
}
