import { invalidInput, notEstimable } from "../../errors.ts";
import { checkRecapturesWithinCatch, checkSameLength, validateTimes } from "../../input/checks.ts";
import { count, countList, field, listOf, timeList, wholeCount } from "../../input/fields.ts";
import { zeros } from "../../numerics/sums.ts";
import { historiesOf, type Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import type { CountSource, Values } from "../definition/method.ts";
import { MIN_RECAPTURES } from "../results/warnings.ts";

/** One release and the catches around it. The counts may be fractions, as expected counts are. */
export interface Release {
  marked: number;
  /** Null where a catch was not checked for marks, or came before the release. */
  recaptured: readonly (number | null)[];
  unmarked: readonly number[];
  /** Counted from the release. */
  times: readonly number[];
  /** The number by which the user knows the first catch: 2 in a study, whose sample 1 is the release. */
  firstSample: 1 | 2;
  /** What became of the recaptures before the last catch. Only a study says. */
  fates?: { killed: number; putBack: number };
}

const marked = count("Marked", "The marked animals set free in the one release.");
const recaptured = field(
  listOf(wholeCount.nullable(), "a list of one or more counts").min(1),
  "list",
  "Recaptured",
  "The marked animals in each catch. Leave it empty for a catch that came before the release, or was not checked.",
  { "x-entry": "Sample" },
);
const times = timeList(
  "When each catch was taken, counted from the release. The default is 1, 2, 3, …",
).optional();

const unmarkedFields = {
  marked,
  recaptured,
  unmarked: countList("Unmarked", "The animals in each catch that had no mark."),
  times,
};

const caughtFields = {
  marked,
  caught: countList("Caught", "All the animals in each catch, marked or not."),
  recaptured,
  times,
};

/** A table that goes on marking has the same columns as ours, and would give a plausible wrong answer. */
function checkNotMarkingSample(release: Release): void {
  const { marked, recaptured, unmarked, times } = release;
  if (recaptured[0] !== 0) return;
  // A catch the size of the release may hold no marks by chance, but not when the others hold many.
  const beyondChance = totalRecaptures(release) > MIN_RECAPTURES * (times.length - 1);
  if (times[0] !== 0 && !(unmarked[0] === marked && beyondChance)) return;
  throw invalidInput(
    msg`Sample 1 has no recaptures, and looks like the sample in which the animals were marked. List only the catches after it, with "times" counted from it and its own marks alone as recaptures. If it is an ordinary catch, leave its recaptures empty (null). If later samples were marked too, use <schnabel> or <jolly-seber>.`,
    { field: "recaptured", sample: 1, value: 0 },
  );
}

function checkedRelease(counts: Values<typeof unmarkedFields>): Release {
  const { marked, recaptured, unmarked } = counts;
  const times = validateTimes(counts.times, unmarked.length);
  const release: Release = { marked, recaptured, unmarked, times, firstSample: 1 };
  checkNotMarkingSample(release);
  for (let i = 0; i < times.length; i++) {
    const m = recaptured[i] ?? 0;
    if (m > marked) {
      throw invalidInput(
        msg`Sample ${i + 1} has ${pluralize(m, "recapture")} but only ${pluralize(marked, "animal was", "animals were")} marked. Check "marked" and "recaptured".`,
        { field: "recaptured", sample: i + 1, value: m },
      );
    }
    if (m > 0 && times[i] <= 0) {
      throw invalidInput(
        msg`Sample ${i + 1} has ${pluralize(m, "recapture")} at time ${times[i]}, which is not after the release at time 0. Give "times" as numbers counted from the release: dates alone do not say when it was.`,
        { field: "times", sample: i + 1, value: times[i] },
      );
    }
  }
  // Before the release there were no marks to find, so a 0 there says nothing.
  return times[0] > 0
    ? release
    : { ...release, recaptured: recaptured.map((m, i) => (times[i] > 0 ? m : null)) };
}

/** The release is those put back from the first sample. Every other animal is unmarked, however often caught. */
function releaseOf(study: Study): Release {
  const { times } = study;
  const last = times.length - 1;
  if (last < 1) {
    throw notEstimable(
      "There is only one sample. An estimate needs later catches, to look for the marks.",
      [],
    );
  }
  const [recaptured, unmarked] = [zeros(last), zeros(last)];
  const fates = { killed: 0, putBack: 0 };
  let marked = 0;
  for (const history of historiesOf(study)) {
    const { count, removed, captures } = history;
    const released = history.first === 0;
    for (let k = 0; k < captures; k++) {
      const sample = history.sampleAt(k);
      const killed = removed && k === captures - 1;
      if (sample === 0) marked += killed ? 0 : count;
      else (released ? recaptured : unmarked)[sample - 1] += count;
      if (released && sample > 0 && sample < last) fates[killed ? "killed" : "putBack"] += count;
    }
  }
  const sinceRelease = times.slice(1).map((time) => time - times[0]);
  return { marked, recaptured, unmarked, times: sinceRelease, firstSample: 2, fates };
}

export const releaseSource: CountSource<typeof unmarkedFields, Release> = {
  fields: unmarkedFields,
  fromFields({ marked, recaptured, unmarked, times }) {
    checkSameLength({ recaptured, unmarked, times });
    return checkedRelease({ marked, recaptured, unmarked, times });
  },
  fromStudy: releaseOf,
  fieldwork: (counts) => ({ ...counts, design: "single-release" }),
};

/** The same design, for a method that takes whole catches. */
export const wholeCatchSource: CountSource<typeof caughtFields, Release> = {
  fields: caughtFields,
  fromFields({ marked, caught, recaptured, times }) {
    checkSameLength({ caught, recaptured, times });
    const unmarked = caught.slice();
    for (let i = 0; i < caught.length; i++) {
      unmarked[i] -= recaptured[i] ?? 0;
      if (unmarked[i] < 0)
        checkRecapturesWithinCatch(
          recaptured.map((m) => m ?? 0),
          caught,
        );
    }
    return checkedRelease({ marked, recaptured, unmarked, times });
  },
  fromStudy: releaseOf,
  fieldwork({ caught, ...counts }) {
    const unmarked = caught.map((n, i) => n - (counts.recaptured[i] ?? 0));
    return { ...counts, design: "single-release", unmarked };
  },
};

/** The time of every sample that the user gave, a study's marking sample included. */
export function sampleTimes({ times, firstSample }: Release): readonly number[] {
  return firstSample === 1 ? times : [0, ...times];
}

export function wholeCatches({ recaptured, unmarked }: Release): number[] {
  return unmarked.map((u, i) => u + (recaptured[i] ?? 0));
}

/** The catches, by index, that held animals and were checked for marks. */
export function checkedCatches({ recaptured, unmarked }: Release): number[] {
  const catches: number[] = [];
  for (let i = 0; i < unmarked.length; i++) {
    const m = recaptured[i];
    if (m !== null && m + unmarked[i] > 0) catches.push(i);
  }
  return catches;
}

export function totalRecaptures({ recaptured }: Release): number {
  let total = 0;
  for (let i = 0; i < recaptured.length; i++) total += recaptured[i] ?? 0;
  return total;
}

/** Refuses data that can fit no line. */
export function checkTwoCatches(release: Release, catches: readonly number[]): void {
  if (catches.length < 2) {
    throw notEstimable(
      `A line needs two catches after the release that were checked for marks, and there ${catches.length === 1 ? "is only one" : "are none"}.`,
      ["chapman"],
    );
  }
  if (totalRecaptures(release) === 0) {
    throw notEstimable("Nothing was recaptured, so the data set only a lower limit to the population.", [
      "chapman",
    ]);
  }
}
