import type { Assumption } from "../definition/assumptions.ts";

/** What both methods take for granted. */
export const FATE_ASSUMPTIONS: Assumption[] = [
  {
    name: "Censoring unrelated to fate",
    statement: "An animal whose signal is lost is no more likely to die than one that is still followed.",
    ifBroken:
      "The estimate will be too high if some lost signals are deaths, as when a poacher destroys a collar.",
  },
  {
    name: "No effect of tracking",
    statement: "The collar, or the visits to a nest, do not change survival.",
    ifBroken: "The estimate will be too low for the animals that were not followed.",
  },
  {
    name: "Entry unrelated to fate",
    statement: "Animals that join the study late have the same survival as those already in it.",
    ifBroken: "The estimate will be too high if only the strong live long enough to be caught.",
  },
  {
    name: "Independent fates",
    statement: "What happens to one animal is independent of what happens to any other.",
    ifBroken: "The estimate is not biased, but its interval is too narrow.",
  },
];
