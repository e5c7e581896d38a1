import { attempt, notEstimable, problemOf, RecaptureError } from "../../errors.ts";
import { type Input, strictObject, validate } from "../../input/validate.ts";
import { catalogue, findMethod } from "../../methods/catalogue.ts";
import type { Method } from "../../methods/definition/method.ts";
import { warning } from "../../methods/results/warnings.ts";
import { prepareInput } from "../../methods/runner/input.ts";
import { withOwnProtocol } from "../../methods/runner/protocol.ts";
import { startMethod } from "../../methods/runner/run.ts";
import { criterionDifference, modelWeights } from "../../models/average.ts";
import type { DeclaredModel } from "../../models/family.ts";
import { checkModelSize } from "../../models/fit.ts";
import { checkModelLimit } from "../../models/limits.ts";
import type { Model } from "../../models/model.ts";
import { mapWithProgress, type OnProgress } from "../../numerics/progress.ts";
import { sum } from "../../numerics/sums.ts";
import type { Reading } from "../../read/reading.ts";
import type { Grouped } from "../../result/grouped.ts";
import type { Result, Warning } from "../../result/result.ts";
import { runByGroup } from "../../study/by-group.ts";
import { studyFromJson } from "../../study/from-json.ts";
import type { ParsedData } from "../../study/parsed-data.ts";
import { reshape } from "../../study/reshape.ts";
import {
  type GroupOptions,
  type Split,
  type StudyInput,
  type StudyOptions,
  studyOptions,
} from "../../study/schema.ts";
import { detailOf, msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { averageResults, MAX_MISSING_WEIGHT } from "./average.ts";
import { candidateOptions } from "./candidates.ts";
import { commonStrata, lacksClasses } from "./common-strata.ts";
import { formulaOptionsOf, rankingFields } from "./fields.ts";
import type { FittedModel, ModelOptions, RankedModel, Ranking } from "./ranking.ts";
import { termEvidence } from "./term-evidence.ts";

/** Any other field is one of the method's counts or options, and goes to every model. */
export interface RankModelsInput extends StudyOptions, Pick<GroupOptions, "where">, Input {
  method: string;
  study?: StudyInput;
  models?: ModelOptions[];
  terms?: string[];
  survivalTerms?: string[];
  captureTerms?: string[];
  growthTerms?: string[];
  overdispersion?: number;
  confidence?: number;
}

/**
 * Fits several models of one method, ranks them by AICc, weighs the evidence for each term, and averages them.
 * @example
 * const counts = { caught: [50, 60, 55, 58], lastSeen: [[], [15], [6, 18], [2, 7, 17]] };
 * rankModels({ method: "cormack-jolly-seber", ...counts }).models[0].options.survivalModel; // "constant"
 */
export function rankModels(input: RankModelsInput & Split, reading?: Reading): Grouped<Ranking>;
export function rankModels(input: RankModelsInput, reading?: Reading): Ranking;
export function rankModels(input: RankModelsInput, reading?: Reading): Ranking | Grouped<Ranking> {
  return runByGroup(withMethodProtocol(input, reading), reading, rankOne);
}

/** A file is read as the ranking's method would read it. An unknown method is refused later. */
export function withMethodProtocol(input: unknown, file?: object): unknown {
  const method = catalogue.find(({ id }) => id === Object(input).method);
  return withOwnProtocol(method, input, file);
}

const [requestSchema, studyOptionSchema] = [strictObject(rankingFields), strictObject(studyOptions)];

function split(input: Input, shape: object): [inside: Input, outside: Input] {
  const entries = Object.entries(input).filter(([, value]) => value !== undefined);
  const part = (wanted: boolean): Input =>
    Object.fromEntries(entries.filter(([name]) => Object.hasOwn(shape, name) === wanted));
  return [part(true), part(false)];
}

/** A study is read and reshaped once, and not once for each model. Counts are left to the method. */
function sharedData(
  { protocol: _, ...input }: Input,
  reading?: ParsedData,
): { rest: Input; data?: ParsedData } {
  if (reading ? !reading.study || input.study !== undefined : input.study === undefined)
    return { rest: input, data: reading };
  const [given, { study, ...rest }] = split(input, studyOptions);
  const options = validate(studyOptionSchema, given);
  const shaped = reading?.study ? reshape(reading, options) : studyFromJson(study, options);
  return { rest, data: { ...shaped, understood: reading?.understood, reshaped: true } };
}

function modelOf(
  method: Method,
  input: Input,
  data?: ParsedData,
): (Model & Partial<DeclaredModel>) | undefined {
  const { counts, settings } = prepareInput(method, input, data);
  return method.modelOf?.(counts, settings);
}

function workOf(method: Method, input: Input, data?: ParsedData): number {
  const model = modelOf(method, input, data);
  return model ? checkModelSize(model) : 0;
}

/** The method as it fits these models, so that their likelihoods compare. */
function forRanking(method: Method, inputs: readonly Input[], data?: ParsedData): Method {
  if (!method.startRankedFit || inputs.length === 0) return method;
  const settings = inputs.map((input) => prepareInput(method, input, data).settings);
  return {
    ...method,
    startFit: method.startRankedFit(prepareInput(method, inputs[0], data).counts, settings),
  };
}

function fitOne(method: Method, input: Input, data?: ParsedData, onProgress?: OnProgress): Result {
  const { converged, statistics, finish } = startMethod(method, input, data, onProgress);
  if (!converged) throw notEstimable("The search for the best fit stopped before it had converged.", []);
  if (statistics.aicc === null) {
    throw notEstimable(
      `AICc needs more data than parameters, and this model has ${statistics.parameters} for a sample size of ${statistics.sampleSize}.`,
      [],
    );
  }
  return finish();
}

function failed(options: ModelOptions, error: RecaptureError): RankedModel {
  const blank = { logLikelihood: null, parameters: null, aic: null, aicc: null, delta: null, weight: null };
  return { options, ...blank, problem: problemOf(error) };
}

function failureWarnings(failures: readonly RankedModel[]): Warning[] {
  if (failures.length === 0) return [];
  const message = msg`${pluralize(failures.length, "model")} could not be fitted, and the ranking says nothing of ${failures.length === 1 ? "it" : "them"}. The first cause: ${failures[0].problem && detailOf(failures[0].problem)}`;
  return [warning("models-left-out", message)];
}

function blankClassWarnings(weight: number): Warning[] {
  if (weight <= MAX_MISSING_WEIGHT) return [];
  const message =
    "Some models divide an age or a measurement into classes, and others use it as a number and have no rate for a class. So the average leaves the rates of the classes blank. To average them, rank only the models with classes.";
  return [warning("classes-not-averaged", message)];
}

/** The ranking of one group, once `where` and `by` have been applied. */
export function rankOne(input: unknown, reading?: ParsedData, onProgress?: OnProgress): Ranking {
  return fitAndRank(input, reading, onProgress).ranking;
}

/** A ranking, with the result of every model that could be fitted. */
export function fitAndRank(
  input: unknown,
  reading?: ParsedData,
  onProgress?: OnProgress,
): { ranking: Ranking; fits: FittedModel[] } {
  const [own, others] = split(Object(input), rankingFields);
  const request = validate(requestSchema, own);
  const method = findMethod(request.method);
  const { rest, data } = sharedData(others, reading);
  const [shared, common] = split(rest, method.options);
  const { candidates, warnings: repeats } = candidateOptions(method, request, shared, data?.study);

  const sizes = candidates.map((options) => attempt(() => workOf(method, { ...common, ...options }, data)));
  // A misspelt term would otherwise leave a ranking of the models without it.
  const unknownTerm = sizes.find((size) => size instanceof RecaptureError && size.errors[0]?.choices);
  if (unknownTerm && !request.models) throw unknownTerm;
  checkModelLimit(
    "rankingWork",
    sum(sizes.filter((size) => typeof size === "number")),
    "units of work in all",
  );

  const sound = candidates.filter((_, m) => typeof sizes[m] === "number");
  const ranked = forRanking(
    method,
    sound.map((options) => ({ ...common, ...options })),
    data,
  );
  const outcomes = mapWithProgress(candidates, onProgress, (options, m, onPart) => {
    const size = sizes[m];
    return size instanceof RecaptureError
      ? size
      : attempt(() => fitOne(ranked, { ...common, ...options }, data, onPart));
  });
  const fitted = outcomes
    .flatMap((result, m) =>
      result instanceof RecaptureError
        ? []
        : { options: candidates[m], result, aicc: result.statistics.aicc as number },
    )
    .sort((a, b) => criterionDifference(a.aicc, b.aicc));
  if (fitted.length === 0) throw outcomes[0];
  const failures = outcomes.flatMap((error, m) =>
    error instanceof RecaptureError ? failed(candidates[m], error) : [],
  );

  const deltas = fitted.map(({ aicc }) => criterionDifference(aicc, fitted[0].aicc));
  const weights = modelWeights(deltas);
  const lacking = lacksClasses(
    fitted.map(({ options }) => options),
    formulaOptionsOf(method),
  );
  const strata = commonStrata(fitted, (options) => modelOf(method, { ...common, ...options }, data)?.frame);
  const blankClasses = blankClassWarnings(sum(weights.filter((_, m) => lacking[m])));
  const weighed = fitted.map((model, m) => ({
    ...model,
    delta: deltas[m],
    weight: weights[m],
  }));
  const { understood, ...best } = fitted[0].result;
  const { confidence, timeUnit, areaUnit, bySession, occasionName, working } = best;
  const ranking: Ranking = {
    method: method.id,
    criterion: Number(shared.overdispersion) > 1 ? "QAICc" : "AICc",
    models: [
      ...weighed.map(({ options, result, aicc, delta, weight }) => {
        const { logLikelihood, parameters, aic } = result.statistics;
        return { options, logLikelihood, parameters, aic, aicc, delta, weight };
      }),
      ...failures,
    ],
    evidence: termEvidence(weighed, formulaOptionsOf(method)),
    best,
    averaged: {
      method: method.id,
      confidence,
      ...(timeUnit && { timeUnit }),
      ...(areaUnit && { areaUnit }),
      ...(bySession && { bySession }),
      ...(occasionName && { occasionName }),
      ...averageResults(
        weighed.map(({ result, weight }, m) => ({ value: result, weight, lacksClasses: lacking[m] })),
        strata,
      ),
      statistics: { models: fitted.length },
      working: { counts: working.counts, tables: [], steps: [], figures: [] },
      warnings: blankClasses,
    },
    warnings: [...repeats, ...failureWarnings(failures), ...blankClasses, ...best.warnings],
    ...(understood && { understood }),
  };
  return { ranking, fits: fitted.map(({ options, result }) => ({ options, result })) };
}
