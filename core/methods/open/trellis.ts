import { invalidInput, notEstimable } from "../../errors.ts";
import {
  checkRecapturesWithinCatch,
  checkSameLength,
  checkTriangle,
  validateReleases,
  validateTimes,
} from "../../input/checks.ts";
import { countTriangle, sampleTimeList } from "../../input/fields.ts";
import { sum, zeros } from "../../numerics/sums.ts";
import type { Study } from "../../study/study.ts";
import { lastSeenTable, type SampleCounts, sampleCounts } from "../../study/tallies.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { censusFields } from "../closed/census.ts";
import type { CountSource, Values } from "../definition/method.ts";

/** The last-seen table and its margins: all that Jolly's model, and those built on it, use of a study. */
export interface Trellis extends SampleCounts {
  times: readonly number[];
  lastSeen: number[][];
  /** Those released at each sample that were ever caught again. */
  seenAgain: number[];
  /** Those caught before and after each sample, but not in it. */
  missed: number[];
  /** The study that it came from, if any. Only some formulas need the study. */
  study?: Study;
}

const fields = {
  caught: censusFields.caught,
  released: censusFields.released,
  lastSeen: countTriangle(
    "Last seen",
    "A row for each sample, counting its marked animals by the sample in which they were last caught.",
  ),
  times: sampleTimeList(
    "When each sample was taken, as a number or a date (2024-07-19). The default is 1, 2, 3, …",
  ).optional(),
};

function trellisOf(
  caught: number[],
  released: number[],
  lastSeen: number[][],
  times: readonly number[],
): Trellis {
  const recaptured = lastSeen.map(sum);
  const seenAgain = zeros(caught.length);
  for (const row of lastSeen) for (let j = 0; j < row.length; j++) seenAgain[j] += row[j];
  const missed = zeros(caught.length);
  for (let i = 1; i < caught.length; i++) missed[i] = missed[i - 1] + seenAgain[i - 1] - recaptured[i];
  return { caught, recaptured, released, times, lastSeen, seenAgain, missed };
}

export function validateTrellis({ caught, released, lastSeen, times }: Values<typeof fields>): Trellis {
  checkSameLength({ caught, released, lastSeen, times });
  checkTriangle(lastSeen, "lastSeen");
  const trellis = trellisOf(
    caught,
    validateReleases(released, caught),
    lastSeen,
    validateTimes(times, caught.length),
  );
  checkRecapturesWithinCatch(trellis.recaptured, caught, "lastSeen");
  const i = trellis.seenAgain.findIndex((count, j) => count > trellis.released[j]);
  if (i >= 0) {
    throw invalidInput(
      msg`"lastSeen" has ${pluralize(trellis.seenAgain[i], "recapture")} of animals last caught in sample ${i + 1}, but only ${trellis.released[i]} were released then. Count each recapture once, under the animal's latest mark.`,
      { field: "lastSeen", sample: i + 1, value: trellis.seenAgain[i] },
    );
  }
  return trellis;
}

export function trellisOfStudy(study: Study): Trellis {
  const { caught, released } = sampleCounts(study);
  return { ...trellisOf(caught, released, lastSeenTable(study), study.times), study };
}

export const trellisSource: CountSource<typeof fields, Trellis> = {
  fields,
  fromFields: validateTrellis,
  fromStudy: trellisOfStudy,
};

export function trellisCounts({ caught, released, lastSeen, times }: Trellis): Record<string, unknown> {
  return { caught, released, lastSeen, times };
}

/** Refuses a study that is too short for an open-population model. `title` opens the sentence. */
export function checkThreeSamples(title: string, times: readonly number[], alternatives = ["chapman"]): void {
  if (times.length >= 3) return;
  const cause = `${title} needs three samples or more, and this study has ${pluralize(times.length, "sample")}.`;
  throw notEstimable(cause, alternatives);
}
