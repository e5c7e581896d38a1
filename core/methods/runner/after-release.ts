import { ambiguousInput, invalidInput } from "../../errors.ts";
import type { Warning } from "../../result/result.ts";
import type { CountsTable } from "../../study/counts-table.ts";
import type { ParsedData, UntimedRelease } from "../../study/parsed-data.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";

/** The last sample's marks are never looked for, so they do not matter. */
function checkMarkedOnce({ released = [], recaptured = [] }: CountsTable): void {
  const added = released.slice(0, -1).map((count, i) => count - (recaptured[i] ?? 0));
  const i = added.findIndex((count) => count > 0);
  if (i < 0) return;
  throw invalidInput(
    msg`"marked" is the size of a single release, but this table goes on marking: sample ${i + 1} releases ${pluralize(added[i], "more animal")} than it recaptured. Leave "marked" out, and use <schnabel> or <jolly-seber>. If those animals had no marks, drop the counts of animals released or removed.`,
    { field: "marked" },
  );
}

function timeWarnings({ times = [] }: CountsTable, { firstDate }: UntimedRelease): Warning[] {
  if (firstDate !== undefined) {
    throw ambiguousInput(
      msg`Times count from the release, and the file does not say when that was: its first catch is on ${firstDate}. [Set "releaseTime" to the date of the release, as 2024-07-18, or give "times".]`,
      { field: "releaseTime" },
    );
  }
  if (times.length < 2 || times[0] <= 2 * (times[times.length - 1] - times[0])) return [];
  const message = msg`The release was taken to be at time 0, long before the first catch at ${times[0]}. [If it was later, set "releaseTime".]`;
  return [{ code: "release-time-assumed", ...message }];
}

/** A table, once it is known to hold the catches after a single release. `timesGiven` replace its own. */
export function afterRelease(
  table: CountsTable,
  untimed: UntimedRelease | undefined,
  timesGiven: boolean,
): { table: CountsTable; warnings: Warning[] } {
  checkMarkedOnce(table);
  const recaptured = untimed?.recaptured ?? table.recaptured;
  const warnings = untimed && !timesGiven ? timeWarnings(table, untimed) : [];
  const i = timesGiven ? -1 : (table.times?.indexOf(0) ?? -1);
  const found = recaptured?.[i];
  // With no unmarked animals beside them, marks at time 0 are more likely the release itself, which a method refuses.
  if (!found || !table.unmarked?.[i]) return { table: { ...table, recaptured }, warnings };
  const message = msg`Sample ${i + 1} was taken on the day of the release, before the marked animals had mixed with the rest. Its ${pluralize(found, "recapture was", "recaptures were")} left out, and its unmarked animals were kept. [To use them, give "times" with that catch a fraction of a day after the release.]`;
  return {
    table: { ...table, recaptured: recaptured.with(i, null) },
    warnings: [...warnings, { code: "release-day-catch", ...message, occasion: i + 1 }],
  };
}

/** A file's table. The release size in a column of trap records gives way to one that is given beside the file. */
export function withoutDefaultMarked(
  { table, markedIsDefault }: ParsedData & { table: CountsTable },
  marked: unknown,
): CountsTable {
  return markedIsDefault && marked !== undefined ? { ...table, marked: undefined } : table;
}
