// The robust design's likelihood between sessions (Kendall, Nichols and Hines 1997). An animal is present, away or
// dead. A capture shows that it is present, so a history falls into independent stretches, each from a release to
// the next session in which the animal was caught, or to the end of the study.
import type { Frame } from "../../../models/frame.ts";
import type { Rate } from "../../../models/rate.ts";
import { chance, type Entry, type Factor, not, releaseChain } from "../../../models/release-chain.ts";
import { CAUGHT, NOT_SEEN, pastsOf, type Release, releasesByProfile } from "../../../models/releases.ts";
import type { Condition } from "../../../models/variable.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import type { Study } from "../../../study/study.ts";

const [PRESENT, AWAY, DEAD] = [0, 1, 2];

/** Under Markov emigration, this term tells γ′ from γ″. Its levels are the two living states. */
export const WAS_AWAY: Condition = [{ name: "wasAway", along: "variant", values: [0, 1] }];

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

/** `study` has one sample for each session. */
export function betweenSessions(
  study: Study,
  frame: Frame,
  rates: Record<"survival" | "emigration", Rate>,
): BetweenSessions {
  const K = frame.times.length;
  const p: Factor = { real: new Float64Array(K), byReal: new Float64Array(K), stride: 0, place: (i) => i };
  const chain = releaseChain(frame, {
    states: 3,
    transitions: [
      ...[PRESENT, AWAY].flatMap((from): Entry[] => {
        const [S, gamma] = [chance(rates.survival, from), chance(rates.emigration, from)];
        return [
          [from, PRESENT, S, not(gamma)],
          [from, AWAY, S, gamma],
          [from, DEAD, not(S)],
        ];
      }),
      [DEAD, DEAD],
    ],
    observations: [
      [PRESENT, CAUGHT, p],
      [PRESENT, NOT_SEEN, not(p)],
      [AWAY, NOT_SEEN],
      [DEAD, NOT_SEEN],
    ],
  });
  const stretches = releasesByProfile({ study }, frame);
  const paths = stretches.map(chain.pathsOf);

  function setCapture(pStar: ArrayLike<number>): void {
    for (let i = 0; i < K; i++) p.real[i] = Math.min(1, pStar[i]);
    p.byReal.fill(0);
  }
  function logChances(profile: number, pStar: ArrayLike<number>): number[] {
    setCapture(pStar);
    return chain.logChances(profile, paths[profile]);
  }
  const endOf = ({ next }: Release): number => (next < 0 ? K - 1 : next);

  return {
    work:
      frame.profiles * K * pastsOf(frame) +
      sum(stretches.flat().map((each) => 2 * (1 + endOf(each) - each.sample))),
    starts: stretches.map((own) => own.map(({ sample }) => sample)),
    counts: paths.map(({ counts }) => counts),
    logChances,
    addGradient(profile, pStar, counts) {
      setCapture(pStar);
      chain.addGradient(profile, paths[profile], counts);
      return [...p.byReal];
    },
    missed(profile) {
      const missed = zeros(K);
      for (const { sample, next, count } of stretches[profile])
        for (let i = sample + 1; i < next; i++) missed[i] += count;
      return missed;
    },
    covariation(profile, fitted) {
      // An animal that was caught counts as 1/p* where it is one. One that was missed counts as 0, and may have been present.
      const errors = stretches[profile].map((stretch) => {
        setCapture(fitted);
        chain.addGradient(profile, chain.pathsOf([stretch]), [1]);
        return frame.times.map((_, i) =>
          i === stretch.next ? 1 / fitted[i] - 1 : p.byReal[i] * (1 - fitted[i]),
        );
      });
      return (pStar) => {
        const [totals, logs] = [zeros(K), logChances(profile, pStar)];
        stretches[profile].forEach((stretch, s) => {
          for (let i = stretch.sample + 1; i <= endOf(stretch); i++)
            totals[i] += errors[s][i] * stretch.count * logs[s];
        });
        return totals;
      };
    },
  };
}
