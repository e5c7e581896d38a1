import * as z from "zod";
import { PROTOCOLS } from "../protocols.ts";
import { type AreaUnit, SQUARE_METRES_IN_UNIT } from "../result/area-unit.ts";
import type { SurveyMap } from "../result/map.ts";
import { QUANTITIES } from "../result/quantities.ts";
import type { Estimate, Warning } from "../result/result.ts";
import { DAYS_IN_UNIT, type TimeUnit } from "../result/time-unit.ts";
import type { MessagePart } from "../text/message.ts";

/** A schema that is built once, on first use, and has a name of its own in the OpenAPI document. */
export function component<Schema extends z.ZodType>(id: string, build: () => Schema): () => Schema {
  let schema: Schema | undefined;
  return () => {
    schema ??= build().meta({ id });
    return schema;
  };
}

export const estimateSchema = component(
  "Estimate",
  (): z.ZodType<Estimate> =>
    z
      .object({
        value: z.number().nullable(),
        se: z.number().nullable().describe("The standard error."),
        lower: z.number().nullable(),
        upper: z.number().nullable(),
        interval: z.string().nullable().describe("How the limits were found."),
      })
      .describe("A key is null where there is no value or no limit."),
);

const partSchema: () => z.ZodType<MessagePart> = component("MessagePart", () =>
  z.union([
    z.string(),
    z.object({ name: z.string().describe("An option, or a value of the option before it.") }),
    z.object({ method: z.string() }),
    z.object({ advice: z.array(z.lazy(partSchema)).describe("What the user can do.") }),
  ]),
);

export function partsSchema(): z.ZodOptional<z.ZodType<MessagePart[]>> {
  return z
    .array(partSchema())
    .optional()
    .describe("The same text in parts, if it names an option or a method.");
}

export const warningSchema = component(
  "Warning",
  (): z.ZodType<Warning> =>
    z.object({
      code: z.string(),
      message: z.string(),
      parts: partsSchema(),
      occasion: z.int().optional(),
      suggestion: z
        .object({
          options: z.object({ by: z.array(z.string()).optional(), pool: z.string().optional() }),
          confident: z.boolean(),
        })
        .optional()
        .describe(
          "Options that would remove the cause, and whether the data leave little doubt that they fit.",
        ),
    }),
);

const questionSchema = component("Question", () =>
  z.object({
    question: z.string(),
    choices: z.array(
      z.object({
        label: z.string(),
        options: z
          .record(z.string(), z.string())
          .describe("Add these to the query. Each replaces the option of its name."),
        assumed: z
          .literal(true)
          .optional()
          .describe("Set on the choice that the answer was worked out with."),
      }),
    ),
    evidence: z
      .object({
        columns: z.array(z.string()),
        rows: z.array(z.object({ line: z.int(), table: z.string().optional(), cells: z.array(z.string()) })),
      })
      .optional()
      .describe("A few of the rows that raised it."),
  }),
);

export function questionsSchema(): z.ZodType {
  return z
    .array(questionSchema())
    .optional()
    .describe("What is in doubt about a file, the weightiest first. It is empty when nothing is.");
}

export function protocolFields(): z.ZodRawShape {
  return {
    protocol: z.enum(Object.keys(PROTOCOLS)).describe("What the study was taken to be."),
    protocolStated: z.boolean().describe("False when that was proposed from the data."),
  };
}

/** What every answer to a file has. */
export function fileFields(): z.ZodRawShape {
  return {
    understood: z.looseObject({}).optional().describe("How the file was read, when the body was one."),
    questions: questionsSchema(),
  };
}

export function timeUnitSchema(): z.ZodType<TimeUnit | undefined> {
  return z
    .enum(Object.keys(DAYS_IN_UNIT) as TimeUnit[])
    .optional()
    .describe("The unit of every time and rate, where it is known.");
}

/** Why one group, or one model, has no answer. */
export function problemSchema(): z.ZodObject {
  return z.object({
    code: z.string(),
    detail: z.string(),
    parts: partsSchema(),
    errors: z.array(z.looseObject({ message: z.string() })),
    alternatives: z.array(z.string()),
  });
}

export function testSchema(description: string): z.ZodType {
  const number = z.number();
  return z
    .object({ chiSquare: number, degreesOfFreedom: number, pValue: number, overdispersion: number })
    .optional()
    .describe(description);
}

function estimateFields(): z.ZodRawShape {
  return Object.fromEntries(
    Object.entries(QUANTITIES).map(([name, { meaning }]) => [
      name,
      estimateSchema().optional().describe(meaning),
    ]),
  );
}

const occasionsSchema = (estimates: z.ZodRawShape): z.ZodType =>
  z.array(z.object({ occasion: z.int(), time: z.number(), label: z.string().optional(), ...estimates }));

const totalSchema = component("Total", () =>
  z.object({
    ...estimateFields(),
    occasions: occasionsSchema(estimateFields())
      .optional()
      .describe("For what is estimated only sample by sample."),
  }),
);

/** What `by` adds to the answer of a method or a comparison. */
export function totalFields(): z.ZodRawShape {
  return {
    total: totalSchema()
      .optional()
      .describe("The numbers of animals, summed over the groups, if they can be."),
    shares: z
      .array(z.record(z.string(), estimateSchema()))
      .optional()
      .describe("For each group in order, its share of each total for the whole study."),
    warnings: z
      .array(warningSchema())
      .optional()
      .describe("Why there is no total, or what speaks against it."),
  };
}

const groupedSchemas = new Map<string, z.ZodType>();

/** An answer, or what `by` gives in its place: that answer for each group. */
export function orGrouped(answer: () => z.ZodObject, id: string, more: z.ZodRawShape = {}): z.ZodType {
  const group = z.record(z.string(), z.string()).describe("The group's value in each column.");
  const problem = problemSchema();
  const grouped =
    groupedSchemas.get(id) ??
    z
      .object({
        by: z.array(z.string()),
        groups: z.array(z.union([z.object({ group, ...answer().shape }), z.object({ group, problem })])),
        statistics: testSchema("The sum of the groups' chi-square tests."),
        ...fileFields(),
        ...more,
      })
      .meta({ id });
  groupedSchemas.set(id, grouped);
  return z.union([answer(), grouped]);
}

export function areaUnitSchema(): z.ZodType<AreaUnit | undefined> {
  return z
    .enum(Object.keys(SQUARE_METRES_IN_UNIT) as AreaUnit[])
    .optional()
    .describe("The unit of every area and density, for a spatial method. Distances are in metres.");
}

const mapSchema = component("SurveyMap", (): z.ZodType<SurveyMap> => {
  const place = { x: z.number(), y: z.number() };
  return z.object({
    survey: z
      .record(z.string(), z.string())
      .optional()
      .describe("What names the survey, if there are several."),
    detectors: z.array(z.object({ id: z.string(), ...place, detections: z.int() })),
    movements: z
      .array(z.object({ animal: z.string(), path: z.array(z.int()) }))
      .describe("For each animal that moved, its places in `detectors`, from 0, in order of time."),
    centres: z
      .object({ ...place, spacing: z.number(), values: z.array(z.array(z.number())) })
      .describe(
        "The probable centres of the animals detected, for each `areaUnit`, in square cells. The rows run from south to north, and `x` and `y` are the centre of the south-west cell.",
      ),
    habitat: z
      .array(z.array(z.tuple([z.number(), z.number()])))
      .optional()
      .describe("The edges of the habitat and of its holes."),
  });
});

export const resultSchema = component("Result", () => {
  const estimates = estimateFields();
  const transitions = z.record(z.string(), z.record(z.string(), estimateSchema()));
  const occasions = occasionsSchema(estimates);
  return z.object({
    method: z.string(),
    confidence: z.number(),
    timeUnit: timeUnitSchema(),
    areaUnit: areaUnitSchema(),
    occasionName: z.string().optional().describe("What each of `occasions` is, if it is no sample."),
    bySession: z
      .literal(true)
      .optional()
      .describe("Set when each of `occasions` is a session of several samples."),
    estimates: z.object(estimates).describe("For the whole study."),
    occasions: occasions.describe("Every sample, in order."),
    strata: z
      .array(
        z.object({
          attributes: z.record(z.string(), z.string()),
          estimates: z.object(estimates),
          occasions,
          transitions: transitions.optional(),
        }),
      )
      .optional()
      .describe("For each combination of the categorical attributes in a model."),
    transitions: transitions
      .optional()
      .describe("For a multi-state model, the chance that a survivor moves: from, then to."),
    coefficients: z
      .record(z.string(), z.record(z.string(), estimateSchema()))
      .optional()
      .describe("For each parameter of a model, its coefficients on the link scale."),
    covariance: z
      .object({
        coefficients: z.array(z.object({ parameter: z.string(), term: z.string() })),
        matrix: z.array(z.array(z.number().nullable())),
      })
      .optional()
      .describe("The covariance matrix of the coefficients, with what each row and column stands for."),
    maps: z.array(mapSchema()).optional().describe("For a spatial method, one for each survey."),
    statistics: z.record(z.string(), z.number().nullable()),
    working: z
      .looseObject({})
      .describe("The counts used, and the tables, steps and figures that lead from them."),
    warnings: z.array(warningSchema()),
    ...fileFields(),
  });
});
