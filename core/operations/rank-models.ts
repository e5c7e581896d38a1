import * as z from "zod";
import { formulaOptionsOf, rankingFields, sharedFields } from "../advice/ranking/fields.ts";
import { rankOne, withMethodProtocol } from "../advice/ranking/rank-models.ts";
import type { Ranking } from "../advice/ranking/ranking.ts";
import { describeFields } from "../input/describe-fields.ts";
import { simulatedMice } from "../methods/closed/huggins-example.ts";
import { burnetMothTrellis } from "../methods/open/examples.ts";
import { rankingCsv } from "../output/csv/advice-csv.ts";
import type { Grouped } from "../result/grouped.ts";
import { runByGroup } from "../study/by-group.ts";
import { groupOptions, protocolOption, studyOptions, studySchema } from "../study/schema.ts";
import type { Operation } from "./operation.ts";
import {
  component,
  fileFields,
  orGrouped,
  problemSchema,
  resultSchema,
  warningSchema,
} from "./result-schema.ts";
import { studyFields } from "./study-fields.ts";

/** Scripts read the CSV by position, so these keep their places, and any other formula follows them. */
const FIRST_COLUMNS = [
  "captureModel",
  "survivalModel",
  "growthModel",
  "reportingModel",
  "heterogeneity",
  "fixed",
];

export const rankingSchema = component("Ranking", () => {
  const number = z.number().nullable();
  const model = z.object({
    options: z.looseObject({}).describe("Send these to the method to get the same fit."),
    logLikelihood: number,
    parameters: z.int().nullable(),
    aic: number,
    aicc: number,
    delta: number.describe("Its AICc less the lowest."),
    weight: number,
    problem: problemSchema().optional().describe("Why it could not be fitted."),
  });
  const evidence = z.object({
    parameter: z.string(),
    term: z.string(),
    delta: z.number().describe("The AICc of the best model without the term, less that of the best with it."),
    weight: z.number().describe("The summed weight of the models with the term."),
    modelsWith: z.int(),
    modelsWithout: z.int(),
    support: z.enum(["little", "weak", "some", "strong"]),
  });
  return z.object({
    method: z.string(),
    criterion: z.enum(["AICc", "QAICc"]),
    models: z.array(model).describe("Best first, and those that could not be fitted last."),
    evidence: z.array(evidence).describe("For each term that some models have and some lack."),
    best: resultSchema(),
    averaged: resultSchema(),
    warnings: z.array(warningSchema()),
    ...fileFields(),
  });
});

export const rankModelsOperation: Operation<Ranking | Grouped<Ranking>> = {
  id: "rank-models",
  title: "Rank models",
  summary:
    "Fits several models of one method, ranks them by AICc, weighs the evidence for each term, and averages them.",
  group: "Studies",
  takesFiles: true,
  examples: [
    { ...burnetMothTrellis, input: { method: "cormack-jolly-seber", ...burnetMothTrellis.input } },
    { ...simulatedMice, input: { method: "huggins", study: simulatedMice.input.study, terms: ["sex"] } },
  ],
  fields() {
    const own = { ...rankingFields, ...sharedFields() };
    return [...describeFields(own), ...studyFields().filter(({ name }) => !(name in own))];
  },
  inputSchema: () =>
    z.strictObject({
      ...rankingFields,
      ...sharedFields(),
      study: studySchema.optional(),
      ...protocolOption,
      ...groupOptions,
      ...studyOptions,
    }),
  outputSchema: () => orGrouped(rankingSchema, "GroupedRanking"),
  run: (input, { limits, onProgress }, file) =>
    runByGroup(withMethodProtocol(input, file), file, rankOne, limits, onProgress),
  csv: (output) =>
    rankingCsv(output, [
      ...new Set([...FIRST_COLUMNS, ...formulaOptionsOf({ options: sharedFields() }), "initialAge"]),
    ]),
};
