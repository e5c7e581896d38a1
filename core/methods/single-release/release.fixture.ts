import { RecaptureError } from "../../errors.ts";
import { drawBinomial } from "../../numerics/draws.ts";
import { seededRandom } from "../../numerics/random.ts";
import { definitionOf } from "../definition/define.ts";
import { expectedCounts } from "./expected-counts.ts";

export const codes = (result) => result.warnings.map(({ code }) => code);

export const values = ({ estimates }) =>
  Object.fromEntries(Object.entries(estimates).map(([name, { value }]) => [name, value]));

/** Runs an estimator as a simulation does, without the check that counts are whole. */
export function outputOf(method, fields, options = {}) {
  const { source, estimate } = definitionOf(method);
  return estimate(source.fromFields(fields), { confidence: 0.95, ...options });
}

/** The estimates from noiseless counts. Unless `model` says otherwise, these are table 1's of Suzuki and Itô. */
export function fromExpected(method, model, options = {}) {
  const defaults = { marked: 1000, wildPopulation: 10000, recapturesKilled: true, occasions: 4 };
  return values(outputOf(method, expectedCounts({ ...defaults, ...model }), options));
}

/**
 * Of 400 seeded replicates, the share of those answered whose interval holds each true value. Under one in
 * ten may be refused. `study` is given a binomial draw.
 */
export function coverage(method, truth, study, options = {}) {
  const random = seededRandom(1);
  const draw = (trials, chance) => drawBinomial(random, trials, chance);
  const runs = Array.from({ length: 400 }).flatMap(() => {
    try {
      return outputOf(method, study(draw), options).estimates;
    } catch (error) {
      if (error instanceof RecaptureError) return [];
      throw error;
    }
  });
  if (runs.length <= 360) throw new Error(`Only ${runs.length} of 400 studies were answered.`);
  return Object.entries(truth).map(
    ([name, value]) =>
      runs.filter(({ [name]: { lower, upper } }) => lower <= value && value <= upper).length / runs.length,
  );
}
