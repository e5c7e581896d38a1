import type { Fault } from "@recapture/core/errors";
import type { JSX } from "preact";
import { Field } from "../form/Field.tsx";
import type { FormField } from "../form/texts.ts";
import { ageColumns, type TermSource } from "./terms.ts";

export interface AgeColumnProps {
  field: FormField;
  source: TermSource;
  text: string;
  faults: readonly Fault[];
  onInput(text: string): void;
}

/** The option `initialAge`, as a menu of the columns of numbers. */
export function AgeColumn({ field, source, ...line }: AgeColumnProps): JSX.Element {
  const choices = ageColumns(source).map((value) => ({ value, label: value }));
  const description =
    "The column that holds each animal's age at its first capture, in the study's unit of time.";
  return <Field {...line} field={{ ...field, description, kind: "choice", choices, unset: "None" }} />;
}
