// A parameter that has a formula, and a real value in each cell of a frame where it exists.

import { mean, zeros } from "../numerics/sums.ts";
import { type Coding, codingOf } from "./codings.ts";
import { buildDesign, type Design } from "./design.ts";
import { type FixedRule, type FixedValues, fixedValues } from "./fixed.ts";
import type { Formula } from "./formula.ts";
import { type Frame, placeIn } from "./frame.ts";
import { checkModelLimit } from "./limits.ts";
import { COUNT, type Link, LOGIT } from "./links.ts";
import type { Parameter } from "./parameter.ts";
import { type Covariates, followsAnimals, isFactor, type Variable, valueFor } from "./variable.ts";

export interface RateShape {
  /** Where it exists. An interval goes by the sample that starts it, and "later samples" follow an animal's first. */
  over: "intervals" | "samples" | "later samples";
  /** Whether the formula gives a rate per unit of time. The real value is then the rate over the whole interval. */
  perTime?: boolean;
  /** The default is the logit. */
  link?: Link;
  /**
   * For a factor on values that have intercepts of their own: which of those a variant has, or −1 if it has no value.
   * The factor then has no intercept, and is 1 when it is constant.
   */
  ownIntercept?(frame: Frame, variant: number): number;
}

export interface RateOptions extends RateShape {
  /** Its key in a result's coefficients, such as `survival`. */
  name: string;
  formula: Formula;
  fixed?: readonly FixedRule[];
}

export interface Rate extends Parameter, Coding, Omit<RateOptions, "fixed"> {
  frame: Frame;
  link: Link;
  design: Design;
  /** The samples, numbered from 0, at which it exists for some animal. Where it does not exist, its real value is 0. */
  samples: readonly number[];
  /** For a rate per unit of time, the gap that follows each sample. */
  gaps?: readonly number[];
  fixed?: FixedValues;
  /** All that it depends on, through its formula or its fixed values. */
  variables: Variable[];
  /** Whether one of those follows the samples. */
  bySample: boolean;
  /** From one profile's cells to the next one's. It is 0 if all the animals share their cells. */
  stride: number;
  /** A place in `real` and `byReal`. */
  cell(profile: number, sample: number, variant?: number): number;
  /** Whether any animal with these levels has this rate at this sample. A newly marked animal has no rate of old age. */
  exists(covariates: Covariates, sample: number): boolean;
}

/** The samples from `from` up to but not including `to`, for one profile or else for any. */
function rangeOf({ spans, times, gaps }: Frame, over: RateShape["over"], profile?: number): [number, number] {
  const of = (list: Int32Array, pick: (a: number, b: number) => number): number =>
    profile === undefined ? list.reduce((a, b) => pick(a, b)) : list[profile];
  const first = spans ? of(spans.first, Math.min) : 0;
  const until = spans ? of(spans.until, Math.max) : over === "intervals" ? gaps.length : times.length;
  if (over === "intervals") return [first, Math.max(first, until)];
  return [first + Number(over === "later samples"), Math.max(first + 1, Math.min(until + 1, times.length))];
}

function cellsOf(frame: Frame, { over, formula }: RateOptions, profiles: number): Int32Array {
  const { variants, times } = frame;
  const ranges = zeros(profiles).map((_, g) => rangeOf(frame, over, profiles > 1 ? g : undefined));
  const count = variants * ranges.reduce((total, [from, to]) => total + to - from, 0);
  const entries = 2 * profiles * times.length * variants + count * (formula.terms.length + 1);
  checkModelLimit("designEntries", entries, "entries in a design matrix", formula.field);
  const cells = new Int32Array(count);
  let c = 0;
  ranges.forEach(([from, to], g) => {
    for (let j = from * variants; j < to * variants; j++) cells[c++] = g * times.length * variants + j;
  });
  return cells;
}

function existence(frame: Frame, variables: Variable[], cells: Int32Array): Rate["exists"] | undefined {
  const factors = variables.filter(isFactor);
  if (!factors.some(({ along }) => along === "profile and sample" || (frame.spans && along === "profile")))
    return undefined;
  const places = factors.map((variable) => placeIn(frame, variable));
  const keyOf = (sample: number, levelOf: (variable: Variable, f: number) => number): number =>
    factors.reduce((key, variable, f) => key * (variable.levels?.length ?? 1) + levelOf(variable, f), sample);
  const found = new Set<number>();
  for (const cell of cells)
    found.add(
      keyOf(
        Math.floor(cell / frame.variants) % frame.times.length,
        ({ values }, f) => values[places[f](cell)],
      ),
    );
  return (covariates, sample) =>
    found.has(keyOf(sample, (variable) => valueFor(variable, covariates, sample)));
}

export function rateParameter(frame: Frame, options: RateOptions): Rate {
  const { formula, over, perTime = false, link = LOGIT, ownIntercept, fixed: rules = [] } = options;
  const { times, variants } = frame;
  const names = [...formula.variables, ...rules.flatMap(({ tests }) => tests.map(({ term }) => term.name))];
  const variables = [...new Set(names)].map((name) => frame.variables.get(name) as Variable);
  const profiles = variables.some(followsAnimals) ? frame.profiles : 1;
  const block = times.length * variants;
  const cells = cellsOf(frame, options, profiles);
  const fixed = rules.length > 0 ? fixedValues(frame, rules, cells) : undefined;
  const served = formula.priors?.length === 0 ? cells.subarray(0, 0) : cells;
  const free = fixed ? served.filter((cell) => !fixed.cells.has(cell)) : served;
  const design = buildDesign(frame, formula, free, profiles * block, {
    anyFixed: fixed !== undefined,
    ownIntercept: ownIntercept && ((cell) => ownIntercept(frame, cell % variants)),
  });

  const [from, to] = rangeOf(frame, over);
  const samples = [...times.keys()].slice(from, to);
  const gaps = perTime ? frame.gaps : undefined;
  const gapAt = zeros(block).map((_, j) => gaps?.[Math.floor(j / variants)] ?? 1);
  const [real, byReal] = [new Float64Array(profiles * block), new Float64Array(profiles * block)];
  for (const [cell, value] of fixed?.cells ?? [])
    real[cell] = link === COUNT ? value * gapAt[cell % block] : value ** gapAt[cell % block];
  const meanGap = mean(samples.map((i) => gaps?.[i] ?? 1));
  const coding = codingOf(
    { design, link, real, byReal, gapAt, perTime, variants },
    meanGap,
    ownIntercept !== undefined,
  );
  // The engine sets a parameter only when its coordinates move.
  if (coding.lower.length === 0) coding.set(new Float64Array(0));
  const stride = profiles > 1 ? block : 0;
  return {
    ...options,
    ...coding,
    ...{ frame, link, design, samples, gaps, fixed, variables, real, byReal, stride },
    bySample: variables.some(({ along }) => along === "sample"),
    cell: (profile, sample, variant = 0) => profile * stride + sample * variants + variant,
    exists: existence(frame, variables, cells) ?? ((_, sample) => sample >= from && sample < to),
  };
}

/** Whether every sample has coordinates of its own. */
export function isFreeBySample({ scales, design, fixed }: Rate): boolean {
  return scales !== undefined && !fixed && design.formula.variables.includes("time");
}

/** Holds a rate that is free by sample at 1 in one sample. It is for a rate that is always confounded with others. */
export function holdAtOne(rate: Rate, sample: number): void {
  const { times, variants } = rate.frame;
  rate.design.rowOf.forEach((row, cell) => {
    if (row >= 0 && Math.floor(cell / variants) % times.length === sample) rate.lower[row] = 1;
  });
}
