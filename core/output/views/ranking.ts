// A ranking of models in words and as a table.

import { modelFields, type WithOptions } from "../../advice/formula-fields.ts";
import type { ModelOptions, RankedModel, Ranking, TermEvidence } from "../../advice/ranking/ranking.ts";
import type { FieldDescription } from "../../input/describe-fields.ts";
import type { FixedEntry } from "../../models/fixed.ts";
import { parseFormula } from "../../models/formula.ts";
import type { Table } from "../../result/result.ts";
import { detailOf, type Message } from "../../text/message.ts";
import { formatList } from "../../text/wording.ts";
import type { Headline } from "../sentences/headline.ts";
import { valuePhrase } from "../sentences/settings.ts";
import { effectPhrase, fixedPhrase, formulaWords } from "../sentences/term-names.ts";

/** "There is little evidence that survival depends on sex (ΔAICc 1.9 in favour of no effect)." */
export function evidenceSentence(
  { parameter, term, delta, support }: TermEvidence,
  criterion: Ranking["criterion"],
): Headline {
  const phrase = effectPhrase(parameter, parseFormula(term, "term").terms[0]);
  const side = delta > 0 ? "the effect" : "no effect";
  return [
    "There is ",
    `${support} evidence`,
    ` that ${phrase} (Δ${criterion} ${Math.abs(delta).toFixed(1)} in favour of ${side}).`,
  ];
}

/** A model that was refused may hold anything, so only a fitted one's values are put into words. */
function optionCell(field: FieldDescription, { options, problem }: RankedModel): string {
  const value = options[field.name] ?? field.default;
  if (field.formula) return formulaWords(String(value));
  return problem && value !== undefined && !field.choices ? JSON.stringify(value) : valuePhrase(field, value);
}

/** `plain` rewords why a model was not fitted. */
export function rankingTable(
  { models, criterion }: Ranking,
  method: WithOptions,
  plain = ({ message }: Message): string => message,
): Table {
  const fixed = (name: "aicc" | "delta" | "weight", places: number): (string | null)[] =>
    models.map((model) => model[name]?.toFixed(places) ?? null);
  const causes = models.map(({ problem }) => (problem ? plain(detailOf(problem)) : ""));
  return {
    title: "The models, best first",
    columns: [
      ...modelFields(
        method,
        models.map(({ options }) => options),
      ).map((field) => ({
        label: field.label,
        values: models.map((model) => optionCell(field, model)),
      })),
      { label: `Δ${criterion}`, values: fixed("delta", 2) },
      { label: "Weight", values: fixed("weight", 3) },
      { label: "Parameters", values: models.map(({ parameters }) => parameters) },
      { label: criterion, values: fixed("aicc", 2) },
      ...(causes.some(Boolean) ? [{ label: "Why it was not fitted", values: causes }] : []),
    ],
  };
}

/** "In that model, survival depends on sex and capture is constant." */
export function modelSentence(options: ModelOptions, method: WithOptions): string {
  const phrases = modelFields(method, [options]).flatMap(({ name, label }) => {
    const rate = label.toLowerCase();
    const { terms } = parseFormula(String(options[name]), name);
    return terms.length > 0 ? terms.map((term) => effectPhrase(rate, term)) : [`${rate} is constant`];
  });
  const fixed = ((options.fixed ?? []) as FixedEntry[]).map(fixedPhrase);
  return `In that model, ${formatList(phrases, "and")}.${fixed.length > 0 ? ` It holds ${formatList(fixed, "and")}.` : ""}`;
}
