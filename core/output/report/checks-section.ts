import { findingOf } from "../../advice/finding.ts";
import { OPEN_QUESTION, reasonsOf, recommendationWarnings } from "../../advice/recommended.ts";
import { findMethod, methodOf } from "../../methods/catalogue.ts";
import { formatPValue } from "../../methods/checks/format-p-value.ts";
import { assumptionsOf } from "../../methods/definition/method.ts";
import type { TestStatistics } from "../../numerics/chi-square-test.ts";
import { mergeWarnings } from "../../result/merge-warnings.ts";
import { pluralize } from "../../text/wording.ts";
import { list, paragraph, table } from "../blocks.ts";
import type { Block } from "../document.ts";
import { resultHeadline } from "../sentences/headline.ts";
import { aicTable } from "../views/aic-table.ts";
import type { Citations } from "./citations.ts";
import type { ReportPart } from "./parts.ts";

/** What is doubtful about the data, the recommendation and the estimates. */
export function cautionsOf({ comparison }: ReportPart): string[] {
  // An open question is in the summary.
  const own = recommendationWarnings(comparison).filter(({ code }) => code !== OPEN_QUESTION);
  const warnings = mergeWarnings([...comparison.warnings, ...own]);
  return [...new Set(warnings.map(findingOf))];
}

type Remarks = Record<"cautions" | "reasons" | "evidence", string[]>;

function remarksOf(part: ReportPart): Remarks {
  const { evidence } = part.comparison;
  const reasons = reasonsOf(part.comparison).map(findingOf);
  return {
    cautions: cautionsOf(part),
    reasons: part.recommended ? reasons : [],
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
export function sharedRemarks(parts: readonly ReportPart[]): Remarks {
  if (parts.length < 2) return { cautions: [], reasons: [], evidence: [] };
  const [first, ...others] = parts.map(remarksOf);
  return filterRemarks(first, (text, kind) => others.every((other) => other[kind].includes(text)));
}

export function remarkBlocks({ cautions, reasons, evidence }: Remarks): Block[] {
  return [
    ...list("These points call for care:", cautions),
    ...list("The method was chosen for these reasons:", reasons),
    ...list("The other checks found the following:", evidence),
  ];
}

/** `subject` begins the sentence, and names the test. */
export function fitBlocks(subject: string, test?: TestStatistics): Block[] {
  if (!test) return [];
  const { chiSquare, degreesOfFreedom, pValue, overdispersion } = test;
  return paragraph(
    `${subject} gave χ² = ${chiSquare.toFixed(1)} with ${pluralize(degreesOfFreedom, "degree")} of freedom (${formatPValue(pValue)}), so ĉ = ${overdispersion.toFixed(2)}.`,
  );
}

export function checkBlocks(part: ReportPart, shared: Remarks, citations: Citations): Block[] {
  const { comparison, recommended } = part;
  const { recommendation, results, aicTables } = comparison;
  const runnersUp = results
    .filter(({ method }) => recommendation.runnersUp.includes(method))
    .map((result) => {
      const method = methodOf(result.method);
      return `${method.title}, following ${citations.cite(method)}. ${resultHeadline(result, method.results).join("")}`;
    });
  const models = aicTables.find(({ method }) => method === recommendation.method);
  return [
    ...fitBlocks("The test of fit", comparison.statistics),
    ...remarkBlocks(filterRemarks(remarksOf(part), (text, kind) => !shared[kind].includes(text))),
    ...(models && recommended
      ? table(aicTable(recommended.method, models), "The models compared. A lower AIC is better.")
      : []),
    ...list("For comparison, the next best methods give these estimates:", runnersUp),
  ];
}

/** Each is given once, however many groups and methods share it. */
export function assumptionBlocks(parts: readonly ReportPart[]): Block[] {
  const statements = parts.flatMap(({ recommended }) =>
    recommended
      ? assumptionsOf(findMethod(recommended.method.id), recommended.result.options).map(
          ({ statement }) => statement,
        )
      : [],
  );
  const standing = parts.flatMap(({ comparison }) => comparison.recommendation.assumptions);
  return [
    ...list("The estimates assume the following:", statements),
    ...list("The data cannot check these points, and the intervals do not allow for them:", standing),
  ];
}
