import * as z from "zod";
import { choice, count, field } from "../input/fields.ts";
import { strictObject, validate } from "../input/validate.ts";
import { LIMITS } from "../limits.ts";
import {
  animals,
  checkWithin,
  integerField,
  occasions,
  probability,
} from "../simulation/designs/parameters.ts";
import { spacingField, spatialFields } from "../simulation/designs/spatial.ts";
import { seed } from "../simulation/simulate.ts";
import { methodId } from "../simulation/simulated-method.ts";
import { formatCount } from "../text/wording.ts";
import { planDesign } from "./plan-design.ts";
import { type PreparedPlan, type RepeatedPlan, repeatedSearch } from "./plan-repeated.ts";
import { type SpatialPlan, spatialSearch } from "./plan-spatial.ts";
import { planTwoSamples, type TwoSamplePlan } from "./plan-two-samples.ts";

function between(least: number, most: number, what: string, title: string, description: string): z.ZodNumber {
  const error = `${what} from ${formatCount(least)} to ${formatCount(most)}`;
  return field(z.number({ error }).min(least).max(most), "number", title, description);
}

const shared = {
  design: choice(
    "Design",
    "The default is a grid if a density is given, or else repeated samples if their number is.",
    {
      "two-sample": "Two samples",
      repeated: "Repeated samples",
      spatial: "A grid of detectors",
    },
  ).optional(),
  population: integerField(
    2,
    LIMITS.count,
    "Population",
    "Your best guess of its size. If in doubt, guess high.",
  ),
  precision: between(
    0.01,
    0.9,
    "a share",
    "Precision",
    "How near the truth the estimate should be: 0.2 is ±20%.",
  ).default(0.2),
  confidence: between(
    0.5,
    0.999,
    "a share",
    "Confidence",
    "How sure you want to be that it comes that near.",
  ).default(0.95),
};

function cost(title: string, description: string): z.ZodDefault<z.ZodNumber> {
  return between(0.001, 1e6, "a cost", title, `${description} Any unit will do.`).default(1);
}

export const twoSamplePlanSchema = strictObject({
  ...shared,
  markingCost: cost("Cost of marking", "The cost of catching and marking one animal in the first sample."),
  catchingCost: cost("Cost of catching", "The cost of catching one animal in the second sample."),
  marked: animals("Marked", "A number already marked, to find the catch that goes with it.").optional(),
});

export const MIN_PLAN_REPLICATES = 10;

export const repeatedPlanSchema = strictObject({
  ...shared,
  occasions: occasions("How many samples you will take.", 2),
  survival: probability("Survival", "The chance of surviving from one sample to the next.").default(1),
  recruits: count(
    "Recruits",
    "The animals that join between samples. By default they replace the animals that die.",
  ).optional(),
  method: methodId.optional(),
  options: field(
    z.record(z.string(), z.unknown(), { error: "an object of the method's options" }),
    "json",
    "Options",
    "The method's options. The default method is schnabel for a closed population, and Jolly-Seber for an open one.",
  ).default({}),
  replicates: integerField(
    MIN_PLAN_REPLICATES,
    1_000_000,
    "Replicates",
    "The studies to simulate at each effort. The default is as many as fit in a request, from 100 to 1,000.",
  ).optional(),
  seed,
});

export const spatialPlanSchema = strictObject({
  design: shared.design,
  ...spatialFields,
  precision: shared.precision,
  confidence: shared.confidence,
  occasions: occasions("The nights or other samples. Without it, the cheapest number is found.").optional(),
  spacing: spacingField.optional(),
  maxDetectors: integerField(4, 1000, "Most detectors", "How many detectors you can set.").default(1000),
  settingCost: between(
    0,
    1e6,
    "a cost",
    "Cost of setting a detector",
    "What it costs to set one detector, if running it for one sample costs 1.",
  ).default(5),
  replicates: integerField(
    MIN_PLAN_REPLICATES,
    1_000_000,
    "Replicates",
    "The studies to simulate as a check. The default is as many as fit in a request, from 10 to 400.",
  ).optional(),
  seed,
});

export type PlanInput = z.input<
  typeof twoSamplePlanSchema | typeof repeatedPlanSchema | typeof spatialPlanSchema
>;
export type Plan = TwoSamplePlan | RepeatedPlan | SpatialPlan;

const designSchema = z.looseObject({ design: shared.design }, { error: "an object of named fields" });

export function preparePlan(input: unknown): PreparedPlan<Plan> {
  const design = planDesign(validate(designSchema, input));
  if (design === "repeated") return repeatedSearch(validate(repeatedPlanSchema, input));
  if (design === "spatial") return spatialSearch(validate(spatialPlanSchema, input));
  const { population, precision, confidence, markingCost, catchingCost, marked } = validate(
    twoSamplePlanSchema,
    input,
  );
  if (marked !== undefined) checkWithin({ marked, population }, "marked", "population", "");
  const run = (): Plan =>
    planTwoSamples({ population, precision, confidence }, { markingCost, catchingCost }, marked);
  return { replicates: 0, replicatesPerRequest: 0, run };
}

/**
 * Finds by simulation how hard to sample repeatedly, for an estimate of the population as precise as asked.
 * @example
 * plan({ population: 200, occasions: 4, replicates: 100 }).needed?.captureProbability; // about 0.201
 */
export function plan(input: z.input<typeof repeatedPlanSchema>): RepeatedPlan;
/**
 * How many animals to mark and catch in two samples, for an estimate of the population as precise as asked.
 * @example
 * plan({ population: 1000, precision: 0.2 }).cheapest.marked; // about 240
 */
export function plan(input: z.input<typeof twoSamplePlanSchema>): TwoSamplePlan;
/**
 * How many detectors to set, how far apart and for how long, for an estimate of the density as precise as asked.
 * @example
 * plan({ density: 8, scale: 20, captureProbability: 0.2, precision: 0.4, replicates: 10 }).needed.spacing; // about 40
 */
export function plan(input: z.input<typeof spatialPlanSchema>): SpatialPlan;
export function plan(input: PlanInput): Plan;
export function plan(input: PlanInput): Plan {
  return preparePlan(input).run();
}
