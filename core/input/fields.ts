import * as z from "zod";
import { LIMITS } from "../limits.ts";

/**
 * How a field is typed into a form, a query or a command. A `list` has one number an entry; row i of a
 * `triangle` has one count for each earlier sample; `rows` are lists of any length. `names` are texts
 * with commas between them, and `pairs` are written name:value,name:value.
 */
export type FieldKind =
  "number" | "flag" | "choice" | "text" | "list" | "triangle" | "rows" | "names" | "pairs" | "json";

/** What a field's JSON Schema says beyond its type. Forms, queries and messages are made from it. */
export interface FieldMeta {
  title: string;
  description: string;
  "x-kind": FieldKind;
  /** What one entry of a list stands for. */
  "x-entry"?: string;
  /** What a column stands for, where `rows` are a matrix. */
  "x-across"?: string;
  /** A label for each value of a choice, or for each word that may stand in place of rows. */
  "x-choices"?: Record<string, string>;
  /** It goes on working, but a form shows it only when stored input has it. */
  deprecated?: boolean;
  /** Whether a choice takes any formula, besides the values that it lists. */
  "x-formula"?: boolean;
  /** Terms that a formula may have besides those of its choices, where the data follow each animal. */
  "x-history-terms"?: string[];
  /** Whose attributes a formula may name, if not those of the animals and of the samples. */
  "x-terms-of"?: ("animals" | "samples" | "detectors")[];
  /** An option that a form keeps collapsed. If it is a formula, a ranking leaves it alone unless it is given terms for it. */
  "x-secondary"?: boolean;
  /** The values of other options, without which the model does not have this formula's parameter. */
  "x-only-with"?: Record<string, string[]>;
  /** Terms of its own by which this formula's parameter may be fixed. */
  "x-fixed-by"?: string[];
}

export function field<Schema extends z.ZodType>(
  schema: Schema,
  kind: FieldKind,
  title: string,
  description: string,
  more: Partial<FieldMeta> & { id?: string } = {},
): Schema {
  return schema.meta({ title, description, "x-kind": kind, ...more });
}

// Each schema's `error` finishes the sentence "…, but it must be".

export const wholeCount = z
  .int({ error: "a whole number, 0 or more" })
  .min(0)
  .max(LIMITS.count)
  .meta({ "x-kind": "number" });

export function listOf<Entry extends z.ZodType>(entry: Entry, what: string): z.ZodArray<Entry> {
  return z.array(entry, { error: what }).max(LIMITS.samples);
}

export function count(title: string, description: string): z.ZodInt {
  return field(wholeCount, "number", title, description);
}

/** One count for each sample, or for each of whatever `entry` names. */
export function countList(title: string, description: string, entry = "Sample"): z.ZodArray<z.ZodInt> {
  const schema = listOf(wholeCount, "a list of one or more counts").min(1);
  return field(schema, "list", title, description, { "x-entry": entry });
}

export function countTriangle(title: string, description: string): z.ZodArray<z.ZodArray<z.ZodInt>> {
  const schema = listOf(listOf(wholeCount, "a list of counts"), "a list of rows, one for each sample");
  return field(schema, "triangle", title, description, { "x-entry": "Sample" });
}

/** Wide enough for milliseconds since 1970, and narrow enough that squares of times stay finite. */
const MAX_TIME = 1e15;

export const timeValue = z
  .number({ error: "a number" })
  .refine((time) => Math.abs(time) <= MAX_TIME, { error: "a number between −1e15 and 1e15" });

export const timeOrDate = z.union([timeValue, z.string()], {
  error: "a number, or a date written as 2024-07-19",
});

/** A method's `times`, where dates will do. `prepareInput` turns dates into numbers before the method sees them. */
export function sampleTimeList(description: string): z.ZodType<number[], (number | string)[]> {
  const schema = listOf(timeOrDate, "a list of numbers or dates") as z.ZodType<number[], (number | string)[]>;
  return field(schema, "list", "Time", description, { "x-entry": "Sample" });
}

export function timeList(description: string, title = "Time", entry = "Sample"): z.ZodArray<z.ZodNumber> {
  return field(listOf(timeValue, "a list of numbers"), "list", title, description, { "x-entry": entry });
}

export function flag(title: string, description: string, more?: Partial<FieldMeta>): z.ZodBoolean {
  return field(z.boolean({ error: "true or false" }), "flag", title, description, more);
}

/** `labels` maps each value to what a menu shows for it. */
export function choice<const Value extends string>(
  title: string,
  description: string,
  labels: Record<Value, string>,
): z.ZodEnum<{ [Key in Value]: Key }> {
  const values = Object.keys(labels) as Value[];
  const schema = z.enum(values, { error: `one of ${values.map((value) => `"${value}"`).join(", ")}` });
  return field(schema, "choice", title, description, { "x-choices": labels });
}

export const confidence = field(
  z.number({ error: "a share between 0 and 1, such as 0.95 for 95%" }).gt(0).lt(1),
  "number",
  "Confidence",
  "How often intervals like these should contain the true value.",
).default(0.95);
