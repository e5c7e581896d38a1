import * as z from "zod";
import { confidence } from "../input/fields.ts";
import { objectOf, validate } from "../input/validate.ts";
import { findMethod } from "../methods/catalogue.ts";
import type { Reading } from "../read/reading.ts";
import { simulationLike } from "../simulation/like.ts";
import { talliesOf } from "../study/describe.ts";
import { type StudyInput, studyOptions } from "../study/schema.ts";
import { questions } from "./answers.ts";
import { beliefsFrom, doubtsAbout } from "./beliefs.ts";
import type { Comparison } from "./comparison.ts";
import { designOf } from "./design.ts";
import { recommend } from "./recommend.ts";
import { countFields, subjectOf } from "./subject.ts";
import { tryEveryMethod } from "./trials.ts";

/** All that a comparison takes, apart from the study itself. */
export const compareFields = { ...questions, confidence, ...countFields, ...studyOptions };

export type CompareInput = z.input<z.ZodObject<typeof compareFields>> & { study?: StudyInput };

const schema = objectOf({ study: z.unknown().optional(), ...compareFields });

/** Those of `values` that are fields of `shape`. */
function part<Values extends object, Shape extends object>(
  values: Values,
  shape: Shape,
): Pick<Values, keyof Shape & keyof Values> {
  return Object.fromEntries(Object.entries(values).filter(([name]) => name in shape)) as Values;
}

/** Runs every method that fits a study, counts or a file; says why the others do not; and recommends one. */
export function compare(input: CompareInput, reading?: Reading): Comparison {
  const given = validate(schema, input);
  const subject = subjectOf(given.study, part(given, countFields), part(given, studyOptions), reading);
  const [design, tallies, answers] = [designOf(subject), talliesOf(subject), part(given, questions)];
  const trials = tryEveryMethod(subject, design, answers, given.confidence);
  const beliefs = beliefsFrom(answers, trials, subject.study);
  const recommendation = recommend(design, beliefs, tallies, trials);
  const chosen = trials.fits.get(recommendation.method ?? "");
  return {
    confidence: given.confidence,
    design,
    tallies,
    recommendation,
    evidence: beliefs.evidence,
    results: [...trials.fits].map(([id, { result, options }]) => ({
      ...result,
      options,
      doubts: doubtsAbout(findMethod(id), beliefs, options),
    })),
    skipped: trials.skipped,
    aicTables: trials.aicTables,
    simulation: chosen ? simulationLike(chosen.result, tallies, chosen.options) : null,
    warnings: subject.warnings,
    ...(subject.understood && { understood: subject.understood }),
  };
}
