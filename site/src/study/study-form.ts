import type { FormField, FormTexts, ParsedForm } from "../form/texts.ts";

/** One of the forms that a study's JSON may take, as a table that can be typed into. */
export interface StudyForm {
  label: string;
  lines: FormField[];
  sheet(texts: FormTexts): FormField[];
  /** A second table, which most studies leave empty. */
  extra?: { title: string; sheet: FormField[] };
  /** Undefined when the value holds something that the table could not show. */
  textsOf(value: unknown): FormTexts | undefined;
  /** The study, as the `input`. */
  read(texts: FormTexts): ParsedForm;
}

export function studyField(
  name: string,
  label: string,
  description: string,
  more: Partial<FormField> = {},
): FormField {
  return { name, label, description, kind: "list", required: true, entry: "Row", ...more };
}
