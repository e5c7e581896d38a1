// Where to search from. A multi-state likelihood often has several maxima, because the animals that were missed can
// be explained in several ways: as staying or as moving, and as being in one state or in another.

import type { Movement } from "./movement.ts";
import type { StateSetup } from "./state-study.ts";

/** The steps in a pass times the coordinates. A judgement: beyond this, each further search takes about a second. */
const MAX_WORK = 2_000_000;

/** The coordinates of survival, capture and movement, for each search. The values were chosen by judgement. */
export function stateStarts(
  { frame, rates, startAt }: StateSetup,
  movement: Movement,
  work: number,
): number[][] {
  const states = movement.places.length;
  const restless = movement.places.flatMap((row, a) =>
    row.flatMap((j, b) => (j < 0 ? [] : (b === a ? 0.25 : 1) / (row[a] < 0 ? 0.25 : 1))),
  );
  const stateOf = (cell: number): number => Math.floor(cell / frame.variantOf(0, 1)) % states;
  const easyIn = rates.capture.formula.variables.includes("state") ? [...movement.places.keys()] : [];
  const starts = [
    [...startAt(), ...movement.start],
    [...startAt(), ...restless],
    [...startAt({ survival: 0.95, capture: 0.15 }), ...movement.start],
    ...easyIn.map((a) => [
      ...startAt({ capture: (cell) => (stateOf(cell) === a ? 0.9 : 0.3) }),
      ...movement.start,
    ]),
  ];
  return work * starts[0].length > MAX_WORK ? starts.slice(0, 2) : starts;
}
