// A multi-state study as releases. What becomes of an animal depends only on when and in which state it was last
// released, so a history breaks into one piece for each release, and equal pieces are counted together.

import { notEstimable, tooLarge } from "../../../errors.ts";
import { checkModelLimit } from "../../../models/limits.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import { historiesOf, type Study } from "../../../study/study.ts";
import { msg } from "../../../text/message.ts";
import { pluralize, quote } from "../../../text/wording.ts";
import type { CountSource } from "../../definition/method.ts";
import { checkThreeSamples } from "../trellis.ts";

export interface StateStudy {
  study: Study;
  times: readonly number[];
  states: readonly string[];
  /** The releases in each state, before the last sample. */
  released: number[];
  /** Those releases by the state of the next capture, however much later that was. */
  nextSeen: number[][];
  /** Those of them that were caught in the very next sample, so that the move itself was seen. */
  moves: number[][];
}

/** Animals released at `sample` in the state `from`, and next caught at `next` in the state `to`. */
export interface StateRelease {
  sample: number;
  from: number;
  /** Whether this was their first capture. */
  first: boolean;
  /** Whether their capture before this one was in another state. */
  moved: boolean;
  /** Both are −1 for animals that were never caught again. */
  next: number;
  to: number;
  count: number;
}

export function forEachRelease(study: Study, visit: (release: StateRelease, row: number) => void): void {
  for (const history of historiesOf(study)) {
    const { captures, count, removed, row } = history;
    for (let c = 0; c < captures; c++) {
      const sample = history.sampleAt(c);
      const again = c + 1 < captures;
      if (!again && (removed || sample === study.times.length - 1)) break;
      const next = again ? history.sampleAt(c + 1) : -1;
      visit(
        {
          sample,
          from: history.stateAt(c),
          first: c === 0,
          moved: c > 0 && history.stateAt(c - 1) !== history.stateAt(c),
          next,
          to: again ? history.stateAt(c + 1) : -1,
          count,
        },
        row,
      );
    }
  }
}

/** The distinct releases of each profile. First captures are kept apart only if `byFirst`. */
export function releasesByProfile(
  { study, times, states }: StateStudy,
  profiles: number,
  profileOf: Int32Array | undefined,
  byFirst: boolean,
): StateRelease[][] {
  const [k, S] = [times.length + 1, states.length + 1];
  const known = new Map<number, StateRelease>();
  const lists = zeros(profiles).map((): StateRelease[] => []);
  let steps = 0;
  forEachRelease(study, (release, row) => {
    const { sample, from, first, next, to } = release;
    const profile = profileOf?.[row] ?? 0;
    const key =
      ((((profile * k + sample) * S + from) * k + next + 1) * S + to + 1) * 2 + Number(byFirst && first);
    const same = known.get(key);
    if (same) same.count += release.count;
    else {
      known.set(key, release);
      lists[profile].push(release);
      steps += (next < 0 ? times.length : next) - sample;
      checkModelLimit("designEntries", 2 * steps, "or more steps in its distinct histories");
    }
  });
  return lists;
}

/** With one more, the transitions and the two rates by state would pass the limit on a model's coefficients. */
const MAX_STATES = 11;

const WITHOUT_STATES = ["cormack-jolly-seber"];

function fromStudy(study: Study): StateStudy {
  const { times, stateNames = [] } = study;
  if (stateNames.length === 0) {
    throw notEstimable(
      msg`This study has no states. Write each capture as a capital letter for its state, as in A0BB. [If the file is a capture log, give the column of states the role "state" in "columns".]`,
      WITHOUT_STATES,
    );
  }
  if (stateNames.length > MAX_STATES) {
    const message = `This study has ${stateNames.length} states, and the multi-state model takes at most ${MAX_STATES}. Merge some of them in the data, and write 0 wherever an animal was not caught.`;
    throw tooLarge(message, { value: stateNames.length, limit: MAX_STATES });
  }
  checkThreeSamples("The multi-state model", times, []);
  const released = zeros(stateNames.length);
  const nextSeen = stateNames.map(() => zeros(stateNames.length));
  const moves = stateNames.map(() => zeros(stateNames.length));
  let unknown = 0;
  for (const history of historiesOf(study))
    for (let c = 0; c < history.captures; c++) if (history.stateAt(c) < 0) unknown += history.count;
  if (unknown > 0) {
    const cause = `The state is missing for ${pluralize(unknown, "capture")}, and the multi-state model needs it at every capture. Fill in the states, or leave out those captures.`;
    throw notEstimable(cause, WITHOUT_STATES);
  }
  if (stateNames.length === 1)
    throw notEstimable(
      `Every capture is in the state ${quote(stateNames[0])}, so there are no transitions.`,
      WITHOUT_STATES,
    );
  forEachRelease(study, ({ sample, from, next, to, count }) => {
    released[from] += count;
    if (to >= 0) nextSeen[from][to] += count;
    if (next === sample + 1) moves[from][to] += count;
  });
  if (sum(nextSeen.flat()) === 0)
    throw notEstimable(
      "No animal was caught twice, so nothing can be said of survival, capture or movement.",
      [],
    );
  if (nextSeen.every((row, from) => sum(row) === row[from])) {
    throw notEstimable(
      msg`No animal was ever seen to leave its state, so there are no transitions to estimate. [Give the state as an attribute of each animal, and name it in the formulas of a model without movement.]`,
      WITHOUT_STATES,
    );
  }
  return { study, times, states: stateNames, released, nextSeen, moves };
}

export const stateSource: CountSource<Record<never, never>, StateStudy> = {
  fields: {},
  fromStudy,
  fieldwork: (counts) => ({ design: "multi-state", marked: Reflect.get(counts, "marked") }),
};
