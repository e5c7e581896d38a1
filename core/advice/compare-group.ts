import * as z from "zod";
import { confidence } from "../input/fields.ts";
import { strictObject, validate } from "../input/validate.ts";
import { findMethod } from "../methods/catalogue.ts";
import { sumTests } from "../numerics/chi-square-test.ts";
import type { OnProgress } from "../numerics/progress.ts";
import { PROTOCOLS } from "../protocols.ts";
import type { Warning } from "../result/result.ts";
import { simulationFromResult } from "../simulation/scenario-from-result.ts";
import { OPEN_QUESTION, openQuestionWarning, questionsOf } from "../study/doubts.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import { protocolOption, type StudyInput, sampleRuns, studyOptions } from "../study/schema.ts";
import { talliesOf } from "../study/tallies.ts";
import { type Answers, questions } from "./answers.ts";
import type { Comparison } from "./comparison.ts";
import { comparisonData, countFields } from "./comparison-data.ts";
import { diagnose, unsettledWarnings, violatedAssumptions } from "./diagnosis.ts";
import { effectsField, effectsOf } from "./effects.ts";
import { adviseOnEvents } from "./events/advise.ts";
import { designName } from "./first-choices.ts";
import { fitEveryMethod, withFits } from "./method-fits.ts";
import { recommend } from "./recommend.ts";
import { missedDensity } from "./spatial.ts";
import { ignoredOptions, layOut, type StudyLayout } from "./study-layout.ts";

const sessions = sampleRuns(
  "Sessions",
  "Which samples form a session of a robust design: by gaps, week, month or year; by the number in each; or by the runs themselves. By default, clusters of dates are sessions.",
).optional();

/** All that the comparison of one group takes, apart from the study itself. */
export const groupFields = {
  ...protocolOption,
  ...questions,
  confidence,
  ...countFields,
  ...studyOptions,
  sessions,
  effects: effectsField,
};

const schema = strictObject({ study: z.unknown().optional(), ...groupFields });

/** Those of `values` that are fields of `shape`. */
function pick<Values extends object, Shape extends object>(
  values: Values,
  shape: Shape,
): Pick<Values, keyof Shape & keyof Values> {
  return Object.fromEntries(Object.entries(values).filter(([name]) => name in shape)) as Values;
}

function prepare(given: z.output<typeof schema>, reading?: ParsedData): StudyLayout {
  const asGiven = comparisonData(given.study, pick(given, countFields), pick(given, studyOptions), reading);
  const occasions = given.occasions ?? (given.study as StudyInput | undefined)?.occasions;
  return layOut(asGiven, given.protocol, { ...given, occasions });
}

/** What there is to say of the data, before any method is fitted. */
export function dataWarnings(input: unknown, reading?: ParsedData): { warnings: Warning[] } {
  return { warnings: prepare(validate(schema, input), reading).data.warnings };
}

/** The comparison of one group, once `where` and `by` have been applied. */
export function compareGroup(input: unknown, reading?: ParsedData, onProgress?: OnProgress): Comparison {
  const given = validate(schema, input);
  const layout = prepare(given, reading);
  const { data, clusters, tallies, protocol, protocolStated } = layout;
  const bearing = Object.entries(pick(given, questions)).filter(([name]) =>
    PROTOCOLS[protocol].questions.includes(name),
  );
  const answers: Answers = Object.fromEntries(bearing);
  const open = questionsOf([...(data.doubts ?? []), ...layout.doubts]);
  // A ranking of effects takes far longer than the fits before it, so the progress is then its own.
  const methodFits = fitEveryMethod(
    layout,
    answers,
    given.confidence,
    given.effects ? undefined : onProgress,
  );
  const events = adviseOnEvents(layout, methodFits, given.confidence);
  const diagnosis = { ...diagnose(layout, answers, withFits(methodFits, events?.fits)), events };
  const recommendation = recommend(diagnosis);
  const chosen = diagnosis.methodFits.fits.get(recommendation.method ?? "");
  const statistics = sumTests([chosen?.result.statistics]);
  // A simulated study has its samples pooled already, or brings its own sessions, and its animals are independent.
  const {
    pool: _pool,
    protocol: _protocol,
    sessions: _sessions,
    overdispersion: _overdispersion,
    ...model
  } = recommendation.options;
  const comparison: Comparison = {
    protocol,
    protocolStated,
    confidence: given.confidence,
    design: designName(diagnosis, recommendation),
    tallies: clusters ? talliesOf({ study: clusters.study }) : tallies,
    recommendation: { ...recommendation, provisional: open.length > 0 },
    ...(statistics && { statistics }),
    evidence: diagnosis.evidence,
    ...(events && { eventChecks: events.checks }),
    results: [...diagnosis.methodFits.fits].map(([id, { result, options }]) => ({
      ...result,
      warnings: unsettledWarnings(result, answers),
      options,
      doubts: violatedAssumptions(findMethod(id), diagnosis, options),
    })),
    skipped: diagnosis.methodFits.skipped,
    aicTables: methodFits.aicTables,
    simulation: chosen ? simulationFromResult(chosen.result, tallies, model) : null,
    warnings: [
      ...openQuestionWarning(open),
      ...data.warnings.filter(({ code }) => code !== OPEN_QUESTION),
      ...missedDensity(layout),
      ...ignoredOptions(layout, given, !reading),
    ],
    questions: open,
    ...(data.understood && { understood: data.understood }),
  };
  if (!given.effects) return comparison;
  // A method's options may pool the samples, so it gets a study as it was given. Counts have been completed for it.
  const forMethod = data.study
    ? {
        input: { study: given.study, ...pick(given, studyOptions) },
        reading: reading && { ...reading, understood: undefined, doubts: undefined, warnings: [] },
      }
    : { input: {}, reading: { table: data.table, warnings: [], reshaped: true } };
  const effects = effectsOf(comparison, given.effects, forMethod, onProgress);
  return { ...comparison, ...(effects && { effects }) };
}
