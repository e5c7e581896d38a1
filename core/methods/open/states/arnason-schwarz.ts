// The Arnason-Schwarz likelihood, as a hidden Markov model whose last state is death. An animal survives by the
// state that it left (S), then moves (ψ), and is then caught by the state that it reached (p).

import { parseFormula } from "../../../models/formula.ts";
import { buildFrame, type Frame, type Variable } from "../../../models/frame.ts";
import { HiddenMarkov } from "../../../models/hidden-markov.ts";
import { checkModelLimit } from "../../../models/limits.ts";
import type { Model } from "../../../models/model.ts";
import { pathTree } from "../../../models/path-tree.ts";
import { type Rate, rateParameter } from "../../../models/rate.ts";
import { dot, oneTo, sum, sumOver, zeros } from "../../../numerics/sums.ts";
import { gapsBetween } from "../../../study/schedule.ts";
import { HISTORY_TERMS } from "../likelihood/recaptures.ts";
import { releasesByProfile, type StateRelease, type StateStudy } from "./releases.ts";
import { stateStarts } from "./starts.ts";
import { type TransitionMatrix, transitionMatrix } from "./transitions.ts";

export interface StateModel extends Model {
  frame: Frame;
  survival: Rate;
  capture: Rate;
  movement: TransitionMatrix;
  /** For each release, the chance of each fate, in the order of `fateIndex`. */
  expectedFates(profile: number, releases: readonly StateRelease[]): number[][];
}

/** Recaptures after this many samples or more are rare, and count as one fate for each state. */
const MAX_LAG = 10;

/** Never caught again; then caught in each state at the next sample, at the one after, and so on. */
export function fateIndex(
  { sample, next, to }: Pick<StateRelease, "sample" | "next" | "to">,
  states: number,
): number {
  return next < 0 ? 0 : 1 + (Math.min(next - sample, MAX_LAG) - 1) * states + to;
}

/** The terms of a variant, which is `kind × states + state`. The kinds of interval are those of `HISTORY_TERMS`. */
function termsOf(states: readonly string[], kinds: number): Variable[] {
  const variants = zeros(kinds * states.length).map((_, v) => v);
  return [
    { name: "state", along: "variant", levels: states, values: variants.map((v) => v % states.length) },
    ...HISTORY_TERMS.map((term) => ({
      ...term,
      values: variants.map((v) => term.values[Math.floor(v / states.length)]),
    })),
  ];
}

export function stateModel(
  data: StateStudy,
  formulas: Record<"survivalModel" | "captureModel", string>,
): StateModel {
  const { times, states } = data;
  const [k, A] = [times.length, states.length];
  const parsed = [
    parseFormula(formulas.survivalModel, "survivalModel"),
    parseFormula(formulas.captureModel, "captureModel"),
  ];
  const byHistory = parsed.some(({ variables }) =>
    HISTORY_TERMS.some(({ name }) => variables.includes(name)),
  );
  const kinds = byHistory ? 3 : 1;
  const frame = buildFrame(data, parsed, termsOf(states, kinds));
  const survival = rateParameter(frame, { name: "survival", formula: parsed[0], gaps: gapsBetween(times) });
  const capture = rateParameter(frame, { name: "capture", formula: parsed[1], samples: oneTo(k - 1) });
  const movement = transitionMatrix(data);
  const cellOf = ({ design }: Rate, profile: number, sample: number, kind: number, state: number): number =>
    profile * design.stride + sample * frame.variants + ((kind * A + state) % frame.variants);

  // Interval t is `sample × kinds + kind`. It has one matrix, and N observations: caught in each state, or missed.
  const [N, DEAD, MISSED, intervals] = [A + 1, A, A, (k - 1) * kinds];
  checkModelLimit("designEntries", intervals * N * N, "entries in its matrices of transitions");
  const RELEASED = intervals * N;
  const chain = new HiddenMarkov(N, {
    initial: A,
    transition: intervals,
    observation: RELEASED + 1,
  });
  const { initial, transition, observation } = chain;
  for (let a = 0; a < A; a++) initial.value[a * N + a] = 1;
  observation.value.fill(1, RELEASED * N);

  const intervalOf = ({ sample, first }: StateRelease, i: number): number =>
    i * kinds + (byHistory && i === sample ? 1 + Number(first) : 0);

  function pathOf(release: StateRelease): number[] {
    const { sample, from, next, to } = release;
    const path = [from, RELEASED];
    for (let i = sample; i < (next < 0 ? k - 1 : next); i++) {
      const t = intervalOf(release, i);
      path.push(t, t * N + (i + 1 === next ? to : MISSED));
    }
    return path;
  }
  const releases = releasesByProfile(data, frame.profiles, frame.profileOf, byHistory);
  const profiles = releases.map((own) => ({
    tree: pathTree(own.map(pathOf)),
    counts: own.map(({ count }) => count),
  }));

  function setChances(profile: number): void {
    for (let t = 0; t < intervals; t++) {
      const [i, kind, at] = [Math.floor(t / kinds), t % kinds, t * N * N];
      for (let a = 0; a < A; a++) {
        const S = survival.real[cellOf(survival, profile, i, kind, a)];
        const p = capture.real[cellOf(capture, profile, i + 1, kind, a)];
        for (let b = 0; b < A; b++) transition.value[at + a * N + b] = S * movement.real[a * A + b];
        transition.value[at + a * N + DEAD] = 1 - S;
        observation.value[at + a * N + a] = p;
        observation.value[at + MISSED * N + a] = 1 - p;
      }
      transition.value[at + DEAD * N + DEAD] = 1;
      observation.value[at + MISSED * N + DEAD] = 1;
    }
  }
  /** The chain rule back through `setChances`. */
  function chainChances(profile: number): void {
    for (let t = 0; t < intervals; t++) {
      const [i, kind, at] = [Math.floor(t / kinds), t % kinds, t * N * N];
      for (let a = 0; a < A; a++) {
        const cell = cellOf(survival, profile, i, kind, a);
        for (let b = 0; b < A; b++) {
          survival.byReal[cell] += transition.gradient[at + a * N + b] * movement.real[a * A + b];
          movement.byReal[a * A + b] += transition.gradient[at + a * N + b] * survival.real[cell];
        }
        survival.byReal[cell] -= transition.gradient[at + a * N + DEAD];
        capture.byReal[cellOf(capture, profile, i + 1, kind, a)] +=
          observation.gradient[at + a * N + a] - observation.gradient[at + MISSED * N + a];
      }
    }
  }
  function logChancesIn(profile: number): number[] {
    setChances(profile);
    return chain.logChances(profiles[profile].tree);
  }
  function fatesOf(release: StateRelease): number[] {
    const { sample, from } = release;
    const fates = zeros(1 + Math.min(k - 1 - sample, MAX_LAG) * A);
    let unseen = zeros(A).with(from, 1);
    for (let i = sample; i < k - 1; i++) {
      const at = intervalOf(release, i) * N * N;
      unseen = unseen.map((_, to, before) => {
        const arrived = sumOver(A, (a) => before[a] * transition.value[at + a * N + to]);
        fates[fateIndex({ sample, next: i + 1, to }, A)] += arrived * observation.value[at + to * N + to];
        return arrived * observation.value[at + MISSED * N + to];
      });
    }
    return fates.with(0, 1 - sum(fates));
  }
  /** Releases that differ only in what became of them have the same chances. */
  const startOf = (release: StateRelease): number => intervalOf(release, release.sample) * A + release.from;
  function expectedFates(profile: number, own: readonly StateRelease[]): number[][] {
    setChances(profile);
    const known: number[][] = [];
    for (const release of own) known[startOf(release)] ??= fatesOf(release);
    return own.map((release) => known[startOf(release)]);
  }
  // The tree saves steps, so this is the most that a pass can take.
  const steps = profiles.flatMap(({ tree }) => tree.ends.map((node) => (tree.depth[node] + 1) / 2));
  const work = (sum(steps) + frame.profiles * intervals) * N * N;

  return {
    frame,
    survival,
    capture,
    movement,
    expectedFates,
    parameters: [survival, capture, movement],
    starts: () => stateStarts(survival, capture, movement, work),
    work,
    sampleSize: sum(data.released),
    // The fates that no animal had are data too: if none was missed, that shows that capture is certain.
    statistics: () =>
      releases.flatMap((own, profile) =>
        [...new Set(expectedFates(profile, own))].flatMap((fates) => fates.slice(1)),
      ),
    logLikelihood: () =>
      sumOver(profiles.length, (profile) => dot(profiles[profile].counts, logChancesIn(profile))),
    addGradient() {
      profiles.forEach(({ tree, counts }, profile) => {
        setChances(profile);
        chain.clearGradients();
        chain.addGradient(tree, counts);
        chainChances(profile);
      });
    },
  };
}
