// The chances of moving between states, as a result gives them. Where they vary between animals or samples, each is a
// mean over the releases in the state that is left.

import type { Coefficient } from "../../../models/effects.ts";
import type { Derivation } from "../../../models/family.ts";
import type { Derived, ModelFit } from "../../../models/fit.ts";
import { placeIn } from "../../../models/frame.ts";
import { chanceEstimate, combinationOf } from "../../../models/predict.ts";
import { functionLimits, snapToBound } from "../../../models/profile.ts";
import { type Release, releasesByProfile } from "../../../models/releases.ts";
import type { Stratified } from "../../../models/strata.ts";
import { followsAnimals, isFactor, MISSED, NEWLY_MARKED } from "../../../models/variable.ts";
import { estimate, noEstimate } from "../../../numerics/intervals.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import { FIXED } from "../../../result/interval-names.ts";
import type { Estimate, Transitions } from "../../../result/result.ts";
import { MAX_ODDS, type Movement } from "./movement.ts";
import type { StateSetup } from "./state-study.ts";

type StateModel = { movement: Movement } & Stratified & Pick<StateSetup, "data" | "rates">;

export interface TransitionResults extends Derivation {
  transitions: Transitions;
  /** Each is empty unless the chances differ in that way. A state with no releases there has no row. */
  byStratum: Transitions[];
  bySample: Transitions[];
}

/** A judgement: past this error on the logit scale, as with fewer than about four moves seen, a Wald interval is poor. */
const MAX_WALD_SE = 0.5;

const NEAR_BOUND = 1e-4;

/** The share of a state's releases that each row of each profile's matrices serves. */
type Shares = Map<number, Map<number, number>>;

function sharesOf(
  { movement, data, rates }: StateModel,
  releases: Release[][],
  counts: (release: Release, profile: number) => boolean,
): Shares {
  const A = data.states.length;
  const byPast = rates.transition.frame.variantOf(NEWLY_MARKED) > 0;
  const [shares, totals]: [Shares, number[]] = [new Map(), zeros(A)];
  releases.forEach((own, g) => {
    const profile = rates.transition.stride > 0 ? g : 0;
    for (const release of own.filter((each) => counts(each, g))) {
      const rows = shares.get(profile) ?? new Map();
      const row = movement.matrixAt(release.sample, byPast ? release.past : 0) + release.state * A;
      shares.set(profile, rows.set(row, (rows.get(row) ?? 0) + release.count));
      totals[release.state] += release.count;
    }
  });
  for (const rows of shares.values())
    for (const [row, count] of rows) rows.set(row, count / totals[(row / A) % A]);
  return shares;
}

/** Every transition, with a logit interval, or a profile interval where the data are few. */
function transitionEstimates(
  fit: ModelFit,
  { movement, data, rates }: StateModel,
  shares: Shares,
  confidence: number,
  inFull: boolean,
): Transitions {
  const { states, released } = data;
  const A = states.length;
  const { real, byReal } = movement.matrices;
  function means(): number[] {
    const found = zeros(A * A);
    for (const [profile, rows] of shares) {
      movement.set(profile);
      for (const [row, share] of rows)
        for (let b = 0; b < A; b++) found[(row + b) % (A * A)] += share * real[row + b];
    }
    return found;
  }
  function addDerivatives(a: number, b: number): void {
    for (const [profile, rows] of shares) {
      movement.set(profile);
      for (const [row, share] of rows) if ((row / A) % A === a) byReal[row + b] += share;
      movement.chain(profile);
    }
  }
  const offset = fit.objective.offsetOf(movement.odds);
  const derived = fit.derive(means);
  const isZero = (j: number): boolean => j >= 0 && snapToBound(fit, offset + j).value === 0;
  const isLeft = (a: number): boolean => sum(derived.slice(a * A, (a + 1) * A).map(({ value }) => value)) > 0;
  const { typical } = fit;
  /** Whether the fixed values leave it no room to vary. */
  const isFixed = (a: number, b: number): boolean =>
    rates.transition.fixed !== undefined &&
    fit.objective.gradientOf(typical, () => addDerivatives(a, b)).every((slope) => Math.abs(slope) < 1e-12);

  function estimateOf(a: number, b: number, found: Derived): Estimate {
    const row = movement.places[a];
    if (isFixed(a, b))
      return estimate(found.value, 0, { lower: found.value, upper: found.value, interval: FIXED });
    const unbounded = row.some((j) => j >= 0 && fit.x[offset + j] === MAX_ODDS);
    if (!found.identifiable || unbounded || !isLeft(a)) return noEstimate();
    // A mean that takes in some fixed values need not be 0 or 1, although its free odds are 0.
    const certain = row.every((j, other) => other === b || isZero(j) || derived[a * A + other].value === 0);
    const bound =
      isZero(row[b]) && found.value < NEAR_BOUND
        ? 0
        : certain && found.value > 1 - NEAR_BOUND
          ? 1
          : undefined;
    const [value, se] = bound === undefined ? [found.value, Math.sqrt(found.variance)] : [bound, Number.NaN];
    if ((se > 0 && se < MAX_WALD_SE * value * (1 - value)) || (!inFull && bound === undefined))
      return chanceEstimate(found, confidence);
    if (!inFull) return estimate(value);
    const profiled = {
      value: () => means()[a * A + b],
      gradient: (x: readonly number[]) => fit.objective .gradientOf(x, () => addDerivatives(a, b)),
      range: [0, 1] as const,
      onBoundary: bound !== undefined,
    };
    const limits = functionLimits(fit, profiled, confidence);
    // Even if every release had been followed, the interval could not be this narrow, so its search has failed.
    if (limits.upper - limits.lower < 1 / sum(released)) return noEstimate();
    // The data rule out no value at all, so the one at the maximum would only mislead.
    return limits.lower === 0 && limits.upper === 1 ? noEstimate() : estimate(value, se, limits);
  }
  const rowOf = (a: number): Transitions[string] =>
    Object.fromEntries(states.map((to, b) => [to, estimateOf(a, b, derived[a * A + b])]));
  return Object.fromEntries(states.flatMap((from, a) => (inFull || isLeft(a) ? [[from, rowOf(a)]] : [])));
}

export function transitionResults(fit: ModelFit, model: StateModel, confidence: number): TransitionResults {
  const { frame, strata, data } = model;
  const { transition } = model.rates;
  const releases = releasesByProfile({ study: data.study, byState: true }, frame, ({ past }) => past);
  const among = (counts: (release: Release, profile: number) => boolean, inFull = false): Transitions =>
    transitionEstimates(fit, model, sharesOf(model, releases, counts), confidence, inFull);
  const factors = transition.variables.filter((variable) => isFactor(variable) && followsAnimals(variable));
  const places = factors.map((factor) => placeIn(transition.frame, factor));
  return {
    transitions: among(() => true, true),
    byStratum: (factors.length > 0 ? strata : []).map(({ covariates }) =>
      among(
        ({ sample, state }, g) =>
          state === (covariates.get("state") ?? state) &&
          factors.every(
            ({ name, values }, f) => values[places[f](transition.cell(g, sample))] === covariates.get(name),
          ),
      ),
    ),
    bySample: (transition.bySample ? transition.samples : []).map((i) => among(({ sample }) => sample === i)),
  };
}

/** The logarithm of the odds of each move against staying, where the formula's terms are 0. */
export function moveIntercepts(
  fit: ModelFit,
  { data: { states }, rates: { transition } }: StateSetup,
  { odds, places }: Movement,
): Coefficient[] {
  const { columns } = transition.design;
  if (columns.length === 0) return [];
  const { frame, design } = transition;
  const variants = new Set(Array.from(design.rowOf, (row, cell) => (row < 0 ? -1 : cell % frame.variants)));
  const isFree = (a: number, b: number): boolean =>
    [MISSED, NEWLY_MARKED].some((past) => variants.has(frame.variantOf(past, a, b)));
  const shared = combinationOf(fit, transition, zeros(columns.length).with(0, 1));
  const offset = fit.objective.offsetOf(odds);
  return states.flatMap((from, a) =>
    states.flatMap((to, b): Coefficient[] => {
      if (a === b || !isFree(a, b)) return [];
      const gradient = [...shared.gradient];
      let [value, divergent] = [shared.value, shared.divergent];
      for (const [j, sign] of [
        [places[a][b], 1],
        [places[a][a], -1],
      ]) {
        if (j < 0) continue;
        const own = snapToBound(fit, offset + j);
        divergent ||= Number.isNaN(own.se);
        value += sign * Math.log(own.value);
        gradient[offset + j] += sign / (own.value || 1);
      }
      return [
        {
          parameter: transition.name,
          term: `${from} to ${to}`,
          ...fit.linear(value, gradient),
          gradient,
          divergent,
        },
      ];
    }),
  );
}
