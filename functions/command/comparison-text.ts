import type {
  ComparedResult,
  Comparison,
  MethodOptions,
  ModelTable,
  Outcome,
} from "@recapture/core/advice/comparison";
import { assumptionsLine, outcomeSentence } from "@recapture/core/advice/recommended";
import { findMethod } from "@recapture/core/methods/catalogue";
import { formatForTable } from "@recapture/core/report/numbers";
import { quantityLabel } from "@recapture/core/report/quantity-label";
import { estimateRows } from "@recapture/core/report/rows";
import { summariseSeries } from "@recapture/core/report/series";
import { shellWord } from "@recapture/core/shell-word";
import { flagOf } from "./arguments.ts";
import { bullets, page, table, wrapped } from "./layout.ts";
import { estimateCells, resultText } from "./result-text.ts";

export function optionsText(options: MethodOptions): string {
  return Object.entries(options)
    .map(([name, value]) => `${flagOf(name)} ${shellWord(String(value))}`)
    .join(" ");
}

/** A method's headline: its population if it has one, and for a series the mean. */
function headlineRow(entry: ComparedResult): string[][] {
  const rows = estimateRows(entry).filter(({ value }) => value !== null);
  const quantity = (rows.find((row) => /^(wildP|p)opulation$/.test(row.quantity)) ?? rows[0])?.quantity;
  const series = rows.filter((row) => row.quantity === quantity);
  const row = series.find(({ sample }) => !sample) ?? series[0];
  if (!row) return [];
  const summary = row.sample && summariseSeries(entry, quantity);
  const where = summary ? `, mean of ${summary.points.length} samples` : ` at sample ${row.sample?.occasion}`;
  const label = quantityLabel(quantity, entry.timeUnit) + (row.sample ? where : "");
  return [
    [entry.method, label, ...estimateCells(summary?.mean ?? row).slice(0, -1), entry.doubts.join(", ")],
  ];
}

function aicText({ method, models }: ModelTable): string {
  const rows = models.map(({ options, parameters, aic, deltaAic, weight, chosen }) => [
    optionsText(options),
    ...[parameters, aic, deltaAic].map(formatForTable),
    weight.toFixed(3),
    chosen ? "chosen" : "",
  ]);
  return table([findMethod(method).title, "Parameters", "AIC", "ΔAIC", "Weight", ""], rows);
}

function skippedText({ skipped }: Comparison): string | false {
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  const lines = reasons.map(
    (text) =>
      `${skipped
        .filter(({ reason }) => reason === text)
        .map(({ method }) => method)
        .join(", ")}: ${text}`,
  );
  return lines.length > 0 && `Not used:\n${bullets(lines)}`;
}

export function comparisonText(comparison: Comparison): string {
  const { recommendation, results, aicTables, understood } = comparison;
  const { method, options, reasons, cautions, question, whatIf } = recommendation;
  const outcomesText = (outcomes: Outcome[]): string =>
    bullets(
      outcomes.map(
        (outcome) =>
          `${outcomeSentence(outcome, comparison.confidence).join("")} To say so, add ${optionsText(outcome.answers)}`,
      ),
    );
  const chosen = results.find((entry) => entry.method === method);
  return page(
    understood && wrapped(understood.summary),
    question && `${question.text}\n${outcomesText(question.outcomes)}`,
    `${method ? `Recommended${question ? " until you answer" : ""}: ${method} ${optionsText(options)}`.trim() : "No method can be recommended."}\n${bullets(reasons)}`,
    whatIf !== undefined && `With another assumption:\n${outcomesText(whatIf)}`,
    cautions.length > 0 && `Take care:\n${bullets(cautions)}`,
    recommendation.assumptions.length > 0 && `${assumptionsLine(comparison)}. --report lists them.`,
    chosen && resultText(chosen).trimEnd(),
    table(
      ["Method", "Quantity", "Estimate", "SE", "Lower", "Upper", "Assumptions in doubt"],
      results.flatMap(headlineRow),
    ),
    ...aicTables.map(aicText),
    skippedText(comparison),
  );
}
