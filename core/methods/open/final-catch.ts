import { invalidInput, notEstimable } from "../../errors.ts";
import { checkSameLength } from "../../input/checks.ts";
import { count, countList, timeList } from "../../input/fields.ts";
import { sum, zeros } from "../../numerics/sums.ts";
import { historiesOf, type Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import type { CountSource, Values } from "../definition/method.ts";

/** Several releases, oldest first, and the one catch in which their marks were counted. */
export interface FinalCatch {
  released: number[];
  recaptured: number[];
  caught: number;
  timesBefore: number[];
  /** The time of each release, and then of the catch. */
  times: readonly number[];
  /** Marked animals that an earlier sample caught and did not release. Only a study shows these. */
  markedRemoved: number;
}

const fields = {
  released: countList("Released", "The newly marked animals in each release, oldest first.", "Release"),
  recaptured: countList(
    "Recaptured",
    "The animals of each release in the final catch. Count an animal once, under its earliest mark.",
    "Release",
  ),
  caught: count("Caught", "All the animals in the final catch, marked or not."),
  timesBefore: timeList(
    "How long before the final catch each release was made. The default counts down to 1.",
    "Time before",
    "Release",
  ).optional(),
};

function checkCountdown(timesBefore: number[]): void {
  const j = timesBefore.findIndex((time, k) => time <= 0 || time >= timesBefore[k - 1]);
  if (j < 0) return;
  throw invalidInput(
    msg`"timesBefore" is ${timesBefore[j]} for release ${j + 1}. List the releases oldest first, so that the times count down and stay above 0, as in 6, 3.`,
    { field: "timesBefore", sample: j + 1, value: timesBefore[j] },
  );
}

function fromFields({ released, recaptured, caught, ...given }: Values<typeof fields>): FinalCatch {
  checkSameLength({ released, recaptured, timesBefore: given.timesBefore }, "release");
  const timesBefore = given.timesBefore ?? released.map((_, j) => released.length - j);
  checkCountdown(timesBefore);
  const j = recaptured.findIndex((animals, k) => animals > released[k]);
  if (j >= 0) {
    throw invalidInput(
      msg`Release ${j + 1} has ${pluralize(recaptured[j], "recapture")} but only ${formatCount(released[j])} released. Are "released" and "recaptured" swapped?`,
      { field: "recaptured", sample: j + 1, value: recaptured[j] },
    );
  }
  if (sum(recaptured) > caught) {
    throw invalidInput(
      msg`"recaptured" adds up to ${formatCount(sum(recaptured))}, but only ${formatCount(caught)} were caught. "caught" is the whole final catch, and each animal counts under one mark.`,
      { field: "caught", value: caught },
    );
  }
  const times = [...timesBefore, 0].map((before) => timesBefore[0] - before);
  return { released, recaptured, caught, timesBefore, times, markedRemoved: 0 };
}

function fromStudy(study: Study): FinalCatch {
  const { times } = study;
  const last = times.length - 1;
  const [released, recaptured] = [zeros(last), zeros(last)];
  let [caught, markedRemoved] = [0, 0];
  for (const { first: earliest, last: latest, count, removed } of historiesOf(study)) {
    if (latest === last) caught += count;
    if (earliest === last || (removed && latest === earliest)) continue;
    released[earliest] += count;
    if (latest === last) recaptured[earliest] += count;
    else if (removed) markedRemoved += count;
  }
  const timesBefore = released.map((_, j) => times[last] - times[j]);
  return { released, recaptured, caught, timesBefore, times, markedRemoved };
}

export const finalCatchSource: CountSource<typeof fields, FinalCatch> = {
  fields,
  fromFields,
  fromStudy,
  // The size of each release stands in for the catch that it came from.
  fieldwork({ released, caught, timesBefore }) {
    const times = timesBefore && [...timesBefore.map((time) => -time), 0];
    return { design: "repeated", caught: [...released, caught], released: [...released, caught], times };
  },
  fromTable() {
    throw notEstimable(
      msg`Jackson's negative method needs the final catch split by earliest mark, which a table with a row for each sample does not hold. [Enter those counts, or send a file with each animal's captures.]`,
      ["jolly-seber", "schnabel"],
    );
  },
};
