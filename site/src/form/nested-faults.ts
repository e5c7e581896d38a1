import { type Fault, withoutMethod } from "@recapture/core/errors";
import { plainMessage } from "@recapture/core/text/vocabulary";
import type { FormField } from "./texts.ts";

/** The faults of some fields, which the API names with `prefix`. Their messages use the form's own labels. */
export function faultsAt(faults: readonly Fault[], fields: readonly FormField[], prefix = ""): Fault[] {
  return faults.flatMap((fault) => {
    const field = fields.find(({ name }) => fault.field === prefix + name);
    return field
      ? { ...fault, field: field.name, message: plainMessage(fault, { fields }), parts: undefined }
      : [];
  });
}

/** The faults in one method's options. The form shows them under the method, so they need not name it. */
export function faultsOfMethod(
  faults: readonly Fault[],
  method: string,
  options: readonly FormField[],
  prefix: string,
): Fault[] {
  const own = faults.filter((fault) => fault.method === method).map(withoutMethod);
  return faultsAt(own, options, prefix);
}
