// A plan that is sent as the option `importPlan`. Users may have edited it, so all of it is checked.
import * as z from "zod";
import { invalidInput } from "../errors.ts";
import {
  COLUMN_FORMATS,
  COUNT_LAYOUTS,
  type ImportPlan,
  PLAN_VERSION,
  TABLE_USES,
  type TablePlan,
} from "../import-plan.ts";
import { strictObject, validate } from "../input/validate.ts";
import { ROLES, VALUE_MEANINGS } from "../roles.ts";
import { msg } from "../text/message.ts";
import { FILE_LIMITS } from "./limits.ts";
import { fileOptions, layoutOptions, SHAPES, settingOptions } from "./options.ts";

function oneOf<const Value extends string>(values: readonly Value[]): z.ZodType<Value> {
  return z.enum(values, { error: `one of ${values.join(", ")}` });
}

const keyOf = <Key extends string>(labels: Record<Key, string>): z.ZodType<Key> =>
  oneOf(Object.keys(labels) as Key[]);

function planSchema(): z.ZodType<ImportPlan> {
  const text = z.string({ error: "text" });
  const flag = z.boolean({ error: "true or false" }).optional();
  const whole = z.int({ error: "a whole number, 0 or more" }).min(0);
  const place = z.int({ error: "a number, counted from 1" }).min(1);
  const list = <Entry extends z.ZodType>(entry: Entry, most: number): z.ZodArray<Entry> =>
    z.array(entry, { error: "a list" }).max(most);
  const table: z.ZodType<TablePlan> = strictObject({
    name: text,
    file: place,
    fileName: text.optional(),
    sheet: text.optional(),
    use: keyOf(TABLE_USES),
    separator: z
      .string()
      .regex(/^([^\w"\r\n]|spaces|aligned|slashed|inp|json|geojson)$/, {
        error: "one sign, or spaces, aligned, slashed, inp, json or geojson",
      })
      .optional(),
    transposed: strictObject({ corner: text.optional() }).optional(),
    columnRange: z.tuple([place, place], { error: "two numbers of columns" }).optional(),
    headerLine: whole,
    firstLine: whole,
    rowNames: flag,
    headings: list(text, FILE_LIMITS.columns).optional(),
    rename: z.record(text, text).optional(),
    key: strictObject({ own: text, encounters: text.optional(), within: text.optional() }).optional(),
  });
  const column = strictObject({
    name: text,
    role: keyOf(ROLES),
    confirmed: flag,
    order: whole.optional(),
    format: oneOf(COLUMN_FORMATS).optional(),
    meanings: z.record(text, keyOf(VALUE_MEANINGS)).optional(),
    strict: flag,
  });
  const part = z.union([text, strictObject({ name: text })]);
  const assumption = strictObject({
    code: oneOf([
      "columns-assumed",
      "column-ignored",
      "dates-not-used",
      "decimals-assumed",
      "live-histories-assumed",
      "option-ignored",
    ]),
    message: text,
    parts: list(z.union([part, strictObject({ advice: list(part, 100) })]), 100).optional(),
  });
  return strictObject({
    version: z.literal(PLAN_VERSION, { error: String(PLAN_VERSION) }),
    tables: list(table, FILE_LIMITS.tables).min(1),
    shape: keyOf(SHAPES),
    layout: oneOf(COUNT_LAYOUTS).optional(),
    columns: list(column, FILE_LIMITS.columns).min(1),
    sumOver: list(text, FILE_LIMITS.columns).optional(),
    countsAreGroups: flag,
    oneSample: flag,
    rowTotals: flag,
    threeDecimals: flag,
    ...settingOptions,
    options: strictObject({ ...layoutOptions, meanings: fileOptions.meanings }).optional(),
    assumptions: list(assumption, 100).optional(),
  });
}

let schema: z.ZodType<ImportPlan> | undefined;

export function validatePlan(given: object): ImportPlan {
  const version: unknown = Reflect.get(given, "version");
  if (typeof version === "number" && version > PLAN_VERSION) {
    throw invalidInput(
      msg`"importPlan" is in version ${version} of its format, and this release of Recapture reads up to version ${PLAN_VERSION}. [Update Recapture, or leave the plan out.]`,
      { field: "importPlan" },
    );
  }
  schema ??= planSchema();
  return validate(schema, given, ["importPlan"]);
}
