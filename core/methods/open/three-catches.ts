import { invalidInput, notEstimable } from "../../errors.ts";
import { validateTimes } from "../../input/checks.ts";
import { choice, count, sampleTimeList } from "../../input/fields.ts";
import { countAnimals, type Study } from "../../study/study.ts";
import { joinMessages, msg } from "../../text/message.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import type { CountSource, Values } from "../definition/method.ts";
import { trellisOfStudy } from "./trellis.ts";

const fields = {
  releasedFirst: count("Released from the first sample", "The animals marked and released from sample 1."),
  releasedSecond: count(
    "Released from the second sample",
    "The animals of sample 2 that were marked for the first time, and released.",
  ),
  caughtSecond: count("Caught in the second sample", "All the animals in sample 2, marked or not."),
  caughtThird: count("Caught in the third sample", "All the animals in sample 3, marked or not."),
  firstInSecond: count("First marks in the second sample", "The animals in sample 2 with sample 1's mark."),
  firstInThird: count(
    "First marks in the third sample",
    "The animals in sample 3 with sample 1's mark, whether or not they were in sample 2.",
  ),
  secondInThird: count(
    "Second marks in the third sample",
    "The animals in sample 3 that were first marked in sample 2.",
  ),
  times: sampleTimeList(
    "When each of the three samples was taken, as a number or a date (2024-07-19). The default is 1, 2, 3.",
  ).optional(),
};

export const procedure = choice(
  "Procedure",
  "Whether an animal that has both marks is counted under the earlier or the later one. Using the later one makes the estimates too low.",
  { "earliest-mark": "Earliest mark", "latest-mark": "Latest mark" },
).default("earliest-mark");

type Fields = Values<typeof fields>;

export interface ThreeCatches {
  counts: Fields & { times: number[] };
  /** The fewest animals that can have been present at each sample. */
  knownAlive: number[];
  /** Those of sample 2 that were not released, and the marked among them. Only a study shows these. */
  removed: { all: number; marked: number };
}

function checkWithin(counts: Fields, parts: (keyof Fields)[], whole: keyof Fields): void {
  const total = parts.reduce((sofar, part) => sofar + Number(counts[part]), 0);
  if (total <= Number(counts[whole])) return;
  throw invalidInput(
    msg`${joinMessages(
      parts.map((part) => msg`"${part}"`),
      " plus ",
    )} is ${formatCount(total)}, but those animals are among the ${formatCount(Number(counts[whole]))} of "${whole}". Check that each count is in its own field, and that no animal is counted twice.`,
    { field: parts[0], value: Number(counts[parts[0]]) },
  );
}

/** Whether sample 2's mark went on animals that already had one, as only the latest-mark procedure counts it. */
export function remarked({ releasedSecond, caughtSecond, firstInSecond }: Fields): boolean {
  return releasedSecond > caughtSecond - firstInSecond;
}

function fromFields(given: Fields): ThreeCatches {
  if (given.times && given.times.length !== 3) {
    throw invalidInput(
      msg`"times" has ${pluralize(given.times.length, "entry", "entries")}. Give one for each of the three samples.`,
      { field: "times", value: given.times.length },
    );
  }
  const { releasedFirst, releasedSecond, caughtSecond, caughtThird } = given;
  const { firstInSecond, firstInThird, secondInThird } = given;
  const counts = {
    ...{
      releasedFirst,
      releasedSecond,
      caughtSecond,
      caughtThird,
      firstInSecond,
      firstInThird,
      secondInThird,
    },
    times: validateTimes(given.times, 3),
  };
  checkWithin(counts, ["firstInSecond"], "caughtSecond");
  checkWithin(counts, ["releasedSecond"], "caughtSecond");
  checkWithin(counts, ["firstInThird", "secondInThird"], "caughtThird");
  checkWithin(counts, ["firstInThird"], "releasedFirst");
  checkWithin(counts, ["secondInThird"], "releasedSecond");
  // The latest-mark procedure takes these animals out of the first release.
  if (!remarked(counts)) checkWithin(counts, ["firstInSecond"], "releasedFirst");
  return {
    counts,
    knownAlive: [releasedFirst, caughtSecond + Math.max(0, firstInThird - firstInSecond), caughtThird],
    removed: { all: 0, marked: 0 },
  };
}

/** The animals caught in the first sample and in `length` − 1 straight after it. */
function firstRun(study: Study, length: number, lost: boolean): number {
  return countAnimals(
    study,
    ({ captures, last, removed }) => captures === length && last === length - 1 && (!lost || removed),
  );
}

function fromStudy(study: Study, options: { procedure: string }): ThreeCatches {
  const samples = study.times.length;
  if (samples !== 3) {
    const cause = `The triple catch takes three samples, and this study has ${formatCount(samples)}.`;
    throw samples < 3
      ? notEstimable(cause, ["chapman"])
      : notEstimable(msg`${cause} Choose three with "occasions", such as 1, 2, 3, or use them all.`, [
          "jolly-seber",
          "fisher-ford",
        ]);
  }
  const { caught, released, lastSeen, missed } = trellisOfStudy(study);
  const [[firstInSecond], [lastInFirst, lastInSecond]] = lastSeen.slice(1);
  const [inAll, markedRemoved] = [firstRun(study, 3, false), firstRun(study, 2, true)];
  // Procedures 4a and 4b of van der Eijk (1980, §B.2).
  const earliest = options.procedure === "earliest-mark";
  return {
    counts: {
      releasedFirst: released[0] - (earliest ? 0 : firstInSecond),
      releasedSecond: released[1] - (earliest ? firstInSecond - markedRemoved : 0),
      caughtSecond: caught[1],
      caughtThird: caught[2],
      firstInSecond,
      firstInThird: lastInFirst + (earliest ? inAll : 0),
      secondInThird: lastInSecond - (earliest ? inAll : 0),
      times: [...study.times],
    },
    knownAlive: caught.map((animals, i) => animals + missed[i]),
    removed: { all: caught[1] - released[1], marked: markedRemoved },
  };
}

export const threeCatchesSource: CountSource<typeof fields, ThreeCatches, { procedure: string }> = {
  fields,
  fromFields,
  fromStudy,
  fieldwork({ releasedFirst, caughtSecond, caughtThird, times }) {
    const caught = [releasedFirst, caughtSecond, caughtThird];
    return { design: "repeated", caught, released: caught, times };
  },
  fromTable() {
    throw notEstimable(
      msg`The triple catch needs each animal's earliest mark, which a table of counts does not hold. [Enter its seven counts, or send a file with each animal's captures.]`,
      ["jolly-seber"],
    );
  },
};
