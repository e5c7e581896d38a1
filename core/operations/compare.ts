import * as z from "zod";
import { analyse, compareFields } from "../advice/compare.ts";
import type { Analysis } from "../advice/comparison.ts";
import { describeFields } from "../input/describe-fields.ts";
import { cricketFrogs } from "../methods/closed/examples.ts";
import { burnetMoths } from "../methods/open/examples.ts";
import { comparisonCsv } from "../output/csv/advice-csv.ts";
import { groupOptions, studySchema, trackList } from "../study/schema.ts";
import type { Operation } from "./operation.ts";
import { rankingSchema } from "./rank-models.ts";
import {
  component,
  estimateSchema,
  fileFields,
  orGrouped,
  partsSchema,
  problemSchema,
  protocolFields,
  resultSchema,
  testSchema,
  totalFields,
  warningSchema,
} from "./result-schema.ts";
import { studyFields } from "./study-fields.ts";

const appliedSchema = (): z.ZodType =>
  z.looseObject({}).optional().describe('What "auto" chose. Send these in its place to get the same answer.');

const outputSchema = component("Comparison", () => {
  const options = z
    .record(
      z.string(),
      z.union([z.string(), z.boolean(), z.number(), z.array(z.int()), z.array(z.array(z.int()))]),
    )
    .describe("Send these to the method to get the same answer.");
  const sentences = z.array(z.string());
  const model = z.object({
    options,
    logLikelihood: z.number(),
    parameters: z.int(),
    aic: z.number(),
    deltaAic: z.number(),
    weight: z.number(),
    chosen: z.boolean(),
  });
  const outcomes = z.array(
    z.object({
      condition: z.string(),
      answers: z
        .record(z.string(), z.boolean())
        .describe("Add these to the request to make this the recommendation."),
      method: z.string(),
      quantity: z.string(),
      estimate: estimateSchema(),
    }),
  );
  return z.object({
    confidence: z.number(),
    ...protocolFields(),
    design: z.string().describe("How the field work was laid out, as far as the data show."),
    tallies: z.looseObject({}).describe("The counts of each sample, as /study gives them."),
    recommendation: z
      .object({
        method: z.string().nullable(),
        options,
        reasons: sentences,
        reasonParts: z.array(partsSchema()).optional(),
        cautions: sentences.describe("What speaks against it in these data."),
        assumptions: sentences.describe("What it takes for granted, and no data can check."),
        runnersUp: sentences,
        question: z
          .object({ text: z.string(), outcomes })
          .optional()
          .describe("Something that the data cannot show. Answer it before you report a figure."),
        provisional: z.boolean().describe("True while a question about the data is open."),
        whatIf: outcomes.optional().describe("What another assumption would give."),
      })
      .describe("The method to report, and why. It is null when none would be sound."),
    statistics: testSchema("The recommended method's test of fit."),
    evidence: z
      .array(
        z.object({
          question: z.string(),
          found: z.boolean(),
          message: z.string(),
          method: z.string().nullable(),
        }),
      )
      .describe("What the tests say about the population."),
    eventChecks: z
      .object({
        poolingLevel: z.number(),
        variables: z.array(z.looseObject({ name: z.string(), kind: z.string(), level: z.number() })),
        estimates: z.array(z.looseObject({ variables: sentences, method: z.string(), options })),
      })
      .optional()
      .describe("For a two-event study: the tests of selection, and the pooled and stratified estimates."),
    results: z
      .array(resultSchema().extend({ options, doubts: sentences }))
      .describe("Every method that ran. Its doubts are those of its assumptions that seem not to hold."),
    skipped: z
      .array(
        z.object({
          method: z.string(),
          code: z.string(),
          reason: z.string(),
          parts: partsSchema(),
          alternatives: z
            .array(z.string())
            .describe("The ids of the methods that the reason suggests instead."),
          missingFields: z.array(z.string()).describe("The fields that it needs and the data do not hold."),
        }),
      )
      .describe("Every other method, and why."),
    aicTables: z
      .array(z.object({ method: z.string(), models: z.array(model) }))
      .describe("The models of each likelihood, best first. AICs compare only within a table."),
    effects: z
      .union([
        z.object({
          options: z
            .looseObject({})
            .describe("Send these to /rank-models, with the data, to get the same ranking."),
          view: z.string(),
          ranking: rankingSchema(),
          fullest: z.object({ options: z.looseObject({}), result: resultSchema() }),
        }),
        z.object({ problem: problemSchema() }),
      ])
      .optional()
      .describe("The ranking that the request's effects ask for, or why there is none."),
    applied: appliedSchema(),
    simulation: z
      .looseObject({})
      .nullable()
      .describe(
        "A body for /simulate that imitates these data, with the recommended estimates as the truth.",
      ),
    warnings: z.array(warningSchema()),
    ...fileFields(),
  });
});

export const compareOperation: Operation<Analysis> = {
  id: "compare",
  title: "Compare the methods",
  summary: "Runs every method that fits a study, says why each other one does not, and recommends one.",
  group: "Studies",
  takesFiles: true,
  examples: [
    burnetMoths,
    { ...cricketFrogs, input: { ...cricketFrogs.input, animalsEnter: false, animalsLeave: false } },
  ],
  fields: () => [
    ...describeFields({ ...compareFields, tracks: trackList.optional() }),
    ...studyFields().filter(({ name }) => name === "study" || name in groupOptions),
  ],
  inputSchema: () =>
    z.strictObject({
      study: studySchema.optional(),
      tracks: trackList.optional(),
      ...groupOptions,
      ...compareFields,
    }),
  outputSchema: () =>
    orGrouped(outputSchema, "GroupedComparison", { applied: appliedSchema(), ...totalFields() }),
  run: (input, { limits, onProgress }, file) => analyse(input, file, limits, onProgress),
  csv: comparisonCsv,
};
