import type { MethodDescription } from "@recapture/core/methods/describe";
import { singleFields } from "../form/counts.ts";
import type { FormField } from "../form/texts.ts";

/** All that a calculator knows. It is worked out at build time, so that zod stays out of the browser. */
export interface Setup {
  method: Omit<MethodDescription, "assumptions" | "alternatives">;
  studyOptions: FormField[];
  fileOptions: FormField[];
  /** The title of each method that has a page, by id. */
  titles: Record<string, string>;
  version: string;
}

/** Single counts that a table with a row for each sample cannot hold, such as the number released. */
export function countsBesideFile({ method: { fields } }: Setup): FormField[] {
  const singles = singleFields(fields);
  if (singles.length === fields.length) return [];
  return singles
    .filter(({ required }) => required)
    .map((field) => ({
      ...field,
      required: false,
      description: `${field.description} Leave it blank if the file gives it.`,
    }));
}

export function fileSettings({ method, fileOptions, studyOptions }: Setup): FormField[] {
  return method.takesStudy ? [...fileOptions, ...studyOptions] : fileOptions;
}
