// What each rate may depend on, as the user has chosen it. It needs no schema, so that a page can load it alone.
import type { FieldDescription } from "../input/describe-fields.ts";
import type { MethodDescription } from "../methods/definition/describe.ts";
import { formatTerm, parseFormula } from "../models/formula.ts";
import type { Result, Warning } from "../result/result.ts";
import type { ComparedResult, Comparison, Effects } from "./comparison.ts";
import { isInModel, type WithOptions } from "./formula-fields.ts";
import type { ModelOptions } from "./ranking/ranking.ts";

export const MODEL_VIEWS = { fullest: "Fullest model", best: "Best model", averaged: "Average" } as const;

export type ModelView = Effects["view"];

/** Links, saved studies and browser storage hold this, so its keys must never change. */
export interface EffectChoices {
  method?: string;
  /** For each formula option that the user has changed, all its terms as one formula. */
  formulas?: Record<string, string>;
  /** The method's other options, as they were typed. */
  options?: Record<string, string>;
  /** Whose estimates are shown and reported. */
  view?: ModelView;
}

export function formulaFields({ options }: WithOptions): FieldDescription[] {
  return options.filter(({ formula }) => formula);
}

/** The options that every model of a ranking shares. The ranking chooses the strata itself. */
export function commonFields({ options }: WithOptions): FieldDescription[] {
  return options.filter(({ name, formula }) => !formula && name !== "confidence" && name !== "strata");
}

/** The methods that take formulas and ran on these data. The first is the one to start with. */
export function rankableResults(
  { results, recommendation, design }: Comparison,
  describe: (id: string) => Pick<MethodDescription, "family" | "options">,
): ComparedResult[] {
  const family = recommendation.method && describe(recommendation.method).family;
  // For plain repeated samples, a family's first method is its simplest, and takes every kind of term.
  const place = ({ method }: ComparedResult): number =>
    method === recommendation.method && design !== "repeated"
      ? 0
      : describe(method).family === family
        ? 1
        : 2;
  return results
    .filter(({ method }) => formulaFields(describe(method)).length > 0)
    .sort((a, b) => place(a) - place(b) || a.doubts.length - b.doubts.length);
}

export function chosenResult(rankable: readonly ComparedResult[], { method }: EffectChoices): ComparedResult {
  return rankable.find((result) => result.method === method) ?? rankable[0];
}

export function chosenFormula({ formulas }: EffectChoices, field: FieldDescription): string {
  return formulas?.[field.name] ?? String(field.default ?? "");
}

/**
 * The lists of terms that a ranking takes, for models that share the options `common`. There are none until the user
 * has chosen a term, changed a secondary formula, or fixed a value.
 */
export function termLists(
  method: WithOptions,
  choices: EffectChoices,
  common: ModelOptions,
): Record<string, string[]> | undefined {
  const isChanged = (field: FieldDescription): boolean => chosenFormula(choices, field) !== field.default;
  const fields = formulaFields(method).filter(
    (field) => !field.secondary || (isChanged(field) && isInModel(field, method, common)),
  );
  const lists = fields.map((field) => parseFormula(chosenFormula(choices, field), "effects").terms);
  const hasTerms = fields.some(({ name }) => name in (choices.formulas ?? {})) && lists.flat().length > 0;
  if (!hasTerms && !common.fixed && !fields.some(({ secondary }) => secondary)) return undefined;
  return Object.fromEntries(
    fields.map(({ name }, i) => [name.replace(/Model$/, "Terms"), lists[i].map(formatTerm)]),
  );
}

/** The estimates of one view, with the options of its model. The average has no such options. */
export function viewOf(
  { ranking, fullest }: Effects,
  view: ModelView,
): { result: Result; options?: ModelOptions } {
  if (view === "averaged") return { result: ranking.averaged };
  return view === "best" ? { result: ranking.best, options: ranking.models[0].options } : fullest;
}

/** The ranking's warnings include those of its best model, which give way to those of the model on view. */
export function effectWarnings(effects: Effects, view = effects.view): Warning[] {
  const { warnings, best, averaged } = effects.ranking;
  if (view !== "fullest") return warnings;
  const others = [...best.warnings, ...averaged.warnings];
  const own = warnings.filter(({ code }) => !others.some((warning) => warning.code === code));
  return [...own, ...effects.fullest.result.warnings];
}
