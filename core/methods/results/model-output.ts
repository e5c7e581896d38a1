// What every method on the model engine reports in the same way: coefficients, curves and warnings.

import { coefficientsOf, curvesOf } from "../../models/effects.ts";
import type { ModelFit } from "../../models/fit.ts";
import { type Formula, parseFormula } from "../../models/formula.ts";
import { type Frame, referenceCovariates } from "../../models/frame.ts";
import type { Mixture } from "../../models/mixture.ts";
import { type EstimateSet, type RateReport, strataOf } from "../../models/strata.ts";
import { QUANTITIES, type Quantity } from "../../result/quantities.ts";
import type { Coefficients, Estimate, Figure, Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { formatList, quote } from "../../text/wording.ts";
import { outlyingCovariates } from "../attributes/influential.ts";
import type { EstimatorOutput } from "../definition/method.ts";
import { warning } from "./warnings.ts";

/** The variables that a method's formulas and `strata` name, for its `modelledAttributes`. */
export function variablesIn(settings: Record<string, unknown>): string[] {
  return Object.entries(settings).flatMap(([name, value]) => {
    if (name === "strata") return (value as string[] | undefined) ?? [];
    return name.endsWith("Model") ? parseFormula(String(value), name).variables : [];
  });
}

/** The `strata` option, as a formula that brings its attributes into the frame. */
export function strataFormula(names: string[] = []): Formula {
  return { field: "strata", terms: [], variables: names };
}

/** Says which animals the rates are for, where that is not all of them. */
function referenceValues(frame: Frame, reports: readonly RateReport[]): Warning[] {
  const reference = referenceCovariates(frame);
  const shown = new Set(reports.flatMap(({ covariates }) => [...(covariates?.keys() ?? [])]));
  const held = [...frame.variables.values()]
    .filter(({ name, along, levels }) => along !== "sample" && !levels && !shown.has(name))
    .map(({ name, along }) =>
      along === "profile"
        ? `${quote(name)} at its mean of ${Number(reference.get(name)?.toPrecision(4))}`
        : `${quote(name)} at 0`,
    );
  if (held.length === 0) return [];
  const message = `The rates are for an animal with ${formatList(held, "and")}. The coefficients say how other animals differ.`;
  return [warning("reference-values", message)];
}

export interface ModelOutput extends Omit<EstimatorOutput, "working"> {
  curves(): Figure[];
}

/** All of a result but its warnings and working. `sets` are the whole study's estimates and each stratum's. */
export function modelOutput(
  fit: ModelFit,
  frame: Frame,
  reports: readonly RateReport[],
  [whole, ...sets]: readonly EstimateSet[],
  confidence: number,
): ModelOutput {
  const mixture = reports.find((report) => report.mixture)?.mixture;
  const once = reports.filter(({ rate }, a) => reports.findIndex((other) => other.rate === rate) === a);
  return {
    ...whole,
    strata: strataOf(frame).map(({ attributes }, s) => ({ attributes, ...sets[s] })),
    times: frame.times,
    statistics: fit.statistics,
    curves: () => once.flatMap((report) => curvesOf(fit, frame, report, confidence)),
    coefficients() {
      const coefficients: Coefficients = Object.fromEntries(
        once.map(({ rate }) => [rate.name, coefficientsOf(fit, rate, confidence)]),
      );
      // For a formula of time alone, the warnings about the rates have said it all.
      const blank = once
        .filter(({ rate }) => rate.formula.variables.some((name) => name !== "time"))
        .filter(({ rate }) => Object.values(coefficients[rate.name]).some(({ value }) => value === null))
        .map(({ rate }) => rate.name);
      const message = `Some coefficients of ${formatList(blank, "and")} are left blank. Each depends on a rate that is 0 or 1, which makes it infinite, or on rates that the data cannot tell apart.`;
      if (mixture && mixture.size > 1) coefficients.heterogeneity = mixture.coefficients(fit, confidence);
      const warnings = blank.length > 0 ? [warning("blank-coefficients", message)] : [];
      return {
        coefficients,
        warnings: [...outlyingCovariates(frame), ...warnings, ...referenceValues(frame, reports)],
      };
    },
  };
}

/** One warning or none, for a population that was estimated under a mixture. */
export function assumedHeterogeneity({ size }: Mixture): Warning[] {
  const message = msg`The estimate depends on the shape assumed for the differences between animals, which the data cannot check. [Try the other kind of heterogeneity as well.]`;
  return size > 1 ? [warning("assumed-heterogeneity", message)] : [];
}

type EstimateTest = (estimate: Estimate, quantity: Quantity, sample?: number) => boolean;

/** Such as "survival at samples 2 and 3", for each quantity that has estimates which pass the test. */
function named(sets: readonly EstimateSet[], passes: EstimateTest, noun: string): string[] {
  const label = (quantity: Quantity): string => QUANTITIES[quantity].label.toLowerCase();
  const whole = new Set<string>();
  const bySample = new Map<Quantity, Set<number>>();
  for (const { estimates, occasions } of sets) {
    for (const [name, found] of Object.entries(estimates) as [Quantity, Estimate][])
      if (passes(found, name)) whole.add(`the ${label(name)}`);
    occasions.forEach((occasion, i) => {
      for (const [name, found] of Object.entries(occasion) as [Quantity, Estimate][]) {
        if (name === "survivalRate" && occasion.survival) continue;
        const samples = bySample.get(name) ?? new Set();
        bySample.set(name, passes(found, name, i) ? samples.add(i + 1) : samples);
      }
    });
  }
  const some = [...bySample].filter(([, samples]) => samples.size > 0);
  return [
    ...whole,
    ...some.map(([name, samples]) => {
      const numbers = formatList(
        [...samples].sort((a, b) => a - b),
        "and",
      );
      return `${label(name)} at ${noun}${samples.size === 1 ? "" : "s"} ${numbers}`;
    }),
  ];
}

/** `sets` are the whole study's estimates and each stratum's. `absent` says which of them the model never has. */
export function fitWarnings(
  fit: ModelFit,
  sets: readonly EstimateSet[],
  absent: (quantity: Quantity, sample?: number) => boolean = () => false,
  occasionNoun = "sample",
): Warning[] {
  const warnings: Warning[] = [];
  const wayOut = "Try a model with fewer terms, or pool sparse samples.";
  if (!fit.converged) {
    const message = msg`The search for the best fit stopped before it had converged, so these estimates cannot be relied on. [${wayOut}]`;
    warnings.push(warning("no-convergence", message));
  } else if (fit.budget.steps <= 0) {
    const message = msg`The search for the intervals ran too long, so some are left blank. An estimate that has none cannot be relied on. [${wayOut}]`;
    warnings.push(warning("no-convergence", message));
  }

  const where = sets.length > 1 ? ", in one stratum or more" : "";
  const unknown = named(sets, ({ value }, name, i) => value === null && !absent(name, i), occasionNoun);
  if (unknown.length > 0) {
    const product = sets.some(({ occasions }) =>
      occasions.some((each) => each.survivalTimesCapture?.interval),
    );
    const message =
      `Under this model the data cannot determine these${where}, so they are left blank: ${unknown.join("; ")}.` +
      (product
        ? " Where survival and the next capture probability are known only as a product, that is given."
        : "");
    warnings.push(warning("not-identifiable", message));
  }

  const extreme = named(sets, ({ value, se }) => value !== null && se === null, occasionNoun);
  if (extreme.length > 0) {
    const message = `These lie at the edge of what is possible${where}: ${extreme.join("; ")}. That usually reflects few data, not certainty. They have no standard error, but they have one-sided intervals.`;
    warnings.push(warning("on-boundary", message));
  }
  return warnings;
}
