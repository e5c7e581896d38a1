// A parameter that has a formula. Its coordinates take one of two forms.
// Where the design is saturated, as for `time` or `sex * time`, each row has a coordinate of its own with plain
// bounds, so that an estimate of 0 or 1 is reached exactly. Otherwise they are coefficients of orthonormal columns.

import { backSolve, forwardSolve } from "../numerics/cholesky.ts";
import { mean, zeros } from "../numerics/sums.ts";
import { buildDesign, type Design } from "./design.ts";
import type { Formula } from "./formula.ts";
import type { Frame } from "./frame.ts";
import { type Link, LOGIT } from "./links.ts";
import { type Parameter, quasiRandom, unitNear } from "./parameter.ts";

export interface RateOptions {
  /** Its key in a result's coefficients, such as `survival`. */
  name: string;
  formula: Formula;
  /** The samples, numbered from 0, at which it exists: by default all, or all with a gap. At any other it is 0. */
  samples?: readonly number[];
  /** For a rate per unit of time, the gap that follows each sample. The real value is then the rate over that gap. */
  gaps?: readonly number[];
  /** The default is the logit. */
  link?: Link;
}

/** A saturated row's coordinate is its chance over `gap`, or, if it serves several gaps, minus the logarithm of that. */
export interface RowScale {
  hazard: boolean;
  gap: number;
}

export interface Rate extends Parameter, RateOptions {
  samples: readonly number[];
  link: Link;
  design: Design;
  /** Present when the design is saturated. */
  scales?: RowScale[];
  /** Whether its formula has a term that follows the samples. */
  bySample: boolean;
  /** The coordinates that give about this real value in every cell. */
  startAt(value: number): number[];
  /**
   * For a combination of the coefficients, its weights on the coordinates. In a saturated design they are weights on
   * each row's linear predictor.
   */
  weightsOf(combination: readonly number[]): number[];
}

type Coding = Omit<Rate, keyof RateOptions | "design" | "bySample" | "real" | "byReal">;

interface Cells {
  design: Design;
  real: Float64Array;
  byReal: Float64Array;
  /** The gap of each cell in one profile. */
  gapAt: number[];
}

/** exp(−700) is about the least chance that a number can hold. */
const MAX_HAZARD = 700;

function saturatedCoding({ design, real, byReal, gapAt }: Cells, variants: number, perTime: boolean): Coding {
  const { rows, rowOf, width, column, value, factor } = design;
  const block = gapAt.length;
  const gaps = zeros(rows).map((): number[] => (perTime ? [] : [1]));
  const counted = zeros(rows).fill(-1);
  for (let first = 0; perTime && first < block; first += variants) {
    for (let profile = 0; profile < rowOf.length; profile += block) {
      for (let cell = profile + first; cell < profile + first + variants; cell++) {
        const r = rowOf[cell];
        if (r < 0 || counted[r] === first) continue;
        counted[r] = first;
        gaps[r].push(gapAt[first]);
      }
    }
  }
  const scales = gaps.map((each) => ({ hazard: each.length > 1, gap: mean(each) }));
  const longest = gaps.map((each, r) => Math.max(...each) / scales[r].gap);
  // A cell's gap as a multiple of its row's, or 0 where the coordinate is the real value itself.
  const spans = new Float64Array(rowOf.length);
  for (let cell = 0; cell < rowOf.length; cell++) {
    const r = rowOf[cell];
    if (r >= 0 && scales[r].hazard) spans[cell] = gapAt[cell % block] / scales[r].gap;
  }
  return {
    scales,
    lower: zeros(rows),
    upper: scales.map(({ hazard, gap }, r) =>
      hazard ? Math.min((MAX_HAZARD * gap) / Math.min(...gaps[r]), Number.MAX_SAFE_INTEGER) : 1,
    ),
    typical: scales.map(({ hazard }, r) =>
      hazard ? (0.2 + 0.2 * quasiRandom(r)) / longest[r] : (perTime ? 0.7 : 0.2) + 0.2 * quasiRandom(r),
    ),
    unit: (at, r) => unitNear(scales[r].hazard ? at : Math.min(at, 1 - at)),
    startAt: (chance) =>
      scales.map(({ hazard }, r) => (hazard ? Math.min(-Math.log(chance), 100 / longest[r]) : chance)),
    set(x) {
      for (let cell = 0; cell < real.length; cell++) {
        const r = rowOf[cell];
        if (r >= 0) real[cell] = spans[cell] > 0 ? Math.exp(-x[r] * spans[cell]) : x[r];
      }
    },
    chain(into) {
      for (let cell = 0; cell < real.length; cell++) {
        const r = rowOf[cell];
        if (r >= 0) into[r] += spans[cell] > 0 ? -byReal[cell] * spans[cell] * real[cell] : byReal[cell];
      }
    },
    weightsOf(combination) {
      // X is square, so β = (XᵀX)⁻¹Xᵀη.
      const solved = backSolve(factor, forwardSolve(factor, combination));
      const weights = zeros(rows);
      for (let e = 0; e < value.length; e++)
        weights[Math.floor(e / width)] += (value[e] * solved[column[e]]) / rows;
      const largest = Math.max(...weights.map(Math.abs));
      return weights.map((weight) => (Math.abs(weight) < 1e-9 * largest ? 0 : weight));
    },
  };
}

function regressionCoding({ design, real, byReal, gapAt }: Cells, link: Link, meanGap: number): Coding {
  const { rows, rowOf, width, column, value, factor, columns } = design;
  const block = gapAt.length;
  // Each row's rate, or its logarithm when there are gaps to raise it to, and the derivative of that logarithm.
  const [rate, slope] = [new Float64Array(rows), new Float64Array(rows)];
  // The plain logistic function of η is much the quickest.
  const plainLogit = link === LOGIT && gapAt.every((gap) => gap === 1);
  const startAt = (chance: number): number[] =>
    zeros(columns.length).with(0, link.fromLogRate(Math.log(chance) / meanGap));
  const spread = link === LOGIT ? 0.3 : 0.1 / meanGap;
  return {
    lower: columns.map(() => Number.NEGATIVE_INFINITY),
    upper: columns.map(() => Number.POSITIVE_INFINITY),
    typical: startAt(0.6).map((at, j) => at + spread * (quasiRandom(j) - 0.3)),
    unit: () => (link === LOGIT ? 1 : 1 / meanGap),
    startAt,
    weightsOf: (combination) => forwardSolve(factor, combination),
    set(x) {
      const beta = backSolve(factor, [...x]);
      for (let r = 0; r < rows; r++) {
        let eta = 0;
        for (let e = r * width; e < (r + 1) * width; e++) eta += value[e] * beta[column[e]];
        rate[r] = plainLogit ? 1 / (1 + Math.exp(-eta)) : link.logRate(eta);
        slope[r] = plainLogit ? 1 - rate[r] : link.slope(eta);
      }
      for (let cell = 0; cell < real.length; cell++) {
        const r = rowOf[cell];
        if (r >= 0) real[cell] = plainLogit ? rate[r] : Math.exp(gapAt[cell % block] * rate[r]);
      }
    },
    chain(into) {
      const byBeta = columns.map(() => 0);
      for (let cell = 0; cell < real.length; cell++) {
        const r = rowOf[cell];
        if (r < 0 || byReal[cell] === 0) continue;
        const byEta = byReal[cell] * real[cell] * slope[r] * (plainLogit ? 1 : gapAt[cell % block]);
        for (let e = r * width; e < (r + 1) * width; e++) byBeta[column[e]] += byEta * value[e];
      }
      into.set(forwardSolve(factor, byBeta));
    },
  };
}

/** Its real value for a cell is `real[profile × design.stride + sample × frame.variants + variant]`. */
export function rateParameter(frame: Frame, options: RateOptions): Rate {
  const { formula, gaps, samples = [...(gaps ?? frame.times).keys()], link = LOGIT } = options;
  const design = buildDesign(frame, formula, samples);
  const [real, byReal] = [new Float64Array(design.rowOf.length), new Float64Array(design.rowOf.length)];
  const gapAt = zeros(frame.times.length * frame.variants).map(
    (_, j) => gaps?.[Math.floor(j / frame.variants)] ?? 1,
  );
  const cells = { design, real, byReal, gapAt };
  const coding =
    link === LOGIT && design.rows === design.columns.length
      ? saturatedCoding(cells, frame.variants, gaps !== undefined)
      : regressionCoding(cells, link, mean(samples.map((i) => gaps?.[i] ?? 1)));
  const bySample = design.variables.some(({ along }) => along === "sample");
  return { ...options, ...coding, samples, link, design, real, byReal, bySample };
}

/** Whether every sample has coordinates of its own. */
export function isFreeBySample({ scales, design }: Rate): boolean {
  return scales !== undefined && design.formula.variables.includes("time");
}

/** Holds a rate that is free by sample at 1 in one sample. It is for a rate that is always confounded with others. */
export function holdAtOne(rate: Rate, { times, variants }: Frame, sample: number): void {
  rate.design.rowOf.forEach((row, cell) => {
    if (Math.floor(cell / variants) % times.length === sample) rate.lower[row] = 1;
  });
}
