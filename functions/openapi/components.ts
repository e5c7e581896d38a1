import * as z from "zod";

export type JsonSchema = Record<string, unknown>;

/** Turns zod schemas into JSON Schema, gathering every one that has an `id` into the document's components. */
export class Components {
  readonly schemas: Record<string, unknown> = {};

  schemaOf(schema: z.ZodType, io: "input" | "output"): JsonSchema {
    // Wrapped, so that a named schema at the root becomes a reference too.
    const text = JSON.stringify(z.toJSONSchema(z.object({ root: schema }), { io }));
    const { properties, $defs } = JSON.parse(text.replaceAll('"#/$defs/', '"#/components/schemas/'));
    Object.assign(this.schemas, $defs);
    return properties.root;
  }
}
