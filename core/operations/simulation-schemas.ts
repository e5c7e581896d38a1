import * as z from "zod";
import type { Plan } from "../advice/plan.ts";
import type { ExpectedBias } from "../simulation/expected-bias.ts";
import type { PerformanceMetrics } from "../simulation/report.ts";
import { DESIGNS } from "../simulation/scenario.ts";
import { areaUnitSchema, component, partsSchema } from "./result-schema.ts";

const figure = (meaning: string): z.ZodNullable<z.ZodNumber> => z.number().nullable().describe(meaning);

export const scenarioSchema = (): z.ZodType =>
  z.union(Object.values(DESIGNS).map(({ title, schema }) => schema.meta({ title })));

const performanceSchema = component("Performance", () => {
  const figures: Record<keyof PerformanceMetrics, z.ZodType> = {
    mean: figure("The mean estimate."),
    bias: figure("The mean of estimate − truth."),
    relativeBias: figure("The mean of (estimate − truth) / truth."),
    rmse: figure("The root mean squared error."),
    meanAbsolutePercentError: figure("In per cent."),
    overestimates: figure("The share of estimates above the truth."),
    coverage: figure("The share of intervals that hold the truth. A null limit is no bound."),
    tooLow: figure("The share of intervals wholly below the truth."),
    tooHigh: figure("The share of intervals wholly above the truth."),
    normalTooLow: figure("As tooLow, for the textbook interval, estimate ± z·SE."),
    normalTooHigh: figure("As tooHigh, for the textbook interval."),
  };
  return z.looseObject({
    truth: figure("The mean of the true values."),
    ...figures,
    estimates: z.int().describe("How many estimates the figures rest on."),
    withoutInterval: z.int().describe("The estimates with neither limit, which the coverage leaves out."),
    failures: z.int().describe("The replicates that gave no estimate."),
    failureRate: z.number(),
    monteCarloError: z
      .record(z.string(), z.number().nullable())
      .describe("The standard error of each figure."),
  });
});

export const simulationSchema = component("Simulation", () => {
  const histogram = z
    .object({ from: z.number(), width: z.number(), counts: z.array(z.int()), below: z.int(), above: z.int() })
    .describe("Of estimate over truth.");
  const occasions = z.array(performanceSchema().extend({ occasion: z.int() })).optional();
  const result = z.object({
    method: z.string(),
    settings: z.looseObject({}).describe("The options that it ran with."),
    failures: z.int().describe("The replicates that it refused, or for which it gave nothing."),
    failureRate: z.number(),
    firstFailure: z.object({ replicate: z.int(), message: z.string(), parts: partsSchema() }).nullable(),
    rejectionRate: figure("For a test of assumptions, the share of p-values under 1 − confidence."),
    monteCarloError: z.record(z.string(), z.number().nullable()),
    quantities: z.record(z.string(), performanceSchema().extend({ histogram, occasions })),
  });
  return z.object({
    scenario: z.looseObject({ design: z.string() }).describe("With its defaults filled in."),
    seed: z.int(),
    preferSamples: z.boolean(),
    firstReplicate: z.int(),
    replicates: z.int(),
    work: z.object({
      replicatesPerRequest: z.int().describe("The most that one request may ask for."),
      millisecondsPerReplicate: z.number().describe("Estimated processor time, for sizing smaller parts."),
    }),
    results: z.array(result),
    sums: z.looseObject({}).describe("For the library's mergeSimulations. Its layout is private."),
  });
});

export const expectedBiasSchema = component("ExpectedBias", (): z.ZodType<ExpectedBias> => {
  const list = z.array(z.number());
  return z.object({
    method: z.string(),
    trapsKill: z.boolean(),
    ratios: z.record(z.string(), z.number().nullable()).describe("Each estimate over its true value."),
    counts: z
      .object({ marked: z.number(), recaptured: list, unmarked: list, caught: list, times: list })
      .describe("The expected counts that the method was given."),
  });
});

export const planSchema = component("Plan", (): z.ZodType<Partial<Record<keyof Plan, unknown>>> => {
  const target = { population: z.int(), precision: z.number(), confidence: z.number() };
  const outcome = {
    expectedRecaptures: z.number(),
    chance: z.number().describe("The chance that an estimate comes within the precision."),
  };
  const point = z.object({ marked: z.int(), caught: z.int(), ...outcome, cost: z.number() });
  const effort = z.object({
    captureProbability: z.number(),
    caughtPerSample: z.number(),
    marked: z.number().describe("The different animals caught."),
    ...outcome,
    monteCarloError: z.number(),
  });
  const grid = z.object({
    ...{ occasions: z.int(), detectors: z.int(), columns: z.int(), rows: z.int() },
    spacing: z.number().describe("In metres."),
    animals: z.number().describe("The different animals that are expected to be detected."),
    expectedRecaptures: z.number(),
    relativeStandardError: z.number().describe("That of the density, by the corrected approximation."),
    cost: z.number(),
  });
  return z.union([
    z.object({
      design: z.literal("two-sample"),
      ...target,
      markingCost: z.number(),
      catchingCost: z.number(),
      cheapest: point,
      chosen: point.optional().describe("For the number marked, when one was given."),
      curve: z.array(point),
    }),
    z.object({
      design: z.literal("repeated"),
      ...target,
      method: z.string(),
      replicates: z.int(),
      needed: effort.nullable().describe("Null when no effort that was tried meets the target."),
      scenario: z.looseObject({}).nullable().describe("The study at that effort, for /simulate."),
      curve: z.array(effort),
    }),
    z.object({
      design: z.literal("spatial"),
      ...{ density: z.number(), areaUnit: areaUnitSchema(), precision: z.number(), confidence: z.number() },
      method: z.string(),
      replicates: z.int(),
      correction: z.number().describe("The simulated standard error over that of the approximation."),
      needed: grid.extend({
        simulatedRelativeStandardError: z.number().describe("Its mean in the fresh replicates."),
        chance: outcome.chance,
        monteCarloError: z.number(),
      }),
      scenario: z.looseObject({}).describe("The planned study, for /simulate."),
      curve: z.array(grid).describe("The smallest grid for each number of samples."),
    }),
  ]);
});
