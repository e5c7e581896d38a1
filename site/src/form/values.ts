// Lines of a form whose blanks stay blank.
import type { Input } from "../api/query.ts";
import { linesOf } from "./lines.ts";
import type { FormField, FormTexts } from "./texts.ts";

/** A default shows as a placeholder and not as text, so that it can change with another field. */
export function valueTexts(fields: readonly FormField[], input: Input): FormTexts {
  return linesOf(
    fields.filter(({ name }) => name in input),
    input,
  );
}

/** The names in an input for which these fields have no place. */
export function unknownFields(input: Input, fields: readonly FormField[], ...others: string[]): string[] {
  const known = [...fields.map(({ name }) => name), ...others];
  return Object.keys(input).filter((name) => !known.includes(name));
}
