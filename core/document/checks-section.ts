import { recommendationWarnings } from "../advice/recommended.ts";
import { findMethod } from "../methods/catalogue.ts";
import { assumptionsOf } from "../methods/method.ts";
import { mergeWarnings } from "../report/merge-warnings.ts";
import { aicTable } from "../summaries/aic-table.ts";
import { resultHeadline } from "../summaries/headline.ts";
import { type Analysis, methodOf } from "./analyses.ts";
import { list, table } from "./blocks.ts";
import type { Citations } from "./citations.ts";
import type { Block } from "./document.ts";

/** What is doubtful about the data, the recommendation and the estimates. */
export function cautionsOf({ comparison }: Analysis): string[] {
  const warnings = mergeWarnings([...comparison.warnings, ...recommendationWarnings(comparison)]);
  return [...new Set(warnings.map(({ message }) => message))];
}

type Remarks = Record<"cautions" | "reasons" | "evidence", string[]>;

function remarksOf(analysis: Analysis): Remarks {
  const { evidence, recommendation } = analysis.comparison;
  const { reasons } = recommendation;
  return {
    cautions: cautionsOf(analysis),
    reasons: analysis.recommended ? reasons : [],
    evidence: evidence
      .map(({ message }) => message)
      .filter((message) => !reasons.some((reason) => reason.includes(message))),
  };
}

function filterRemarks(
  { cautions, reasons, evidence }: Remarks,
  keep: (text: string, kind: keyof Remarks) => boolean,
): Remarks {
  return {
    cautions: cautions.filter((text) => keep(text, "cautions")),
    reasons: reasons.filter((text) => keep(text, "reasons")),
    evidence: evidence.filter((text) => keep(text, "evidence")),
  };
}

/** What is said of every group alike, which a report says once. There is none unless there are several groups. */
export function sharedRemarks(analyses: readonly Analysis[]): Remarks {
  if (analyses.length < 2) return { cautions: [], reasons: [], evidence: [] };
  const [first, ...others] = analyses.map(remarksOf);
  return filterRemarks(first, (text, kind) => others.every((other) => other[kind].includes(text)));
}

export function remarkBlocks({ cautions, reasons, evidence }: Remarks): Block[] {
  return [
    ...list("Take care over these points:", cautions),
    ...list("The method was chosen for these reasons:", reasons),
    ...list("The other checks found the following:", evidence),
  ];
}

export function checkBlocks(analysis: Analysis, shared: Remarks, citations: Citations): Block[] {
  const { comparison, recommended } = analysis;
  const { recommendation, results, aicTables } = comparison;
  const runnersUp = results
    .filter(({ method }) => recommendation.runnersUp.includes(method))
    .map((result) => {
      const method = methodOf(result.method);
      return `${method.title}, following ${citations.cite(method)}. ${resultHeadline(result, method.results).join("")}`;
    });
  const models = aicTables.find(({ method }) => method === recommendation.method);
  return [
    ...remarkBlocks(filterRemarks(remarksOf(analysis), (text, kind) => !shared[kind].includes(text))),
    ...(models && recommended
      ? table(aicTable(recommended.method, models), "The models compared. A lower AIC is better.")
      : []),
    ...list("For comparison, the next best methods give these estimates:", runnersUp),
  ];
}

/** What each method that was used assumes, once however many groups used it. */
export function assumptionBlocks(analyses: readonly Analysis[]): Block[] {
  const tables = new Map<string, Block[]>();
  for (const { recommended } of analyses) {
    if (!recommended) continue;
    const { result, method } = recommended;
    const assumptions = assumptionsOf(findMethod(method.id), result.options);
    const columns = [
      { label: "Assumption", values: assumptions.map(({ statement }) => statement) },
      { label: "If this is not true", values: assumptions.map(({ ifBroken }) => ifBroken) },
    ];
    tables.set(
      JSON.stringify([method.id, columns]),
      table({ title: `${method.title}: What it assumes`, columns }),
    );
  }
  const standing = analyses.flatMap(({ comparison }) => comparison.recommendation.assumptions);
  return [...[...tables.values()].flat(), ...list("The data cannot check the following:", standing)];
}
