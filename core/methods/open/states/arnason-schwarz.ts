// The Arnason-Schwarz likelihood, as a hidden Markov model whose last state is death. An animal survives by the
// state that it left (S), then moves (ψ), and is then caught by the state that it reached (p).

import { CAPTURE, SURVIVAL } from "../../../models/common-parameters.ts";
import { defineFamily, type FamilyLikelihood } from "../../../models/family.ts";
import { CHANCE } from "../../../models/fixed.ts";
import type { Frame } from "../../../models/frame.ts";
import { LOG } from "../../../models/links.ts";
import {
  type ChainLikelihood,
  chainLikelihood,
  chance,
  type Entry,
  not,
} from "../../../models/release-chain.ts";
import { CAUGHT, NOT_SEEN, pastsOf, releasesByProfile } from "../../../models/releases.ts";
import type { Layout } from "../../../models/terms.ts";
import { type Condition, SINCE_RELEASE } from "../../../models/variable.ts";
import { type Movement, movementOf } from "./movement.ts";
import { stateStarts } from "./starts.ts";
import type { StateSetup, StateStudy } from "./state-study.ts";
import { moveIntercepts, transitionResults } from "./transitions.ts";

interface StateLikelihood extends FamilyLikelihood, ChainLikelihood {
  movement: Movement;
}

function likelihood(setup: StateSetup): StateLikelihood {
  const { data, frame, rates } = setup;
  const living = [...data.states.keys()];
  const DEAD = living.length;
  const pasts = Math.max(pastsOf(frame), pastsOf(rates.transition.frame));
  const movement = movementOf(data, rates.transition, pasts);
  const [S, p] = [rates.survival, rates.capture].map((rate) => living.map((a) => chance(rate, a)));

  const transitions = living.flatMap((a): Entry[] => [
    ...living.map((b): Entry => [a, b, S[a], movement.psi(a, b)]),
    [a, DEAD, not(S[a])],
  ]);
  const observations = living.flatMap((a): Entry[] => [
    [a, CAUGHT + a, p[a]],
    [a, NOT_SEEN, not(p[a])],
  ]);
  const chain = chainLikelihood(
    frame,
    {
      states: DEAD + 1,
      transitions: [...transitions, [DEAD, DEAD]],
      observations: [...observations, [DEAD, NOT_SEEN]],
    },
    releasesByProfile({ study: data.study, byState: true }, frame, ({ past }) => (pasts > 1 ? past : 0)),
    movement,
    pasts,
  );
  return {
    ...chain,
    movement,
    others: [movement.odds],
    starts: () => stateStarts(setup, movement, chain.work),
    coefficients: (fit) => moveIntercepts(fit, setup, movement),
  };
}

/** `conditions` are the states that the terms name: the one that an animal is in, and for a move the one that it reaches. */
function layoutOf({ times, study, states }: StateStudy, ...conditions: string[][]): Layout {
  const termsOf = (names: string[]): Condition =>
    names.map((name) => ({ name, along: "variant", levels: states, values: [...states.keys()] }));
  return { times, study, conditions: [SINCE_RELEASE, ...conditions.map(termsOf)] };
}

/** Numbers the moves that a frame tells apart. Staying is no move. */
function moveOf({ variables }: Frame, variant: number): number {
  const [from, to] = [variables.get("from") ?? variables.get("state"), variables.get("to")];
  const [a, b] = [from?.values[variant] ?? 0, to?.values[variant] ?? 0];
  return from && to && a === b ? -1 : a * (to?.levels?.length ?? 1) + b;
}

const menu = { state: "Differs between states", constant: "Constant", time: "Varies with time" };

export const stateFamily = defineFamily({
  parameters: {
    survival: { ...SURVIVAL, menu },
    capture: { ...CAPTURE, menu, over: "later samples" },
    transition: {
      title: "Movement",
      description: "What the odds of every move depend on, besides the two states.",
      secondary: true,
      form: { "x-fixed-by": ["from", "to"] },
      link: LOG,
      ownIntercept: moveOf,
      over: "intervals",
      starts: [1],
      fixable: CHANCE,
      layout: (data) => layoutOf(data, ["state", "from"], ["to"]),
    },
  },
  layout: (data: StateStudy) => layoutOf(data, ["state"]),
  followsMarked: true,
  likelihood,
  derived: transitionResults,
});
