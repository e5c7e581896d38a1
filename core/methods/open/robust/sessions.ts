// A study seen at both of the robust design's scales: sample by sample, and session by session.

import { notEstimable, tooLarge } from "../../../errors.ts";
import { oneTo, zeros } from "../../../numerics/sums.ts";
import { mergeSamples, poolRuns } from "../../../study/reshape.ts";
import { isUntimed } from "../../../study/schedule.ts";
import type { StudyOptions } from "../../../study/schema.ts";
import { historiesOf, type Study } from "../../../study/study.ts";
import { msg } from "../../../text/message.ts";
import { formatCount } from "../../../text/wording.ts";

/** The work of a fit grows as the fourth power of the sessions. */
const MAX_SESSIONS = 100;

export interface Sessions {
  study: Study;
  /** The same rows, with one sample for each session. */
  pooled: Study;
  /** The samples of each session, numbered from 0. */
  runs: number[][];
  /** The captures in each session, of which one animal may have several. */
  captures: number[];
}

export function sessionsOf(study: Study, rule: NonNullable<StudyOptions["pool"]>): Sessions {
  const numbered = poolRuns(study, oneTo(study.times.length), rule, "sessions");
  if (numbered.every(({ length }) => length === 1)) {
    throw notEstimable(
      msg`The robust design needs sessions of two samples or more, and here each session has only one. [If the samples do fall into sessions, set "sessions" to the number of samples in each.]`,
      ["popan", "cormack-jolly-seber"],
    );
  }
  if (numbered.length === 1)
    throw notEstimable("All the samples are in one session, so nothing can be said of survival.", [
      "huggins",
    ]);
  if (numbered.length > MAX_SESSIONS) {
    throw tooLarge(
      msg`The robust design takes at most ${MAX_SESSIONS} sessions, and this study has ${formatCount(numbered.length)}. Keep some samples with "occasions", or make the sessions longer.`,
      { field: "sessions", value: numbered.length, limit: MAX_SESSIONS },
    );
  }
  const merged = mergeSamples(study, numbered);
  const sessionOf = numbered.flatMap((run, i) => run.map(() => i));
  const captures = zeros(numbered.length);
  for (const history of historiesOf(study))
    for (let c = 0; c < history.captures; c++) captures[sessionOf[history.sampleAt(c)]] += history.count;
  return {
    study,
    pooled: isUntimed(study) ? { ...merged, times: oneTo(numbered.length) } : merged,
    runs: numbered.map((run) => run.map((sample) => sample - 1)),
    captures,
  };
}
