// The likelihood of Kendall, Nichols and Hines (1997): a Huggins likelihood within each session, times the chance of
// the histories between sessions. The two share p*, the chance that an animal which is present is caught in a session.
import { choice } from "../../../input/fields.ts";
import { CAPTURE_WITH_RESPONSE, SURVIVAL } from "../../../models/common-parameters.ts";
import {
  defineFamily,
  type FamilyChoices,
  type FamilyLikelihood,
  type Setup,
} from "../../../models/family.ts";
import { fitModel } from "../../../models/fit.ts";
import { mixtureOf } from "../../../models/mixture.ts";
import { heterogeneity, strata } from "../../../models/options.ts";
import type { Layout } from "../../../models/terms.ts";
import { EARLIER_CAPTURE, numberedLevels, SINCE_RELEASE, type Variable } from "../../../models/variable.ts";
import { dot, sum, sumOver, zeros } from "../../../numerics/sums.ts";
import { historiesOf } from "../../../study/study.ts";
import { sampleCounts } from "../../../study/tallies.ts";
import { msg } from "../../../text/message.ts";
import { hugginsLikelihood } from "../../closed/huggins-model.ts";
import { betweenSessions, WAS_AWAY } from "./between-sessions.ts";
import { type ByClassAndSession, lastingClasses } from "./lasting-classes.ts";
import { type SessionModels, sessionPopulations } from "./populations.ts";
import type { Sessions } from "./sessions.ts";

const options = {
  emigration: choice("Temporary emigration", "Whether living animals may be away for a whole session.", {
    none: "None",
    random: "At random",
    markov: "Depends on the last session (Markov)",
  }).default("none"),
  heterogeneity,
  strata,
};

type Name = "survival" | "capture" | "emigration";

export type RobustSetup = Setup<Sessions, Name, FamilyChoices<Name, typeof options>>;

export type RobustLikelihood = FamilyLikelihood & SessionModels;

/** With no recaptures in a session, p tends to 0, where the chance of a history given a capture is 0/0. */
const MIN_CAPTURE = 1e-6;

function sessionTerm({ runs }: Sessions, values: number[]): Variable[] {
  return [{ name: "session", along: "sample", levels: numberedLevels(runs.length), values }];
}

function sessionLayout(sessions: Sessions): Layout {
  const { pooled, runs } = sessions;
  const sampleTerms = sessionTerm(sessions, [...runs.keys()]);
  return { times: pooled.times, study: pooled, sampleTerms, conditions: [SINCE_RELEASE, WAS_AWAY] };
}

/** The population is closed within a session, so an animal has one age throughout it. */
function sampleLayout(sessions: Sessions): Layout {
  const { study, pooled, runs } = sessions;
  const sessionOf = runs.flatMap((run, i) => run.map(() => i));
  return {
    ...{
      times: study.times,
      study,
      conditions: [EARLIER_CAPTURE],
      sampleTerms: sessionTerm(sessions, sessionOf),
    },
    ageTimes: sessionOf.map((i) => pooled.times[i]),
    followUp: Array.from(historiesOf(pooled), ({ row, count, first }) => ({
      row,
      count,
      first: runs[first][0],
    })),
  };
}

/** The Markov model has a ridge at γ′ = 1 on which a search can stop, below the best fit of the model that it contains. */
function fromRandomEmigration({ data, choices, frame, rates }: RobustSetup): number[] {
  const random = robustFamily.modelOf(data, { ...choices, emigration: "random" });
  const { x } = fitModel(random).withCovariance();
  const { emigration } = random.rates;
  const [K, V, pasts] = [frame.times.length, frame.variants, frame.variantOf(0, 1)];
  const start = rates.emigration.startAt((cell) => {
    const gamma =
      emigration.real[emigration.cell(Math.floor(cell / (K * V)), Math.floor(cell / V) % K, cell % pasts)];
    return rates.emigration.scales ? gamma : Math.min(0.99, Math.max(0.01, gamma));
  });
  return x.toSpliced(
    rates.survival.lower.length + rates.capture.lower.length,
    emigration.lower.length,
    ...start,
  );
}

function likelihood(setup: RobustSetup): RobustLikelihood {
  const { data, choices, frame, rates, startAt } = setup;
  const { study, pooled, runs, captures } = data;
  const { profiles } = frame;
  if (rates.capture.scales) rates.capture.lower.fill(MIN_CAPTURE);
  const mixture = mixtureOf(choices.heterogeneity);
  const within = runs.map((run) => hugginsLikelihood(study, rates.capture, mixture, run));
  const between = betweenSessions(pooled, frame, rates);
  const pStarOf = (profile: number): number[] => within.map((each) => each.chanceOfAnyCapture(profile));
  const classes = lastingClasses(between, mixture);
  function pStarByClass(profile: number): ByClassAndSession {
    pStarOf(profile);
    return zeros(mixture.size).map((_, c) => within.map(({ anyIn }) => anyIn[c]));
  }
  const logChancesIn = (profile: number): number[] => classes.logChances(profile, pStarByClass(profile));

  const caughtShare = sum(captures) / sum(sampleCounts(pooled).caught.map((n, i) => n * runs[i].length));
  return {
    mixture,
    within,
    between,
    pStarOf,
    others: mixture.parameters,
    starts: () => [
      ...(choices.emigration === "markov" && !choices.fixed?.length ? [fromRandomEmigration(setup)] : []),
      ...mixture.starts.map((start) => [...startAt({ capture: 0.6 * caughtShare }), ...start]),
    ],
    work: between.work * mixture.size + sum(within.map(({ work }) => work)),
    sampleSize: sum(captures),
    logLikelihood: () =>
      sum(within.map((each) => each.logLikelihood())) +
      sumOver(profiles, (profile) => dot(between.counts[profile], logChancesIn(profile))),
    addGradient() {
      for (let profile = 0; profile < profiles; profile++) {
        const byPStar = classes.addGradient(profile, pStarByClass(profile));
        within.forEach((each, i) => {
          each.addProfileGradient(profile, (c) => byPStar[c][i]);
        });
      }
    },
    statistics: () => [
      ...within.flatMap((each) => each.statistics()),
      ...zeros(profiles).flatMap((_, profile) => logChancesIn(profile).map(Math.exp)),
    ],
  };
}

export const robustFamily = defineFamily({
  parameters: {
    survival: {
      ...SURVIVAL,
      description: "What the survival rate between sessions depends on.",
      menu: { constant: "Constant", time: "Varies with time", newlyMarked: "Differs just after marking" },
    },
    capture: {
      ...CAPTURE_WITH_RESPONSE,
      description: "What the capture probability in one sample depends on.",
      menu: {
        session: "The session",
        constant: "Constant",
        time: "Each sample",
        "session + caughtBefore": "The session, and earlier capture in it",
      },
      layout: sampleLayout,
    },
    emigration: {
      title: "Emigration",
      description:
        "What the chance of being away for a session depends on, if there is temporary emigration.",
      secondary: true,
      form: { "x-only-with": { emigration: ["random", "markov"] }, "x-fixed-by": ["wasAway"] },
      over: "intervals",
      starts: [0.2],
      quantity: "emigrationProbability",
      indicated: { quantity: "stayAwayProbability", terms: ["wasAway"] },
      addedTerms: ({ emigration }) => (emigration === "markov" ? ["wasAway"] : []),
      leftOut: ({ emigration }) =>
        emigration === "none"
          ? msg`this model has no temporary emigration. Set "emigration" to "random" or "markov".`
          : undefined,
    },
  },
  options,
  layout: sessionLayout,
  followsMarked: true,
  likelihood,
  derived: sessionPopulations,
});
