import { msg } from "../text/message.ts";
import { formatFew } from "../text/wording.ts";
import { type GroupKey, groupLabel } from "./grouped.ts";
import type { Warning } from "./result.ts";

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
