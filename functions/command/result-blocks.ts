// What the command prints of one result, and of several side by side.
import type { Ranking } from "@recapture/core/advice/ranking/ranking";
import { methodOf } from "@recapture/core/methods/catalogue";
import { paragraph, rowsTable, section, table } from "@recapture/core/output/blocks";
import type { Block } from "@recapture/core/output/document";
import { coefficientsTable, strataTables, transitionsTable } from "@recapture/core/output/views/effects";
import {
  estimateColumns,
  estimatesTable,
  seriesIn,
  seriesTable,
  statisticLabel,
} from "@recapture/core/output/views/estimates";
import {
  type GroupEstimates,
  groupEstimates,
  groupQuantities,
  overallLabel,
} from "@recapture/core/output/views/groups";
import { evidenceSentence, rankingTable } from "@recapture/core/output/views/ranking";
import type { Column, Result } from "@recapture/core/result/result";

export function resultBlocks(result: Result): Block[] {
  const { results } = methodOf(result.method);
  const tables = [
    estimatesTable(result, results),
    ...seriesIn(result, results).map((quantity) => seriesTable(result, quantity)),
    ...strataTables(result, results),
    transitionsTable(result),
    coefficientsTable(result),
    ...result.working.tables.filter(({ reported }) => reported),
  ];
  return [
    ...tables.flatMap((one) => table(one)),
    ...rowsTable("Statistics", Object.entries(result.statistics), {
      Statistic: ([name]) => statisticLabel(name),
      Value: ([, value]) => value,
    }),
  ];
}

export function leadOf(result: Result): GroupEstimates | undefined {
  const found = { group: {}, found: { result, results: methodOf(result.method).results } };
  return groupEstimates(found, groupQuantities([found])[0]);
}

/** Each result's main estimate, which for a series is its mean. A test has only its p-value. */
export function leadColumns(results: readonly (Result | undefined)[]): Column[] {
  const leads = results.map((result) => result && leadOf(result));
  if (!leads.some(Boolean))
    return [{ label: "p", values: results.map((result) => result?.statistics.pValue ?? null) }];
  return [
    { label: "Quantity", values: leads.map((lead) => (lead ? overallLabel([lead]) : null)) },
    ...estimateColumns(
      leads.map((lead) => lead?.overall),
      Number(results.find(Boolean)?.confidence),
    ),
  ];
}

export function modelsBlocks(ranking: Ranking): Block[] {
  const method = methodOf(ranking.method);
  return section(1, `${method.title}: models ranked by ${ranking.criterion}`, [
    ...table(rankingTable(ranking, method)),
    ...ranking.evidence.flatMap((term) => paragraph(evidenceSentence(term, ranking.criterion).join(""))),
  ]);
}

export function rankingBlocks(ranking: Ranking): Block[] {
  return [
    ...modelsBlocks(ranking),
    ...section(2, "The best model", table(coefficientsTable(ranking.best))),
    ...section(2, "Averaged over the models", resultBlocks(ranking.averaged)),
  ];
}
