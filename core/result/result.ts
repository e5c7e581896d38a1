import type { Message } from "../text/message.ts";
import type { Question, Understanding } from "../understanding.ts";
import type { AreaUnit } from "./area-unit.ts";
import type { SurveyMap } from "./map.ts";
import type { Quantity } from "./quantities.ts";
import type { TimeUnit } from "./time-unit.ts";

/** A value with its uncertainty. A key is null where there is no value or no limit; never NaN. */
export interface Estimate {
  value: number | null;
  se: number | null;
  lower: number | null;
  upper: number | null;
  /** How the limits were found, such as `exact` or `log-normal`. */
  interval: string | null;
}

export type Estimates = { [Name in Quantity]?: Estimate };

export interface Occasion extends Estimates {
  /** The sample's number, from 1. */
  occasion: number;
  time: number;
  /** The sample's date or name, where the study has one. */
  label?: string;
}

/** The estimates for the animals that share some values of the categorical terms in a model. */
export interface Stratum {
  attributes: Record<string, string>;
  estimates: Estimates;
  occasions: Occasion[];
  /** Where the chances of moving differ between the strata. */
  transitions?: Transitions;
}

/** For each parameter of a model, the coefficient of each column of its formula, on the link scale. */
export type Coefficients = Record<string, Record<string, Estimate>>;

/** Row and column j of `matrix` belong to `coefficients[j]`. An entry is null where a coefficient is blank. */
export interface Covariance {
  coefficients: { parameter: string; term: string }[];
  matrix: (number | null)[][];
}

/** The chance that a survivor moves between two states, from one sample to the next: from, then to. */
export type Transitions = Record<string, Record<string, Estimate>>;

export interface Warning extends Message {
  code: string;
  occasion?: number;
  /** Options that would remove the cause. They are `confident` if the data leave little doubt that they fit. */
  suggestion?: { options: { by?: string[]; pool?: string }; confident: boolean };
}

/** One line of arithmetic. `formula` is plain text, in the letters of the method's page. */
export interface Step {
  label: string;
  formula?: string;
  /** Its value is a time, in the result's `timeUnit`. */
  isTime?: true;
  /** Its value is a rate for one `timeUnit`. */
  perTime?: true;
  value: number | null;
}

export interface Column {
  label: string;
  symbol?: string;
  /** Its values are times, in the result's `timeUnit`. */
  isTime?: true;
  values: readonly (number | string | null)[];
}

export interface Table {
  title: string;
  columns: Column[];
  /** Set on a table of the working that belongs beside the estimates, as the models of an average do. */
  reported?: true;
}

export interface Point {
  x: number;
  y: number | null;
  lower?: number | null;
  upper?: number | null;
}

/** `dots` draws `lower` and `upper` as whiskers, and `line` draws them as a band. */
export interface Layer {
  mark: "dots" | "line" | "bars";
  label: string;
  points: Point[];
}

export interface Axis {
  label: string;
  scale?: "linear" | "log";
  /** It shows times, in the result's `timeUnit`. */
  isTime?: true;
}

/** The data of a plot, with nothing left to compute. */
export interface Figure {
  title: string;
  x: Axis;
  y: Axis;
  layers: Layer[];
  /** Set when it is the chart of this quantity over the occasions, in place of a line through its estimates. */
  quantity?: Quantity;
}

/** How the estimates were reached, for checking by hand. Labels are for people and may be reworded. */
export interface Working {
  /** The counts that the method used, under the names of its own fields where it has them. */
  counts: Record<string, unknown>;
  tables: Table[];
  steps: Step[];
  /** The plots that this method is judged by, beyond the estimates and their intervals. */
  figures: Figure[];
}

export interface Result {
  method: string;
  confidence: number;
  /** The unit of every time and rate, where it is known. It always is for a dated study. */
  timeUnit?: TimeUnit;
  /** The unit of every area and density, for a spatial method. Distances are in metres. */
  areaUnit?: AreaUnit;
  /** Set when each of `occasions` is a session of several samples. */
  bySession?: true;
  /** What each of `occasions` is, if it is no sample: "time of death". */
  occasionName?: string;
  /** For the whole study. */
  estimates: Estimates;
  /** Every sample, in order. */
  occasions: Occasion[];
  strata?: Stratum[];
  transitions?: Transitions;
  coefficients?: Coefficients;
  covariance?: Covariance;
  /** For a spatial method, one for each survey. */
  maps?: SurveyMap[];
  statistics: Record<string, number | null>;
  working: Working;
  warnings: Warning[];
  /** How the file was read, when the input was one. */
  understood?: Understanding;
  /** What is in doubt about a file. It is empty when nothing is. */
  questions?: Question[];
}
