import { operations } from "@recapture/core/operations/index";
import type { Operation } from "@recapture/core/operations/operation";
import { Components } from "@recapture/functions/openapi/components";

/** The parts of JSON Schema that the reference reads. */
interface Schema {
  type?: string | string[];
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  items?: Schema;
  anyOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
}

export interface Field {
  name: string;
  /** Its type or its choices, and whether it is required or has a default. */
  form: string;
  description: string;
}

export interface Route extends Omit<Operation, "fields"> {
  takes: string[];
  /** The fields that no earlier route has in just this form. */
  fields: Field[];
  /** The other fields, by the route that describes them. */
  inherited: [route: string, names: string[]][];
}

const NOUNS: Record<string, [one: string, many: string]> = {
  integer: ["whole number", "whole numbers"],
  number: ["number", "numbers"],
  boolean: ["true or false", "flags"],
  string: ["text", "text"],
  null: ["null", "nulls"],
  object: ["object", "objects"],
};

function typeOf(schema: Schema, plural = false): string {
  const choices = schema.const === undefined ? schema.enum : [schema.const];
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(", ");
  if (schema.anyOf) return [...new Set(schema.anyOf.map((each) => typeOf(each, plural)))].join(" or ");
  if (schema.items) return `${plural ? "lists" : "list"} of ${typeOf(schema.items, true)}`;
  return [schema.type ?? "object"]
    .flat()
    .map((type) => NOUNS[type][Number(plural)])
    .join(" or ");
}

function fieldsOf({ properties = {} }: Schema, isRequired: (name: string) => boolean): Field[] {
  return Object.entries(properties).map(([name, schema]) => {
    const fallback = schema.default === undefined ? "" : `; default ${JSON.stringify(schema.default)}`;
    const form = typeOf(schema) + (isRequired(name) ? "; required" : fallback);
    return { name, form, description: schema.description ?? "" };
  });
}

/** The forms of each route's JSON body, as the OpenAPI document has them. */
const BODIES = Object.fromEntries(
  operations.map((operation) => {
    const schema: Schema = new Components().schemaOf(operation.inputSchema(), "input");
    return [operation.id, schema.anyOf ?? [schema]];
  }),
);

function isOwnFields({ required }: Schema): boolean {
  return !required?.includes("study");
}

function fieldsAt(id: string): Field[] {
  const bodies = BODIES[id];
  const own = bodies.filter(isOwnFields);
  // A route may take its fields in several forms, and what only one of them needs is not required.
  const isRequired = (name: string): boolean => own.every(({ required }) => required?.includes(name));
  return bodies.flatMap((body) => fieldsOf(body, own.includes(body) ? isRequired : (): boolean => false));
}

/** What may stand beside any study, and the confidence level. The reference describes them once. */
export const commonFields: Field[] = [
  ...fieldsAt("study").filter(({ name }) => name !== "study"),
  ...fieldsAt("chapman")
    .filter(({ name }) => name === "confidence")
    .slice(0, 1),
];

/** Every route that takes a body. */
export function routes(): Route[] {
  const describedAt = new Map(commonFields.map((field) => [JSON.stringify(field), ""]));
  return operations.map((operation) => {
    const { id } = operation;
    const all = fieldsAt(id);
    const fields: Field[] = [];
    const inherited = new Map<string, Set<string>>();
    for (const field of all.filter(({ name }) => name !== "study")) {
      const key = JSON.stringify(field);
      const owner = describedAt.get(key);
      if (owner === undefined) {
        describedAt.set(key, id);
        fields.push(field);
      } else if (owner !== "" && owner !== id) {
        inherited.set(owner, (inherited.get(owner) ?? new Set<string>()).add(field.name));
      }
    }
    const takes = {
      "its fields": BODIES[id].some(isOwnFields),
      "a study": all.some(({ name }) => name === "study"),
      "a file": operation.takesFiles,
    };
    return {
      ...operation,
      takes: Object.entries(takes).flatMap(([what, taken]) => (taken ? what : [])),
      fields,
      inherited: [...inherited].map(([owner, names]): [string, string[]] => [owner, [...names]]),
    };
  });
}
