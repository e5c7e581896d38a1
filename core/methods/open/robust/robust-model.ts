// The likelihood of Kendall, Nichols and Hines (1997): a Huggins likelihood within each session, times the chance of
// the histories between sessions. The two share p*, the chance that an animal which is present is caught in a session.
import { fitModel } from "../../../models/fit.ts";
import { type Formula, parseFormula } from "../../../models/formula.ts";
import { buildFrame, type Frame, NEWLY_MARKED, type Variable } from "../../../models/frame.ts";
import { type Heterogeneity, type Mixture, mixtureOf } from "../../../models/mixture.ts";
import type { Model } from "../../../models/model.ts";
import { type Rate, rateParameter } from "../../../models/rate.ts";
import { dot, sum, sumOver, zeros } from "../../../numerics/sums.ts";
import { gapsBetween } from "../../../study/schedule.ts";
import { sampleCounts } from "../../../study/tallies.ts";
import { CAPTURE_TERMS, type HugginsModel, hugginsModel } from "../../closed/huggins-model.ts";
import { strataFormula } from "../../results/model-output.ts";
import { type BetweenSessions, betweenSessions, type SessionRates } from "./between-sessions.ts";
import { type ByClassAndSession, lastingClasses } from "./lasting-classes.ts";
import type { Sessions } from "./sessions.ts";

export interface RobustChoices {
  survivalModel: string;
  captureModel: string;
  emigration: "none" | "random" | "markov";
  heterogeneity: Heterogeneity;
  strata?: string[];
}

export interface RobustModel extends Model, SessionRates {
  /** Its samples are the sessions, and it has the variables of both formulas. */
  frame: Frame;
  capture: Rate;
  mixture: Mixture;
  within: HugginsModel[];
  between: BetweenSessions;
  /** A profile's p* in each session. */
  pStarOf(profile: number): number[];
}

/** With no recaptures in a session, p tends to 0, where the chance of a history given a capture is 0/0. */
const MIN_CAPTURE = 1e-6;

function sessionVariable(runs: number[][], values: number[]): Variable {
  return { name: "session", along: "sample", levels: runs.map((_, i) => `${i + 1}`), values };
}

/** A frame for the samples and one for the sessions. Both have every attribute, and so the same profiles. */
function framesOf({ study, pooled, runs }: Sessions, p: Formula, S: Formula, strata: Formula): Frame[] {
  const isAttribute = (name: string): boolean =>
    study.attributes?.some((each) => each.name === name) ?? false;
  const ofSamples = [
    sessionVariable(
      runs,
      runs.flatMap((run, i) => run.map(() => i)),
    ),
    ...CAPTURE_TERMS,
  ];
  const ofSessions = [sessionVariable(runs, [...runs.keys()]), NEWLY_MARKED];
  const attributesIn = (formula: Formula): Formula => ({
    ...formula,
    variables: formula.variables.filter(isAttribute),
  });
  return [
    buildFrame({ times: study.times, study }, [attributesIn(S), p, strata], ofSamples),
    buildFrame({ times: pooled.times, study: pooled }, [S, attributesIn(p), strata], ofSessions),
  ];
}

export function robustModel(sessions: Sessions, choices: RobustChoices): RobustModel {
  const { study, pooled, runs, captures } = sessions;
  const S = parseFormula(choices.survivalModel, "survivalModel");
  const p = parseFormula(choices.captureModel, "captureModel");
  const [bySample, bySession] = framesOf(sessions, p, S, strataFormula(choices.strata));
  const { profiles } = bySample;

  const intervals = [...runs.keys()].slice(0, -1);
  const gaps = gapsBetween(pooled.times);
  const survival = rateParameter(bySession, { name: "survival", formula: S, gaps });
  const capture = rateParameter(bySample, { name: "capture", formula: p });
  if (capture.scales) capture.lower.fill(MIN_CAPTURE);
  const movement = (name: string): Rate =>
    rateParameter(bySession, { name, formula: parseFormula("constant", name), samples: intervals });
  const emigration = choices.emigration === "none" ? undefined : movement("emigration");
  const stayAway = choices.emigration === "markov" ? movement("stayAway") : emigration;
  const movements = [...new Set([emigration, stayAway])].filter((rate) => rate !== undefined);

  const mixture = mixtureOf(choices.heterogeneity);
  const within = runs.map((run) => hugginsModel(study, bySample, capture, mixture, run));
  const between = betweenSessions(pooled, bySession, { survival, emigration, stayAway });
  const pStarOf = (profile: number): number[] => within.map((each) => each.chanceOfAnyCapture(profile));
  const classes = lastingClasses(between, mixture);
  function pStarByClass(profile: number): ByClassAndSession {
    pStarOf(profile);
    return zeros(mixture.size).map((_, c) => within.map(({ anyIn }) => anyIn[c]));
  }
  const logChancesIn = (profile: number): number[] => classes.logChances(profile, pStarByClass(profile));

  /** The Markov model has a ridge at γ′ = 1 on which a search can stop, below the best fit of the model that it contains. */
  function fromRandomEmigration(): number[] {
    const { x } = fitModel(robustModel(sessions, { ...choices, emigration: "random" })).withCovariance();
    const at = survival.lower.length + capture.lower.length;
    return x.toSpliced(at, 0, x[at]);
  }

  const caughtShare = sum(captures) / sum(sampleCounts(pooled).caught.map((n, i) => n * runs[i].length));
  return {
    frame: { ...bySession, variables: new Map([...bySample.variables, ...bySession.variables]) },
    survival,
    capture,
    emigration,
    stayAway,
    mixture,
    within,
    between,
    pStarOf,
    parameters: [survival, capture, ...movements, ...mixture.parameters],
    starts: () => [
      ...(choices.emigration === "markov" ? [fromRandomEmigration()] : []),
      ...mixture.starts.map((start) => [
        ...survival.startAt(0.7),
        ...capture.startAt(0.6 * caughtShare),
        ...movements.flatMap((rate) => rate.startAt(0.2)),
        ...start,
      ]),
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
