import type * as z from "zod";
import { choice, flag } from "../input/fields.ts";
import { surveyOptions } from "../methods/spatial/survey.ts";

/** What the field worker knows and the counts may not show. A question left unanswered is put to the data. */
export const questions = {
  animalsEnter: flag(
    "Can animals enter?",
    "Whether animals were born, or moved in, during the study.",
  ).optional(),
  animalsLeave: flag(
    "Can animals leave?",
    "Whether animals died, or moved out, during the study.",
  ).optional(),
  equalCatchability: flag(
    "Are all equally easy to catch?",
    "Say yes only if your way of catching ensures it. The interval is then usually narrower.",
  ).optional(),
  trapResponse: flag(
    "Does capture change behaviour?",
    "Whether an animal that has been caught seeks the traps, or avoids them.",
  ).optional(),
  longAbsences: flag(
    "Are animals away for long?",
    "Whether many of them stay out of reach for several samples and then return, as birds that skip breeding seasons do.",
  ).optional(),
  markedReared: flag(
    "Were the marked animals reared?",
    "Whether they were added to the wild population, as sterile insects are, and not caught from it.",
  ).optional(),
  recapturesKilled: flag(
    "Are recaptures killed?",
    "Whether marked animals that are caught are removed permanently, as in a poisoned trap.",
  ).optional(),
  survivalSteady: flag(
    "Is survival steady?",
    "Whether the chance of surviving a unit of time stayed the same throughout.",
  ).optional(),
  survivalDependsOnAge: flag(
    "Does survival depend on age?",
    "Whether the young or the old die faster, within the length of the study.",
  ).optional(),
  ...surveyOptions,
  areaUnit: choice("Unit of area", "The unit of a density. The default is hectares.", {
    ha: "Hectares",
    km2: "Square kilometres",
  }).optional(),
};

export type Answers = z.output<z.ZodObject<typeof questions>>;
