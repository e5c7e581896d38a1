import type { Comparison, Outcome } from "@recapture/core/advice/comparison";
import { MODEL_VIEWS, viewOf } from "@recapture/core/advice/effect-choices";
import { assumptionsLine, outcomeSentence, recommendedIn } from "@recapture/core/advice/recommended";
import { methodOf } from "@recapture/core/methods/catalogue";
import { list, paragraph, section, table } from "@recapture/core/output/blocks";
import type { Block } from "@recapture/core/output/document";
import { eventCheckBlocks } from "@recapture/core/output/report/event-checks-section";
import { aicTable } from "@recapture/core/output/views/aic-table";
import { modelSentence } from "@recapture/core/output/views/ranking";
import { flagsOf } from "./arguments.ts";
import { leadColumns, leadOf, modelsBlocks, resultBlocks } from "./result-blocks.ts";

export function effectBlocks({ effects }: Comparison): Block[] {
  if (!effects || effects.problem)
    return paragraph(effects && `No models were ranked. ${effects.problem.detail}`);
  const { result, options } = viewOf(effects, effects.view);
  return [
    ...modelsBlocks(effects.ranking),
    ...section(2, MODEL_VIEWS[effects.view], [
      ...paragraph(options && modelSentence(options, methodOf(result.method))),
      ...resultBlocks(result),
    ]),
  ];
}

export function comparisonBlocks(comparison: Comparison): Block[] {
  const { recommendation, confidence, aicTables, skipped } = comparison;
  const { method, options, reasons, cautions, assumptions, question, whatIf = [] } = recommendation;
  const outcomeText = (outcome: Outcome): string =>
    `${outcomeSentence(outcome, confidence).join("")} To say so, add ${flagsOf(outcome.answers)}`;
  const heading = `Recommended${question ? " until you answer" : ""}: ${method} ${flagsOf(options)}`.trim();
  const recommended = recommendedIn(comparison);
  const results = comparison.results.filter(leadOf);
  const skippedFor = (text: string): string[] =>
    skipped.filter(({ reason }) => reason === text).map((one) => one.method);
  return [
    ...(question ? list(question.text, question.outcomes.map(outcomeText)) : []),
    ...list(method ? heading : "No method can be recommended.", reasons),
    ...list("With another assumption:", whatIf.map(outcomeText)),
    ...list("Take care:", cautions),
    ...paragraph(assumptions.length > 0 && `${assumptionsLine(comparison)}. --report lists them.`),
    ...(recommended ? section(1, methodOf(recommended.method).title, resultBlocks(recommended)) : []),
    ...section(
      1,
      "Can the catches be pooled?",
      eventCheckBlocks(comparison).filter(({ kind }) => kind !== "figure"),
    ),
    ...effectBlocks(comparison),
    ...section(1, "Every method", [
      ...table({
        title: "The main estimates",
        columns: [
          { label: "Method", values: results.map((result) => result.method) },
          ...leadColumns(results).slice(0, -1),
          { label: "Assumptions in doubt", values: results.map(({ doubts }) => doubts.join(", ")) },
        ],
      }),
      ...aicTables.flatMap((models) => table(aicTable(methodOf(models.method), models))),
      ...list(
        "Not used:",
        skipped.map(({ reason }) => `${skippedFor(reason).join(", ")}: ${reason}`),
      ),
    ]),
  ];
}
