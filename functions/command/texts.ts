import type { Comparison } from "@recapture/core/advice/comparison";
import { recommendationWarnings, recommendedIn } from "@recapture/core/advice/recommended";
import { type Grouped, isGrouped } from "@recapture/core/grouped";
import type { Operation } from "@recapture/core/operations/operation";
import { groupWarnings } from "@recapture/core/report/groups";
import { mergeWarnings } from "@recapture/core/report/merge-warnings";
import type { Warning } from "@recapture/core/result";
import { comparisonText } from "./comparison-text.ts";
import { groupedComparisonText, groupedResultText, groupedStudyText } from "./grouped-text.ts";
import { groupedRankingText, rankingText } from "./ranking-text.ts";
import { resultText } from "./result-text.ts";
import { expectedBiasText, planText, simulationText } from "./simulation-text.ts";
import { studyText } from "./study-text.ts";

type Writer = (output: never) => string;

/** These are separate from the operations, so that the Worker's script does not include them. */
function writersOf(id: string): [single: Writer, grouped?: Writer] {
  switch (id) {
    case "compare":
      return [comparisonText, groupedComparisonText];
    case "expected-bias":
      return [expectedBiasText];
    case "plan":
      return [planText];
    case "rank-models":
      return [rankingText, groupedRankingText];
    case "simulate":
      return [simulationText];
    case "study":
      return [studyText, groupedStudyText];
    default:
      return [resultText];
  }
}

/** An operation's output, for reading. Any operation not listed is a method. */
export function textOf({ id }: Operation, output: unknown): string {
  const [single, grouped] = writersOf(id);
  return (isGrouped(output as object) ? (grouped ?? groupedResultText) : single)(output as never);
}

type Warned = Comparison | { warnings?: Warning[] };

/** A comparison's text has its question and its cautions, but a table of groups has no room for those of each. */
export function warningsOf(output: unknown): Warning[] {
  const answer = output as Warned | Grouped<Warned>;
  const all = (one: Warned, advice: (comparison: Comparison) => Warning[]): Warning[] => [
    ...(one.warnings ?? []),
    ...("recommendation" in one ? advice(one) : []),
  ];
  if (!isGrouped<Warned>(answer))
    return mergeWarnings(all(answer, (comparison) => recommendedIn(comparison)?.warnings ?? []));
  return groupWarnings(
    answer.groups.map((entry) => ({
      group: entry.group,
      warnings: entry.problem ? [] : all(entry, recommendationWarnings),
    })),
  );
}
