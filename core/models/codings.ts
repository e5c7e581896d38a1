// The two forms that a rate's coordinates take. Where the design is saturated, as for `time` or `sex * time`, each row
// has a coordinate of its own with plain bounds, so that an estimate of 0 or 1 is reached exactly. Otherwise they are
// coefficients of orthonormal columns.

import { backSolve, forwardSolve } from "../numerics/cholesky.ts";
import { mean, sumOver, zeros } from "../numerics/sums.ts";
import type { Design } from "./design.ts";
import type { Normal } from "./formula.ts";
import { COUNT, type Link, LOGIT } from "./links.ts";
import { type Parameter, quasiRandom, unitNear } from "./parameter.ts";

/**
 * A saturated row's coordinate is its chance over `gap`; or, if it serves several gaps, minus the logarithm of that;
 * or, for a number of animals, the logarithm of one more than their number over `gap`.
 */
export interface RowScale {
  kind: "chance" | "hazard" | "count";
  gap: number;
}

export interface Coding extends Omit<Parameter, "real" | "byReal"> {
  /** Present when the design is saturated. */
  scales?: RowScale[];
  /** Otherwise, the linear predictor of a row. */
  predictorOf?(row: number): number;
  /** The coordinates that give about this real value in every cell, or these in each. */
  startAt(value: number | ((cell: number) => number)): number[];
  /**
   * For a combination of the coefficients, its weights on the coordinates. In a saturated design they are weights on
   * each row's linear predictor.
   */
  weightsOf(combination: readonly number[]): number[];
}

export interface Cells {
  design: Design;
  link: Link;
  real: Float64Array;
  byReal: Float64Array;
  /** The gap of each cell in one profile. It is 1 unless the rate is `perTime`. */
  gapAt: number[];
  perTime: boolean;
  variants: number;
}

/** exp(−700) is about the least chance that a number can hold. */
const MAX_HAZARD = 700;

/** For each row, the value in the last of its cells. */
function byRow({ rows, rowOf }: Design, value: number | ((cell: number) => number)): number[] {
  if (typeof value === "number") return zeros(rows).fill(value);
  const found = zeros(rows);
  rowOf.forEach((row, cell) => {
    if (row >= 0) found[row] = value(cell);
  });
  return found;
}

/** The gaps that each row serves, once for each sample. */
function gapsByRow({ design: { rows, rowOf }, gapAt, variants, perTime }: Cells): number[][] {
  const gaps = zeros(rows).map((): number[] => (perTime ? [] : [1]));
  const counted = zeros(rows).fill(-1);
  for (let first = 0; perTime && first < gapAt.length; first += variants) {
    for (let profile = 0; profile < rowOf.length; profile += gapAt.length) {
      for (let cell = profile + first; cell < profile + first + variants; cell++) {
        const r = rowOf[cell];
        if (r < 0 || counted[r] === first) continue;
        counted[r] = first;
        gaps[r].push(gapAt[first]);
      }
    }
  }
  return gaps;
}

/** X is square, so β = (XᵀX)⁻¹Xᵀη. */
function weightsOnRows(
  { rows, width, column, value, factor }: Design,
  combination: readonly number[],
): number[] {
  const solved = backSolve(factor, forwardSolve(factor, combination));
  const weights = zeros(rows);
  for (let e = 0; e < value.length; e++)
    weights[Math.floor(e / width)] += (value[e] * solved[column[e]]) / rows;
  const largest = Math.max(...weights.map(Math.abs));
  return weights.map((weight) => (Math.abs(weight) < 1e-9 * largest ? 0 : weight));
}

function chanceCoding(cells: Cells): Coding {
  const { design, real, byReal, gapAt, perTime } = cells;
  const { rows, rowOf } = design;
  const gaps = gapsByRow(cells);
  const scales = gaps.map(
    (each): RowScale => ({ kind: each.length > 1 ? "hazard" : "chance", gap: mean(each) }),
  );
  const hazard = scales.map(({ kind }) => kind === "hazard");
  const longest = gaps.map((each, r) => Math.max(...each) / scales[r].gap);
  // A cell's gap as a multiple of its row's, or 0 where the coordinate is the real value itself.
  const spans = new Float64Array(rowOf.length);
  for (let cell = 0; cell < rowOf.length; cell++) {
    const r = rowOf[cell];
    if (r >= 0 && hazard[r]) spans[cell] = gapAt[cell % gapAt.length] / scales[r].gap;
  }
  return {
    scales,
    lower: zeros(rows),
    upper: scales.map(({ gap }, r) =>
      hazard[r] ? Math.min((MAX_HAZARD * gap) / Math.min(...gaps[r]), Number.MAX_SAFE_INTEGER) : 1,
    ),
    typical: scales.map((_, r) =>
      hazard[r] ? (0.2 + 0.2 * quasiRandom(r)) / longest[r] : (perTime ? 0.7 : 0.2) + 0.2 * quasiRandom(r),
    ),
    unit: (at, r) => unitNear(hazard[r] ? at : Math.min(at, 1 - at)),
    startAt: (value) =>
      byRow(design, value).map((chance, r) =>
        hazard[r] ? Math.min(-Math.log(chance), 100 / longest[r]) : chance,
      ),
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
    weightsOf: (combination) => weightsOnRows(design, combination),
  };
}

function countCoding(cells: Cells): Coding {
  const { design, real, byReal, gapAt } = cells;
  const { rows, rowOf } = design;
  const scales = gapsByRow(cells).map((each): RowScale => ({ kind: "count", gap: mean(each) }));
  const spans = Float64Array.from(rowOf, (r, cell) =>
    r < 0 ? 0 : gapAt[cell % gapAt.length] / scales[r].gap,
  );
  return {
    scales,
    logarithmic: true,
    lower: zeros(rows),
    upper: zeros(rows).fill(MAX_HAZARD),
    typical: scales.map((_, r) => 1 + quasiRandom(r)),
    unit: () => 1,
    startAt: (value) => byRow(design, value).map(Math.log1p),
    set(x) {
      for (let cell = 0; cell < real.length; cell++)
        if (rowOf[cell] >= 0) real[cell] = spans[cell] * Math.expm1(x[rowOf[cell]]);
    },
    chain(into) {
      for (let cell = 0; cell < real.length; cell++)
        if (rowOf[cell] >= 0) into[rowOf[cell]] += byReal[cell] * (spans[cell] + real[cell]);
    },
    weightsOf: (combination) => weightsOnRows(design, combination),
  };
}

function regressionCoding({ design, link, real, byReal, gapAt }: Cells, meanGap: number): Coding {
  const { rows, rowOf, width, column, value, factor, columns } = design;
  const block = gapAt.length;
  // A count is in proportion to its gap, and any other rate is raised to the power of its gap.
  const counts = link === COUNT;
  const powers = counts ? gapAt.map(() => 1) : gapAt;
  const logScales = gapAt.map((gap) => (counts ? Math.log(gap) : 0));
  const etaOf = (over: number): number =>
    counts ? Math.log(over / meanGap) : link.fromLogRate(Math.log(over) / meanGap);
  const unit = link === LOGIT || counts ? 1 : 1 / meanGap;
  // Each row's rate, or its logarithm when there are gaps to raise it to, and the derivative of that logarithm.
  const [rate, slope] = [new Float64Array(rows), new Float64Array(rows)];
  const { priors } = design.formula;
  const byBeta = new Float64Array(columns.length);
  let latest: ArrayLike<number> = [];
  // The plain logistic function of η is much the quickest.
  const plainLogit = link === LOGIT && gapAt.every((gap) => gap === 1);

  /** Least squares on the link scale, whose solution in the orthonormal columns is L⁻¹Xᵀη / rows. */
  function startAt(wanted: number | ((cell: number) => number)): number[] {
    if (typeof wanted === "number") return zeros(columns.length).with(0, etaOf(wanted));
    const [etas, products] = [byRow(design, wanted).map(etaOf), zeros(columns.length)];
    for (let e = 0; e < value.length; e++)
      products[column[e]] += (value[e] * etas[Math.floor(e / width)]) / rows;
    return forwardSolve(factor, products);
  }
  return {
    lower: columns.map(() => Number.NEGATIVE_INFINITY),
    upper: columns.map(() => Number.POSITIVE_INFINITY),
    typical: startAt(0.6).map((at, j) => at + (link === LOGIT ? 0.3 : 0.1 * unit) * (quasiRandom(j) - 0.3)),
    unit: () => unit,
    startAt,
    predictorOf: (r) => sumOver(width, (t) => value[r * width + t] * latest[column[r * width + t]]),
    weightsOf: (combination) => forwardSolve(factor, combination),
    set(x) {
      const beta = priors ? x : backSolve(factor, [...x]);
      latest = beta;
      for (let r = 0; r < rows; r++) {
        let eta = 0;
        for (let e = r * width; e < (r + 1) * width; e++) eta += value[e] * beta[column[e]];
        rate[r] = plainLogit ? 1 / (1 + Math.exp(-eta)) : link.logRate(eta);
        slope[r] = plainLogit ? 1 - rate[r] : link.slope(eta);
      }
      for (let cell = 0; cell < real.length; cell++) {
        const r = rowOf[cell];
        if (r >= 0)
          real[cell] = plainLogit
            ? rate[r]
            : Math.exp(powers[cell % block] * rate[r] + logScales[cell % block]);
      }
    },
    chain(into) {
      byBeta.fill(0);
      for (let cell = 0; cell < real.length; cell++) {
        const r = rowOf[cell];
        if (r < 0 || byReal[cell] === 0) continue;
        const byEta = byReal[cell] * real[cell] * slope[r] * (plainLogit ? 1 : powers[cell % block]);
        for (let e = r * width; e < (r + 1) * width; e++) byBeta[column[e]] += byEta * value[e];
      }
      into.set(priors ? byBeta : forwardSolve(factor, [...byBeta]));
    },
  };
}

/** Leaves out the first orthonormal column, so that the linear predictor has a mean of 0 over the rows. */
function centred(coding: Coding): Coding {
  const size = coding.lower.length;
  return {
    lower: coding.lower.slice(1),
    upper: coding.upper.slice(1),
    typical: coding.typical.slice(1),
    unit: coding.unit,
    startAt: (value) => coding.startAt(value).slice(1),
    weightsOf: (combination) => coding.weightsOf(combination).slice(1),
    set: (x) => coding.set(Float64Array.of(0, ...x)),
    chain(into) {
      const all = new Float64Array(size);
      coding.chain(all);
      into.set(all.subarray(1));
    },
  };
}

/** No count or chance of a real study is this far from its prior's mean, on the log or logit scale. */
const MAX_DISTANCE = 30;

/** The coordinates are the coefficients themselves, since that is what the priors are on. */
function withPriors(coding: Coding, { termOf }: Design, priors: readonly Normal[]): Coding {
  const means = termOf.map((t) => priors[t].mean);
  return {
    ...coding,
    lower: means.map((centre) => centre - MAX_DISTANCE),
    upper: means.map((centre) => centre + MAX_DISTANCE),
    typical: means.map((centre, j) => centre + quasiRandom(j) - 0.5),
    unit: () => 1,
  };
}

export function codingOf(cells: Cells, meanGap: number, isCentred = false): Coding {
  const { link, design } = cells;
  const saturated = design.rows === design.columns.length;
  const { priors } = design.formula;
  if (priors && design.rows > 0) return withPriors(regressionCoding(cells, meanGap), design, priors);
  if (design.rows === 0 || (saturated && link === LOGIT)) return chanceCoding(cells);
  if (saturated && link === COUNT) return countCoding(cells);
  const coding = regressionCoding(cells, meanGap);
  return isCentred ? centred(coding) : coding;
}
