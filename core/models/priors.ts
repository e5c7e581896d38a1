// Rates whose terms each have a normal prior on their coefficients. The priors tell the coefficients apart, so a factor
// keeps all its levels, as a random effect does.
import type { Normal } from "./formula.ts";
import type { Frame } from "./frame.ts";
import type { Parameter } from "./parameter.ts";
import { type Rate, type RateShape, rateParameter } from "./rate.ts";
import { numberedLevels, type Variable } from "./variable.ts";

/** Without values it is an intercept. A term whose prior has no spread is left out. */
export interface PriorTerm {
  name: string;
  prior: Normal;
  variable?: Omit<Variable, "name">;
}

/** A coefficient with a prior mean of 0 for each of the `size` entries that is `chosen`. The others are a reference. */
export function factorTerm(
  name: string,
  sd: number,
  along: Variable["along"],
  size: number,
  chosen = (_: number): boolean => true,
): PriorTerm {
  const values = Array.from({ length: size }, (_, entry) => (chosen(entry) ? entry : -1));
  return { name, prior: { mean: 0, sd }, variable: { along, levels: numberedLevels(size), values } };
}

export interface ParameterWithPrior extends Parameter {
  /** For each coordinate. */
  terms: PriorTerm[];
}

export interface RateWithPriors extends Rate, ParameterWithPrior {
  predictorAt(cell: number): number;
}

/** For animals that have been grouped already. */
export function groupFrame(
  times: readonly number[],
  gaps: readonly number[],
  profiles: number,
  variants = 1,
): Frame {
  const animals = new Float64Array(profiles);
  return {
    times,
    gaps,
    profiles,
    animals,
    variants,
    variantOf: (level) => level % variants,
    variables: new Map(),
  };
}

/** A rate that is left with no terms is absent from its model, and its real values are 0. */
export function rateWithPriors(frame: Frame, shape: RateShape, all: readonly PriorTerm[]): RateWithPriors {
  const kept = all.filter(({ prior }) => prior.sd > 0);
  const variables = new Map(
    kept.flatMap(({ name, variable }) => (variable ? [[name, { ...variable, name }]] : [])),
  );
  const formula = {
    field: "priors",
    terms: kept.map(({ name, variable }) => (variable ? [name] : [])),
    variables: [...variables.keys()],
    priors: kept.map(({ prior }) => prior),
  };
  const rate = rateParameter({ ...frame, variables }, { ...shape, name: kept[0]?.name ?? "", formula });
  const { termOf, rowOf } = rate.design;
  return {
    ...rate,
    terms: termOf.map((t) => kept[t]),
    predictorAt: (cell) => rate.predictorOf?.(rowOf[cell]) ?? 0,
  };
}
