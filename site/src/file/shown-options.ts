// Which of the options for reading a file are worth showing for the file in hand.
import { OPTION_SHAPES, type Shape } from "@recapture/core/roles";
import type { FilePreview } from "@recapture/core/understanding";
import type { FormField } from "../form/texts.ts";

/** The options that mean something to some shapes only. One with no shapes is replaced by another control. */
const SHAPES: Record<string, readonly Shape[] | undefined> = {
  ...OPTION_SHAPES,
  group: [],
  releaseTimeByGroup: [],
  meanings: ["log", "grid", "histories", "counts", "dates-across", "tracks"],
};

/** An option that picks one column is named after its role, as in "animalColumn". */
export function roleOfOption(name: string): string | undefined {
  return /^(.+)Column$/.exec(name)?.[1];
}

/** The menus of roles can also pick a column, but messages name the options that do, so those are always offered. */
export function appliesTo({ name }: FormField, { shape, tables }: Partial<FilePreview>): boolean {
  if (name === "tables") return tables !== undefined;
  const shapes = SHAPES[name];
  return !shapes || (shape ? shapes.includes(shape) : shapes.length > 0);
}
