// The data of a ringing study: who was ringed when, and who was reported dead when.

import { invalidInput, notEstimable } from "../../errors.ts";
import { checkSameLength } from "../../input/checks.ts";
import { countList } from "../../input/fields.ts";
import { LIMITS } from "../../limits.ts";
import type { Frame } from "../../models/frame.ts";
import { checkModelLimit } from "../../models/limits.ts";
import { oneTo, sum, zeros } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { fatesOf } from "../../study/fates.ts";
import { checkSampleLimit, gapsBetween } from "../../study/schedule.ts";
import { historiesOf, type Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { formatCount, pluralize } from "../../text/wording.ts";
import type { CountSource, Values } from "../definition/method.ts";
import { warning } from "../results/warnings.ts";
import { jointLiveDead, knownFates } from "../runner/found-dead.ts";
import { checkAnyDeaths, cohortRecoveries, recoveriesIn } from "./deaths.ts";

/** Animals that were ringed together, and that a model treats alike. */
export interface Cohort {
  profile: number;
  /** The year of ringing, from 0. */
  first: number;
  ringed: number;
  /** The animals reported dead in each year for which the cohort was followed. */
  recovered: number[];
}

export interface Ringing {
  /** The start of each year. A "year" is whatever interval follows a sample. */
  times: readonly number[];
  /** The length of each year. */
  gaps: number[];
  /** One for each year of ringing. */
  cohorts: Cohort[];
  study?: Study;
  warnings: Warning[];
}

const fields = {
  ringed: countList("Ringed", "The birds ringed in each year. Give 0 for a year with no ringing.", "Cohort"),
  recoveries: cohortRecoveries,
};

function checkAges(cohorts: readonly Cohort[]): void {
  checkAnyDeaths(sum(cohorts.flatMap(({ recovered }) => recovered)));
  if (cohorts.some(({ recovered }) => sum(recovered.slice(1)) > 0)) return;
  throw notEstimable(
    "Every recovery fell in the first year after ringing, so survival cannot be told from reporting. More years of recoveries are needed. " +
      "If every death was found, these are known-fate data.",
    ["known-fate"],
  );
}

function fromFields({ ringed, recoveries }: Values<typeof fields>): Ringing {
  checkSameLength({ ringed, recoveries });
  const cohorts = recoveries.map((recovered, first) => ({
    profile: 0,
    first,
    ringed: ringed[first],
    recovered,
  }));
  for (const { first, ringed: count, recovered } of cohorts) {
    if (sum(recovered) <= count) continue;
    const message = msg`Cohort ${first + 1} has ${pluralize(sum(recovered), "recovery", "recoveries")}, but only ${formatCount(count)} were ringed. Check that the rows are in the order of "ringed".`;
    throw invalidInput(message, { field: "recoveries", sample: first + 1, limit: count });
  }
  const padded = recoveries.every(
    (row, i) => row.length === recoveries[0].length && sum(row.slice(0, i)) === 0,
  );
  if (padded && recoveries.slice(1).some((row) => sum(row) > 0)) {
    throw invalidInput(
      msg`The columns of "recoveries" look like calendar years, since each row begins with one more zero than the last. Begin each row with its cohort's first year after ringing.`,
      { field: "recoveries" },
    );
  }
  const ends = cohorts.map(({ first, recovered }) => first + recovered.length);
  const years = Math.max(...ends);
  if (years > LIMITS.samples) checkSampleLimit(years, { field: "recoveries" });
  checkAges(cohorts);
  const ragged = cohorts.some(({ ringed: count }, i) => count > 0 && ends[i] < years);
  const message = msg`The rows do not all end in the same year, so each cohort was taken to be followed only as far as its row goes. [If a row leaves out its last zeros, add them, or survival will be too high.]`;
  return {
    times: oneTo(years),
    gaps: zeros(years).fill(1),
    cohorts,
    warnings: ragged ? [warning("uneven-follow-up", message)] : [],
  };
}

/** A study's cohorts: one for each year of ringing in each profile. */
export function cohortsOf(study: Study, profileOf?: Frame["profileOf"]): Cohort[] {
  const k = study.times.length;
  const cohorts = new Map<number, Cohort>();
  for (const { row, first, count, removed, deadAfter } of historiesOf(study)) {
    // An animal that was never released cannot be recovered.
    if (removed) continue;
    const profile = profileOf?.[row] ?? 0;
    const cohort = cohorts.get(profile * k + first) ?? {
      profile,
      first,
      ringed: 0,
      recovered: zeros(k - first),
    };
    cohorts.set(profile * k + first, cohort);
    checkModelLimit("designEntries", cohorts.size * k, "or more cells in its table of recoveries");
    cohort.ringed += count;
    if (deadAfter >= 0) cohort.recovered[deadAfter - first] += count;
  }
  return [...cohorts.values()];
}

/** A judgement: calendar months and years differ by less than this share. */
export const EQUAL_GAPS = 0.11;

export function hasUnevenGaps(gaps: readonly number[]): boolean {
  return gaps.some((gap) => Math.abs(gap / gaps[gaps.length - 1] - 1) > EQUAL_GAPS);
}

export function noneFoundDead(): Error {
  const cause = msg`No animal in this study was found dead. [If a file has two digits for each sample, live and then dead, set "codes" to "live-dead".] [In JSON, give "foundDeadAfter".]`;
  return notEstimable(cause, ["cormack-jolly-seber"]);
}

export const LAST_INTERVAL_ASSUMED =
  "The samples are unevenly spaced, and the study does not say how long recoveries went on after the last. That period was taken to be as long as the gap before it.";

function fromStudy(study: Study): Ringing {
  const fates = fatesOf(study);
  if (!fates) throw noneFoundDead();
  if (fates.kind === "known-fate") throw knownFates();
  if (fates.kind === "live-dead") {
    const cause = `${jointLiveDead(fates)} This method takes histories with one live capture each.`;
    throw notEstimable(cause, ["live-dead", "cormack-jolly-seber"]);
  }
  const { times } = study;
  const found = new Map(cohortsOf(study).map((cohort) => [cohort.first, cohort]));
  const cohorts = zeros(Math.max(0, ...found.keys()) + 1).map(
    (_, first) =>
      found.get(first) ?? { profile: 0, first, ringed: 0, recovered: zeros(times.length - first) },
  );
  checkAges(cohorts);
  const gaps = gapsBetween(times);
  const last = gaps[gaps.length - 1];
  return {
    times,
    gaps: [...gaps, last],
    cohorts,
    study,
    warnings: hasUnevenGaps(gaps) ? [warning("uneven-gaps", LAST_INTERVAL_ASSUMED)] : [],
  };
}

export const ringingSource: CountSource<typeof fields, Ringing> = {
  fields,
  fromFields,
  fromStudy,
  fromTable(table) {
    const recoveries = table.cohorts ?? [recoveriesIn(table)];
    const ringed = table.ringed ?? (table.marked === undefined ? undefined : [table.marked]);
    if (ringed) return fromFields({ ringed, recoveries });
    const cause = msg`The dead-recovery model needs "ringed", the numbers ringed, which this table does not hold. Send them with "recoveries" as counts.`;
    throw notEstimable(cause, ["haldane"], ["ringed"]);
  },
  fieldwork: ({ ringed }) => ({ design: "ringed-cohorts", ringed }),
};
