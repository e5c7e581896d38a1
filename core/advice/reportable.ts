// Whether a result is fit to be recommended, and the figure that it would be recommended for.

import { findMethod } from "../methods/catalogue.ts";
import { summariseSeries } from "../numerics/series.ts";
import { ROUNDING_ALLOWANCE } from "../numerics/sums.ts";
import { QUANTITIES, type Quantity } from "../result/quantities.ts";
import type { Estimate, Result, Warning } from "../result/result.ts";
import type { MessageText } from "../text/message.ts";
import type { MethodFit } from "./models.ts";

export interface MainEstimate {
  quantity: Quantity;
  estimate: Estimate;
}

/** The one figure that stands for a result: its number of animals if it gives one, and for a series the mean. */
export function headlineOf(result: Result): MainEstimate | undefined {
  const { study = [], samples = [] } = findMethod(result.method).results;
  const [ofStudy, ofSamples] = [study, samples].map((all): Quantity | undefined => all[0]);
  const isAnimals = (quantity?: Quantity): boolean => !!quantity && QUANTITIES[quantity].kind === "animals";
  if (ofStudy && (isAnimals(ofStudy) || !isAnimals(ofSamples))) {
    const estimate = result.estimates[ofStudy];
    if (estimate) return { quantity: ofStudy, estimate };
    // A rate that varies with time is given by sample.
    if (isAnimals(ofStudy)) return undefined;
  }
  if (!ofSamples) return undefined;
  const mean = summariseSeries(result, ofSamples)?.mean;
  if (mean) return { quantity: ofSamples === "population" ? "meanPopulation" : ofSamples, estimate: mean };
  const only = result.occasions
    .map((each) => each[ofSamples])
    .find((each) => typeof each?.value === "number");
  return only && { quantity: ofSamples, estimate: only };
}

function isOutside(estimate: Estimate | undefined): boolean {
  const { value = null, lower, upper } = estimate ?? {};
  return (
    value !== null &&
    (value * ROUNDING_ALLOWANCE < (lower ?? value) || value > (upper ?? value) * ROUNDING_ALLOWANCE)
  );
}

/** Warnings that come with a number which should not be reported. */
const DISQUALIFYING = ["no-depletion", "no-convergence", "marks-multiply"];

/** Why a result must not be recommended, if it must not. */
export function failureOf({ result }: MethodFit): MessageText | undefined {
  // Each design has a method that allows for removals, so one that does not is never the best.
  const fails = ({ code, occasion }: Warning): boolean =>
    DISQUALIFYING.includes(code) || (code === "heavy-removals" && occasion === undefined);
  const fault = result.warnings.find(fails);
  if (fault) return fault;
  // A result by state has its main estimates in its strata.
  const headline = headlineOf(result) ?? headlineOf({ ...result, ...result.strata?.[0] });
  if (!headline || headline.estimate.value === null) return "It gives no value for its main estimate.";
  if ([headline.estimate, ...result.occasions.map(({ population }) => population)].some(isOutside))
    return "It gives an estimate that lies outside its own interval, so its model does not suit them.";
  return undefined;
}
