import { invalidInput } from "../../errors.ts";
import { checkSameLength, checkTriangle, validateReleases, validateTimes } from "../../input/checks.ts";
import { countList, countTriangle, sampleTimeList } from "../../input/fields.ts";
import { sum, sumOver, zeros } from "../../numerics/sums.ts";
import { historiesOf, type Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import type { CountSource, Values } from "../definition/method.ts";
import { trellisOfStudy } from "./trellis.ts";

/** Fisher and Ford's trellis, in which an animal counts once for each mark that it carries. */
export interface MarksFound {
  times: readonly number[];
  caught: number[];
  released: number[];
  /** The marks found in each sample, and the sum of their ages. */
  found: number[];
  totalAge: number[];
  /** The fewest animals that can have been present at each sample. */
  knownAlive: number[];
  /** The estimates need only the totals above. Absent when the study is too large to tabulate. */
  table?(): number[][];
}

/** An animal caught c times fills c(c − 1)/2 cells, so the table's cost outgrows the study's size. */
export const MAX_MARKS_TABULATED = 50_000_000;

const fields = {
  caught: countList("Caught", "All the animals in each sample, marked or not."),
  released: countList(
    "Released",
    "The animals released with that sample's mark, whatever other marks they carry. The default is the whole catch.",
  ).optional(),
  marksFound: countTriangle(
    "Marks found",
    "A row for each sample, counting the marks found in it from each earlier sample. An animal counts once for each mark that it carries.",
  ),
  times: sampleTimeList(
    "When each sample was taken, as a number or a date (2024-07-19). The default is 1, 2, 3, …",
  ).optional(),
};

function checkMarks(marksFound: number[][], caught: number[], released: number[]): void {
  marksFound.forEach((row, i) => {
    const j = row.findIndex((count, k) => count > Math.min(caught[i], released[k]));
    if (j < 0) return;
    const bound =
      row[j] > caught[i]
        ? `it held only ${pluralize(caught[i], "animal")}`
        : `only ${formatCount(released[j])} went out with that mark`;
    throw invalidInput(
      msg`"marksFound" has ${pluralize(row[j], "mark")} from sample ${j + 1} in sample ${i + 1}, but ${bound}. Each row lists the earlier samples oldest first.`,
      { field: "marksFound", sample: i + 1, value: row[j] },
    );
  });
}

function fromFields({ caught, marksFound, ...given }: Values<typeof fields>): MarksFound {
  checkSameLength({ caught, released: given.released, marksFound, times: given.times });
  checkTriangle(marksFound, "marksFound");
  const released = validateReleases(given.released, caught);
  const times = validateTimes(given.times, caught.length);
  checkMarks(marksFound, caught, released);
  return {
    times,
    caught,
    released,
    found: marksFound.map(sum),
    totalAge: marksFound.map((row, i) => sumOver(i, (j) => row[j] * (times[i] - times[j]))),
    knownAlive: caught,
    table: () => marksFound,
  };
}

function tabulate(study: Study): number[][] {
  const table = study.times.map((_, i) => zeros(i));
  for (const history of historiesOf(study)) {
    for (let k = 1; k < history.captures; k++) {
      const cells = table[history.sampleAt(k)];
      for (let earlier = 0; earlier < k; earlier++) cells[history.sampleAt(earlier)] += history.count;
    }
  }
  return table;
}

function fromStudy(study: Study): MarksFound {
  const { times } = study;
  const [found, totalAge] = [zeros(times.length), zeros(times.length)];
  let cells = 0;
  for (const history of historiesOf(study)) {
    let age = 0;
    for (let marks = 1; marks < history.captures; marks++) {
      const sample = history.sampleAt(marks);
      age += marks * (times[sample] - times[history.sampleAt(marks - 1)]);
      found[sample] += history.count * marks;
      totalAge[sample] += history.count * age;
      cells += marks;
    }
  }
  const { caught, released, missed } = trellisOfStudy(study);
  return {
    ...{ times, caught, released, found, totalAge },
    knownAlive: caught.map((count, i) => count + missed[i]),
    ...(cells <= MAX_MARKS_TABULATED && { table: () => tabulate(study) }),
  };
}

export const marksFoundSource: CountSource<typeof fields, MarksFound> = { fields, fromFields, fromStudy };
