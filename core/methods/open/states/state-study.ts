// A study whose captures have states, with the moves that it shows.

import { notEstimable, tooLarge } from "../../../errors.ts";
import type { Setup } from "../../../models/family.ts";
import { CAUGHT, forEachRelease } from "../../../models/releases.ts";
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

export type StateSetup = Setup<StateStudy, "survival" | "capture" | "transition", unknown>;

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
  forEachRelease({ study, byState: true }, ({ sample, state: from, next, outcome, count }) => {
    const to = outcome - CAUGHT;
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
