// Suzuki and Itô's way of finding a bias: give a method the counts that are expected, without noise.

import type * as z from "zod";
import { invalidInput, notEstimable } from "../errors.ts";
import { flag } from "../input/fields.ts";
import { strictObject, validate } from "../input/validate.ts";
import { catalogue, findMethod } from "../methods/catalogue.ts";
import { recapturesPutBack } from "../methods/single-release/assumptions.ts";
import { type ExpectedCounts, expectedCounts } from "../methods/single-release/expected-counts.ts";
import { finiteOrNull } from "../numerics/intervals.ts";
import type { Quantity } from "../result/quantities.ts";
import { msg } from "../text/message.ts";
import { broadcast, occasions } from "./designs/parameters.ts";
import { checkGrowth, singleReleaseSimulator } from "./designs/single-release.ts";
import { singleReleaseSchema } from "./designs/single-release-schema.ts";
import { singleReleaseTruth, trapFactor } from "./designs/single-release-truth.ts";
import { methodId, simulatedMethodFor } from "./simulated-method.ts";

const { shape } = singleReleaseSchema;

export const expectedBiasFields = {
  method: methodId,
  recapturesKilled: flag(
    "Recaptures killed",
    "The method's option of this name, which chooses between Hamada's z and z′. For a method without it, the same as trapsKill.",
  ).optional(),
  trapsKill: flag(
    "Traps kill",
    "Whether the expected counts lose each catch's recaptures. By default they do, as in the paper, unless the method assumes that they are put back.",
  ).optional(),
  survivalRate: shape.survivalRate,
  captureRate: shape.captureRate,
  populationChangeRate: shape.populationChangeRate,
  occasions: occasions(
    "How many catches follow the release. The default is one for each capture rate, or 4.",
    2,
  ).optional(),
  // The sizes of the paper's table 1. Hamada's ratios do not depend on them.
  wildPopulation: shape.wildPopulation.unwrap().default(10_000),
  marked: shape.marked.default(1000),
};

const schema = strictObject(expectedBiasFields);

export type ExpectedBiasInput = z.input<typeof schema>;

export interface ExpectedBias {
  method: string;
  trapsKill: boolean;
  /**
   * Each estimate over its true value. For a method that gives a slope, `survivalRate` is that
   * slope over S, or over S(1 − R) if it takes no account of traps that kill.
   */
  ratios: { [Name in Quantity]?: number | null };
  /** What the method was given. */
  counts: ExpectedCounts;
}

const PAPER_OCCASIONS = 4;

function checkSingleRelease(id: string): void {
  const { title, family } = findMethod(id);
  if (family === "single-release") return;
  throw notEstimable(
    `${title} is not a method for one release and several catches. Its bias can be found with /simulate.`,
    catalogue.filter((method) => method.family === "single-release").map((method) => method.id),
  );
}

/**
 * Gives a single-release method its expected counts, without noise, and returns each estimate over the truth.
 * @example
 * expectedBias({ method: "hamada", survivalRate: 0.9, captureRate: 0.2 }).ratios.wildPopulation; // about 0.8
 */
export function expectedBias(input: ExpectedBiasInput): ExpectedBias {
  const { method: id, recapturesKilled, trapsKill: stated, ...given } = validate(schema, input);
  checkSingleRelease(id);
  const method = findMethod(id);
  const isOption = "recapturesKilled" in method.options;
  if (!isOption && stated !== undefined && stated !== (recapturesKilled ?? stated)) {
    throw invalidInput(
      msg`For ${id}, "recapturesKilled" and "trapsKill" mean the same, but they differ. Keep one.`,
      {
        field: "trapsKill",
      },
    );
  }
  const trapsKill =
    stated ?? (isOption ? undefined : recapturesKilled) ?? !method.assumptions.includes(recapturesPutBack);

  const listed = [given.captureRate].flat().length;
  const T = given.occasions ?? (listed > 1 ? listed : PAPER_OCCASIONS);
  const rates = broadcast(given.captureRate, T, "captureRate");
  checkGrowth(given.wildPopulation, given.populationChangeRate, T, "populationChangeRate");
  const model = { ...given, captureRate: rates, occasions: T, recapturesKilled: trapsKill };
  const scenario = { ...model, design: "single-release", captureRateSd: 0 } as const;
  const simulatedMethod = simulatedMethodFor(
    { method: id, ...(isOption && { recapturesKilled: recapturesKilled ?? false }) },
    { simulator: singleReleaseSimulator(scenario), designName: scenario.design, field: "method" },
  );

  const counts = expectedCounts(model);
  const { estimates = {} } = simulatedMethod.runReplicate({ counts: [{ ...counts }] });
  const sizes = counts.caught.map((n, i) => n / rates[i]);
  const truth = singleReleaseTruth(scenario, counts.times, rates)(simulatedMethod, sizes);

  const ratios: ExpectedBias["ratios"] = {};
  const put = (name: Quantity, value: number | null | undefined, wanted = Number.NaN): void => {
    if (value !== undefined) ratios[name] ??= value === null ? null : finiteOrNull(value / wanted);
  };
  for (const name of method.results.study ?? []) put(name, estimates[name]?.value, truth[name]);
  // The paper judges every method by these two, whatever it calls its own results.
  const [atRelease, birthFactor] = [
    estimates.populationAtTimeZero ?? estimates.population,
    estimates.birthFactor?.value,
  ];
  put("wildPopulation", atRelease?.value && atRelease.value - model.marked, model.wildPopulation);
  const slope = estimates.apparentSurvivalRate?.value ?? (birthFactor && 1 / birthFactor);
  // Where a method has both a slope and a survival rate of its own, the paper's ratio is that of the slope.
  if (slope !== undefined) ratios.survivalRate &&= null;
  put("survivalRate", slope, model.survivalRate * trapFactor(simulatedMethod, trapsKill, rates));
  return { method: id, trapsKill, ratios, counts };
}
