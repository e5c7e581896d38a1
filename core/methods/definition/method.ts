import type * as z from "zod";
import type { Model } from "../../models/model.ts";
import type { TestStatistics } from "../../numerics/chi-square-test.ts";
import type { OnProgress } from "../../numerics/progress.ts";
import type { Protocol } from "../../protocols.ts";
import type { AreaUnit } from "../../result/area-unit.ts";
import type { SurveyMap } from "../../result/map.ts";
import type { Quantity } from "../../result/quantities.ts";
import type {
  Coefficients,
  Covariance,
  Estimates,
  Transitions,
  Warning,
  Working,
} from "../../result/result.ts";
import type { TimeUnit } from "../../result/time-unit.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import type { Study } from "../../study/study.ts";
import type { MessageText } from "../../text/message.ts";
import type { Assumption } from "./assumptions.ts";
import type { Family } from "./families.ts";
import type { ReferenceId } from "./references.ts";
import type { Fieldwork, SimulationTraits } from "./simulation-traits.ts";

/** The validated values of some fields, defaults filled in. */
export type Values<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** A method's options, with the `confidence` that every method takes. */
export type Settings<Options extends z.ZodRawShape> = { [Name in keyof Options]: z.output<Options[Name]> } & {
  confidence: number;
};

/**
 * The ways in which a method gets its counts; methods of one design share one. Each way returns sound
 * counts or throws, so that an estimator can read as mathematics. A way left out is one that cannot work.
 */
export interface CountSource<Fields extends z.ZodRawShape, Counts, Options = unknown> {
  /** The method's own counts. Empty for a method that needs whole histories. */
  fields: Fields;
  /** Checks the fields against each other, and fills in what they leave to defaults. */
  fromFields?(fields: Values<Fields>): Counts;
  fromStudy?(study: Study, options: Options): Counts;
  /** For a file of counts. The default takes each field from the column of the same name. */
  fromTable?(table: CountsTable, options: Options): Counts;
  /** Fills in a column that the fields ask for, but that makes no difference to this method's estimates. */
  completeTable?(table: CountsTable): CountsTable;
  /** From the counts in a result's working. The default is repeated samples, with a list called `caught`. */
  fieldwork?(counts: Values<Fields>): Fieldwork;
}

export type PartialWorking = Pick<Working, "counts"> & Partial<Working>;

/** What an estimator returns. The runner numbers the samples, and warns of impossible values. */
export interface EstimatorOutput {
  estimates?: Estimates;
  /** The time of every sample, in order. */
  times?: readonly number[];
  /** The names of `times`, where those are not the study's own samples. */
  labels?: readonly string[];
  /** One entry for each of `times`, when there are estimates by sample. */
  occasions?: Estimates[];
  strata?: {
    attributes: Record<string, string>;
    estimates: Estimates;
    occasions: Estimates[];
    transitions?: Transitions;
  }[];
  transitions?: Transitions;
  /** A function, as `working` is. It may find more to warn of. */
  coefficients?(): { coefficients: Coefficients; covariance?: Covariance; warnings: Warning[] };
  areaUnit?: AreaUnit;
  /** A function, as `working` is. */
  maps?(): SurveyMap[];
  statistics?: Record<string, number>;
  /** The test of the model against its table of recaptures. The runner reports it, and warns if it fails. */
  fitTest?(): TestStatistics | undefined;
  warnings?: Warning[];
  /** A function, so that a simulation need not pay for it. */
  working(): PartialWorking;
}

/** A model that has been fitted, but not yet given the intervals that take most of the time. */
export interface PendingFit extends Pick<EstimatorOutput, "fitTest"> {
  statistics: Record<string, number>;
  /** False if the search for the maximum stopped before it had settled. */
  converged?: boolean;
  /** Those estimates for the whole study that are to be had at once, without their intervals. */
  pointEstimates?(): Estimates;
  finish(): EstimatorOutput;
}

export interface Example {
  title: string;
  /** Whose data these are, or that they are simulated. */
  credit: string;
  input: Record<string, unknown>;
}

/** All that is known of a method. Its route, form, command, manual entry and simulation derive from this. */
export interface Method<
  Fields extends z.ZodRawShape = z.ZodRawShape,
  Options extends z.ZodRawShape = z.ZodRawShape,
  Counts = unknown,
> {
  id: string;
  title: string;
  family: Family;
  /** One sentence: what it estimates, from what. */
  summary: string;
  /** For a report, where the method is Recapture's own and its first reference gives only the models: what was done with them. */
  ownContribution?: string;
  /** For a report: a sentence on the choices that it made itself, from the counts in its working and its options. */
  describeFit?(counts: Working["counts"], options: Record<string, unknown>): string;
  /** For a Bayesian method: its priors, in whole sentences that are fit for a report. */
  priors?: readonly string[];
  /** For a Bayesian method: how often its intervals held the truth. A test holds this to the measurements. */
  measuredCoverage?: string;
  source: CountSource<Fields, Counts, Settings<Options>>;
  /** The protocol under which it reads a file, unless another is stated. */
  protocol?: Protocol;
  options: Options;
  /** What it may estimate for the whole study, and for each sample. The first of each is its headline. */
  results: { study?: Quantity[]; samples?: Quantity[] };
  /** What each of its `occasions` is, if that is not a sample. */
  occasionName?: string;
  /** The unit of its rates, for a method whose counts are always taken at that interval. */
  timeUnit?: TimeUnit;
  assumptions: Assumption[];
  /** For a method whose options add an assumption to those listed, or lift one. */
  adjustAssumptions?(listed: Assumption[], options: Partial<Settings<Options>>): Assumption[];
  /** The models that a comparison fits and ranks by AIC, each as the options that choose it. */
  candidateModels?: Record<string, string>[];
  /** For a method on the model engine: its model, not yet fitted. Such a method's models can be ranked. */
  modelOf?(counts: Counts, settings: Settings<Options>): Model;
  /** The attributes whose effects these options model, so that pooling their values is no fault. */
  modelledAttributes?(settings: Settings<Options>): string[];
  simulation?: SimulationTraits<Settings<Options>>;
  /** It groups the samples into sessions itself, and answers for each session. So clustered dates are no fault. */
  usesSessions?: true;
  /** It groups the samples into events itself, so clustered dates are no fault. */
  groupsSamples?: true;
  /** A way of sampling that it needs and that no data can show. A comparison leaves it out, saying this. */
  onlyWhen?: string;
  /** For a method that needs equal effort in every sample: what to tell a user whose table shows that it varied. */
  ifEffortVaries?: MessageText;
  /** For a method that needs histories: the alternatives to name for a table of totals, if not all can take one. */
  ifOnlyTotals?: string[];
  /** The first is the one to cite. */
  references: ReferenceId[];
  /** The ids of methods to consider instead, each with the case in which it is the better choice. */
  alternatives: Record<string, string>;
  /** The first opens its calculator, and is worked on its page. */
  examples: [Example, ...Example[]];
  estimate(counts: Counts, settings: Settings<Options>): EstimatorOutput;
  /** `estimate` in two steps, so that a comparison can rank models and finish only the one that it chooses. */
  startFit?(counts: Counts, settings: Settings<Options>, onProgress?: OnProgress): PendingFit;
  /** For models whose likelihoods compare only if they share something, such as a grid: the `startFit` of a ranking. */
  startRankedFit?(counts: Counts, models: readonly Settings<Options>[]): this["startFit"];
}

/** The assumptions that a method makes when it runs with these options. */
export function assumptionsOf(method: Method, options: Record<string, unknown>): Assumption[] {
  return method.adjustAssumptions?.(method.assumptions, options) ?? method.assumptions;
}
