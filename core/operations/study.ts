import * as z from "zod";
import { type Cell, groupedCsv } from "../output/csv/result-csv.ts";
import type { Grouped } from "../result/grouped.ts";
import { runByGroup } from "../study/by-group.ts";
import { groupOptions, protocolOption, studyOptions, studySchema, trackRow } from "../study/schema.ts";
import { describeOne, type StudyDescription } from "./describe-study.ts";
import type { Operation } from "./operation.ts";
import {
  component,
  fileFields,
  orGrouped,
  protocolFields,
  timeUnitSchema,
  warningSchema,
} from "./result-schema.ts";
import { studyFields } from "./study-fields.ts";

const outputSchema = component("StudyDescription", () => {
  const counts = z.array(z.int()).optional();
  const columns = {
    times: z.array(z.number()).optional(),
    labels: z.array(z.string()).optional(),
    timeUnit: timeUnitSchema(),
    caught: counts,
    recaptured: z.array(z.int().nullable()).optional(),
    unmarked: counts,
    released: counts,
    effort: z.array(z.number()).optional(),
    lastSeen: z.array(z.array(z.int())).optional(),
    frequencies: counts,
    samples: z.int().optional(),
  };
  const value = z.union([z.string(), z.number()]);
  const history = z.object({
    history: z.string(),
    count: z.int(),
    removed: z.boolean().optional(),
    foundDeadAfter: z.int().optional(),
    detectedAt: z.array(z.union([z.string(), z.array(z.string())])).optional(),
    attributes: z.record(z.string(), value).optional(),
  });
  return z.object({
    ...protocolFields(),
    study: z
      .object({
        histories: z.array(history),
        times: z.array(z.number()),
        labels: columns.labels,
        timeUnit: timeUnitSchema(),
        stateNames: z.record(z.string(), z.string()).optional(),
        sampleAttributes: z.record(z.string(), z.array(value)).optional(),
        detectors: z.array(z.looseObject({ id: z.string() })).optional(),
        habitat: z.looseObject({}).optional(),
        surveyAttribute: z.string().optional(),
        onlySuccessful: z.literal(true).optional(),
      })
      .optional()
      .describe("Each distinct history with its count and attributes. Any method takes it as it is."),
    tracked: z
      .object({ tracks: z.array(trackRow), timeUnit: timeUnitSchema() })
      .optional()
      .describe("In place of the study, for animals that were followed. A method takes it as its study."),
    table: z
      .object({ ...columns, marked: z.int().optional(), recoveries: counts })
      .optional()
      .describe("In place of the study, for a file of counts."),
    tallies: z.object({
      animals: z.int().optional(),
      deaths: z.int().optional(),
      ...columns,
      attributes: z
        .array(
          z.object({
            name: z.string(),
            of: z.enum(["animals", "samples", "detectors"]),
            levels: z.int().optional(),
            changes: z.literal(true).optional(),
          }),
        )
        .optional()
        .describe("The attributes that a formula can name. A numeric one has no levels."),
      pooledFrom: z
        .looseObject({})
        .optional()
        .describe("The samples before they were pooled, and the runs of them."),
    }),
    ...fileFields(),
    warnings: z.array(warningSchema()),
  });
});

function talliesRows({ tallies }: StudyDescription): Cell[][] {
  const { times, labels, caught, recaptured, released } = tallies;
  return (caught ?? recaptured ?? []).map((_, i) => [
    i + 1,
    ...[times, labels, caught, recaptured, released].map((column) => column?.[i]),
  ]);
}

export const studyOperation: Operation<StudyDescription | Grouped<StudyDescription>> = {
  id: "study",
  title: "Read a study",
  summary: "Reads a file or a study, and returns it as JSON with its tallies and how it was understood.",
  group: "Studies",
  takesFiles: true,
  examples: [
    {
      title: "Three dated samples",
      credit: "Invented, to show the form.",
      input: {
        study: {
          histories: ["110", "011", { history: "101", count: 4 }, { history: "010", removed: true }],
          times: ["2024-07-19", "2024-07-20", "2024-07-22"],
        },
      },
    },
  ],
  fields: studyFields,
  inputSchema: () =>
    z.strictObject({ study: studySchema, ...protocolOption, ...groupOptions, ...studyOptions }),
  outputSchema: () => orGrouped(outputSchema, "GroupedStudyDescription"),
  run: (input, { limits }, file) => runByGroup(input, file, describeOne, limits),
  csv: (output) =>
    groupedCsv(output, {
      header: ["occasion", "time", "label", "caught", "recaptured", "released"],
      rowsOf: talliesRows,
    }),
};
