import type { Fault } from "@recapture/core/errors";
import type { JSX } from "preact";
import { Field } from "./Field.tsx";

interface Props {
  label: string;
  name?: string;
  description?: string;
  text: string;
  faults?: readonly Fault[];
  onInput(text: string): void;
}

/** A labelled line of text that is no field of the API. */
export function Line({ label, name = label, description = "", faults = [], ...rest }: Props): JSX.Element {
  return (
    <Field field={{ name, label, description, kind: "text", required: false }} {...{ faults }} {...rest} />
  );
}
