// What the methods share that estimate a population from the fall in the catch.

import { notEstimable } from "../../errors.ts";
import { oneTo } from "../../numerics/sums.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import { firstCaptures } from "../../study/tallies.ts";
import { msg } from "../../text/message.ts";
import { type Assumption, equalCatchability, noGains, noLosses } from "../definition/assumptions.ts";
import { validateCensus } from "./census.ts";

export interface Passes {
  caught: number[];
  times: readonly number[];
}

/** Marking an animal takes it out of the unmarked population as surely as removing it does. */
export function passesFromTable({ caught, recaptured, unmarked, times }: CountsTable): Passes {
  let newAnimals = unmarked ?? (recaptured ? undefined : caught);
  if (!newAnimals && caught && recaptured?.every((count) => count !== null)) {
    newAnimals = firstCaptures(validateCensus({ caught, recaptured }));
  }
  if (!newAnimals) {
    throw notEstimable(
      msg`This table does not say how many new animals each sample caught. [Send those numbers as "caught".]`,
      [],
    );
  }
  return { caught: newAnimals, times: times ?? oneTo(newAnimals.length) };
}

export const depletionAssumptions: Assumption[] = [
  { ...noGains, ifBroken: "The estimate will be too high, because newcomers slow the fall in the catch." },
  {
    ...noLosses,
    ifBroken:
      "The estimate will be lower than the population at the start, because animals that leave make the catch fall faster.",
  },
  {
    ...equalCatchability,
    ifBroken:
      "The estimate will be too low. The animals that are easy to catch are removed first, so the catch falls faster than the population.",
  },
];
