import { findingOf } from "../../advice/finding.ts";
import { noRecommendation, outcomeSentence } from "../../advice/recommended.ts";
import { methodOf } from "../../methods/catalogue.ts";
import { formatList } from "../../text/wording.ts";
import { figure, paragraph, table } from "../blocks.ts";
import type { Block } from "../document.ts";
import { REPORTED, summariseResult } from "../sentences/result-summary.ts";
import { withMethodTitle } from "../views/chart.ts";
import { workingWithUnits } from "../views/estimates.ts";
import { findingsOf, roundedColumns } from "../views/findings.ts";
import {
  byUnit,
  type GroupEstimates,
  groupEstimates,
  groupQuantities,
  groupsChart,
  overallLabel,
  sharedSeriesChart,
} from "../views/groups.ts";
import { mapCharts } from "../views/map.ts";
import type { ReportPart } from "./parts.ts";

/** The answer in a few sentences, or why there is none. */
export function answerText({ recommended, comparison }: ReportPart): string {
  if (!recommended) return findingOf(noRecommendation(comparison));
  const { lead, meaning, more } = summariseResult(recommended.result, recommended.method.results);
  const whatIf = (comparison.recommendation.whatIf ?? []).map((outcome) =>
    outcomeSentence(outcome, comparison.confidence).join(""),
  );
  return [lead.join(""), meaning, more, ...whatIf].filter(Boolean).join(" ");
}

/** A table of every quantity, and a figure of the main ones. A group has a figure of the first alone. */
export function estimateBlocks({ recommended, label }: ReportPart): Block[] {
  if (!recommended) return [];
  const { result, method } = recommended;
  const title = [method.title, label].filter(Boolean).join(", ");
  const estimates = findingsOf(result, { ...method, title }).flatMap((finding, i) => {
    const isSeries = finding.chart && "layers" in finding.chart;
    const drawn = label === undefined ? i === 0 || (finding.main && isSeries) : i === 0 && isSeries;
    return [...(drawn ? figure(finding.chart) : []), ...table(finding.table, finding.meaning)];
  });
  const { tables, figures } = workingWithUnits(result);
  return [
    ...mapCharts(result).flatMap((map) => figure(withMethodTitle(map, title))),
    ...estimates,
    ...tables.flatMap((one) => (one.reported ? table(withMethodTitle(one, title)) : [])),
    ...figures.flatMap((chart) => figure(withMethodTitle(chart, title))),
  ];
}

function sideBySide(estimates: readonly GroupEstimates[], by: readonly string[]): Block[] {
  const [{ quantity, result }] = estimates;
  const titles = estimates.map((one) => methodOf(one.result.method).title);
  const methods = formatList([...new Set(titles)], "and");
  const series = estimates.filter(({ rows }) => rows.length > 1);
  const overTime = series.length > 1 ? sharedSeriesChart(series) : undefined;
  const columns = [
    { label: `Group (${by.join(", ")})`, values: estimates.map(({ label }) => label) },
    { label: "Method", values: titles },
    ...roundedColumns(
      estimates.map(({ overall }) => ({ ...overall, kind: quantity.kind })),
      result.confidence,
    ),
  ];
  return [
    ...table({ title: `${overallLabel(estimates)} in each group`, columns }, quantity.meaning),
    ...figure(withMethodTitle(overTime ?? groupsChart(estimates), methods)),
  ];
}

/** The groups' estimates of the leading quantity, of the trend and of survival, together. */
export function groupBlocks(parts: readonly ReportPart[], by: readonly string[]): Block[] {
  const groups = parts.map(({ group, recommended }) => ({
    group,
    found: recommended && { result: recommended.result, results: recommended.method.results },
  }));
  const blocks = groupQuantities(groups)
    .filter((name, i) => i === 0 || name === "populationTrend" || REPORTED.includes(name))
    .flatMap((name) => byUnit(groups.flatMap((group) => groupEstimates(group, name) ?? [])))
    .flatMap((alike) => sideBySide(alike, by));
  return [
    ...blocks,
    ...paragraph(blocks.length > 0 && "Overlap between two intervals is not a test of a difference."),
  ];
}
