// The ranking that a comparison's `effects` ask for.
import * as z from "zod";
import { attempt, notEstimable, problemOf, RecaptureError } from "../errors.ts";
import { field } from "../input/fields.ts";
import { inputFromText } from "../input/from-text.ts";
import { methodOf } from "../methods/catalogue.ts";
import type { MethodDescription } from "../methods/definition/describe.ts";
import { parseFormula } from "../models/formula.ts";
import type { OnProgress } from "../numerics/progress.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import type { ComparedResult, Comparison, Effects } from "./comparison.ts";
import {
  chosenResult,
  commonFields,
  type EffectChoices,
  formulaFields,
  MODEL_VIEWS,
  type ModelView,
  rankableResults,
  termLists,
} from "./effect-choices.ts";
import { rankingFields } from "./ranking/fields.ts";
import { fitAndRank } from "./ranking/rank-models.ts";
import type { ModelOptions } from "./ranking/ranking.ts";

const texts = z.record(z.string(), z.string({ error: "text" }), { error: "an object of texts" }).optional();

export const effectsField = field(
  z.strictObject(
    {
      method: rankingFields.method.optional(),
      formulas: texts,
      options: texts,
      view: z
        .enum(Object.keys(MODEL_VIEWS) as ModelView[], { error: '"fullest", "best" or "averaged"' })
        .optional(),
    },
    { error: 'an object such as {"formulas": {"survivalModel": "sex + time"}}' },
  ),
  "json",
  "Effects",
  'What each rate may depend on, such as {"formulas": {"survivalModel": "sex + time"}}. The models with and without each term are then ranked.',
).optional();

/** The data of a comparison, as a method takes them. */
export interface RankingData {
  input: Record<string, unknown>;
  reading?: ParsedData;
}

/** What the comparison chose for this method, and over that what the user typed. A blank gives the default. */
function commonOptions(
  method: MethodDescription,
  entry: ComparedResult,
  typed: Record<string, string>,
): ModelOptions {
  const fields = commonFields(method).filter(({ name }) => name in typed);
  const replaced = [...fields, ...formulaFields(method)].map(({ name }) => name);
  const kept = Object.entries(entry.options).filter(([name]) => !replaced.includes(name));
  const texts = fields.map(({ name }) => [name, typed[name]] as const).filter(([, text]) => text.trim());
  return { ...Object.fromEntries(kept), ...inputFromText(texts, fields, false) };
}

function rank(
  comparison: Comparison,
  choices: EffectChoices,
  data: RankingData,
  onProgress?: OnProgress,
): Effects | undefined {
  const entry = chosenResult(rankableResults(comparison, methodOf), choices);
  if (!entry) {
    if (Object.keys(choices.formulas ?? {}).length === 0 && !choices.options?.fixed) return undefined;
    throw notEstimable("The effects were not fitted, because no method with formulas fits these data.", []);
  }
  const method = methodOf(entry.method);
  const common = commonOptions(method, entry, choices.options ?? {});
  const lists = termLists(method, choices, common);
  if (!lists) return undefined;
  const options = { method: method.id, ...common, ...lists };
  // "auto" would choose the unit afresh, and the ranking must have that of the comparison.
  const timeUnit = data.input.timeUnit && entry.timeUnit;
  const input = { ...data.input, timeUnit, confidence: comparison.confidence, ...options };
  const { ranking, fits } = fitAndRank(input, data.reading, onProgress);
  const size = (model: { options: ModelOptions }): number =>
    formulaFields(method).flatMap(({ name }) => parseFormula(String(model.options[name]), name).terms).length;
  const fullest = fits.reduce((most, fit) => (size(fit) > size(most) ? fit : most));
  return { options, view: choices.view ?? "fullest", ranking, fullest };
}

/** Effects that cannot be fitted do not stop the comparison. */
export function effectsOf(...request: Parameters<typeof rank>): Comparison["effects"] {
  const effects = attempt(() => rank(...request));
  return effects instanceof RecaptureError ? { problem: problemOf(effects) } : effects;
}
