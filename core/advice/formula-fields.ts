// Which of a method's options a reader needs to see. It needs no schema and no parser, so that any page can load it.
import type { FieldDescription } from "../input/describe-fields.ts";
import type { MethodDescription } from "../methods/definition/describe.ts";
import type { ModelOptions } from "./ranking/ranking.ts";

export type WithOptions = Pick<MethodDescription, "options">;

/** Whether a formula's parameter is in a model with these options, as emigration is only when there is some. */
export function isInModel(
  { onlyWith = {} }: FieldDescription,
  { options }: { options: readonly FieldDescription[] },
  chosen: ModelOptions,
): boolean {
  return options.every(
    ({ name, default: usual }) => onlyWith[name]?.includes(String(chosen[name] || usual)) ?? true,
  );
}

/** The options that describe these models: the main formulas, a secondary one that is in use, and any that tell them apart. */
export function modelFields({ options }: WithOptions, models: readonly ModelOptions[]): FieldDescription[] {
  const textsOf = (field: FieldDescription): string[] =>
    models.map((model) => JSON.stringify(model[field.name] ?? field.default));
  const isShown = (field: FieldDescription): boolean =>
    field.formula
      ? !field.secondary || textsOf(field).some((text) => text !== JSON.stringify(field.default))
      : new Set(textsOf(field)).size > 1;
  return options.filter(isShown).sort((a, b) => Number(!a.formula) - Number(!b.formula));
}
