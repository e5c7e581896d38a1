import { argumentOf } from "../../models/calls.ts";
import { usesTerm, variablesIn } from "../../models/formula.ts";
import { AGE_TERMS } from "../../models/terms.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { defineMethod } from "../definition/define.ts";
import type { PendingFit, Settings } from "../definition/method.ts";
import { modelMethod } from "../definition/model-method.ts";
import { fitWarnings } from "../results/fit-warnings.ts";
import { warning } from "../results/warnings.ts";
import { step, timeStep } from "../results/working.ts";
import { FATE_ASSUMPTIONS } from "./assumptions.ts";
import { collaredHares, visitedNests } from "./examples.ts";
import { dateOf, died, type FollowUp, fewDeaths, followUpSource } from "./follow-up.ts";
import { type Intervals, inIntervals } from "./intervals.ts";
import { knownFateFamily } from "./known-fate-model.ts";

/** A judgement: a death rate per unit of time above this is overstated by more than 2.5% if deaths are dated to a whole unit. */
const MAX_DEATH_RATE = 0.05;

/** A judgement: fewer deaths than this may all come before a second check by chance. */
const MIN_UNCHECKED = 5;

/** Where the times of the data are too coarse for the model, or were not meant as it takes them. */
function timingWarnings({ spells, totals, step: unit, bounds, hasFinerDeaths }: Intervals): Warning[] {
  if (hasFinerDeaths && (unit * totals.deaths) / totals.timeAtRisk > MAX_DEATH_RATE) {
    const message = msg`The times have fractions, but a death with no time last alive is taken to lie anywhere in the whole unit before its end. If those times are exact, survival is too low. [Give each death a time last alive just before its end, or give the times in a smaller unit.]`;
    return [warning("coarse-times", message)];
  }
  const deaths = spells.filter(died);
  const windows = new Set(deaths.map(({ start, end }) => end - start));
  if (bounds || windows.size < MIN_UNCHECKED || deaths.some(({ start, lastAlive }) => lastAlive > start))
    return [];
  const message = msg`No animal that died was recorded alive after its start, so each death may lie anywhere in its track. If the animals were checked in between, survival is too low. [Add the last check at which each was alive.]`;
  return [warning("coarse-times", message)];
}

function roundedAges({ spells, bounds, study }: Intervals, terms: readonly string[]): Warning[] {
  const usesAge = terms.some((term) => ["newlyMarked", ...AGE_TERMS].includes(argumentOf(term)));
  if (bounds || !usesAge || spells.every(({ start }) => Math.abs(start - Math.round(start)) < 1e-9))
    return [];
  const unit = study.timeUnit ?? "unit";
  const message = msg`Survival changes only from one ${unit} of the study to the next, so an animal's age is counted in whole ${unit}s, from the beginning of the one in which it entered. [For exact ages, use a shorter unit of time.]`;
  return [warning("coarse-times", message)];
}

const models = modelMethod(knownFateFamily, {
  headlineIsRate: true,
  warnings(fitted) {
    const { data, rates } = fitted.model;
    return [
      ...data.warnings,
      ...fewDeaths(data.totals.deaths),
      ...timingWarnings(data),
      ...roundedAges(data, rates.survival.formula.variables),
      ...fitWarnings(fitted, undefined, "interval"),
    ];
  },
  more: ({ model: { data } }) => ({
    times: data.times,
    ...(!data.bounds && { labels: data.times.flatMap((time) => dateOf(data, time) ?? []) }),
  }),
  working: ({ model: { data }, fit: { statistics }, derived }, figures) => ({
    counts: data.totals,
    steps: [
      step("Animals or nests followed", "n", data.totals.animals),
      step("Deaths", "d", data.totals.deaths),
      timeStep("Time at risk, to the middle of each death's interval", "E", data.totals.timeAtRisk),
      timeStep("Period of the cumulative survival", "T", derived.period),
      step("Log-likelihood at its maximum", "ℓ", statistics.logLikelihood),
      step("Parameters that can be told apart", "K", statistics.parameters),
    ],
    figures,
  }),
});

type Options = Settings<typeof models.options>;

const startFit = (data: FollowUp, settings: Options): PendingFit =>
  models.startFit(inIntervals(data, settings), settings);

/**
 * The survival rate of collared animals or of nests, and what it depends on.
 * @example
 * const tracks = [{ start: 0, end: 4, died: true }, { start: 0, end: 6, died: false }];
 * knownFate({ tracks }).estimates.survivalRate?.value; // about 0.9
 */
export const knownFate = defineMethod({
  id: "known-fate",
  title: "Known fate",
  family: "fates",
  summary:
    "The survival rate of collared animals or of nests, by maximum likelihood, with the effects of time, age and attributes.",
  source: followUpSource,
  protocol: "tracked",
  options: models.options,
  modelledAttributes: variablesIn,
  modelOf: (data, settings) => models.modelOf(inIntervals(data, settings), settings),
  startFit,
  estimate: (data, settings) => startFit(data, settings).finish(),
  results: {
    study: ["survivalRate", "cumulativeSurvival", "lifeExpectancy", "newlyMarkedSurvivalRate"],
    samples: ["survivalRate", "survival", "newlyMarkedSurvivalRate"],
  },
  occasionName: "interval",
  assumptions: [
    {
      name: "Equal survival",
      statement: "Animals that the formula treats alike have the same chance of surviving a unit of time.",
      ifBroken:
        "The rate is an average over the time at risk, and the cumulative survival may be too high or too low.",
    },
    ...FATE_ASSUMPTIONS,
  ],
  candidateModels: [{ survivalModel: "constant" }, { survivalModel: "trend" }],
  simulation: {
    variesBySample: (settings) => usesTerm(settings, "time", "trend"),
    microseconds: ({ samples: k, captures }, settings) =>
      (500 + 10 * captures) * (usesTerm(settings, "time") ? k : 1) +
      (variablesIn(settings).length > 0 ? (60 + captures / 20) * k : 0),
  },
  references: ["white1999", "dinsmore2002"],
  alternatives: {
    "kaplan-meier": "you want the survival curve, with no model of how survival changes",
    "dead-recovery": "only some of the deaths were found",
    "cormack-jolly-seber": "a live animal could be missed",
  },
  examples: [
    visitedNests,
    {
      ...collaredHares,
      input: { study: collaredHares.input.study, timeUnit: "week", survivalModel: "habitat" },
    },
  ],
});
