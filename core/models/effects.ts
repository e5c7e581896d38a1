// What a fit says of each term: its coefficients, and a curve for each numeric variable.
import { estimate, noEstimate, normalLimits } from "../numerics/intervals.ts";
import { zeros } from "../numerics/sums.ts";
import { QUANTITIES } from "../result/quantities.ts";
import type { Estimate, Figure, Point } from "../result/result.ts";
import type { ModelFit } from "./fit.ts";
import type { Covariates, Frame } from "./frame.ts";
import { combinationOf } from "./predict.ts";
import type { Rate } from "./rate.ts";
import { linesOf, type RateReport } from "./strata.ts";

/** On the link scale, in the attributes' own units. One that is confounded, or runs to infinity, is blank. */
export function coefficientsOf(fit: ModelFit, rate: Rate, confidence: number): Record<string, Estimate> {
  const { columns } = rate.design;
  return Object.fromEntries(
    columns.map((name, j) => {
      const { value, variance, identifiable, divergent } = combinationOf(
        fit,
        rate,
        zeros(columns.length).with(j, 1),
      );
      const se = Math.sqrt(variance);
      return [
        name,
        identifiable && !divergent ? estimate(value, se, normalLimits(value, se, confidence)) : noEstimate(),
      ];
    }),
  );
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

/** A rate against each numeric variable in its formula, with a line and a band for each stratum that differs. */
export function curvesOf(
  fit: ModelFit,
  frame: Frame,
  { rate, quantity }: RateReport,
  confidence: number,
): Figure[] {
  const { variables, formula } = rate.design;
  const numeric = variables.filter(({ levels, along }) => !levels && along !== "variant");
  if (numeric.length === 0) return [];
  const lines = linesOf(frame, rate);
  const { label } = QUANTITIES[quantity];
  const sample = rate.samples[(rate.samples.length - 1) >> 1];

  return numeric.map(({ name, along, values }) => {
    const all = along === "sample" ? rate.samples.map((i) => values[i]) : Array.from(values);
    const [least, most] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
    const xs = zeros(CURVE_POINTS).map((_, a) => least + ((most - least) * a) / (CURVE_POINTS - 1));
    // In a term such as newlyMarked:weight, the effect shows only where the indicator is 1.
    const indicators = variables
      .filter((other) => other.along === "variant" && !other.levels)
      .filter((other) => formula.terms.some((term) => term.includes(name) && term.includes(other.name)));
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
