import { invalidInput } from "../errors.ts";
import { oneTo } from "../numerics/sums.ts";
import { msg } from "../text/message.ts";
import { pluralize } from "../text/wording.ts";

/** Refuses lists of unequal length. The first list sets the length; absent lists are passed over. */
export function checkSameLength(
  lists: Record<string, readonly unknown[] | undefined>,
  entry = "sample",
): void {
  let [firstName, expected] = ["", -1];
  for (const field in lists) {
    const length = lists[field]?.length;
    if (length === undefined || length === expected) continue;
    if (expected < 0) {
      [firstName, expected] = [field, length];
      continue;
    }
    const sample = Math.min(length, expected) + 1;
    throw invalidInput(
      msg`"${field}" has ${pluralize(length, "entry", "entries")} but "${firstName}" has ${expected}, so ${entry} ${sample} is missing from "${length < expected ? field : firstName}". Give each list one entry for every ${entry}.`,
      { field, sample, value: length },
    );
  }
}

/** The times given, once they are known to rise; or 1, 2, 3, … when there are none. */
export function validateTimes(
  times: readonly number[] | undefined,
  samples: number,
  field = "times",
): number[] {
  if (!times) return oneTo(samples);
  let i = 1;
  while (i < times.length && !(times[i] <= times[i - 1])) i++;
  if (i < times.length) {
    throw invalidInput(
      `Sample ${i + 1} has time ${times[i]}, which is not after sample ${i}'s ${times[i - 1]}. ` +
        "List the samples in order, and pool any that share a time.",
      { field, sample: i + 1, value: times[i] },
    );
  }
  return times.slice();
}

/** The numbers released, once none exceeds its catch; or the whole catches when there are none. */
export function validateReleases(
  released: readonly number[] | undefined,
  caught: readonly number[],
): number[] {
  const i = released?.findIndex((count, j) => count > caught[j]) ?? -1;
  if (released && i >= 0) {
    throw invalidInput(
      msg`Sample ${i + 1} has ${released[i]} released but only ${pluralize(caught[i], "animal")} caught. "released" counts those of the catch that went back with a mark, old or new.`,
      { field: "released", sample: i + 1, value: released[i] },
    );
  }
  return [...(released ?? caught)];
}

export function checkRecapturesWithinCatch(
  recaptured: readonly number[],
  caught: readonly number[],
  field = "recaptured",
): void {
  const i = recaptured.findIndex((count, j) => count > caught[j]);
  if (i < 0) return;
  throw invalidInput(
    msg`Sample ${i + 1} has ${pluralize(recaptured[i], "recapture")} but only ${pluralize(caught[i], "animal")} caught. "caught" is the whole catch, marked or not. Are "caught" and "${field}" swapped?`,
    { field, sample: i + 1, value: recaptured[i] },
  );
}

/** Refuses a table unless each row has one count for every earlier sample. */
export function checkTriangle(rows: readonly (readonly number[])[], field: string): void {
  const i = rows.findIndex((row, j) => row.length !== j);
  if (i < 0) return;
  throw invalidInput(
    msg`"${field}" has ${pluralize(rows[i].length, "count")} for sample ${i + 1}, which needs ${i}: one for each earlier sample, oldest first. The first row is empty.`,
    { field, sample: i + 1, value: rows[i].length },
  );
}
