import * as z from "zod";
import { type Fault, RecaptureError, tooLarge } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { msg } from "../text/message.ts";
import { formatCount, pluralize, quote, truncate } from "../text/wording.ts";
import type { FieldMeta } from "./fields.ts";
import { nearestName } from "./nearest.ts";

/** Enough to show a pattern in the faults, and few enough to read. */
const MAX_FAULTS = 20;

type Path = readonly PropertyKey[];

/**
 * Checks a value against its schema, or throws an error that gives the place, the value and the rule.
 * `within` is the path to the value, when it is only a part of the input.
 */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  within: Path = [],
): z.output<Schema> {
  refuseOversized(schema, value, within);
  const parsed = schema.safeParse(value, { reportInput: true });
  if (parsed.success) return parsed.data;

  // A misspelt name explains the "missing" fault that comes with it, so it goes first.
  const { issues } = parsed.error;
  const unknown = issues.filter((issue) => issue.code === "unrecognized_keys");
  const others = issues.filter((issue) => issue.code !== "unrecognized_keys").slice(0, MAX_FAULTS);
  const faults = [
    ...unknown.flatMap((issue) => unknownFields(issue, schemaAt(schema, issue.path), within)),
    ...others.map((issue) => faultFromIssue(issue, schema, within)),
  ].slice(0, MAX_FAULTS);
  const code =
    unknown.length === 0 && others.length > 0 && exceedsCountLimit(others[0]) ? "too-large" : "invalid-input";
  throw new RecaptureError(code, faults[0], faults);
}

function unwrap(schema: z.core.$ZodType | undefined): z.core.$ZodType | undefined {
  const wraps =
    schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable;
  return wraps ? unwrap(schema.unwrap()) : schema;
}

function schemaAt(root: z.core.$ZodType, path: Path): z.core.$ZodType | undefined {
  let schema = unwrap(root);
  for (const key of path) {
    if (schema instanceof z.ZodObject) schema = unwrap(schema.shape[String(key)]);
    else schema = schema instanceof z.ZodArray ? unwrap(schema.element) : undefined;
  }
  return schema;
}

/** zod reports on every entry before it looks at a list's length, which a huge list cannot afford. */
function refuseOversized(wrapped: z.core.$ZodType | undefined, value: unknown, path: Path): void {
  if (typeof value !== "object" || value === null) return;
  const schema = unwrap(wrapped);
  if (schema instanceof z.ZodUnion) {
    for (const option of schema.options) refuseOversized(option, value, path);
  } else if (schema instanceof z.ZodObject) {
    for (const key in schema.shape)
      refuseOversized(schema.shape[key], Reflect.get(value, key), [...path, key]);
  } else if (schema instanceof z.ZodArray && Array.isArray(value)) {
    const field = fieldName(path);
    if (value.length > LIMITS.samples) {
      throw tooLarge(
        msg`"${field}" has ${pluralize(value.length, "entry", "entries")}, and the limit is ${formatCount(LIMITS.samples)}. Pool neighbouring samples, or split the study.`,
        { field },
      );
    }
    let cells = 0;
    value.forEach((row, i) => {
      if (typeof row !== "object" || row === null) return;
      cells += Array.isArray(row) ? row.length : Object.keys(row).length;
      // Past the first rows of a table, stop at one bad row rather than collect a fault for every cell.
      if (cells > LIMITS.samples) validate(schema.element as z.ZodType, row, [...path, i]);
    });
  }
}

function fieldName(path: Path): string {
  return path
    .filter((key) => typeof key === "string")
    .map(truncate)
    .join(".");
}

function exceedsCountLimit(issue: z.core.$ZodIssue): boolean {
  return issue.code === "too_big" && typeof issue.input === "number" && issue.maximum >= LIMITS.count;
}

function unknownFields(
  issue: z.core.$ZodIssueUnrecognizedKeys,
  owner: z.core.$ZodType | undefined,
  within: Path,
): Fault[] {
  const known = owner instanceof z.ZodObject ? Object.keys(owner.shape) : [];
  return issue.keys.slice(0, MAX_FAULTS).map((key) => {
    const field = fieldName([...within, ...issue.path, key]);
    const hint =
      known.length > 0
        ? ` Did you mean "${nearestName(key, known)}"? The fields are ${known.join(", ")}.`
        : "";
    return { field, message: `There is no field "${field}".${hint}` };
  });
}

function faultFromIssue(issue: z.core.$ZodIssue, root: z.ZodType, within: Path): Fault {
  const path = [...within, ...issue.path];
  const field = fieldName(path);
  const owner = schemaAt(
    root,
    issue.path.slice(0, issue.path.findLastIndex((key) => typeof key === "string") + 1),
  );
  const meta = (owner && z.globalRegistry.get(owner)) as Partial<FieldMeta> | undefined;
  const [row, column] = path.filter((key) => typeof key === "number").map((index) => index + 1);

  const at = row === undefined ? "" : ` at ${(meta?.["x-entry"] ?? "entry").toLowerCase()} ${row}`;
  const place =
    field === "" ? "The input" : msg`"${field}"${at}${column === undefined ? "" : `, column ${column},`}`;
  const where = { ...(field !== "" && { field }), ...(row && { sample: row }), ...(column && { column }) };

  const { input } = issue;
  if (input === undefined) {
    const help = meta?.description ?? `It must be ${issue.message}.`;
    return { ...where, ...msg`${place} is missing. ${help}` };
  }
  const shown = Array.isArray(input) && input.length === 0 ? "empty" : quote(input);
  const message = exceedsCountLimit(issue)
    ? msg`${place} is ${shown}, and the limit for a count is ${formatCount(LIMITS.count)}. Check it for a typing error.`
    : msg`${place} is ${shown}, but it must be ${issue.message}.`;
  return { ...where, ...reportable(input), ...message };
}

function reportable(value: unknown): Pick<Fault, "value"> {
  if (typeof value === "string") return { value: truncate(value) };
  if (typeof value === "number") return { value: Number.isFinite(value) ? value : String(value) };
  return typeof value === "boolean" || value === null ? { value } : {};
}

/** What a caller sent, before it is validated. */
export type Input = Record<string, unknown>;

/** An object with exactly these fields. */
export function strictObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, { error: "an object of named fields" });
}
