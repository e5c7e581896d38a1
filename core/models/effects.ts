// What a fit says of each term: its coefficients, and a curve for each numeric variable.
import { estimate, noEstimate, normalLimits } from "../numerics/intervals.ts";
import { sumOver, zeros } from "../numerics/sums.ts";
import { QUANTITIES } from "../result/quantities.ts";
import type { Coefficients, Covariance, Estimate, Figure, Point } from "../result/result.ts";
import { argumentOf } from "./calls.ts";
import type { ModelFit } from "./fit.ts";
import { argumentsOf, placeIn } from "./frame.ts";
import { type Combination, combinationOf } from "./predict.ts";
import type { Rate } from "./rate.ts";
import type { RateReport } from "./rate-sets.ts";
import { linesOf, type Stratified } from "./strata.ts";
import { type Covariates, isIndicator, type Variable } from "./variable.ts";

/** On the link scale, in the attributes' own units. */
export interface Coefficient
  extends Pick<Combination, "value" | "variance" | "identifiable" | "divergent" | "gradient"> {
  parameter: string;
  term: string;
}

export function coefficientsOf(fit: ModelFit, rate: Rate): Coefficient[] {
  const { columns } = rate.design;
  return columns
    .map((term, j) => ({
      parameter: rate.name,
      term,
      ...combinationOf(fit, rate, zeros(columns.length).with(j, 1)),
    }))
    .slice(rate.ownIntercept ? 1 : 0);
}

const isKnown = ({ identifiable, divergent }: Coefficient): boolean => identifiable && !divergent;

/** One that is confounded, or runs to infinity, is blank. */
export function coefficientEstimates(all: readonly Coefficient[], confidence: number): Coefficients {
  const parameters = [...new Set(all.map(({ parameter }) => parameter))];
  const estimateOf = ({ value, variance }: Coefficient): Estimate =>
    estimate(value, Math.sqrt(variance), normalLimits(value, Math.sqrt(variance), confidence));
  return Object.fromEntries(
    parameters.map((name) => {
      const own = all.filter(({ parameter }) => parameter === name);
      return [
        name,
        Object.fromEntries(own.map((each) => [each.term, isKnown(each) ? estimateOf(each) : noEstimate()])),
      ];
    }),
  );
}

/** By the delta method, G V Gᵀ. A coefficient that is blank has nulls. */
export function covarianceOf(
  { covariance, overdispersion }: ModelFit,
  all: readonly Coefficient[],
): Covariance {
  const product = (row: readonly number[], gradient: readonly number[]): number =>
    sumOver(row.length, (j) => gradient[j] && gradient[j] * row[j]);
  const withEach = all.map(({ gradient }) => covariance.map((row) => product(row, gradient)));
  const entry = (a: number, b: number): number | null =>
    isKnown(all[a]) && isKnown(all[b]) ? overdispersion * product(withEach[a], all[b].gradient) : null;
  return {
    coefficients: all.map(({ parameter, term }) => ({ parameter, term })),
    matrix: all.map((_, a) => all.map((_, b) => entry(Math.min(a, b), Math.max(a, b)))),
  };
}

/** Enough for a logistic curve to look smooth. */
const CURVE_POINTS = 25;

function pointAt(
  fit: ModelFit,
  rate: Rate,
  covariates: Covariates,
  sample: number,
  confidence: number,
): Omit<Point, "x"> {
  const fixed = rate.fixed?.at(covariates, sample);
  if (fixed !== undefined) return { y: fixed };
  const { value, variance, identifiable, divergent } = combinationOf(
    fit,
    rate,
    rate.design.rowAt(covariates, sample),
  );
  if (!identifiable || divergent) return { y: null };
  const { lower, upper } = normalLimits(value, Math.sqrt(variance), confidence);
  const real = (eta: number): number => Math.exp(rate.link.logRate(eta));
  return { y: real(value), lower: real(lower), upper: real(upper) };
}

/** The least and greatest values of a variable, in the cells that a rate's formula serves. */
function rangeOf({ frame, design }: Rate, variable: Variable): [number, number] {
  const place = placeIn(frame, variable);
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let cell = 0; cell < design.rowOf.length; cell++) {
    if (design.rowOf[cell] < 0) continue;
    least = Math.min(least, variable.values[place(cell)]);
    most = Math.max(most, variable.values[place(cell)]);
  }
  return [least, most];
}

/** A rate against each numeric variable in its formula, with a line and a band for each stratum that differs. */
export function curvesOf(
  fit: ModelFit,
  model: Stratified,
  { rate, quantity }: RateReport,
  confidence: number,
): Figure[] {
  const { formula } = rate.design;
  const variables = argumentsOf(rate.design.variables);
  const numeric = variables.filter((variable) => !variable.levels && !isIndicator(variable));
  if (numeric.length === 0) return [];
  const lines = linesOf(model, rate);
  const { label } = QUANTITIES[quantity];
  const free = rate.samples.filter((i) => rate.fixed?.at(new Map(), i) === undefined);
  const sample = free[(free.length - 1) >> 1] ?? rate.samples[0];

  return numeric.map((variable) => {
    const { name } = variable;
    const [least, most] = rangeOf(rate, variable);
    const xs = zeros(CURVE_POINTS).map((_, a) => least + ((most - least) * a) / (CURVE_POINTS - 1));
    // In a term such as newlyMarked:weight, the effect shows only where the indicator is 1.
    const indicators = variables
      .filter(isIndicator)
      .filter((other) =>
        formula.terms.some((term) => term.map(argumentOf).includes(name) && term.includes(other.name)),
      );
    const cases = [[], ...indicators.map((other) => [other.name])];
    const timed = variables.some((other) => other.along === "sample" && other.name !== name);
    return {
      title: `${label} against ${name}${timed ? `, at sample ${sample + 1}` : ""}`,
      x: { label: name },
      y: { label },
      layers: [...lines].flatMap(([stratum, covariates]) =>
        cases.map((on) => ({
          mark: "line" as const,
          label: [stratum, ...on].filter(Boolean).join(", ") || "Fitted",
          points: xs.map((x) => {
            const at = new Map([...covariates, ...on.map((each) => [each, 1] as const), [name, x]]);
            return { x, ...pointAt(fit, rate, at, sample, confidence) };
          }),
        })),
      ),
    };
  });
}
