// What a ranking takes. It follows the catalogue, so a new method with formulas needs nothing here.
import * as z from "zod";
import { describeFields } from "../../input/describe-fields.ts";
import { choice, confidence, field } from "../../input/fields.ts";
import { catalogue } from "../../methods/catalogue.ts";
import type { Method } from "../../methods/definition/method.ts";
import { MODEL_LIMITS } from "../../models/limits.ts";
import { formulaOption, nameList } from "../../models/options.ts";

const rankable = catalogue.filter(({ modelOf }) => modelOf);

export function formulaOptionsOf({ options }: Pick<Method, "options">): string[] {
  return Object.keys(options).filter((name) => name.endsWith("Model"));
}

/** Whether a ranking leaves this formula alone, unless it is given terms for it. */
export function isSecondary({ options }: Pick<Method, "options">, option: string): boolean {
  return z.globalRegistry.get(options[option])?.["x-secondary"] === true;
}

/** A formula whose menu does not offer `time` is not given it by default. */
export function offersTime({ options }: Pick<Method, "options">, option: string): boolean {
  const [{ choices = [] }] = describeFields({ [option]: options[option] });
  return choices.some(({ value }) => value === "time");
}

/** `survivalTerms`, for `survivalModel`. */
export const termsOptionOf = (option: string): string => option.replace(/Model$/, "Terms");

const everyOption: z.ZodRawShape = Object.assign({}, ...rankable.map(({ options }) => options));

/** The ranking's own fields. */
export const rankingFields = {
  method: choice(
    "Method",
    "The method whose models are ranked.",
    Object.fromEntries(rankable.map(({ id, title }) => [id, title])),
  ),
  models: field(
    z
      .array(z.record(z.string(), z.unknown(), { error: 'options, such as {"survivalModel": "sex"}' }), {
        error: "a list of one or more models",
      })
      .min(1)
      .max(MODEL_LIMITS.models),
    "json",
    "Models",
    'The options of each model, such as [{"survivalModel": "sex"}, {"survivalModel": "time"}].',
  ).optional(),
  terms: nameList("Terms", "In place of the models: what every rate may depend on, besides time."),
  ...Object.fromEntries(
    formulaOptionsOf({ options: everyOption }).map((option) => {
      const rate = option.replace(/Model$/, "");
      const description = `All that ${rate} may depend on, in place of the terms and time. An empty list keeps it constant.`;
      return [termsOptionOf(option), nameList(`Terms for ${rate}`, description)];
    }),
  ),
};

/** One formula option for all the methods that have it. Its menu has what each of theirs offers. */
function sharedFormula(name: string): z.ZodType {
  const fields = rankable.flatMap(({ options }) =>
    name in options ? describeFields({ [name]: options[name] }) : [],
  );
  const menu = fields.flatMap(({ choices = [] }) => choices.map(({ value, label }) => [value, label]));
  const { label } = fields[0];
  return formulaOption(label, `What ${label.toLowerCase()} depends on.`, Object.fromEntries(menu));
}

/** What is passed on to the method, for every model alike: its counts and its options. */
export function sharedFields(): z.ZodRawShape {
  const counts: z.ZodRawShape = Object.assign({}, ...rankable.map(({ source }) => source.fields));
  const formulas = formulaOptionsOf({ options: everyOption }).map((name) => [name, sharedFormula(name)]);
  const optional = Object.entries<z.core.$ZodType>({
    ...counts,
    ...everyOption,
    ...Object.fromEntries(formulas),
  }).map(([name, schema]) => [name, z.optional(schema instanceof z.ZodDefault ? schema.unwrap() : schema)]);
  return { ...Object.fromEntries(optional), confidence };
}
