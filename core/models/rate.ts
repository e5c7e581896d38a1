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
  /** The samples, numbered from 0, at which it exists. Its real value is 0 at any other. */
  samples: readonly number[];
  /** For a rate per unit of time, the gap that follows each sample. The real value is then the rate over that gap. */
  gaps?: readonly number[];
  /** For a likelihood that starts at an animal's first capture. Real values before that need not be set. */
  fromFirstCapture?: boolean;
  /** The default is the logit. */
  link?: Link;
}

/** A saturated row's coordinate is its chance over `gap`, or, if it serves several gaps, minus the logarithm of that. */
export interface RowScale {
  hazard: boolean;
  gap: number;
}

export interface Rate extends Parameter, RateOptions {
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

function setSaturated(
  rowOf: Int32Array,
  spans: Float64Array,
  x: ArrayLike<number>,
  at: number,
  real: Float64Array,
): void {
  for (let cell = 0, exponent = 0, chance = 1; cell < real.length; cell++) {
    const r = rowOf[cell];
    if (r < 0) continue;
    const span = spans[cell];
    const coordinate = x[at + r];
    if (span > 0 && exponent !== coordinate * span) {
      exponent = coordinate * span;
      chance = Math.exp(-exponent);
    }
    real[cell] = span > 0 ? chance : coordinate;
  }
}

function chainSaturated(
  rowOf: Int32Array,
  spans: Float64Array,
  real: Float64Array,
  byReal: Float64Array,
  into: Float64Array,
  at: number,
): void {
  for (let cell = 0; cell < real.length; cell++) {
    const r = rowOf[cell];
    if (r < 0) continue;
    const span = spans[cell];
    into[at + r] += span > 0 ? -byReal[cell] * span * real[cell] : byReal[cell];
  }
}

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
    set: (x, at) => setSaturated(rowOf, spans, x, at, real),
    chain(into, at) {
      for (let r = 0; r < rows; r++) into[at + r] = 0;
      chainSaturated(rowOf, spans, real, byReal, into, at);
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

/** The cells that the likelihood reads, and their rows. `from` is each profile's first cell of those. */
function cellsInUse(
  { rowOf, rows }: Design,
  block: number,
  from?: Int32Array,
): { cells: Int32Array; used: Int32Array } {
  const [cells, used, isUsed] = [new Int32Array(rowOf.length), new Int32Array(rows), new Uint8Array(rows)];
  let [cellCount, rowCount] = [0, 0];
  for (let profile = 0; profile * block < rowOf.length; profile++) {
    for (let cell = profile * block + (from?.[profile] ?? 0); cell < (profile + 1) * block; cell++) {
      if (rowOf[cell] < 0) continue;
      cells[cellCount++] = cell;
      if (isUsed[rowOf[cell]] === 0) used[rowCount++] = rowOf[cell];
      isUsed[rowOf[cell]] = 1;
    }
  }
  return { cells: cells.slice(0, cellCount), used: used.slice(0, rowCount) };
}

/** Without a link, the rate is the plain logistic function of η, which is much the quickest. */
function setRows(
  { width, column, value }: Design,
  used: Int32Array,
  beta: number[],
  link: Link | undefined,
  rate: Float64Array,
  slope: Float64Array,
): void {
  for (let a = 0; a < used.length; a++) {
    const r = used[a];
    let eta = beta[0];
    for (let e = r * width + 1, end = e + width - 1; e < end; e++) eta += value[e] * beta[column[e]];
    rate[r] = link ? link.logRate(eta) : 1 / (1 + Math.exp(-eta));
    slope[r] = link ? link.slope(eta) : 1 - rate[r];
  }
}

function coefficientGradient(
  { design, real, byReal, gapAt }: Cells,
  cells: Int32Array,
  slope: Float64Array,
  unitGaps: boolean,
): Float64Array {
  const { rowOf, width, column, value, columns } = design;
  const byBeta = new Float64Array(columns.length);
  let byIntercept = 0;
  for (let a = 0; a < cells.length; a++) {
    const cell = cells[a];
    const r = rowOf[cell];
    const byEta = byReal[cell] * real[cell] * slope[r] * (unitGaps ? 1 : gapAt[cell % gapAt.length]);
    byIntercept += byEta;
    for (let e = r * width + 1, end = e + width - 1; e < end; e++) byBeta[column[e]] += byEta * value[e];
  }
  byBeta[0] += byIntercept;
  return byBeta;
}

function regressionCoding(all: Cells, link: Link, meanGap: number, from?: Int32Array): Coding {
  const { design, real, gapAt } = all;
  const { rows, rowOf, factor, columns } = design;
  const block = gapAt.length;
  const { cells, used } = cellsInUse(design, block, from);
  // Each row's rate, or its logarithm when there are gaps to raise it to, and the derivative of that logarithm.
  const [rate, slope] = [new Float64Array(rows), new Float64Array(rows)];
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
    set(x, at) {
      const beta = backSolve(
        factor,
        columns.map((_, j) => x[at + j]),
      );
      setRows(design, used, beta, plainLogit ? undefined : link, rate, slope);
      for (let a = 0; a < cells.length; a++) {
        const cell = cells[a];
        real[cell] = plainLogit ? rate[rowOf[cell]] : Math.exp(gapAt[cell % block] * rate[rowOf[cell]]);
      }
    },
    chain(into, at) {
      const byBeta = coefficientGradient(all, cells, slope, plainLogit);
      forwardSolve(factor, [...byBeta]).forEach((entry, j) => {
        into[at + j] = entry;
      });
    },
  };
}

/** Its real value for a cell is `real[profile × design.stride + sample × frame.variants + variant]`. */
export function rateParameter(frame: Frame, options: RateOptions): Rate {
  const { formula, samples, gaps, link = LOGIT } = options;
  const design = buildDesign(frame, formula, samples);
  const [real, byReal] = [new Float64Array(design.rowOf.length), new Float64Array(design.rowOf.length)];
  const gapAt = zeros(frame.times.length * frame.variants).map(
    (_, j) => gaps?.[Math.floor(j / frame.variants)] ?? 1,
  );
  const cells = { design, real, byReal, gapAt };
  const from =
    options.fromFirstCapture && design.stride > 0
      ? frame.earliest?.map((i) => i * frame.variants)
      : undefined;
  const coding =
    link === LOGIT && design.rows === design.columns.length
      ? saturatedCoding(cells, frame.variants, gaps !== undefined)
      : regressionCoding(cells, link, mean(samples.map((i) => gaps?.[i] ?? 1)), from);
  const bySample = design.variables.some(({ along }) => along === "sample");
  return { ...options, ...coding, link, design, real, byReal, bySample };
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
