// A study as releases. What becomes of an animal depends only on when and in which state it was last released, so a
// history breaks into one piece for each release, and equal pieces are counted together.

import { zeros } from "../numerics/sums.ts";
import { historiesOf, type Study } from "../study/study.ts";
import type { Frame } from "./frame.ts";
import { checkModelLimit } from "./limits.ts";
import { NEWLY_MARKED, RECAPTURED, SINCE_RELEASE } from "./variable.ts";

/** Outcomes at a sample. A capture in state a is `CAUGHT + a`. */
export const [NOT_SEEN, CAUGHT] = [0, 1];

/** Animals released at `sample` in `state`, and next met at the sample `next`. */
export interface Release {
  sample: number;
  state: number;
  /** A level of `SINCE_RELEASE`. */
  past: number;
  /** Whether their capture before this one was in another state. */
  moved: boolean;
  /** It is −1, and the outcome is `NOT_SEEN`, for animals that were never met again. */
  next: number;
  outcome: number;
  count: number;
}

export interface ReleaseData {
  study: Study;
  /** Without it, every capture is in state 0. */
  byState?: boolean;
  /** The outcome at the end of the interval in which an animal was found dead. The last sample then has an interval too. */
  foundDead?: number;
}

/** The levels of `SINCE_RELEASE` that a frame tells apart. */
export function pastsOf({ variantOf }: Frame): number {
  return variantOf(NEWLY_MARKED) > 0 ? SINCE_RELEASE[0].values.length : 1;
}

export function forEachRelease(
  { study, byState, foundDead }: ReleaseData,
  visit: (release: Release, row: number) => void,
): void {
  const intervals = study.times.length - (foundDead ? 0 : 1);
  for (const history of historiesOf(study)) {
    const { captures, count, removed, row, deadAfter } = history;
    const stateAt = (c: number): number => (byState ? history.stateAt(c) : 0);
    for (let c = 0; c < captures; c++) {
      const [sample, state, again] = [history.sampleAt(c), stateAt(c), c + 1 < captures];
      if (!again && (removed || sample === intervals)) break;
      const died = foundDead !== undefined && deadAfter >= 0;
      const next = again ? history.sampleAt(c + 1) : died ? deadAfter + 1 : -1;
      const outcome = again ? CAUGHT + stateAt(c + 1) : died ? foundDead : NOT_SEEN;
      const [past, moved] = [c === 0 ? NEWLY_MARKED : RECAPTURED, c > 0 && stateAt(c - 1) !== state];
      visit({ sample, state, past, moved, next, outcome, count }, row);
    }
  }
}

/** The distinct releases of each profile. Those of one `kindOf` and one fate are counted together. */
export function releasesByProfile(
  data: ReleaseData,
  frame: Frame,
  kindOf: (release: Release) => number = ({ past }) => (pastsOf(frame) > 1 ? past : 0),
): Release[][] {
  const { profiles, profileOf, times } = frame;
  const [k, S] = [times.length + 2, (data.study.stateNames?.length ?? 0) + 3];
  const known = new Map<number, Release>();
  const lists = zeros(profiles).map((): Release[] => []);
  let steps = 0;
  forEachRelease(data, (release, row) => {
    const { sample, state, next, outcome } = release;
    const profile = profileOf?.[row] ?? 0;
    const key = ((((profile * k + sample) * S + state) * k + next + 1) * S + outcome) * 3 + kindOf(release);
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
