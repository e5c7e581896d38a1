import * as z from "zod";
import type { FieldKind, FieldMeta } from "./fields.ts";

/** A field as plain data, from which a form, a query or a command's flag is made. */
export interface FieldDescription {
  name: string;
  label: string;
  description: string;
  kind: FieldKind;
  required: boolean;
  default?: unknown;
  /** What one entry of a list stands for. */
  entry?: string;
  /** What a column stands for, where `rows` are a matrix: every cell has a value, and stays in its column. */
  across?: string;
  /** Whether an entry of a list may be left blank, as null. */
  blanks?: boolean;
  /** Whether one number may stand in place of a list or of rows. */
  orNumber?: boolean;
  deprecated?: boolean;
  /** Whether any formula may stand in place of a choice. */
  formula?: boolean;
  /** Terms that its formula may have besides those of its choices, where the data follow each animal. */
  historyTerms?: string[];
  /** Whose attributes its formula may name, if not those of the animals and of the samples. */
  termsOf?: FieldMeta["x-terms-of"];
  /** For an option that few need. A ranking varies such a formula only when asked to. */
  secondary?: boolean;
  /** The values of other options, without which the model does not have this formula's parameter. */
  onlyWith?: Record<string, string[]>;
  /** Terms of its own by which its parameter's values are picked out to be fixed. */
  fixedBy?: string[];
  /** Whether its numbers are all whole, as counts are. */
  whole?: boolean;
  choices?: { value: string; label: string }[];
}

type Schema = z.core.$ZodTypes;

/** The schemas that this one wraps or chooses between. */
function innerSchemas({ _zod: { def } }: Schema): readonly Schema[] {
  if ("innerType" in def) return [def.innerType as Schema];
  if (def.type === "pipe") return [def.in as Schema];
  return def.type === "union" ? (def.options as readonly Schema[]) : [];
}

/** A schema, and all that it stands for at the same depth of the input. */
function formsOf(schema: Schema): Schema[] {
  return [schema, ...innerSchemas(schema).flatMap(formsOf)];
}

function entriesOf(forms: Schema[]): Schema[] {
  return forms.flatMap(({ _zod: { def } }) => (def.type === "array" ? formsOf(def.element as Schema) : []));
}

const isNumber = (schema: Schema): boolean => schema._zod.def.type === "number";

function numbersIn(forms: Schema[]): Schema[] {
  return forms.length === 0 ? [] : [...forms.filter(isNumber), ...numbersIn(entriesOf(forms))];
}

function metaOf(schema: Schema): FieldMeta {
  const inner = schema._zod.def.type === "union" ? undefined : innerSchemas(schema)[0];
  return { ...(inner && metaOf(inner)), ...z.globalRegistry.get(schema) } as FieldMeta;
}

/** It reads the schemas themselves. To go by way of JSON Schema would add much to every host's first answer. */
export function describeFields(shape: z.ZodRawShape): FieldDescription[] {
  return (Object.entries(shape) as [string, Schema][]).map(([name, schema]) => {
    const meta = metaOf(schema);
    const choices = meta["x-choices"];
    const forms = formsOf(schema);
    const values = forms.flatMap(({ _zod: { def } }) =>
      def.type === "record" ? formsOf(def.valueType as Schema) : [],
    );
    const numbers = numbersIn([...forms, ...values]);
    const [fallback] = forms.flatMap(({ _zod: { def } }) =>
      def.type === "default" ? [def.defaultValue] : [],
    );
    return {
      name,
      label: meta.title,
      description: meta.description,
      kind: meta["x-kind"],
      required: schema._zod.optin === undefined,
      ...(fallback !== undefined && { default: fallback }),
      ...(meta["x-entry"] && { entry: meta["x-entry"] }),
      ...(meta["x-across"] && { across: meta["x-across"] }),
      ...(entriesOf(forms).some(({ _zod: { def } }) => ["null", "nullable"].includes(def.type)) && {
        blanks: true,
      }),
      ...(!["number", "text"].includes(meta["x-kind"]) && forms.some(isNumber) && { orNumber: true }),
      ...(meta.deprecated && { deprecated: true }),
      ...(meta["x-formula"] && { formula: true }),
      ...(meta["x-secondary"] && { secondary: true }),
      ...(meta["x-only-with"] && { onlyWith: meta["x-only-with"] }),
      ...(meta["x-fixed-by"] && { fixedBy: meta["x-fixed-by"] }),
      ...(meta["x-history-terms"] && { historyTerms: meta["x-history-terms"] }),
      ...(meta["x-terms-of"] && { termsOf: meta["x-terms-of"] }),
      ...(numbers.length > 0 && numbers.every((each) => (each as z.ZodNumber).isInt) && { whole: true }),
      ...(choices && { choices: Object.entries(choices).map(([value, label]) => ({ value, label })) }),
    };
  });
}
