// A column of design data: the values of one term, for each animal, sample or condition.
import type { AttributeValue } from "../study/attributes.ts";
import { naturalOrder } from "../text/wording.ts";

export interface Variable {
  name: string;
  /** What its values are listed by. Along both, a value is at `profile × samples + sample`. */
  along: "profile" | "sample" | "profile and sample" | "variant";
  /** For a categorical variable, whose values are then places in this list. */
  levels?: readonly string[];
  /** Other names that a user may give for the levels. */
  aliases?: readonly string[];
  /** NaN where there is none. */
  values: ArrayLike<number>;
  /** Set if it depends on when the animal was first caught. */
  fromMarking?: true;
  /** For a variant's number that is a measurement and not an indicator: its mean, at which the rates are given. */
  mean?: number;
  /** For a number that is a function of another, such as its logarithm. */
  of?: { argument: Variable; apply(value: number): number };
}

/** A value for each variable that does not follow the samples alone: a number, or a place in its levels. */
export type Covariates = ReadonlyMap<string, number>;

export const isIndicator = ({ along, levels, mean }: Variable): boolean =>
  along === "variant" && !levels && mean === undefined;

export const followsAnimals = ({ along }: Pick<Variable, "along">): boolean =>
  along === "profile" || along === "profile and sample";

/** Whether its levels make strata. */
export const isFactor = ({ along, levels }: Variable): boolean => levels !== undefined && along !== "sample";

/** A variable's value for an animal with these covariates, at this sample. */
export function valueFor(
  { name, along, values, of }: Variable,
  covariates: Covariates,
  sample: number,
): number {
  if (of) return of.apply(valueFor(of.argument, covariates, sample));
  return covariates.get(name) ?? (along === "sample" ? values[sample] : 0);
}

/** It is categorical unless every value is a number. */
export function variableOf(
  name: string,
  along: Variable["along"],
  values: readonly AttributeValue[],
): Variable {
  if (values.every((value) => typeof value === "number")) return { name, along, values };
  const levels = [...new Set(values.map(String))].sort(naturalOrder);
  const places = new Map(levels.map((level, place) => [level, place]));
  return { name, along, levels, values: values.map((value) => places.get(String(value)) as number) };
}

/** A level for each of `size` things, numbered from 1. */
export function numberedLevels(size: number): string[] {
  return Array.from({ length: size }, (_, i) => `${i + 1}`);
}

/**
 * Something about an animal that the likelihood knows only as it goes through a history, such as its state. It is
 * given as its terms, each with a value for every level of the condition. A combination of levels is a variant.
 */
export type Condition = readonly Variable[];

/** A condition with only one of its terms, for a family in which the others mean nothing. */
export const onlyTerm = (condition: Condition, name: string): Condition =>
  condition.filter((term) => term.name === name);

/** The levels of `SINCE_RELEASE`: at the start of an interval, the animal was missed, recaptured or first caught. */
export const [MISSED, RECAPTURED, NEWLY_MARKED] = [0, 1, 2];

export const SINCE_RELEASE: Condition = [
  { name: "newlyMarked", along: "variant", values: [0, 0, 1] },
  { name: "caughtLast", along: "variant", values: [0, 1, 1] },
];

/** The levels of `EARLIER_CAPTURE`: at a sample, the animal has never been caught, has been, or was in the one before. */
export const [NEVER_CAUGHT, CAUGHT_EARLIER, CAUGHT_LAST] = [0, 1, 2];

export const EARLIER_CAPTURE: Condition = [
  { name: "caughtBefore", along: "variant", values: [0, 1, 1] },
  { name: "caughtLast", along: "variant", values: [0, 0, 1] },
];
