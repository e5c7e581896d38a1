import type { Plan } from "@recapture/core/advice/plan";
import type { FormField } from "../form/texts.ts";
import type { Setup as LabSetup } from "../lab/setup.ts";

export type Design = Plan["design"];

/** All that the planner knows. It is worked out at build time, so that zod stays out of the browser. */
export interface Setup extends Pick<LabSetup, "methods" | "version"> {
  /** For each design, the fields that are always in view, and those in a fold. */
  designs: Record<Design, { title: string; main: FormField[]; more: FormField[] }>;
}
