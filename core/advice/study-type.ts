import type { Method } from "../methods/definition/method.ts";
import { sum } from "../numerics/sums.ts";
import type { CountsTable } from "../study/counts-table.ts";
import type { ParsedData } from "../study/parsed-data.ts";
import { countAnimals, historiesOf, type Study } from "../study/study.ts";
import type { StudyType } from "./comparison.ts";

/** If this many recaptures are expected, the Poisson chance of none is e⁻⁵, which is under 1%. */
const MIN_EXPECTED_RECAPTURES = 5;

/** Whether the first sample's animals were the only ones that went back with a mark. */
function markedOnce(study: Study): boolean {
  const last = study.times.length - 1;
  const first = { released: 0, caughtAgain: 0 };
  let laterReleased = 0;
  for (const { first: begins, last: ends, count, removed } of historiesOf(study)) {
    if (begins > 0 && ends > begins) return false;
    if (begins === last || (begins === ends && removed)) continue;
    if (begins > 0) laterReleased += count;
    else first.released += count;
    if (begins === 0 && ends > 0) first.caughtAgain += count;
  }
  // Had the later animals been marked, they would have come back as often as the first did in one sample.
  const expected = (laterReleased * first.caughtAgain) / (first.released * last);
  return first.caughtAgain > 0 && (laterReleased === 0 || expected >= MIN_EXPECTED_RECAPTURES);
}

/** Whether no unmarked animal was recorded after the first sample. */
export function isOneCohort(study: Study): boolean {
  return countAnimals(study, ({ first }) => first > 0) === 0;
}

function ofStudy(study: Study): StudyType {
  const { times } = study;
  const released = countAnimals(
    study,
    ({ captures, first, removed }) => captures > 1 || (!removed && first < times.length - 1),
  );
  if (released === 0) return "removal";
  if (times.length <= 2) return "two-sample";
  return markedOnce(study) && !isOneCohort(study) ? "single-release" : "repeated";
}

function ofTable({ recoveries, cohorts, frequencies, marked, recaptured, released }: CountsTable): StudyType {
  if (recoveries || cohorts) return "recoveries";
  if (frequencies) return "frequencies";
  if (!recaptured || (released && sum(released) === 0 && marked === undefined)) return "removal";
  if (marked !== undefined || (recaptured[0] !== 0 && !released)) return "single-release";
  return recaptured.length <= 2 ? "two-sample" : "repeated";
}

export function studyTypeOf({ study, table }: ParsedData): StudyType {
  return study ? ofStudy(study) : ofTable(table);
}

/** Why a method does not suit the field work, though its arithmetic might go through. */
export function mismatchReason({ family, onlyWhen }: Method, design: StudyType): string | undefined {
  if (design === "single-release") {
    return family === "single-release"
      ? undefined
      : "Animals were marked only once, before a run of catches. This method is for another design.";
  }
  if (family === "single-release") {
    return design === "repeated"
      ? "It follows a single release, and would count the animals marked in later samples as unmarked."
      : "It needs a single release, followed by two or more catches.";
  }
  return onlyWhen && `It is right only when ${onlyWhen}. If so, run it by itself.`;
}
