// A study of animals that were recaptured alive and found dead.

import * as z from "zod";
import { invalidInput, notEstimable } from "../../errors.ts";
import { field } from "../../input/fields.ts";
import { CAUGHT, type ReleaseData } from "../../models/releases.ts";
import type { Warning } from "../../result/result.ts";
import { fatesOf } from "../../study/fates.ts";
import { gapsBetween } from "../../study/schedule.ts";
import { countAnimals, type Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import type { CountSource } from "../definition/method.ts";
import { warning } from "../results/warnings.ts";
import { hasUnevenGaps, LAST_INTERVAL_ASSUMED, noneFoundDead } from "./ringing.ts";

/** The outcome of a release that ends in a recovery. */
export const FOUND_DEAD = CAUGHT + 1;

export interface JointStudy extends ReleaseData {
  times: readonly number[];
  /** The interval after each sample. The last sample has one unless the reports of deaths stopped there. */
  gaps: number[];
  deaths: number;
  warnings: Warning[];
}

export const lastInterval = field(
  z.number({ error: "a length of time, 0 or more" }).min(0).max(1e15),
  "number",
  "Last interval",
  "How long deaths went on being reported after the last sample, in the study's unit of time. It is 0 if the reports stopped there. If you leave this empty, it is as long as the gap before it.",
).optional();

const UNEVEN_GAPS = warning(
  "uneven-gaps",
  msg`${LAST_INTERVAL_ASSUMED} [Give its length in "lastInterval".]`,
);

const LIKE_TRACKING = warning(
  "known-fate-pattern",
  msg`Each animal was found at nearly every check, and each that died had been found alive at the check before, as in radio tracking. This model takes a lost signal for an animal that left or died unreported. [If the animals were tracked, use <kaplan-meier>.]`,
);

function fromStudy(study: Study, options: { lastInterval?: number }): JointStudy {
  const { times } = study;
  const fates = fatesOf(study);
  if (!fates) throw noneFoundDead();
  if (fates.recaptured === 0) {
    const cause = `No animal was recaptured alive, so the data say nothing of capture or fidelity. They hold ${pluralize(fates.deaths, "dead recovery", "dead recoveries")}.`;
    throw notEstimable(cause, ["dead-recovery"]);
  }
  const gaps = gapsBetween(times);
  const last = options.lastInterval ?? gaps[gaps.length - 1];
  const late = last === 0 ? countAnimals(study, ({ deadAfter }) => deadAfter === times.length - 1) : 0;
  if (late > 0) {
    const message = msg`"lastInterval" is 0, but ${pluralize(late, "animal was", "animals were")} found dead after the last sample. Give the time for which the reports went on.`;
    throw invalidInput(message, { field: "lastInterval", value: 0 });
  }
  return {
    study,
    foundDead: FOUND_DEAD,
    times,
    gaps: last > 0 ? [...gaps, last] : gaps,
    deaths: fates.deaths,
    warnings: [
      ...(options.lastInterval === undefined && hasUnevenGaps(gaps) ? [UNEVEN_GAPS] : []),
      ...(fates.kind === "known-fate" ? [LIKE_TRACKING] : []),
    ],
  };
}

export const jointSource: CountSource<Record<never, never>, JointStudy, { lastInterval?: number }> = {
  fields: {},
  fromStudy,
  fieldwork: (counts) => ({ design: "live-dead", marked: Reflect.get(counts, "marked") }),
};
