import type { Data } from "../methods/input.ts";
import type { Method } from "../methods/method.ts";
import { sum } from "../numerics/sums.ts";
import type { CountsTable } from "../study/counts-table.ts";
import type { Study } from "../study/study.ts";
import type { Design } from "./comparison.ts";

/** Finding none where this many were expected is past chance: e⁻⁵ is under 1%. */
const TELLING_ABSENCE = 5;

/** Whether the first sample's animals were the only ones that went back with a mark. */
function markedOnce({ times, starts, samples, counts, removed }: Study): boolean {
  const last = times.length - 1;
  const first = { released: 0, caughtAgain: 0 };
  let laterReleased = 0;
  for (let row = 0; row < counts.length; row++) {
    const [begins, ends] = [samples[starts[row]], samples[starts[row + 1] - 1]];
    if (begins > 0 && ends > begins) return false;
    if (begins === last || (begins === ends && removed[row])) continue;
    if (begins > 0) laterReleased += counts[row];
    else first.released += counts[row];
    if (begins === 0 && ends > 0) first.caughtAgain += counts[row];
  }
  // Had the later animals been marked, they would have come back as often as the first did in one sample.
  const expected = (laterReleased * first.caughtAgain) / (first.released * last);
  return first.caughtAgain > 0 && (laterReleased === 0 || expected >= TELLING_ABSENCE);
}

function ofStudy(study: Study): Design {
  const { times, starts, samples, counts, removed } = study;
  const neverReleased = counts.every(
    (_, row) =>
      starts[row + 1] - starts[row] === 1 &&
      (removed[row] === 1 || samples[starts[row]] === times.length - 1),
  );
  if (neverReleased) return "removal";
  if (times.length <= 2) return "two-sample";
  return markedOnce(study) ? "single-release" : "repeated";
}

function ofTable({ recoveries, frequencies, marked, recaptured, released }: CountsTable): Design {
  if (recoveries) return "recoveries";
  if (frequencies) return "frequencies";
  if (!recaptured || (released && sum(released) === 0 && marked === undefined)) return "removal";
  if (marked !== undefined || (recaptured[0] !== 0 && !released)) return "single-release";
  return recaptured.length <= 2 ? "two-sample" : "repeated";
}

export function designOf({ study, table }: Data): Design {
  return study ? ofStudy(study) : ofTable(table);
}

/** Why a method does not suit the field work, though its arithmetic might go through. */
export function mismatch({ family, onlyWhen }: Method, design: Design): string | undefined {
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
