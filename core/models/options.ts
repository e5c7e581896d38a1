// The options that the methods with formulas share.
import * as z from "zod";
import { choice, field } from "../input/fields.ts";

/** `simple` labels the formulas that a menu offers. Any other formula is taken too. */
export function formulaOption(
  title: string,
  description: string,
  simple: Record<string, string> = { constant: "Constant", time: "Varies with time" },
): z.ZodDefault<z.ZodType<string, string>> {
  const names = Object.keys(simple);
  const schema = z.union([z.enum(names), z.string()], { error: 'a formula, such as "sex + time"' });
  const meaning = `${description} You can also write a formula, such as "sex + time".`;
  return field(schema, "choice", title, meaning, { "x-choices": simple, "x-formula": true }).default(
    names[0],
  );
}

export const initialAge = field(
  z.string({ error: "the name of an attribute" }).max(200),
  "text",
  "Age at marking",
  "The numeric attribute that holds each animal's age at its first capture, in the study's unit of time. The term currentAge needs it.",
).optional();

export const overdispersion = field(
  z.number({ error: "a number from 1 to 1,000" }).min(1).max(1000),
  "number",
  "Overdispersion",
  "Every variance is multiplied by this number, ĉ. The score for comparing models, AICc, is adjusted too, and is then called QAICc.",
).default(1);

export const heterogeneity = choice(
  "Heterogeneity",
  "How animals differ in catchability, beyond what the formula explains.",
  { none: "They do not", normal: "Continuously (logit-normal)", "two-class": "In two classes" },
).default("none");

export function nameList(title: string, description: string): z.ZodOptional<z.ZodArray<z.ZodString>> {
  const names = z.array(z.string({ error: "a name" }).max(200), { error: "a list of names" }).max(20);
  return field(names, "names", title, description).optional();
}

export const strata = nameList(
  "Strata",
  "Categorical attributes whose groups each get their own number of animals, besides those in the formulas.",
);
