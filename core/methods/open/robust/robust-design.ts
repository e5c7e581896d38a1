import type * as z from "zod";
import { notEstimable } from "../../../errors.ts";
import { variablesIn } from "../../../models/formula.ts";
import { sum } from "../../../numerics/sums.ts";
import { sampleRuns } from "../../../study/schema.ts";
import type { Study } from "../../../study/study.ts";
import { sampleCounts } from "../../../study/tallies.ts";
import { msg } from "../../../text/message.ts";
import { recaptureTest } from "../../checks/recapture-test.ts";
import {
  ageIndependentSurvival,
  equalCatchability,
  noMarkLoss,
  noTrapResponse,
  permanentEmigration,
} from "../../definition/assumptions.ts";
import { defineMethod } from "../../definition/define.ts";
import { modelMethod } from "../../definition/model-method.ts";
import { trellisOfStudy } from "../trellis.ts";
import { simulatedVoles } from "./robust-example.ts";
import { type RobustSetup, robustFamily } from "./robust-model.ts";
import { robustWarnings, robustWorking, sessionReports, withStayAway } from "./robust-output.ts";
import { type Sessions, sessionsOf } from "./sessions.ts";

const sessions = sampleRuns(
  "Sessions",
  "Which samples form a session: by gaps, week, month or year; by the number in each; or by the runs themselves, as sample numbers.",
).default("gaps");

/** Survival is seen over one interval. Each parameter of movement needs returns after one interval more. */
const EMIGRATION_NEEDS = {
  random: { name: "Random", sessions: 3, simpler: "none" },
  markov: { name: "Markov", sessions: 4, simpler: "random" },
};

function checkData({ pooled, runs, captures }: Sessions, settings: RobustSetup["choices"]): void {
  const { caught, recaptured } = sampleCounts(pooled);
  if (sum(captures) === sum(caught)) {
    throw notEstimable(
      msg`No animal was caught twice within a session, so the sessions cannot show how many were missed. [Make each session one sample with "pool".]`,
      ["popan", "cormack-jolly-seber"],
    );
  }
  if (sum(recaptured) === 0) {
    throw notEstimable(
      msg`No animal was caught in more than one session, so nothing links the sessions. [Take them one at a time, with "occasions".]`,
      ["huggins"],
    );
  }
  const needs = settings.emigration !== "none" && EMIGRATION_NEEDS[settings.emigration];
  if (needs && runs.length < needs.sessions) {
    const simpler = runs.length < EMIGRATION_NEEDS.random.sessions ? "none" : needs.simpler;
    throw notEstimable(
      msg`${needs.name} emigration needs ${needs.sessions} sessions or more to be told apart from death, and this study has ${runs.length}. [Set "emigration" to "${simpler}".]`,
      [],
    );
  }
}

const models = modelMethod(robustFamily, {
  checkData,
  fitTest: ({ data, frame, choices }) =>
    recaptureTest(
      trellisOfStudy(data.pooled),
      frame,
      choices.heterogeneity !== "none" || choices.emigration === "markov",
    ),
  reports: sessionReports,
  warnings: robustWarnings,
  working: robustWorking,
  more: (fitted, output) => ({ labels: fitted.model.data.pooled.labels, ...withStayAway(fitted, output) }),
});

/**
 * The population in each session, survival between sessions and temporary emigration, by the robust design.
 * @example
 * const histories = Object.entries({ "1100": 6, "1000": 9, "0100": 9, "1110": 4, "1001": 6, "0111": 5, "0010": 12, "0001": 9, "0011": 7 });
 * const study = { histories: histories.map(([history, count]) => ({ history, count })) };
 * robustDesign({ study, sessions: 2 }).occasions.length; // 2
 */
export const robustDesign = defineMethod({
  id: "robust-design",
  title: "Robust design",
  family: "open",
  summary:
    "The population in each session of several samples, with survival and temporary emigration between the sessions.",
  source: {
    fields: {},
    fromStudy: (study: Study, options: { sessions: z.output<typeof sessions> }) =>
      sessionsOf(study, options.sessions),
    fieldwork: (counts) => ({ design: "robust", ...(counts as Record<"samples" | "captures", number[]>) }),
  },
  usesSessions: true,
  ...models,
  options: { sessions, ...models.options },
  results: {
    study: [
      "survivalRate",
      "emigrationProbability",
      "stayAwayProbability",
      "captureProbability",
      "recaptureProbability",
      "lifeExpectancy",
      "newlyMarkedSurvivalRate",
    ],
    samples: [
      "population",
      "survival",
      "survivalRate",
      "captureProbability",
      "recaptureProbability",
      "newlyMarkedSurvivalRate",
      "emigrationProbability",
      "stayAwayProbability",
    ],
  },
  assumptions: [
    {
      name: "Closed within sessions",
      statement: "No animals arrive, leave or die between the first and last samples of a session.",
      ifBroken: "The population is too high for any one moment, and the capture probability too low.",
    },
    {
      ...equalCatchability,
      statement: "Animals that are present differ in catchability only in the ways that the model allows.",
      ifBroken: "The population is too low, and animals that are hard to catch look like emigrants.",
    },
    {
      ...noTrapResponse,
      statement: `${noTrapResponse.statement} A model in which capture depends on any earlier capture does not need this assumption.`,
    },
    { ...noMarkLoss, ifBroken: "Survival will be too low, because a lost mark looks like a death." },
    {
      ...ageIndependentSurvival,
      ifBroken:
        "The estimate of survival will be an average over the ages. If some animals only pass through, it will be too low for the residents.",
    },
    {
      ...permanentEmigration,
      statement: `${permanentEmigration.statement} A model with emigration does not need this assumption.`,
      ifBroken: "The population is too high for the animals present, and survival is too low.",
    },
  ],
  adjustAssumptions(listed, { heterogeneity = "none", emigration = "none", captureModel = "session" }) {
    const lifted = [
      heterogeneity !== "none" && equalCatchability.name,
      emigration !== "none" && permanentEmigration.name,
      variablesIn({ captureModel }).includes("caughtBefore") && noTrapResponse.name,
    ];
    return listed.filter(({ name }) => !lifted.includes(name));
  },
  simulation: {
    variesBySample: () => true,
    microseconds({ samples: K, captures }, { survivalModel, captureModel, heterogeneity }) {
      const timed = [survivalModel, captureModel].filter((formula) => formula !== "constant").length;
      const classes = { none: 1, "two-class": 6, normal: 12 }[heterogeneity];
      return 3000 + 0.2 * K * captures + classes * (3 + timed * K) * (100 * K + K ** 3);
    },
  },
  references: ["kendall1997", "pollock1982", "huggins1989"],
  alternatives: {
    popan: "each session has one sample, or is too long for the population to stay closed",
    huggins: "you have one session",
    pradel: "you want the trend of the population, with each session as one sample",
  },
  examples: [simulatedVoles],
});
