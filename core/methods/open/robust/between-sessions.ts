// The robust design's likelihood between sessions (Kendall, Nichols and Hines 1997). An animal is present, away or
// dead. A capture shows that it is present, so a history falls into independent stretches, each from a release to
// the next session in which the animal was caught, or to the end of the study.
import type { Frame } from "../../../models/frame.ts";
import { HiddenMarkov } from "../../../models/hidden-markov.ts";
import { pathTree } from "../../../models/path-tree.ts";
import { rowsByProfile } from "../../../models/profile-rows.ts";
import type { Rate } from "../../../models/rate.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import type { Study } from "../../../study/study.ts";

const [PRESENT, AWAY, DEAD, STATES] = [0, 1, 2, 3];

export interface SessionRates {
  survival: Rate;
  /** γ″, the chance that a survivor which was present is away in the next session. It is 0 if absent. */
  emigration?: Rate;
  /** γ′, the same for one that was away. Under random emigration it is the same parameter as γ″. */
  stayAway?: Rate;
}

/** Each function takes one profile, and its p* in each session. */
export interface BetweenSessions {
  work: number;
  /** By profile, for each stretch that was observed: the session that it starts in, and its number of animals. */
  starts: number[][];
  counts: number[][];
  /** The logarithm of the chance of each stretch. */
  logChances(profile: number, pStar: ArrayLike<number>): number[];
  /** For Σ count × log chance, adds to the rates' derivatives, and returns those with respect to p*. */
  addGradient(profile: number, pStar: ArrayLike<number>, counts: readonly number[]): number[];
  /** By session, a profile's animals that were caught before and after it, but not in it. */
  missed(profile: number): number[];
  /**
   * A function of p* and the rates, for each session: Σ t log P(stretch). Here t is what a stretch is expected to add
   * to the error of n/p*, at the values that hold now. So its gradient is the covariance of that error with the score.
   */
  covariation(profile: number, pStar: ArrayLike<number>): (pStar: ArrayLike<number>) => number[];
}

interface Stretch {
  from: number;
  /** The number of sessions, for an animal that was never caught again. */
  to: number;
  path: number[];
  count: number;
}

/** `study` has one sample for each session. */
export function betweenSessions(study: Study, frame: Frame, rates: SessionRates): BetweenSessions {
  const { survival, emigration, stayAway } = rates;
  const [K, V] = [frame.times.length, frame.variants];
  // Observation i is a miss in session i, K + i is a capture there, and 2K is a release.
  const chain = new HiddenMarkov(STATES, { initial: 1, transition: K * V, observation: 2 * K + 1 });
  const { initial, transition, observation } = chain;
  initial.value[PRESENT] = 1;
  observation.value[2 * K * STATES + PRESENT] = 1;

  const paths = new Map<number, number[]>();
  function pathOf(from: number, to: number, variant: number): number[] {
    const path = [0, 2 * K];
    for (let i = from; i < Math.min(to, K - 1); i++)
      path.push(i * V + (i === from ? variant : 0), i + 1 === to ? K + to : i + 1);
    return path;
  }
  const visitRows = rowsByProfile(study, frame);
  const stretches = zeros(frame.profiles).map((_, profile) => {
    const found = new Map<number, Stretch>();
    visitRows(profile, (sessions, count, removed) => {
      sessions.forEach((from, c) => {
        const to = sessions[c + 1] ?? K;
        if (from === K - 1 || (removed && to === K)) return;
        const variant = c === 0 ? V - 1 : 0;
        const key = (from * (K + 1) + to) * V + variant;
        const path = paths.get(key) ?? pathOf(from, to, variant);
        paths.set(key, path);
        found.set(key, { from, to, path, count: count + (found.get(key)?.count ?? 0) });
      });
    });
    return [...found.values()];
  });
  const trees = stretches.map((own) => pathTree(own.map(({ path }) => path)));

  /** The rows of the transitions from the two living states, each with its chance of being away next. */
  const rows = [
    { from: PRESENT, gamma: emigration },
    { from: AWAY, gamma: stayAway },
  ];
  function select(profile: number, pStar: ArrayLike<number>): void {
    for (let j = 0; j < (K - 1) * V; j++) {
      const S = survival.real[profile * survival.design.stride + j];
      for (const { from, gamma } of rows) {
        const [at, away] = [(j * STATES + from) * STATES, gamma?.real[j] ?? 0];
        transition.value[at + PRESENT] = S * (1 - away);
        transition.value[at + AWAY] = S * away;
        transition.value[at + DEAD] = 1 - S;
      }
      transition.value[(j * STATES + DEAD) * STATES + DEAD] = 1;
    }
    for (let i = 0; i < K; i++) {
      observation.value[i * STATES + PRESENT] = Math.max(0, 1 - pStar[i]);
      observation.value[i * STATES + AWAY] = observation.value[i * STATES + DEAD] = 1;
      observation.value[(K + i) * STATES + PRESENT] = pStar[i];
    }
  }

  return {
    work: frame.profiles * K * V + sum(stretches.flat().map(({ path }) => path.length)),
    starts: stretches.map((own) => own.map(({ from }) => from)),
    counts: stretches.map((own) => own.map(({ count }) => count)),
    logChances(profile, pStar) {
      select(profile, pStar);
      return chain.logChances(trees[profile]);
    },
    addGradient(profile, pStar, counts) {
      select(profile, pStar);
      chain.clearGradients();
      chain.addGradient(trees[profile], counts);
      const by = transition.gradient;
      for (let j = 0, cell = profile * survival.design.stride; j < (K - 1) * V; j++, cell++) {
        for (const { from, gamma } of rows) {
          const [at, away] = [(j * STATES + from) * STATES, gamma?.real[j] ?? 0];
          survival.byReal[cell] += by[at + PRESENT] * (1 - away) + by[at + AWAY] * away - by[at + DEAD];
          if (gamma) gamma.byReal[j] += survival.real[cell] * (by[at + AWAY] - by[at + PRESENT]);
        }
      }
      const byPresent = (seen: number): number => observation.gradient[seen * STATES + PRESENT];
      return frame.times.map((_, i) => byPresent(K + i) - byPresent(i));
    },
    missed(profile) {
      const missed = zeros(K);
      for (const { from, to, count } of stretches[profile])
        for (let i = from + 1; i < to && to < K; i++) missed[i] += count;
      return missed;
    },
    covariation(profile, fitted) {
      select(profile, fitted);
      // An animal that was caught counts as 1/p* where it is one. One that was missed counts as 0, and may have been present.
      const errors = stretches[profile].map(({ to, path }) => {
        chain.clearGradients();
        chain.addGradient(pathTree([path]), [1]);
        const present = (i: number): number => observation.gradient[i * STATES + PRESENT] * (1 - fitted[i]);
        return frame.times.map((_, i) => (i === to ? 1 / fitted[i] - 1 : -present(i)));
      });
      return (pStar) => {
        select(profile, pStar);
        const totals = zeros(K);
        const logChances = chain.logChances(trees[profile]);
        stretches[profile].forEach(({ from, to, count }, s) => {
          const term = count * logChances[s];
          for (let i = from + 1; i <= Math.min(to, K - 1); i++) totals[i] += errors[s][i] * term;
        });
        return totals;
      };
    },
  };
}
