// The groups of animals that a model's categorical terms make.
import { type Frame, placeIn, referenceCovariates } from "./frame.ts";
import { checkModelLimit } from "./limits.ts";
import type { Rate } from "./rate.ts";
import { type Covariates, followsAnimals, isFactor, type Variable } from "./variable.ts";

export interface StratumDefinition {
  attributes: Record<string, string>;
  covariates: Covariates;
  /** The profiles that belong to it, at some time. */
  profiles: number[];
  /** Whether its animals belong to it throughout, caught or not, so that it has a population of its own. */
  lasting: boolean;
}

const isLasting = ({ along, fromMarking }: Variable): boolean => along === "profile" && !fromMarking;

/** Each combination of levels that some cell has, in natural order. */
function combinationsOf(frame: Frame, factors: Variable[]): { codes: number[]; profiles: number[] }[] {
  const { times, variants, spans } = frame;
  const along = (dimension: string): boolean => factors.some((factor) => factor.along.endsWith(dimension));
  const [samples, V] = [along("sample") ? times.length : 1, along("variant") ? variants : 1];
  const places = factors.map((factor) => placeIn(frame, factor));
  const found = new Map<string, { codes: number[]; profiles: number[] }>();
  for (let g = 0; g < frame.profiles; g++) {
    const [from, until] = samples > 1 && spans ? [spans.first[g], spans.until[g]] : [0, samples];
    for (let i = from; i <= Math.min(until, samples - 1); i++) {
      for (let v = 0; v < V; v++) {
        const codes = factors.map(
          ({ values }, f) => values[places[f]((g * times.length + i) * variants + v)],
        );
        if (codes.some(Number.isNaN)) continue;
        const entry = found.get(codes.join()) ?? { codes, profiles: [] };
        if (entry.profiles.at(-1) !== g) entry.profiles.push(g);
        found.set(codes.join(), entry);
      }
    }
  }
  checkModelLimit("strata", found.size, "strata");
  return [...found.values()].sort((a, b) => a.codes.map((code, f) => code - b.codes[f]).find(Boolean) ?? 0);
}

/** Numeric attributes at their means, and everything else at its first level, in whichever frame has it. */
export function referenceOf(frame: Frame, rates: readonly Rate[]): Covariates {
  const frames = new Set([...rates.map((rate) => rate.frame).filter((own) => own !== frame), frame]);
  return new Map([...frames].flatMap((each) => [...referenceCovariates(each)]));
}

/** None if there are no categorical terms. A level that no rate has, such as the last sample's cohort, makes none. */
export function strataOf(frame: Frame, rates: readonly Rate[]): StratumDefinition[] {
  const factors = [...frame.variables.values()].filter(isFactor);
  if (factors.length === 0) return [];
  const reference = referenceOf(frame, rates);
  const byAge = rates.filter(({ variables }) =>
    variables.some((each) => isFactor(each) && followsAnimals(each) && !isLasting(each)),
  );
  const hasRate = ({ covariates }: StratumDefinition): boolean =>
    byAge.length === 0 || byAge.some((rate) => rate.samples.some((i) => rate.exists(covariates, i)));
  return combinationsOf(frame, factors)
    .map(({ codes, profiles }) => ({
      attributes: Object.fromEntries(factors.map(({ name, levels = [] }, f) => [name, levels[codes[f]]])),
      covariates: new Map([...reference, ...factors.map(({ name }, f) => [name, codes[f]] as const)]),
      profiles,
      lasting: factors.every(isLasting),
    }))
    .filter(hasRate);
}

/** The profiles of each group of animals that the lasting categorical attributes make, or else of all the animals. */
export function profileGroups(frame: Frame): number[][] {
  const factors = [...frame.variables.values()].filter(
    (variable) => isFactor(variable) && isLasting(variable),
  );
  return combinationsOf(frame, factors).map(({ profiles }) => profiles);
}

/** What a model has of its strata. */
export interface Stratified {
  frame: Frame;
  present: readonly Rate[];
  strata: readonly StratumDefinition[];
}

/** The covariates of each stratum in which a rate differs, under a label for its line in a figure. */
export function linesOf({ frame, present, strata }: Stratified, rate: Rate): Map<string, Covariates> {
  const factors = rate.variables.filter(isFactor);
  const lines = strata
    .filter(({ covariates }) => rate.samples.some((i) => rate.exists(covariates, i)))
    .map(({ attributes, covariates }): [string, Covariates] => [
      factors.map(({ name }) => attributes[name]).join(", "),
      covariates,
    ]);
  return new Map(lines.length > 0 ? lines : [["", referenceOf(frame, present)]]);
}
