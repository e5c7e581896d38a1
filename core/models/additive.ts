// A parameter whose linear predictor is a sum of terms, each with a normal prior on its coefficients. The priors
// tell the coefficients apart, so a factor may keep all its levels, as a random effect does.
import type { Link } from "./links.ts";
import { type Parameter, quasiRandom } from "./parameter.ts";

export interface Normal {
  mean: number;
  sd: number;
}

/** One column of the design, for each of a term's coefficients. A term whose prior has no spread is left out. */
export interface PriorTerm {
  name: string;
  prior: Normal;
  columns: ((cell: number) => number)[];
}

export function interceptTerm(name: string, prior: Normal): PriorTerm {
  return { name, prior, columns: [() => 1] };
}

/** A coefficient with a prior mean of 0 for each of `levels`. A cell at any other level is a reference. */
export function factorTerm(
  name: string,
  sd: number,
  levels: readonly number[],
  levelOf: (cell: number) => number,
): PriorTerm {
  const columns = levels.map((level) => (cell: number) => Number(levelOf(cell) === level));
  return { name, prior: { mean: 0, sd }, columns };
}

export interface ParameterWithPrior extends Parameter {
  /** For each coordinate. */
  terms: PriorTerm[];
}

export interface AdditiveParameter extends ParameterWithPrior {
  /** The linear predictor of each cell. */
  predictor: Float64Array;
  /** For each cell, the entries of its row of the design that are not 0. */
  rows: { column: number; value: number }[][];
}

/** No count or chance of a real study is this far from its prior's mean, on the log or logit scale. */
const MAX_DISTANCE = 30;

/**
 * Without a link the real values are the linear predictor. `gapOf` raises a cell's rate to a power. A parameter
 * that is left with no terms is absent from its model, and its real values are 0.
 */
export function additiveParameter(
  cells: number,
  all: readonly PriorTerm[],
  link?: Link,
  gapOf: (cell: number) => number = () => 1,
): AdditiveParameter {
  const kept = all.filter(({ prior }) => prior.sd > 0);
  const terms = kept.flatMap((term) => term.columns.map(() => term));
  const columns = kept.flatMap((term) => term.columns);
  const gaps = new Float64Array(cells).map((_, cell) => gapOf(cell));
  const rows = Array.from(gaps, (): AdditiveParameter["rows"][number] => []);
  columns.forEach((valueIn, column) => {
    for (let cell = 0; cell < cells; cell++) {
      const value = valueIn(cell);
      if (value !== 0) rows[cell].push({ column, value });
    }
  });
  const [predictor, real, byReal] = [
    new Float64Array(cells),
    new Float64Array(cells),
    new Float64Array(cells),
  ];
  /** The derivative of each real value with respect to its linear predictor. */
  const slope = new Float64Array(cells);
  return {
    terms,
    rows,
    predictor,
    real,
    byReal,
    lower: terms.map(({ prior }) => prior.mean - MAX_DISTANCE),
    upper: terms.map(({ prior }) => prior.mean + MAX_DISTANCE),
    typical: terms.map(({ prior }, j) => prior.mean + quasiRandom(j) - 0.5),
    unit: () => 1,
    set(x) {
      for (let cell = 0; cell < cells; cell++) {
        let eta = 0;
        for (const { column, value } of rows[cell]) eta += value * x[column];
        if (eta === predictor[cell] && slope[cell] > 0) continue;
        predictor[cell] = eta;
        real[cell] = link ? Math.exp(gaps[cell] * link.logRate(eta)) : eta;
        slope[cell] = link ? real[cell] * gaps[cell] * link.slope(eta) : 1;
      }
    },
    chain(into) {
      for (let cell = 0; cell < cells; cell++)
        for (const { column, value } of rows[cell]) into[column] += value * slope[cell] * byReal[cell];
    },
  };
}
