// The answers for several groups, arranged for one table. Nothing here is calculated.

import { msg } from "../text/message.ts";
import { formatFew } from "../text/wording.ts";
import { type GroupKey, groupLabel } from "./grouped.ts";
import { QUANTITIES, type Quantity } from "./quantities.ts";
import type { Result, Warning } from "./result.ts";
import { type EstimateRow, estimateRows } from "./rows.ts";

/** What a method may estimate, with its main quantities first. */
export interface ResultNames {
  study?: readonly Quantity[];
  samples?: readonly Quantity[];
}

/** A result's values of one quantity: the one for the whole study, or failing that those of its samples. */
export function estimatesOf(result: Result, quantity: Quantity): EstimateRow[] {
  const rows = estimateRows(result).filter((row) => row.quantity === quantity && row.value !== null);
  return rows.length > 0 && !rows[0].sample ? [rows[0]] : rows;
}

/** The quantities of which a result has values. A number of animals leads where there is one. */
export function quantitiesIn(result: Result, { study = [], samples = [] }: ResultNames): Quantity[] {
  const whole = study.filter((name) => (result.estimates[name]?.value ?? null) !== null);
  const series = samples.filter((name) =>
    result.occasions.some((one) => (one[name]?.value ?? null) !== null),
  );
  const lead = [whole[0], series[0]].filter((name) => name && QUANTITIES[name].kind === "animals");
  return [...new Set([...lead, ...whole, ...series])];
}

/** The code under which a recommendation's cautions are shown among its warnings. No answer holds it. */
export const CAUTION = "caution";

/** One warning for each code. It names the groups that have that code, and quotes the first of them. */
export function groupWarnings(
  groups: readonly { group: GroupKey; warnings: readonly Warning[] }[],
): Warning[] {
  const byCode = new Map<string, { first: Warning; names: Set<string>; messages: Set<string> }>();
  for (const { group, warnings } of groups) {
    for (const warning of warnings) {
      // Cautions share one code, so those of the same wording count as one kind.
      const kind = warning.code === CAUTION ? warning.message : warning.code;
      const found = byCode.get(kind) ?? { first: warning, names: new Set(), messages: new Set() };
      found.names.add(groupLabel(group));
      found.messages.add(warning.message);
      byCode.set(kind, found);
    }
  }
  return [...byCode.values()].map(({ first: { occasion, ...first }, names, messages }) => {
    const quoted = [...names].map((name) => `“${name}”`);
    const who = names.size === groups.length && names.size > 1 ? "every group" : formatFew(quoted);
    const example = names.size > 1 ? `. For example, in ${quoted[0]}` : ", for example";
    return { ...first, ...msg`In ${who}${messages.size > 1 ? example : ""}: ${first}` };
  });
}
