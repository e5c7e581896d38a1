import { type Assumption, equalCatchability, fullMixing, noMarkLoss } from "../definition/assumptions.ts";

export const markedLikeWild: Assumption = {
  ...equalCatchability,
  statement: "In any one catch, marked and unmarked animals have the same chance of being caught.",
  ifBroken:
    "The estimate will be too high if marked animals are harder to catch, as reared insects often are, and too low if they are easier to catch.",
};

export const constantDilution: Assumption = {
  name: "Constant dilution",
  statement: "The marked share of the population falls by the same factor in every unit of time.",
  ifBroken:
    "The estimate will be too high if the share falls fastest at first, and too low if it falls fastest later.",
};

export const constantChange: Assumption = {
  name: "Constant rates of change",
  statement:
    "The number of marked animals changes by the same factor in every unit of time. The number of wild animals does too, by a factor of its own.",
  ifBroken:
    "The estimate will be too high if many marked animals die or leave just after the release, and too low if they die faster with age.",
};

export const recapturesPutBack: Assumption = {
  name: "Recaptures put back",
  statement: "Marked animals that are caught are released again alive.",
  ifBroken:
    "The estimate will be too low if new wild animals replace those that the traps kill, because nothing replaces the marked ones.",
};

export const recapturesKilled: Assumption = {
  name: "Recaptures killed",
  statement: "Every marked animal that is caught is removed permanently.",
  ifBroken:
    "The estimate will usually be too high, because marked animals that are still alive are counted as dead.",
};

export const noReleaseMortality: Assumption[] = [markedLikeWild, noMarkLoss, fullMixing];
