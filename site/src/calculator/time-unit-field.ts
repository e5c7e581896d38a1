// For the build only, since it needs zod.
import { describeFields } from "@recapture/core/input/describe-fields";
import type { Method } from "@recapture/core/methods/definition/method";
import { QUANTITIES } from "@recapture/core/result/quantities";
import { studyOptions } from "@recapture/core/study/schema";
import type { FormField } from "../form/texts.ts";

/** Whether a method gives rates or times in a unit that the user may choose. */
export function takesTimeUnit({
  results: { study = [], samples = [] },
  timeUnit,
  protocol,
}: Method): boolean {
  return (
    protocol === "tracked" || (!timeUnit && [...study, ...samples].some((name) => QUANTITIES[name].perTime))
  );
}

export function timeUnitField(more: Pick<FormField, "default" | "unset">): FormField {
  const [field] = describeFields({ timeUnit: studyOptions.timeUnit });
  const description =
    "Rates are given for this unit. If your times are plain numbers, choose the unit that they are in.";
  return { ...field, description, ...more };
}
