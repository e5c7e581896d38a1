// The models of the average, each a set of terms with normal priors. The priors are judgements of what is
// ordinary in field studies, and the method's page gives the grounds for each.
import type { Normal } from "../../../models/formula.ts";
import { type Link, LOG, LOGIT } from "../../../models/links.ts";
import {
  factorTerm,
  groupFrame,
  type PriorTerm,
  type RateWithPriors,
  rateWithPriors,
} from "../../../models/priors.ts";
import { sum } from "../../../numerics/sums.ts";
import type { AverageRates } from "./likelihood.ts";
import type { GroupedData } from "./segments.ts";

const ABSENT: Normal = { mean: 0, sd: 0 };

const logit = (p: number): number => Math.log(p / (1 - p));

/** The priors are for the logarithm of σ. Between them they span σ from 0.2 to 1.6. */
export const HETEROGENEITY = {
  none: { probability: 0.5, classes: 1, prior: ABSENT },
  slight: { probability: 0.25, classes: 3, prior: { mean: Math.log(0.4), sd: 0.35 } },
  strong: { probability: 0.25, classes: 7, prior: { mean: Math.log(0.9), sd: 0.3 } },
} as const satisfies Record<string, { probability: number; classes: number; prior: Normal }>;

/** From 1 transient for 20 residents to 6 for every 5. */
const TRANSIENTS_PRIOR: Normal = { mean: Math.log(0.25), sd: 0.8 };
/**
 * The priors are for the logits of the share away, and of the correlation of being away. Near a correlation of 1,
 * animals that stay away for the whole study could be any number. Long absences are left out unless asked for: the
 * data hardly weigh them, and they made the interval two thirds wider in simulated studies that had none.
 */
export const EMIGRATION = {
  none: { probability: 0.5, away: ABSENT, persistence: ABSENT },
  brief: {
    probability: 0.5,
    away: { mean: logit(0.3), sd: 0.65 },
    persistence: { mean: logit(0.4), sd: 0.65 },
  },
  long: {
    probability: 0.125,
    away: { mean: logit(0.5), sd: 0.45 },
    persistence: { mean: logit(0.6), sd: 0.45 },
  },
} as const satisfies Record<string, { probability: number; away: Normal; persistence: Normal }>;

/** The standard deviation of a logit between samples that is assumed before the data, with the weight of two samples. */
export const USUAL_SD = 0.5;
export const PRIOR_SAMPLES = 2;

/** An interval may have from a tenth to ten times the usual entries. */
const ENTRY_SD = 1.2;
/** Nearly even from 0 to 1. A wider logit would crowd near 1, and so favour emigration over death. */
const SURVIVAL_PRIOR: Normal = { mean: 0.5, sd: 1.6 };
/** So wide that a few recaptures outweigh them. They keep a fit finite where all are caught or nothing enters. */
const VAGUE_LOGIT_SD = 2.5;
const VAGUE_LOG_SD = 5;

/**
 * The change in a logit from the first sample to the last. Every model has both, since a model that was chosen for
 * lacking them, or that drew the samples towards their mean, would turn a slow change of effort into a trend.
 */
const DRIFT_SD = { capture: 2, besideEffort: 1, survival: 1 };
/** How far the logit of capture may lie from the rest, at a sample whose recaptures do not measure it. */
const UNMEASURED_SD = { alone: 1.5, besideEffort: 0.75 };
/** The slope of the logit of capture on the logarithm of effort. If units of effort act independently, it is 1 for a small catch and 2 when 80% are caught. */
const EFFORT_PRIOR: Normal = { mean: 1.25, sd: 0.5 };

export interface CandidateModel {
  heterogeneity: keyof typeof HETEROGENEITY;
  transients: boolean;
  emigration: keyof typeof EMIGRATION;
  /** The standard deviations of the logits between samples. They are 0 for constant rates. */
  time: { capture: number; survival: number };
  /** The same between the groups of an attribute. */
  groups: { capture: number; survival: number };
  /** ĉ, by which the log-likelihood is divided. */
  overdispersion: number;
}

export const NO_VARIATION = { capture: 0, survival: 0 };

export const SIMPLEST: CandidateModel = {
  heterogeneity: "none",
  transients: false,
  emigration: "none",
  time: NO_VARIATION,
  groups: NO_VARIATION,
  overdispersion: 1,
};

/** Up to a factor that all the models share. */
export function priorProbability({ heterogeneity, emigration }: CandidateModel): number {
  return HETEROGENEITY[heterogeneity].probability * EMIGRATION[emigration].probability;
}

const span = ({ mean, sd }: Normal, fromScale: (x: number) => number): string =>
  [-1.96, 1.96].map((z) => Number(fromScale(mean + z * sd).toPrecision(2))).join(" to ");
const share = (prior: Normal): string => span(prior, (x) => 1 / (1 + Math.exp(-x)));
const { slight, strong } = HETEROGENEITY;
const { brief, long } = EMIGRATION;

/** The priors in words, for a report. */
export const PRIORS: readonly string[] = [
  "Heterogeneity, transients, temporary emigration and variation between samples each had a prior probability of one half. All priors on parameters were normal on the log or logit scale, and the ranges given here hold 95% of each.",
  `With heterogeneity, the standard deviation of the logit of capture among animals was either slight (${span(slight.prior, Math.exp)}) or strong (${span(strong.prior, Math.exp)}), with equal probability.`,
  `With transients, there were ${span(TRANSIENTS_PRIOR, Math.exp)} of them for each resident.`,
  `With temporary emigration, the share of residents away was ${share(brief.away)}, and the correlation of being away at successive samples was ${share(brief.persistence)}. If long absences were allowed, further models had ${share(long.away)} and ${share(long.persistence)}, at ${long.probability / brief.probability} of the prior weight.`,
  `With variation between samples, the standard deviations of the logits of capture and survival were estimated from the data, drawn towards ${USUAL_SD} with the weight of ${PRIOR_SAMPLES} samples.`,
  `In every model, the logits of capture and survival could drift from the first sample to the last, with prior standard deviations of ${DRIFT_SD.capture} and ${DRIFT_SD.survival}. The first and last samples, and any other whose recaptures did not measure its capture probability, had their own departure from the rest, with a standard deviation of ${UNMEASURED_SD.alone}.`,
  `If effort was given, the slope of the logit of capture on the logarithm of effort was ${span(EFFORT_PRIOR, Number)}, and the standard deviations of the drift in capture and of those departures were ${DRIFT_SD.besideEffort} and ${UNMEASURED_SD.besideEffort}.`,
  `Survival over a mean interval was ${share(SURVIVAL_PRIOR)}, and the entries in an interval were ${span({ mean: 0, sd: ENTRY_SD }, Math.exp)} times the usual number. The priors for the capture probability, the initial population and the usual entries were vague.`,
];

/** The names of the terms by which capture and survival vary between samples. */
export const TIME_TERMS = { capture: "capture by sample", survival: "survival by interval" };

/** Survival and persistence are rates over an interval of the mean length. The first group is the reference. */
export function ratesOf(candidate: CandidateModel, data: GroupedData): AverageRates {
  const { groups, gaps } = data;
  const { k } = data.segments;
  const { positions, logEffort, measured, estimated } = data.samples;
  const { heterogeneity, transients, emigration, time } = candidate;
  const frame = groupFrame(positions, gaps, groups.length);
  const byGroup = (name: string, sd: number): PriorTerm =>
    factorTerm(`${name} by group`, sd, "profile", groups.length, (g) => g > 0);
  const covariate = (name: string, prior: Normal, values: readonly number[]): PriorTerm => ({
    name,
    prior,
    variable: { along: "sample", values },
  });
  const byEffort = (t: number): boolean => logEffort !== undefined && estimated[t];
  const ownCapture = (name: string, sd: number, has: (t: number) => boolean): PriorTerm =>
    factorTerm(`capture, ${name}`, sd, "sample", k, (t) => !measured[t] && has(t));
  const midpoints = gaps.map((_, t) => (positions[t] + positions[t + 1]) / 2);
  // The number seen only sets the scale of the vague priors.
  const animals = sum(groups.flatMap(({ firstCaught }) => firstCaught));
  const vague = (count: number): Normal => ({ mean: Math.log(count), sd: VAGUE_LOG_SD });
  const single = (name: string, prior: Normal, link: Link): RateWithPriors =>
    rateWithPriors(groupFrame([0], [], 1), { over: "samples", link }, [{ name, prior }]);
  const perInterval = { over: "intervals", perTime: true } as const;
  return {
    entries: rateWithPriors(frame, { over: "samples", link: LOG }, [
      covariate(
        "initial",
        vague(animals),
        positions.map((_, t) => Number(t === 0)),
      ),
      covariate(
        "entries",
        vague(animals / k),
        positions.map((_, t) => Number(t > 0)),
      ),
      factorTerm("entries by interval", ENTRY_SD, "sample", k, (t) => t > 0),
      byGroup("size", VAGUE_LOG_SD),
    ]),
    capture: rateWithPriors(frame, { over: "samples" }, [
      { name: "capture", prior: { mean: logit(0.25), sd: VAGUE_LOGIT_SD } },
      factorTerm(TIME_TERMS.capture, time.capture, "sample", k),
      covariate(
        "capture drift",
        { mean: 0, sd: logEffort ? DRIFT_SD.besideEffort : DRIFT_SD.capture },
        positions,
      ),
      covariate("effort", logEffort ? EFFORT_PRIOR : ABSENT, logEffort ?? []),
      ownCapture("unmeasured", UNMEASURED_SD.alone, (t) => !byEffort(t)),
      ownCapture("by effort", UNMEASURED_SD.besideEffort, byEffort),
      byGroup("capture", candidate.groups.capture),
    ]),
    survival: rateWithPriors(frame, perInterval, [
      { name: "survival", prior: SURVIVAL_PRIOR },
      factorTerm(TIME_TERMS.survival, time.survival, "sample", k),
      covariate("survival drift", { mean: 0, sd: DRIFT_SD.survival }, midpoints),
      byGroup("survival", candidate.groups.survival),
    ]),
    spread: single("spread", HETEROGENEITY[heterogeneity].prior, LOG),
    transients: single("transients", transients ? TRANSIENTS_PRIOR : ABSENT, LOG),
    away: single("away", EMIGRATION[emigration].away, LOGIT),
    persistence: rateWithPriors(frame, perInterval, [
      { name: "persistence", prior: EMIGRATION[emigration].persistence },
    ]),
  };
}
