import * as z from "zod";
import type { Grouped } from "../grouped.ts";
import { confidence } from "../input/fields.ts";
import { strictObject, validate } from "../input/validate.ts";
import { findMethod } from "../methods/catalogue.ts";
import { sumTests } from "../numerics/chi-square-test.ts";
import type { Reading } from "../read/reading.ts";
import { simulationFromResult } from "../simulation/scenario-from-result.ts";
import { runByGroup } from "../study/by-group.ts";
import { fatesOf } from "../study/fates.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import { type GroupOptions, type Split, type StudyInput, sampleRuns, studyOptions } from "../study/schema.ts";
import { talliesOf, withSharedTallies } from "../study/tallies.ts";
import { questions } from "./answers.ts";
import { clustersIn } from "./clusters.ts";
import type { Comparison } from "./comparison.ts";
import { comparisonData, countFields } from "./comparison-data.ts";
import { diagnose, unsettledWarnings, violatedAssumptions } from "./diagnosis.ts";
import { designName } from "./first-choices.ts";
import { fitEveryMethod } from "./method-fits.ts";
import { recommend } from "./recommend.ts";
import { studyTypeOf } from "./study-type.ts";

const sessions = sampleRuns(
  "Sessions",
  "Which samples form a session of a robust design: by gaps, week, month or year; by the number in each; or by the runs themselves. By default, clusters of dates are sessions.",
).optional();

/** All that a comparison takes, apart from the study itself. */
export const compareFields = { ...questions, confidence, ...countFields, ...studyOptions, sessions };

export type CompareInput = z.input<z.ZodObject<typeof compareFields>> &
  Pick<GroupOptions, "where"> & { study?: StudyInput };

const schema = strictObject({ study: z.unknown().optional(), ...compareFields });

/** Those of `values` that are fields of `shape`. */
function pick<Values extends object, Shape extends object>(
  values: Values,
  shape: Shape,
): Pick<Values, keyof Shape & keyof Values> {
  return Object.fromEntries(Object.entries(values).filter(([name]) => name in shape)) as Values;
}

/**
 * Runs every method that fits a study, counts or a file; says why the others do not; and recommends one.
 * @example
 * compare({ marked: 100, caught: 80, recaptured: 20 }).recommendation.method; // "chapman"
 */
export function compare(input: CompareInput & Split, reading?: Reading): Grouped<Comparison>;
export function compare(input: CompareInput, reading?: Reading): Comparison;
export function compare(input: CompareInput, reading?: Reading): Comparison | Grouped<Comparison> {
  return runByGroup(input, reading, compareOne);
}

/** The comparison of one group, once `where` and `by` have been applied. */
export function compareOne(input: unknown, reading?: ParsedData): Comparison {
  const given = validate(schema, input);
  const asGiven = comparisonData(given.study, pick(given, countFields), pick(given, studyOptions), reading);
  const occasions = given.occasions ?? (given.study as StudyInput | undefined)?.occasions;
  const clusters = clustersIn(asGiven, { ...given, occasions });
  const read = clusters?.pooled ?? asGiven;
  const data = read.study ? { ...read, study: withSharedTallies(read.study) } : read;
  const [design, tallies, answers] = [studyTypeOf(data), talliesOf(data), pick(given, questions)];
  const layout = { design, clusters, study: data.study, fates: data.study && fatesOf(data.study) };
  const methodFits = fitEveryMethod(data, design, answers, given.confidence, clusters);
  const diagnosis = diagnose(answers, methodFits, data);
  const recommendation = recommend(layout, diagnosis, tallies, methodFits);
  const chosen = methodFits.fits.get(recommendation.method ?? "");
  const statistics = sumTests([chosen?.result.statistics]);
  // A simulated study has its samples pooled already, or brings its own sessions, and its animals are independent.
  const {
    pool: _pool,
    sessions: _sessions,
    overdispersion: _overdispersion,
    ...model
  } = recommendation.options;
  return {
    confidence: given.confidence,
    design: designName(layout, recommendation),
    tallies: clusters ? talliesOf({ study: clusters.study }) : tallies,
    recommendation,
    ...(statistics && { statistics }),
    // The tests know nothing of deaths.
    evidence: layout.fates ? [] : diagnosis.evidence,
    results: [...methodFits.fits].map(([id, { result, options }]) => ({
      ...result,
      warnings: unsettledWarnings(result, answers),
      options,
      doubts: violatedAssumptions(findMethod(id), diagnosis, options),
    })),
    skipped: methodFits.skipped,
    aicTables: methodFits.aicTables,
    simulation: chosen ? simulationFromResult(chosen.result, tallies, model) : null,
    warnings: data.warnings,
    ...(data.understood && { understood: data.understood }),
  };
}
