import type * as z from "zod";
import { attempt, RecaptureError } from "../errors.ts";
import { flag } from "../input/fields.ts";
import { type Input, strictObject, validate } from "../input/validate.ts";
import type { HostLimits } from "../limits.ts";
import type { OnProgress } from "../numerics/progress.ts";
import type { Reading } from "../read/reading.ts";
import { answersIn, type Grouped, isGrouped } from "../result/grouped.ts";
import { type FileData, runByGroup } from "../study/by-group.ts";
import type { GroupOptions, Split, StudyInput } from "../study/schema.ts";
import { compareGroup, dataWarnings, groupFields } from "./compare-group.ts";
import type { Analysis, Applied, Comparison } from "./comparison.ts";
import { recommendedIn } from "./recommended.ts";

const autoField = {
  auto: flag(
    "Automatic",
    'Applies what the data clearly call for: a split into groups, the pooling of dates, and a unit of time. The answer lists them in "applied".',
  ).optional(),
};

/** All that a comparison takes, apart from the study itself. */
export const compareFields = { ...groupFields, ...autoField };

export type CompareInput = z.input<z.ZodObject<typeof groupFields>> &
  Pick<GroupOptions, "where"> & { study?: StudyInput; tracks?: StudyInput["tracks"] };

/**
 * Runs every method that fits a study, counts or a file; says why the others do not; and recommends one.
 * @example
 * compare({ marked: 100, caught: 80, recaptured: 20 }).recommendation.method; // "chapman"
 */
export function compare(
  input: CompareInput & Partial<Split> & { auto: boolean },
  reading?: Reading,
): Analysis;
export function compare(input: CompareInput & Split, reading?: Reading): Grouped<Comparison>;
export function compare(input: CompareInput, reading?: Reading): Comparison;
export function compare(input: CompareInput, reading?: Reading): Analysis {
  return analyse(input, reading);
}

/** The options that the warnings about the whole study are sure of. Its groups then share one rule for their sessions. */
function suggestions(input: Input, file?: FileData): Applied {
  const found = attempt(() => runByGroup(input, file, dataWarnings));
  // The comparison itself will give the refusal.
  if (found instanceof RecaptureError || isGrouped(found)) return {};
  return Object.assign(
    {},
    ...found.warnings.map(({ suggestion }) => suggestion?.confident && suggestion.options),
  );
}

const autoSchema = strictObject(autoField);

export function analyse(
  given: unknown,
  file?: FileData,
  limits?: HostLimits,
  onProgress?: OnProgress,
): Analysis {
  const run = (input: unknown): Analysis =>
    runByGroup(input, file, compareGroup, limits, onProgress, (comparison) => ({
      result: recommendedIn(comparison),
      unsettled: comparison.recommendation.question !== undefined,
    }));
  if (!("auto" in Object(given))) return run(given);
  const { auto, ...input } = given as Input;
  if (!validate(autoSchema, { auto }).auto) return run(input);

  const isGiven = (name: string): boolean => (input[name] ?? Object(input.study)[name]) !== undefined;
  const chosen: Applied = { ...(isGiven("by") ? {} : suggestions(input, file)), timeUnit: "auto" };
  const applied: Applied = Object.fromEntries(Object.entries(chosen).filter(([name]) => !isGiven(name)));
  const analysis = run({ ...input, ...applied });
  const [unit, ...others] = new Set(answersIn<Comparison>(analysis).map(({ tallies }) => tallies.timeUnit));
  // Groups that differ in their unit keep the word "auto".
  if (applied.timeUnit && others.length === 0) applied.timeUnit = unit;
  return { applied: Object.fromEntries(Object.entries(applied).filter(([, value]) => value)), ...analysis };
}
