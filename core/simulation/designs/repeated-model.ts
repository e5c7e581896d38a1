import * as z from "zod";
import { invalidInput, tooLarge } from "../../errors.ts";
import { field, listOf, timeList, wholeCount } from "../../input/fields.ts";
import { strictObject } from "../../input/validate.ts";
import { LIMITS } from "../../limits.ts";
import { sum } from "../../numerics/sums.ts";
import { gapsBetween } from "../../study/schedule.ts";
import { formatCount } from "../../text/wording.ts";
import { type Individuality, individualFields, individualityOf } from "./individuals.ts";
import {
  animals,
  broadcast,
  checkOneOf,
  occasions,
  oneOrList,
  probabilities,
  probability,
  survivalByAge,
  timesOf,
} from "./parameters.ts";

const captureProbability = probabilities(
  "Capture probability",
  "The chance that an animal is caught: one value, or one for each sample.",
);

const captureClass = strictObject({
  share: probability("Share", "The share of the animals that are in this class."),
  captureProbability,
});

export const repeatedSchema = strictObject({
  design: z.literal("repeated"),
  population: animals("Population", "The animals present at the first sample."),
  occasions: occasions("How many samples are taken.", 2),
  times: timeList("When each sample is taken. The default is 1, 2, 3, ….").optional(),
  captureProbability: captureProbability.optional(),
  captureClasses: field(
    listOf(captureClass, "a list of one or more classes").min(1),
    "json",
    "Capture classes",
    "Classes of unequal catchability, whose shares add up to 1. At the first sample they are fixed numbers of animals; a recruit falls into one at random.",
    { "x-entry": "Class" },
  ).optional(),
  trapResponse: field(
    z.number({ error: "a factor from 0 to 1,000" }).min(0).max(1000),
    "number",
    "Trap response",
    "The factor by which a first capture multiplies an animal's capture probability, up to a chance of 1. Above 1 is trap-happy, and below is trap-shy.",
  ).default(1),
  survival: probabilities(
    "Survival",
    "The chance of surviving to the next sample: one value, or one for each gap between samples. The default is 1.",
  ).optional(),
  survivalRate: probabilities(
    "Survival rate",
    "The chance of surviving one unit of time: one value, or one for each gap between samples.",
  ).optional(),
  survivalByAge: survivalByAge.optional(),
  recruits: oneOrList(
    wholeCount,
    "a whole number, 0 or more",
    "Recruits",
    "The animals that join between one sample and the next: one count, or one for each gap.",
  ).default(0),
  lossOnCapture: probability("Loss on capture", "The chance that a caught animal is not released.").default(
    0,
  ),
  markLoss: probability(
    "Mark loss",
    "The chance that an animal loses its marks in one unit of time.",
  ).default(0),
  transients: field(
    wholeCount,
    "number",
    "Transients",
    "The animals that pass through at each sample, besides the residents. They count in its population, and never return.",
  ).optional(),
  emigrationProbability: probability(
    "Temporary emigration",
    "The chance that a resident at home is away at the next sample. It cannot be caught while away, but still counts in the population.",
  ).optional(),
  stayAwayProbability: probability(
    "Staying away",
    "The chance that a resident that is away is still away at the next sample. The default is the chance of temporary emigration.",
  ).optional(),
  ...individualFields,
});

export type RepeatedScenario = z.output<typeof repeatedSchema>;

/** A scenario with every value spelt out for each sample, gap and class. */
export interface RepeatedModel {
  times: number[];
  /** `capture` is the chance in each sample, before any trap response. */
  classes: { share: number; size: number; capture: number[] }[];
  /** Present when each animal must be drawn by itself. */
  individuality?: Individuality;
  trapResponse: number;
  lossOnCapture: number;
  recruits: number[];
  markLoss: number[];
  transients: number;
  /** The chances of being away at a sample: for a newcomer, after being at home, and after being away. */
  away?: { newcomer: number; afterHome: number; afterAway: number };
  /** The weights of the ages 0, 1, 2, … at the first sample. */
  ages: number[];
  /** The chance that an animal of this age lasts through this gap. */
  survival(gap: number, age: number): number;
}

const GAP = "gap between samples";
/** Lets thirds be written as 0.333. */
const SHARE_TOLERANCE = 0.0025;

function classesOf(scenario: RepeatedScenario): RepeatedModel["classes"] {
  const { population, occasions, captureClasses, captureProbability = 0 } = scenario;
  const classes = captureClasses ?? [{ share: 1, captureProbability }];
  const total = sum(classes.map(({ share }) => share));
  if (Math.abs(total - 1) > SHARE_TOLERANCE) {
    throw invalidInput(
      `The shares of the capture classes add up to ${Number(total.toPrecision(6))}, but they must add up to 1.`,
      { field: "scenario.captureClasses.share", value: total },
    );
  }
  const name = `scenario.${captureClasses ? "captureClasses." : ""}captureProbability`;
  let [shared, placed] = [0, 0];
  return classes.map(({ share, captureProbability }) => {
    shared += share;
    const size = Math.round((population * shared) / total) - placed;
    placed += size;
    return { share: share / total, size, capture: broadcast(captureProbability, occasions, name) };
  });
}

/** The stable age distribution under constant births. The last weight takes in all older ages. */
function stableAgeDistribution(rates: readonly number[]): number[] {
  let survivorship = 1;
  return rates.map((rate, age) => {
    const weight = age < rates.length - 1 ? survivorship : survivorship / Math.max(Number.EPSILON, 1 - rate);
    survivorship *= rate;
    return weight;
  });
}

/** The chance of surviving from one age to another, each year of age at its own rate. */
function survivalBetween(rates: readonly number[], from: number, until: number): number {
  const oldest = rates.length - 1;
  let survivorship = rates[oldest] ** Math.max(0, until - Math.max(from, oldest));
  for (let age = Math.floor(from); age < Math.min(until, oldest); age++) {
    survivorship *= rates[age] ** (Math.min(until, age + 1) - Math.max(from, age));
  }
  return survivorship;
}

function survivalOf(scenario: RepeatedScenario, gaps: readonly number[]): RepeatedModel["survival"] {
  const { survival = 1, survivalRate, survivalByAge } = scenario;
  if (survivalByAge) return (gap, age) => survivalBetween(survivalByAge, age, age + gaps[gap]);
  const byGap =
    survivalRate === undefined
      ? broadcast(survival, gaps.length, "scenario.survival", GAP)
      : broadcast(survivalRate, gaps.length, "scenario.survivalRate", GAP).map((rate, i) => rate ** gaps[i]);
  return (gap) => byGap[gap];
}

/** Newcomers are away as often as residents are in the long run. */
function awayOf(scenario: RepeatedScenario): RepeatedModel["away"] {
  const { emigrationProbability: afterHome = 0, stayAwayProbability: afterAway = afterHome } = scenario;
  if (afterHome === 0) return undefined;
  return { newcomer: afterHome / (afterHome + 1 - afterAway), afterHome, afterAway };
}

export function repeatedModel(scenario: RepeatedScenario): RepeatedModel {
  checkOneOf(scenario, ["captureProbability", "captureClasses"], true);
  checkOneOf(scenario, ["survival", "survivalRate", "survivalByAge"], false);
  const times = timesOf(scenario.times, scenario.occasions);
  const gaps = gapsBetween(times);
  const recruits = broadcast(scenario.recruits, gaps.length, "scenario.recruits", GAP);
  const { transients = 0 } = scenario;
  const everPresent = scenario.population + sum(recruits) + transients * times.length;
  if (everPresent > LIMITS.count) {
    throw tooLarge(
      `The population and its recruits come to ${formatCount(everPresent)} animals, and the limit is ${formatCount(LIMITS.count)}.`,
      { field: "scenario.recruits" },
    );
  }
  return {
    times,
    classes: classesOf(scenario),
    individuality: individualityOf(scenario),
    trapResponse: scenario.trapResponse,
    lossOnCapture: scenario.lossOnCapture,
    recruits,
    markLoss: gaps.map((gap) => 1 - (1 - scenario.markLoss) ** gap),
    transients,
    away: awayOf(scenario),
    ages: stableAgeDistribution(scenario.survivalByAge ?? [1]),
    survival: survivalOf(scenario, gaps),
  };
}
