import { attempt, RecaptureError } from "../errors.ts";
import { catalogue, findMethod } from "../methods/catalogue.ts";
import type { Method } from "../methods/definition/method.ts";
import type { OnProgress } from "../numerics/progress.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import type { Message } from "../text/message.ts";
import type { Answers } from "./answers.ts";
import type { MethodOptions, ModelTable, Skipped } from "./comparison.ts";
import {
  type CandidateFit,
  type ChosenFit,
  type MethodFit,
  rankByAic,
  tryFit,
  withOverdispersion,
} from "./models.ts";
import { robustSearch } from "./robust.ts";
import { mismatchReason, type StudyLayout } from "./study-layout.ts";

/** Every method, tried on one set of data. */
export interface MethodFits {
  /** By id, in the order of the catalogue. */
  fits: Map<string, MethodFit>;
  /** Every model of each likelihood, best first. */
  models: Map<string, CandidateFit[]>;
  skipped: Skipped[];
  aicTables: ModelTable[];
  /** The fit that a method would have had with other answers. */
  under(id: string, answers: Answers): MethodFit | undefined;
}

function populationAssumed({ animalsEnter, animalsLeave }: Answers): string | undefined {
  if (animalsEnter === false) return animalsLeave === false ? "closed" : "losses-only";
  return animalsLeave === false ? "gains-only" : undefined;
}

/** The options that the answers settle, for whichever methods have an option of that name. */
function optionsFrom(answers: Answers, method: Method, data: ParsedData): MethodOptions {
  const { animalsLeave, survivalSteady } = answers;
  const knowsLastSample = data.study ?? data.table.lastSeen;
  const implied = {
    assume: populationAssumed(answers),
    marks: animalsLeave && knowsLastSample ? "previous" : undefined,
    survivalModel: survivalSteady === undefined ? undefined : survivalSteady ? "constant" : "time",
    recapturesKilled: answers.recapturesKilled || undefined,
    recapturesPutBack: answers.recapturesKilled === false || undefined,
    longAbsences: answers.longAbsences || undefined,
    equalCatchability: answers.equalCatchability || undefined,
    trapResponse: answers.trapResponse,
    detectorType: answers.detectorType,
    coordinateUnit: answers.coordinateUnit,
    habitat: answers.habitat,
    areaUnit: answers.areaUnit,
  };
  return Object.fromEntries(
    Object.entries(implied).filter(([name, value]) => value !== undefined && name in method.options),
  ) as MethodOptions;
}

const hasAic = (model: CandidateFit | RecaptureError): model is CandidateFit =>
  "statistics" in model && typeof model.statistics.aic === "number";

/** Fits each of a method's models, and finishes the one that AIC and the wanted options choose. */
function fitMethod(
  method: Method,
  wanted: MethodOptions,
  data: ParsedData,
  confidence: number,
  onProgress?: OnProgress,
): ChosenFit | RecaptureError {
  const { candidateModels = [{}] } = method;
  const fitWith = (options: MethodOptions): CandidateFit | RecaptureError =>
    tryFit(method, options, data, confidence, onProgress);
  function finishFit(fit: CandidateFit): MethodFit {
    const { options, finish } = "overdispersion" in method.options ? withOverdispersion(fit, fitWith) : fit;
    return { options, result: finish() };
  }
  const attempts = candidateModels.map((model) => fitWith({ ...wanted, ...model }));
  const models = attempts.filter(hasAic);
  const [first] = attempts;
  if (models.length === 0) return first instanceof RecaptureError ? first : { fit: finishFit(first) };
  const { ranked, chosen, rows } = rankByAic(models, wanted);
  return { fit: finishFit(chosen), ranked, rows };
}

function skipped({ id }: Method, code: Skipped["code"], cause: Message & Partial<RecaptureError>): Skipped {
  const { message: reason, parts, alternatives = [], missingFields = [] } = cause;
  return { method: id, code, reason, ...(parts && { parts }), alternatives, missingFields };
}

/** A method that uses sessions gets the samples themselves, and the others get the data as they are laid out. */
export function fitEveryMethod(
  { data: parsed, protocol, clusters, options }: StudyLayout,
  answers: Answers,
  confidence: number,
  onProgress?: OnProgress,
): MethodFits {
  // What is to be said of the input is said once, not by every method.
  const data = { ...parsed, understood: undefined, doubts: undefined, warnings: [], reshaped: true };
  const searchSessions = clusters && robustSearch(clusters, confidence);
  function fitUnder(method: Method, said: Answers): ChosenFit | RecaptureError {
    if (searchSessions && method.usesSessions) return searchSessions(said);
    const found = fitMethod(method, optionsFrom(said, method, data), data, confidence, onProgress);
    if (found instanceof RecaptureError) return found;
    return { ...found, fit: { ...found.fit, options: { ...found.fit.options, ...options } } };
  }
  const methodFits: MethodFits = {
    fits: new Map(),
    models: new Map(),
    skipped: [],
    aicTables: [],
    under(id, others) {
      const method = findMethod(id);
      const [now, then] = [answers, others].map((each) => optionsFrom(each, method, data));
      if (!method.usesSessions && JSON.stringify(now) === JSON.stringify(then))
        return methodFits.fits.get(id);
      // Counts that are impossible only under answers that nobody gave are no fault.
      const found = attempt(() => fitUnder(method, others));
      return found instanceof RecaptureError ? undefined : found.fit;
    },
  };
  for (const method of catalogue) {
    const reason = mismatchReason(method, protocol);
    if (reason) {
      methodFits.skipped.push(skipped(method, "other-design", { message: reason }));
      continue;
    }
    const found = fitUnder(method, answers);
    if (found instanceof RecaptureError) {
      methodFits.skipped.push(skipped(method, found.code, found));
      continue;
    }
    const { fit, ranked, rows } = found;
    methodFits.fits.set(method.id, fit);
    if (ranked) methodFits.models.set(method.id, ranked);
    if (rows && (method.candidateModels || rows.length > 1))
      methodFits.aicTables.push({ method: method.id, models: rows });
  }
  return methodFits;
}

/** With more fits, each in place of what its method gave before. */
export function withFits(methodFits: MethodFits, more: readonly MethodFit[] = []): MethodFits {
  const fitOf = (id: string): MethodFit | undefined => more.find(({ result }) => result.method === id);
  const fits = catalogue.flatMap(({ id }) => {
    const fit = fitOf(id) ?? methodFits.fits.get(id);
    return fit ? [[id, fit] as const] : [];
  });
  return {
    ...methodFits,
    fits: new Map(fits),
    skipped: methodFits.skipped.filter(({ method }) => !fitOf(method)),
    aicTables: methodFits.aicTables.filter(({ method }) => !fitOf(method)),
  };
}

/** How much lower the AIC is of a method's best model with this option than of its best without. */
export function aicImprovement(
  { aicTables }: MethodFits,
  method: string,
  option: string,
  value: string,
): number | undefined {
  const models = aicTables.find((table) => table.method === method)?.models ?? [];
  const [having, lacking] = [true, false].map((has) =>
    models.find(({ options }) => (options[option] === value) === has),
  );
  return having && lacking && lacking.aic - having.aic;
}
