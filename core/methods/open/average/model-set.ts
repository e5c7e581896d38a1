// The models of the average, each a set of terms with normal priors. The priors are judgements of what is
// ordinary in field studies, and the method's page gives the grounds for each.
import {
  additiveParameter,
  factorTerm,
  interceptTerm,
  type Normal,
  type Term,
} from "../../../models/additive.ts";
import { LOG, LOGIT } from "../../../models/links.ts";
import { oneTo, sum } from "../../../numerics/sums.ts";
import type { Rates } from "./likelihood.ts";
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

/** An interval may have from a tenth to ten times the usual entries. */
const ENTRY_SD = 1.2;
/** Nearly even from 0 to 1. A wider logit would crowd near 1, and so favour emigration over death. */
const SURVIVAL_PRIOR: Normal = { mean: 0.5, sd: 1.6 };
/** So wide that a few recaptures outweigh them. They keep a fit finite where all are caught or nothing enters. */
const VAGUE_LOGIT_SD = 2.5;
const VAGUE_LOG_SD = 5;

export interface Candidate {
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

export const SIMPLEST: Candidate = {
  heterogeneity: "none",
  transients: false,
  emigration: "none",
  time: NO_VARIATION,
  groups: NO_VARIATION,
  overdispersion: 1,
};

/** Up to a factor that all the models share. */
export function priorProbability({ heterogeneity, emigration }: Candidate): number {
  return HETEROGENEITY[heterogeneity].probability * EMIGRATION[emigration].probability;
}

/** The names of the terms by which capture and survival vary between samples. */
export const TIME_TERMS = { capture: "capture by sample", survival: "survival by interval" };

/** Survival and persistence are rates over an interval of the mean length. The first group is the reference. */
export function ratesOf(candidate: Candidate, { segments: { k }, groups, gaps }: GroupedData): Rates {
  const { heterogeneity, transients, emigration, time } = candidate;
  const [samples, intervals] = [k, k - 1].map((count) => oneTo(count).map((i) => i - 1));
  const byGroup = (name: string, sd: number, cells: number): Term =>
    factorTerm(`${name} by group`, sd, oneTo(groups.length - 1), (cell) => Math.floor(cell / cells));
  // The number seen only sets the scale of the vague priors.
  const animals = sum(groups.flatMap(({ firstCaught }) => firstCaught));
  const vague = (count: number): Normal => ({ mean: Math.log(count), sd: VAGUE_LOG_SD });
  return {
    entries: additiveParameter(
      groups.length * k,
      [
        { name: "initial", prior: vague(animals), columns: [(cell) => Number(cell % k === 0)] },
        { name: "entries", prior: vague(animals / k), columns: [(cell) => Number(cell % k > 0)] },
        factorTerm("entries by interval", ENTRY_SD, samples.slice(1), (cell) => cell % k),
        byGroup("size", VAGUE_LOG_SD, k),
      ],
      LOG,
    ),
    capture: additiveParameter(
      groups.length * k,
      [
        interceptTerm("capture", { mean: logit(0.25), sd: VAGUE_LOGIT_SD }),
        factorTerm(TIME_TERMS.capture, time.capture, samples, (cell) => cell % k),
        byGroup("capture", candidate.groups.capture, k),
      ],
      LOGIT,
    ),
    survival: additiveParameter(
      groups.length * (k - 1),
      [
        interceptTerm("survival", SURVIVAL_PRIOR),
        factorTerm(TIME_TERMS.survival, time.survival, intervals, (cell) => cell % (k - 1)),
        byGroup("survival", candidate.groups.survival, k - 1),
      ],
      LOGIT,
      (cell) => gaps[cell % (k - 1)],
    ),
    spread: additiveParameter(1, [interceptTerm("spread", HETEROGENEITY[heterogeneity].prior)], LOG),
    transients: additiveParameter(
      1,
      [interceptTerm("transients", transients ? TRANSIENTS_PRIOR : ABSENT)],
      LOG,
    ),
    away: additiveParameter(1, [interceptTerm("away", EMIGRATION[emigration].away)], LOGIT),
    persistence: additiveParameter(
      k - 1,
      [interceptTerm("persistence", EMIGRATION[emigration].persistence)],
      LOGIT,
      (interval) => gaps[interval],
    ),
  };
}
