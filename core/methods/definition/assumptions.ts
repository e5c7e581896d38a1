export interface Assumption {
  /** A few words. Methods that share an assumption share its name, which heads the manual's table. */
  name: string;
  statement: string;
  /** Which way this method's estimate errs when the assumption fails, in whole sentences. */
  ifBroken: string;
}

export const equalCatchability: Assumption = {
  name: "Equal catchability",
  statement: "In any one sample, every animal has the same chance of being caught.",
  ifBroken:
    "The estimate will be too low, because the animals that are easy to catch are both marked and recaptured more often than the others.",
};

export const noTrapResponse: Assumption = {
  name: "No trap response",
  statement: "Being caught and marked does not change an animal's chance of being caught again.",
  ifBroken:
    "The estimate will be too low if animals learn to seek the traps, and too high if they learn to avoid them.",
};

export const noMarkLoss: Assumption = {
  name: "No mark loss",
  statement: "Marks are neither lost nor overlooked, and marking does not kill.",
  ifBroken: "The estimate will be too high, because too few marked animals are recaptured.",
};

export const noMarkLossWithEntries: Assumption = {
  ...noMarkLoss,
  ifBroken:
    "The estimate will be too high, because an animal that loses its mark is counted again as a newcomer.",
};

export const fullMixing: Assumption = {
  name: "Full mixing",
  statement: "Marked animals mix with the rest before the next sample.",
  ifBroken:
    "The estimate will be too low if you sample where you released the animals, and too high if you sample elsewhere.",
};

export const allCatchable: Assumption = {
  name: "All can be caught",
  statement: "No part of the population is out of reach of the sampling for the whole study.",
  ifBroken: "The estimate will be too low, because it leaves out the animals that could never be caught.",
};

export const noGains: Assumption = {
  name: "No gains",
  statement: "No animals are born or move in during the study.",
  ifBroken:
    "The estimate will be higher than the population at the start, because new animals lower the share that is marked.",
};

export const noLosses: Assumption = {
  name: "No losses",
  statement: "No animals die or move out during the study.",
  ifBroken:
    "The estimate will be higher than the population at the end, because marked animals that have gone are still counted.",
};

export const constantSurvival: Assumption = {
  name: "Constant survival",
  statement: "The chance of surviving one unit of time is the same throughout the study.",
  ifBroken:
    "The estimate will be too high after a period of low survival, and too low after a period of high survival.",
};

export const ageIndependentSurvival: Assumption = {
  name: "Same survival at all ages",
  statement: "Young and old animals have the same chance of surviving to the next sample.",
  ifBroken:
    "The estimate will be too high if young animals die faster, and too low if old animals die faster.",
};

export const permanentEmigration: Assumption = {
  name: "No temporary emigration",
  statement: "An animal that leaves the study area does not come back.",
  ifBroken:
    "The estimate will be higher than the number inside the area, because it includes animals that are away.",
};

/** What the classic methods ask of a closed population. */
export const closedPopulation: Assumption[] = [
  noGains,
  noLosses,
  equalCatchability,
  noTrapResponse,
  noMarkLoss,
  fullMixing,
];

/** What most methods ask of an open population. They differ in what lost marks do to them. */
export function openPopulation(ifMarksAreLost = noMarkLoss.ifBroken): Assumption[] {
  return [
    equalCatchability,
    noTrapResponse,
    { ...noMarkLoss, ifBroken: ifMarksAreLost },
    fullMixing,
    ageIndependentSurvival,
    permanentEmigration,
  ];
}
