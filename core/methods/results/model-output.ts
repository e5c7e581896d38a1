// What every method on the model engine reports in the same way: rates by stratum, coefficients and curves.

import { breaksIn } from "../../models/apply-call.ts";
import { callOf } from "../../models/calls.ts";
import { coefficientEstimates, coefficientsOf, covarianceOf, curvesOf } from "../../models/effects.ts";
import type { DeclaredModel } from "../../models/family.ts";
import type { ModelFit } from "../../models/fit.ts";
import { argumentsOf } from "../../models/frame.ts";
import { lifeExpectancyOf } from "../../models/life-expectancy.ts";
import type { EstimateSet } from "../../models/rate-sets.ts";
import { referenceOf } from "../../models/strata.ts";
import { isIndicator } from "../../models/variable.ts";
import type { Optimum } from "../../numerics/maximise.ts";
import type { Figure, Warning } from "../../result/result.ts";
import { formatList, quote } from "../../text/wording.ts";
import { outlyingCovariates } from "../attributes/influential.ts";
import type { EstimatorOutput } from "../definition/method.ts";
import { warning } from "./warnings.ts";

export interface Fitted<Model extends DeclaredModel = DeclaredModel, Derived = unknown> {
  model: Model;
  fit: ModelFit;
  /** Where the search from each start ended. */
  searches: readonly Optimum[];
  derived: Derived;
  /** The whole study's estimates, and then each stratum's. */
  sets: readonly EstimateSet[];
  confidence: number;
}

/** Says which animals the rates are for, where that is not all of them. */
function referenceValues({ frame, present, reports }: DeclaredModel): Warning[] {
  const reference = referenceOf(frame, present);
  const shown = new Set(reports.flatMap(({ covariates }) => [...(covariates?.keys() ?? [])]));
  const held = argumentsOf(present.flatMap(({ variables }) => variables))
    .filter(({ name, along, levels }) => along !== "sample" && !levels && !shown.has(name))
    .map((variable) =>
      !isIndicator(variable)
        ? `${quote(variable.name)} at its mean of ${Number(reference.get(variable.name)?.toPrecision(4))}`
        : `${quote(variable.name)} at 0`,
    );
  if (held.length === 0) return [];
  const message = `The rates are for an animal with ${formatList(held, "and")}. The coefficients say how other animals differ.`;
  return [warning("reference-values", message)];
}

/** A judgement: an age this share of the usual gap short of a break was probably meant to be past it. */
const NEAR_BREAK = 0.1;

/** Yearly samples are seldom exactly a year apart, so a break at a whole age can part animals of the same age. */
function agesNearBreaks({ frame: { variables, times, gaps } }: DeclaredModel): Warning[] {
  const margin = NEAR_BREAK * gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  return [...variables.values()].flatMap(({ name, along, fromMarking }) => {
    const call = callOf(name);
    if (!fromMarking || along === "profile" || call?.function !== "cut") return [];
    const spans = times.flatMap((to, j) => times.slice(0, j).map((from) => to - from));
    const isNear =
      (limit: number) =>
      (span: number): boolean =>
        span < limit - 1e-8 && span > limit - margin;
    const limit = breaksIn(call, name).find((each) => spans.some(isNear(each)));
    if (limit === undefined) return [];
    const [span, safer] = [spans.find(isNear(limit)), limit - 5 * margin].map((x) =>
      Number(x?.toPrecision(3)),
    );
    const message = `Some samples are ${span} units of time apart, so ${quote(name)} keeps their animals in the class below ${limit}. If they should have reached the next class by then, move that break down to ${safer}.`;
    return [warning("age-near-break", message)];
  });
}

/** Only where an animal keeps one survival rate for life. */
function withLifeExpectancy({ reports }: DeclaredModel, set: EstimateSet): EstimateSet {
  const { survivalRate } = set.estimates;
  const survival = reports.find(({ quantity }) => quantity === "survivalRate")?.rate;
  const lasts = survival?.variables.every(({ along }) => along === "profile");
  const lifeExpectancy = survivalRate && lasts && lifeExpectancyOf(survivalRate);
  return lifeExpectancy ? { ...set, estimates: { ...set.estimates, lifeExpectancy } } : set;
}

/** All of a result but its warnings and working. */
export function modelOutput({
  model,
  fit,
  sets,
  confidence,
}: Fitted): Omit<EstimatorOutput, "working"> & { curves(): Figure[] } {
  const { frame, present, reports, mixture } = model;
  const [whole, ...strata] = sets.map((set) => withLifeExpectancy(model, set));
  return {
    ...whole,
    strata: model.strata.map(({ attributes }, s) => ({ attributes, ...strata[s] })),
    times: frame.times,
    statistics: fit.statistics,
    curves: () =>
      reports
        .filter(({ covariates }) => !covariates)
        .flatMap((report) => curvesOf(fit, model, report, confidence)),
    coefficients() {
      const all = [
        ...present.flatMap((rate) => coefficientsOf(fit, rate)),
        ...(model.coefficients?.(fit) ?? []),
      ];
      const coefficients = coefficientEstimates(all, confidence);
      // For a formula of time alone, the warnings about the rates have said it all.
      const blank = present
        .filter(({ formula }) => formula.variables.some((name) => name !== "time"))
        .filter(({ name }) => Object.values(coefficients[name] ?? {}).some(({ value }) => value === null))
        .map(({ name }) => name);
      const message = `Some coefficients of ${formatList(blank, "and")} are left blank. Each depends on a rate that is 0 or 1, which makes it infinite, or on rates that the data cannot tell apart.`;
      if (mixture && mixture.size > 1) coefficients.heterogeneity = mixture.coefficients(fit, confidence);
      const warnings = blank.length > 0 ? [warning("blank-coefficients", message)] : [];
      return {
        coefficients,
        covariance: covarianceOf(fit, all),
        warnings: [
          ...outlyingCovariates(frame),
          ...warnings,
          ...referenceValues(model),
          ...agesNearBreaks(model),
        ],
      };
    },
  };
}
