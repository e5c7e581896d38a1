import type { Analysis, ComparedResult, Comparison } from "../../advice/comparison.ts";
import { recommendedIn } from "../../advice/recommended.ts";
import { methodOf } from "../../methods/catalogue.ts";
import type { MethodDescription } from "../../methods/definition/describe.ts";
import { answersIn, type GroupKey, groupLabel } from "../../result/grouped.ts";

/** The part of a report that is about the whole study, or about one of its groups. */
export interface ReportPart {
  group: GroupKey;
  /** The group's name. Absent for a study that was not split. */
  label?: string;
  comparison: Comparison;
  recommended?: { result: ComparedResult; method: MethodDescription };
}

/** "sex = F, site = P2". A value alone, such as "0", would mean nothing in a heading. */
export function groupName(group: GroupKey): string {
  return Object.entries(group)
    .map(([column, value]) => `${column} = ${groupLabel({ value })}`)
    .join(", ");
}

/** A group that failed has none. */
export function partsOf(analysis: Analysis): ReportPart[] {
  return answersIn<Comparison>(analysis).map((comparison) => {
    const { group } = comparison;
    const result = recommendedIn(comparison);
    const recommended = result && { result, method: methodOf(result.method) };
    return { group: group ?? {}, label: group && groupName(group), comparison, recommended };
  });
}
