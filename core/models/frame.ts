// The values of the terms that a model names. Animals that agree in all of them share a profile, so the cost of a
// fit follows the number of profiles and not of animals. A cell is one profile, sample and variant.

import { gapsBetween } from "../study/schedule.ts";
import { countAnimals, type Study } from "../study/study.ts";
import { Groups } from "./groups.ts";
import { checkModelLimit } from "./limits.ts";
import { followUpOf, type Layout, type TermData } from "./terms.ts";
import { type Covariates, followsAnimals, type Variable } from "./variable.ts";

export interface Frame {
  times: readonly number[];
  /** The interval after each sample that has one. */
  gaps: readonly number[];
  /** Present when the formulas name an attribute, so that a message can point to a row. */
  study?: Study;
  profiles: number;
  /** The profile of each row of the data. It is absent when no term follows the animals. */
  profileOf?: Int32Array;
  /** The animals in each profile. */
  animals: ArrayLike<number>;
  /** The first and last samples at which each profile's animals need rates. Without it, they need them throughout. */
  spans?: { first: Int32Array; until: Int32Array };
  variants: number;
  /** From a level of each of the family's conditions, in their order. A condition that no term uses makes no difference. */
  variantOf(...levels: number[]): number;
  variables: Map<string, Variable>;
}

export interface FrameRequest {
  layout: Layout;
  terms: readonly TermData[];
}

function variantsOf({ layout, terms }: FrameRequest): Pick<Frame, "variants" | "variantOf"> & {
  expand(variable: Variable, term: TermData): Variable;
} {
  const { conditions = [] } = layout;
  let variants = 1;
  const strides = conditions.map((condition) => {
    if (!terms.some((term) => term.condition === condition)) return 0;
    variants *= condition[0].values.length;
    return variants / condition[0].values.length;
  });
  return {
    variants,
    variantOf: (...levels) => strides.reduce((variant, stride, c) => variant + stride * (levels[c] ?? 0), 0),
    expand(variable, { condition }) {
      if (!condition) return variable;
      const [{ values }, stride] = [variable, strides[conditions.indexOf(condition)]];
      return {
        ...variable,
        values: Array.from({ length: variants }, (_, v) => values[Math.floor(v / stride) % values.length]),
      };
    },
  };
}

function spansOf(
  layout: Layout,
  intervals: number,
  profiles: number,
  profileOf?: Int32Array,
): Frame["spans"] {
  const spans = { first: new Int32Array(profiles).fill(intervals), until: new Int32Array(profiles) };
  for (const { row, first, until = intervals } of followUpOf(layout)) {
    const profile = profileOf?.[row] ?? 0;
    spans.first[profile] = Math.min(spans.first[profile], first);
    spans.until[profile] = Math.max(spans.until[profile], until);
  }
  return spans;
}

/** Frames that share their profiles, for parameters that go by different samples or conditions. */
export function buildFrames(requests: readonly FrameRequest[], followsMarked = false): Frame[] {
  const terms = requests.flatMap((request) => request.terms);
  const main = requests[0].layout;
  const keys = terms.flatMap((term) => term.keys);
  // A value that changes is not needed, and often not known, before the animal is marked.
  const changes = followsMarked && terms.some(({ along }) => along === "profile and sample");
  if (changes) keys.push(Array.from(followUpOf(main), ({ first }) => first));
  const groups = keys.length > 0 ? new Groups(keys[0].length) : undefined;
  for (const key of new Set(keys)) groups?.refine(key);
  const [profiles, profileOf, examples] = [
    groups?.size ?? 1,
    groups?.groupOf,
    groups?.examples() ?? new Int32Array(1),
  ];

  const animals = new Float64Array(profiles);
  if (profileOf) for (const { row, count } of followUpOf(main)) animals[profileOf[row]] += count;
  else animals[0] = main.study ? countAnimals(main.study) : 1;

  return requests.map((request) => {
    const { layout } = request;
    const { times, gaps = gapsBetween(times), study } = layout;
    const { expand, ...variants } = variantsOf(request);
    const variables = new Map<string, Variable>();
    for (const term of request.terms) {
      if (variables.has(term.name)) continue;
      if (term.along === "profile and sample")
        checkModelLimit("designEntries", 2 * profiles * times.length, "entries in a design matrix");
      const variable = expand(term.tabulate(examples), term);
      if (variable.of) variable.of = { ...variable.of, argument: expand(variable.of.argument, term) };
      variables.set(term.name, variable);
    }
    const spanned =
      changes ||
      [...variables.values()].some(({ fromMarking }) => fromMarking) ||
      layout.followUp?.some(({ until }) => until !== undefined);
    const spans = spanned ? spansOf(layout, gaps.length, profiles, profileOf) : undefined;
    return {
      times,
      gaps,
      study: profileOf && study,
      profiles,
      profileOf,
      animals,
      spans,
      ...variants,
      variables,
    };
  });
}

/** Returns the function that says where a variable's value for a cell is among its `values`. */
export function placeIn({ times, variants }: Frame, { along }: Variable): (cell: number) => number {
  const samples = times.length;
  if (along === "variant") return (cell) => cell % variants;
  if (along === "sample") return (cell) => Math.floor(cell / variants) % samples;
  const cells = along === "profile" ? samples * variants : variants;
  return (cell) => Math.floor(cell / cells);
}

/** The variables that an animal is described by. One that is a function of another gives way to that. */
export function argumentsOf(variables: Iterable<Variable>): Variable[] {
  const found = Array.from(variables, (variable) => variable.of?.argument ?? variable);
  return [...new Map(found.map((variable) => [variable.name, variable])).values()];
}

/** Over the animals, and over the samples at which they are followed. */
function meanOf({ animals, times, spans }: Frame, { along, values }: Variable): number {
  const each = along === "profile" ? 1 : times.length;
  let [total, weight] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    const [profile, sample] = [Math.floor(at / each), at % each];
    const outside = each > 1 && spans && (sample < spans.first[profile] || sample > spans.until[profile]);
    if (outside || Number.isNaN(values[at])) continue;
    total += animals[profile] * values[at];
    weight += animals[profile];
  }
  return total / weight;
}

/** Numeric attributes and ages at their means, and everything else at its first level, or 0. */
export function referenceCovariates(frame: Frame): Covariates {
  return new Map(
    argumentsOf(frame.variables.values())
      .filter(({ along }) => along !== "sample")
      .map((variable) => [
        variable.name,
        followsAnimals(variable) && !variable.levels ? meanOf(frame, variable) : (variable.mean ?? 0),
      ]),
  );
}
