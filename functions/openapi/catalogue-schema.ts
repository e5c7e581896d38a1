import type { FieldDescription } from "@recapture/core/input/describe-fields";
import type { MethodDescription, NamedQuantity } from "@recapture/core/methods/definition/describe";
import { FAMILIES } from "@recapture/core/methods/definition/families";
import { component } from "@recapture/core/operations/result-schema";
import * as z from "zod";

/** A schema for each key of a type, so that a key added to the type cannot be forgotten here. */
type ShapeOf<Type> = Record<keyof Type, z.ZodType>;

const fieldSchema = component("Field", () =>
  z.object({
    name: z.string(),
    label: z.string(),
    description: z.string(),
    kind: z.string().describe("How it is typed into a form or a query, such as number, choice or list."),
    required: z.boolean(),
    default: z.unknown().optional(),
    deprecated: z.boolean().optional().describe("Whether it is kept only so that older calls work."),
    entry: z.string().optional().describe("What one entry of a list stands for."),
    across: z.string().optional().describe("What one column of a matrix stands for."),
    blanks: z.boolean().optional().describe("Whether an entry of a list may be null."),
    orNumber: z.boolean().optional().describe("Whether one number may stand in place of a list."),
    formula: z.boolean().optional().describe("Whether any formula may stand in place of a choice."),
    termsOf: z.array(z.enum(["animals", "samples", "detectors"])).optional(),
    historyTerms: z.array(z.string()).optional(),
    secondary: z.boolean().optional(),
    onlyWith: z.record(z.string(), z.array(z.string())).optional(),
    fixedBy: z.array(z.string()).optional(),
    whole: z.boolean().optional().describe("Its numbers are all whole, as counts are."),
    choices: z.array(z.object({ value: z.string(), label: z.string() })).optional(),
  } satisfies ShapeOf<FieldDescription>),
);

const quantitySchema = component("Quantity", () =>
  z.object({
    name: z.string(),
    label: z.string(),
    kind: z.string(),
    meaning: z.string(),
    perTime: z.literal(true).optional().describe("Present when its value depends on the unit of time."),
    dimension: z
      .enum(["time", "density", "area", "distance"])
      .optional()
      .describe(
        "A time is in the result's `timeUnit`. A density and an area are in the result's `areaUnit`, and a distance is in metres.",
      ),
  } satisfies ShapeOf<NamedQuantity>),
);

const methodSchema = component("Method", () =>
  z.object({
    id: z.string().describe("Its route."),
    title: z.string(),
    family: z.enum(Object.keys(FAMILIES)),
    summary: z.string(),
    ownContribution: z.string().optional().describe("What Recapture adds to the published models."),
    priors: z.array(z.string()).optional().describe("For a Bayesian method, its priors in whole sentences."),
    measuredCoverage: z.string().optional().describe("How often its credible intervals held the truth."),
    fields: z.array(fieldSchema()).describe("Its own counts. Empty when it needs a study."),
    options: z.array(fieldSchema()),
    takesStudy: z.boolean(),
    results: z.object({ study: z.array(quantitySchema()), samples: z.array(quantitySchema()) }),
    assumptions: z.array(z.object({ name: z.string(), statement: z.string(), ifBroken: z.string() })),
    references: z.array(
      z.object({ short: z.string(), full: z.string(), knownThrough: z.string().optional() }),
    ),
    alternatives: z.record(z.string(), z.string()).describe("Other methods by id, and when each is better."),
    examples: z.array(z.object({ title: z.string(), credit: z.string(), input: z.looseObject({}) })),
  } satisfies ShapeOf<MethodDescription>),
);

export const catalogueSchema = component("Catalogue", () => z.object({ methods: z.array(methodSchema()) }));
