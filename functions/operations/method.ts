import { confidence } from "@recapture/core/input/fields";
import { describeMethod } from "@recapture/core/methods/describe";
import { FAMILIES } from "@recapture/core/methods/families";
import type { Method } from "@recapture/core/methods/method";
import { runMethod } from "@recapture/core/methods/run";
import { resultsCsv } from "@recapture/core/report/csv";
import type { Result } from "@recapture/core/result";
import { studyOptions, studySchema } from "@recapture/core/study/schema";
import * as z from "zod";
import { resultSchema } from "../openapi/result-schema.ts";
import type { Operation } from "./operation.ts";
import { studyFields } from "./study-fields.ts";

function inputSchema({ source, options }: Method): z.ZodType {
  const settings = { ...options, confidence };
  const counts = z.strictObject({ ...source.fields, ...settings }).meta({ title: "From counts" });
  const study = z
    .strictObject({ study: studySchema, ...studyOptions, ...settings })
    .meta({ title: "From a study" });
  if (!source.fromStudy) return counts;
  return source.fromFields ? z.union([counts, study]) : study;
}

export function methodOperation(method: Method): Operation<Result> {
  return {
    id: method.id,
    title: method.title,
    summary: method.summary,
    group: FAMILIES[method.family],
    takesFiles: true,
    cacheable: true,
    examples: method.examples,
    fields() {
      const { fields, options, takesStudy } = describeMethod(method);
      const forStudy = takesStudy ? studyFields().filter(({ name }) => !(name in method.source.fields)) : [];
      return [...fields, ...options, ...forStudy];
    },
    inputSchema: () => inputSchema(method),
    outputSchema: resultSchema,
    run: (input, reading) => runMethod(method, input, reading),
    csv: (result) => resultsCsv([result]),
  };
}
