import type { FieldKind } from "../../input/fields.ts";
import type { Method, Settings } from "../../methods/definition/method.ts";
import type { Random } from "../../numerics/random.ts";
import type { Quantity } from "../../result/quantities.ts";
import type { Study } from "../../study/study.ts";

/** The true values in one replicate. One that is absent or NaN has no meaning there, and is not scored. */
export interface Truth {
  study: { [Name in Quantity]?: number };
  samples: { [Name in Quantity]?: readonly number[] };
  /** The values in one stratum of a result, such as a sex or a state. */
  stratum?(attributes: Record<string, string>): Truth["study"] | undefined;
  /** The chances of moving from each state to each. */
  transitions?: Record<string, Record<string, number>>;
}

/** What the truth may depend on: a method's definition, never its id, and the options that it runs with. */
export interface MethodContext {
  method: Method;
  settings: Settings<Record<never, never>> & Record<string, unknown>;
}

/** One replicate's field work. */
export interface Replicate {
  study?: Study;
  /** In a design with sessions, `study` has one sample for each session, and this has every sample. */
  unpooled?: Study;
  /** Counts under the names of methods' fields: one record for each of the design's layouts. */
  counts?: readonly Record<string, unknown>[];
  truth(context: MethodContext): Truth;
}

/** A set of fields that a design can fill. */
export interface CountLayout {
  kinds: Record<string, FieldKind>;
  /** A method without this field means something else by the others. */
  key: string;
}

/** A scenario, made ready to draw from. */
export interface Simulator {
  samples: number;
  /** Whether a draw has a study. */
  histories: boolean;
  /** Whether its `samples` are sessions, each of several samples. */
  sessions?: true;
  /** Whether its detectors have places, and its truth is a density. */
  spatial?: true;
  layouts: readonly CountLayout[];
  /** Defaults for the methods' options of the same names. */
  options?: Record<string, unknown>;
  /** For the budget: the time of one draw, the entries in its data, and the animals in a typical catch. */
  size: { microseconds: number; captures: number; caught: number; states?: number; detectors?: number };
  draw(random: Random): Replicate;
}
