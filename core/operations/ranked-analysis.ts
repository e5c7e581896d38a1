// A ranking that goes with a comparison: that of a saved study's effects, or one that is to be reported.
import type { Analysis } from "../advice/comparison.ts";
import type { EffectChoices } from "../advice/effect-choices.ts";
import { rankingFields } from "../advice/ranking/fields.ts";
import type { Ranking } from "../advice/ranking/ranking.ts";
import { rankingsIn, withRankings } from "../advice/rankings.ts";
import type { Grouped } from "../result/grouped.ts";
import { compareOperation } from "./compare.ts";
import type { Host } from "./operation.ts";
import type { Input, Query } from "./query.ts";
import { rankModelsOperation } from "./rank-models.ts";
import { runQuery, textFields } from "./run-operation.ts";

/** Whether the ranking is that of the input's effects. Terms or models that are given beside them come first. */
export function ranksEffects(input: Input): boolean {
  return "effects" in input && !Object.keys(rankingFields).some((name) => name !== "method" && name in input);
}

/** `query` holds fields of both `compare` and `rank-models`. */
export async function rankedAnalysis(
  query: Query,
  host: Host,
): Promise<{ analysis: Analysis; rankings: Ranking | Grouped<Ranking> }> {
  const [ofCompare, ofRanking] = [compareOperation, rankModelsOperation].map(
    (operation) => new Set(textFields(operation).map(({ name }) => name)),
  );
  const entries = Object.entries(query.input);
  const input = Object.fromEntries(entries.filter(([name]) => ofCompare.has(name)));
  if (!ranksEffects(query.input)) {
    const own = Object.fromEntries(entries.filter(([name]) => ofRanking.has(name) || !ofCompare.has(name)));
    const rankings = await runQuery(rankModelsOperation, { ...query, input: own }, host);
    const { effects: _, ...data } = input;
    const analysis = await runQuery(compareOperation, { ...query, input: data }, host);
    return { rankings, analysis: withRankings(analysis, rankings) };
  }
  const chosen: EffectChoices = Object(input.effects);
  const { method = chosen.method, ...options } = Object.fromEntries(
    entries.filter(([name]) => !ofCompare.has(name)).map(([name, value]) => [name, String(value)]),
  );
  const effects = { ...chosen, method, options: { ...chosen.options, ...options } };
  const analysis = await runQuery(compareOperation, { ...query, input: { ...input, effects } }, host);
  return { analysis, rankings: rankingsIn(analysis) };
}
