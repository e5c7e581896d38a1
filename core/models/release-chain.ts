// A hidden Markov model from each release of an animal to its next encounter. A family lists its transitions and its
// observations as products of rates, as a textbook prints them, and this gives the likelihood and its gradient.

import { dot, sum, sumOver, zeros } from "../numerics/sums.ts";
import type { Frame } from "./frame.ts";
import { type DifferentiatedValues, HiddenMarkov } from "./hidden-markov.ts";
import { checkModelLimit } from "./limits.ts";
import type { Model } from "./model.ts";
import type { Parameter } from "./parameter.ts";
import { type PathTree, pathTree } from "./path-tree.ts";
import type { Rate } from "./rate.ts";
import { NOT_SEEN, pastsOf, type Release } from "./releases.ts";
import { MISSED } from "./variable.ts";

/** A chance, or one minus it. For a profile it is at `profile × stride + place(sample, past)`, or is 0 if that is −1. */
export interface Factor extends Pick<Parameter, "real" | "byReal"> {
  stride: number;
  /** `past` is a level of `SINCE_RELEASE`. */
  place(sample: number, past: number): number;
  complement?: boolean;
}

/** `levels` are those of the family's conditions after the first, which must be `SINCE_RELEASE`. */
export function chance({ real, byReal, stride, frame, cell }: Rate, ...levels: number[]): Factor {
  const place: Factor["place"] = (i, past) =>
    i < frame.times.length ? cell(0, i, frame.variantOf(past, ...levels)) : -1;
  return { real, byReal, stride, place };
}

export const not = (factor: Factor): Factor => ({ ...factor, complement: !factor.complement });

/** Two indices, and then the factors of the chance. With no factors it is 1, and an entry that is not listed is 0. */
export type Entry = [number, number, ...Factor[]];

export interface ChainDefinition {
  states: number;
  /** From one state to another, over an interval. The rates are those of the sample that starts it. */
  transitions: Entry[];
  /** A state and an outcome, at the sample that ends the interval. Outcome 0 is `NOT_SEEN`. */
  observations: Entry[];
}

/** Some releases, as paths through the tables. */
export interface Paths {
  tree: PathTree;
  counts: number[];
  /** The first sample that any of them needs. */
  from: number;
}

export interface ReleaseChain {
  pathsOf(releases: readonly Release[]): Paths;
  /** The logarithm of each release's chance. */
  logChances(profile: number, paths: Paths): number[];
  /** Adds the derivatives of Σ count × log chance to the factors' `byReal`. */
  addGradient(profile: number, paths: Paths, counts?: readonly number[]): void;
  /** For each release, the chance of each fate, in the order of `fateOf`. Releases that start alike share one list. */
  expectedFates(profile: number, releases: readonly Release[]): number[][];
  fateOf(release: Release): number;
}

/** Encounters after this many intervals or more are rare, and count as one fate for each outcome. */
const MAX_LAG = 10;

/** A factor in one interval. For a profile its value is `constant + sign × real[profile × stride + at]`. */
interface PlacedFactor extends Pick<Factor, "real" | "byReal" | "stride"> {
  at: number;
  constant: number;
  sign: number;
}

function placed(
  { real, byReal, stride, place, complement }: Factor,
  sample: number,
  past: number,
): PlacedFactor {
  const at = place(sample, past);
  const sign = at < 0 ? 0 : complement ? -1 : 1;
  return { real, byReal, stride, at: Math.max(0, at), constant: complement ? 1 : 0, sign };
}

/** A table of the chain. Its entries are listed by interval, so those from any sample on are a tail of the list. */
interface Products extends DifferentiatedValues {
  entries: { at: number; factors: PlacedFactor[] }[];
  perSample: number;
}

const factorValue = (factor: PlacedFactor, profile: number): number =>
  factor.constant + factor.sign * factor.real[profile * factor.stride + factor.at];

function setProducts({ value, entries, perSample }: Products, profile: number, from: number): void {
  for (let e = from * perSample; e < entries.length; e++) {
    const { at, factors } = entries[e];
    let product = 1;
    for (let f = 0; f < factors.length; f++) product *= factorValue(factors[f], profile);
    value[at] = product;
  }
}

/** The product rule, back through `setProducts`. It leaves the table's gradient at 0. */
function chainProducts({ gradient, entries, perSample }: Products, profile: number, from: number): void {
  for (let e = from * perSample; e < entries.length; e++) {
    const { at, factors } = entries[e];
    const byProduct = gradient[at];
    gradient[at] = 0;
    for (let f = 0; f < factors.length && byProduct !== 0; f++) {
      let derivative = factors[f].sign * byProduct;
      for (let other = 0; other < factors.length; other++)
        if (other !== f) derivative *= factorValue(factors[other], profile);
      factors[f].byReal[profile * factors[f].stride + factors[f].at] += derivative;
    }
  }
}

/** `pasts` is 3 if any rate depends on `SINCE_RELEASE`, and otherwise 1. */
export function releaseChain(
  frame: Frame,
  definition: ChainDefinition,
  pasts = pastsOf(frame),
): ReleaseChain {
  const { states: N } = definition;
  const outcomes = 1 + Math.max(...definition.observations.map(([, outcome]) => outcome));
  const intervals = frame.gaps.length;
  // Step t is `sample × pasts + past`. It has one matrix, and a vector for each outcome.
  const steps = intervals * pasts;
  checkModelLimit("designEntries", steps * N * N, "entries in its matrices of transitions");
  const RELEASED = steps * outcomes;
  const markov = new HiddenMarkov(N, { initial: N, transition: steps, observation: RELEASED + 1 });
  const { initial, transition, observation } = markov;
  for (let a = 0; a < N; a++) initial.value[a * N + a] = 1;
  observation.value.fill(1, RELEASED * N);

  const listed = (
    given: Entry[],
    lag: number,
    atOf: (t: number, a: number, b: number) => number,
  ): Pick<Products, "entries" | "perSample"> => ({
    perSample: pasts * given.length,
    entries: zeros(steps).flatMap((_, t) =>
      given.map(([a, b, ...factors]) => ({
        at: atOf(t, a, b),
        factors: factors.map((factor) => placed(factor, Math.floor(t / pasts) + lag, t % pasts)),
      })),
    ),
  });
  const tables: Products[] = [
    { ...transition, ...listed(definition.transitions, 0, (t, from, to) => (t * N + from) * N + to) },
    {
      ...observation,
      ...listed(definition.observations, 1, (t, state, outcome) => (t * outcomes + outcome) * N + state),
    },
  ];
  function select(profile: number, from: number): void {
    for (const table of tables) setProducts(table, profile, from);
  }

  const stepOf = ({ sample, past }: Release, i: number): number =>
    i * pasts + (pasts > 1 && i === sample ? past : MISSED);
  function pathOf(release: Release): number[] {
    const { sample, state, next, outcome } = release;
    const path = [state, RELEASED];
    for (let i = sample; i < (next < 0 ? intervals : next); i++)
      path.push(stepOf(release, i), stepOf(release, i) * outcomes + (i + 1 === next ? outcome : NOT_SEEN));
    return path;
  }

  /** Never met again; then each outcome at the next sample, at the one after, and so on. */
  const fateOf = ({ sample, next, outcome }: Pick<Release, "sample" | "next" | "outcome">): number =>
    next < 0 ? 0 : (Math.min(next - sample, MAX_LAG) - 1) * (outcomes - 1) + outcome;
  function fatesOf(release: Release): number[] {
    const { sample, state } = release;
    const fates = zeros(1 + Math.min(intervals - sample, MAX_LAG) * (outcomes - 1));
    let unseen = zeros(N).with(state, 1);
    for (let i = sample; i < intervals; i++) {
      const t = stepOf(release, i);
      unseen = unseen.map((_, to, before) => {
        const arrived = sumOver(N, (from) => before[from] * transition.value[(t * N + from) * N + to]);
        for (let outcome = 1; outcome < outcomes; outcome++)
          fates[fateOf({ sample, next: i + 1, outcome })] +=
            arrived * observation.value[(t * outcomes + outcome) * N + to];
        return arrived * observation.value[t * outcomes * N + to];
      });
    }
    return fates.with(0, 1 - sum(fates));
  }
  const firstOf = (releases: readonly Release[]): number =>
    releases.reduce((first, { sample }) => Math.min(first, sample), intervals);

  return {
    fateOf,
    pathsOf: (releases) => ({
      tree: pathTree(releases.map(pathOf)),
      counts: releases.map(({ count }) => count),
      from: firstOf(releases),
    }),
    logChances(profile, { tree, from }) {
      select(profile, from);
      return markov.logChances(tree);
    },
    addGradient(profile, paths, counts = paths.counts) {
      select(profile, paths.from);
      markov.addGradient(paths.tree, counts);
      for (const table of tables) chainProducts(table, profile, paths.from);
    },
    expectedFates(profile, releases) {
      select(profile, firstOf(releases));
      const known: number[][] = [];
      const startOf = (release: Release): number => stepOf(release, release.sample) * N + release.state;
      for (const release of releases) known[startOf(release)] ??= fatesOf(release);
      return releases.map((release) => known[startOf(release)]);
    },
  };
}

export interface ChainLikelihood
  extends Pick<Model, "logLikelihood" | "addGradient" | "statistics" | "work" | "sampleSize">,
    Pick<ReleaseChain, "expectedFates" | "fateOf"> {}

/** For factors that are not rates themselves, but are worked out from them for one profile at a time. */
export interface ProfileHooks {
  set(profile: number): void;
  /** The chain rule back through `set`. */
  chain(profile: number): void;
}

/** The likelihood of each profile's releases. As in MARK, the sample size is their number. */
export function chainLikelihood(
  frame: Frame,
  definition: ChainDefinition,
  releases: readonly (readonly Release[])[],
  hooks?: ProfileHooks,
  pasts = pastsOf(frame),
): ChainLikelihood {
  const chain = releaseChain(frame, definition, pasts);
  const paths = releases.map(chain.pathsOf);
  function expectedFates(profile: number, own: readonly Release[]): number[][] {
    hooks?.set(profile);
    return chain.expectedFates(profile, own);
  }
  // The tree saves steps, so this is the most that a pass can take.
  const steps = paths.flatMap(({ tree }) => tree.ends.map((node) => (tree.depth[node] + 1) / 2));
  return {
    expectedFates,
    fateOf: chain.fateOf,
    work: (sum(steps) + frame.profiles * frame.gaps.length * pasts) * definition.states ** 2,
    sampleSize: sum(paths.map(({ counts }) => sum(counts))),
    // The fates that no animal had are data too: if none was missed, that shows that capture is certain.
    statistics: () =>
      releases.flatMap((own, profile) =>
        [...new Set(expectedFates(profile, own))].flatMap((fates) => fates.slice(1)),
      ),
    logLikelihood: () =>
      sumOver(paths.length, (profile) => {
        hooks?.set(profile);
        return dot(paths[profile].counts, chain.logChances(profile, paths[profile]));
      }),
    addGradient() {
      paths.forEach((own, profile) => {
        hooks?.set(profile);
        chain.addGradient(profile, own);
        hooks?.chain(profile);
      });
    },
  };
}
