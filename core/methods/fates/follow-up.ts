// The data of a known-fate study: the spells for which each animal was at risk, and how each spell ended.

import { notEstimable } from "../../errors.ts";
import { sumOver } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { DAYS_IN_UNIT } from "../../result/time-unit.ts";
import { isoFromDay } from "../../study/dates.ts";
import { studyFromTracks } from "../../study/json-tracks.ts";
import { gapsBetween } from "../../study/schedule.ts";
import { trackList } from "../../study/schema.ts";
import { countAnimals, historiesOf, type Study, type Tracks } from "../../study/study.ts";
import { withoutSamples } from "../../study/tracks.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import type { CountSource } from "../definition/method.ts";
import type { FollowUpTotals } from "../definition/simulation-traits.ts";
import { EQUAL_GAPS } from "../recoveries/ringing.ts";
import { warning } from "../results/warnings.ts";

/** Animals of one row of the study, alive from `start` to `lastAlive`. If `end` is later, they died in between. */
export interface Spell {
  row: number;
  count: number;
  start: number;
  lastAlive: number;
  end: number;
}

/** Every time is in the study's unit. */
export interface FollowUp {
  study: Study;
  spells: Spell[];
  /** For histories: when each interval begins, and when the last ends. */
  bounds?: number[];
  /** The length of the unit that the times were given in, such as a day. */
  step: number;
  /** Whether some deaths have no `lastAlive`, though their times are finer than that unit. */
  hasFinerDeaths?: boolean;
  warnings: Warning[];
}

export const died = ({ lastAlive, end }: Spell): boolean => end > lastAlive;

/** A time's date, in a study whose dates are known. */
export function dateOf({ study }: FollowUp, time: number): string | undefined {
  const { startDay } = study.tracks ?? study;
  return startDay === undefined
    ? undefined
    : isoFromDay(startDay + Math.round(time * DAYS_IN_UNIT[study.timeUnit ?? "day"]));
}

function fromTracks(study: Study, tracks: Tracks): FollowUp {
  const [from, to] = [tracks.timeUnit, study.timeUnit];
  const convert = (time: number): number =>
    from && to ? (time * DAYS_IN_UNIT[from]) / DAYS_IN_UNIT[to] : time;
  const spells: Spell[] = [];
  const instant = { animals: 0, deaths: 0, row: -1 };
  let hasFinerDeaths = false;
  for (const { row, count } of historiesOf(study)) {
    const [start, given, end] = [tracks.start[row], tracks.lastAlive[row], tracks.end[row]];
    if (end === start) {
      instant.animals += count;
      instant.deaths += count * tracks.died[row];
      if (instant.row < 0) instant.row = row;
      continue;
    }
    const lastAlive = !tracks.died[row] ? end : given < end ? given : Math.max(start, end - 1);
    hasFinerDeaths ||= lastAlive < end && lastAlive !== given && !Number.isInteger(end);
    spells.push({ row, count, start: convert(start), lastAlive: convert(lastAlive), end: convert(end) });
  }
  if (2 * instant.animals > countAnimals(study)) {
    const cause = `${pluralize(instant.animals, "animal was", "animals were")} never followed after the start, so most fates are not known. Give each survivor the time at which it was last known to be alive.`;
    throw notEstimable(cause, ["dead-recovery"]);
  }
  const place = study.sources ? `, first at ${study.sources.unit} ${study.sources.numbers[instant.row]}` : "";
  const lost =
    instant.deaths > 0
      ? ` Among them ${pluralize(instant.deaths, "death")} went uncounted, which makes survival too high.`
      : "";
  const message = msg`${pluralize(instant.animals, "track")} ended at the very start${place}. Such animals were never at risk, so they were left out.${lost}${lost && msg` [To count such a death, give it a later end.]`}`;
  const warnings = instant.animals > 0 ? [warning("tracks-left-out", message)] : [];
  return { study, spells, step: convert(1), hasFinerDeaths, warnings };
}

/** As in program MARK, an animal is at risk in each interval whose live digit is 1. */
function fromHistories(study: Study): FollowUp {
  if (!study.deaths) {
    const cause = msg`Nothing in this study says whether an animal died. Give "tracks", a sheet with a start, an end and a fate, or histories with two digits for each interval.`;
    throw notEstimable(cause, ["cormack-jolly-seber"]);
  }
  const unwatched = countAnimals(study, ({ deadAfter, last }) => deadAfter > last);
  if (unwatched > 0) {
    const cause = `${pluralize(unwatched, "animal was", "animals were")} found dead in an interval whose live digit is 0. In known-fate histories a death is written 11, because the animal was being followed.`;
    throw notEstimable(cause, ["dead-recovery"]);
  }
  const { times } = study;
  const gaps = gapsBetween(times);
  const last = gaps.at(-1) ?? 1;
  const bounds = [...times, times[times.length - 1] + last];
  const spells: Spell[] = [];
  for (const history of historiesOf(study)) {
    const { row, count, deadAfter } = history;
    // An animal that was not released is not at risk in the interval that follows.
    const intervals = history.captures - Number(history.removed);
    for (let k = 0, first = 0; k < intervals; k++) {
      const i = history.sampleAt(k);
      if (k + 1 < intervals && history.sampleAt(k + 1) === i + 1) continue;
      const [start, end] = [bounds[history.sampleAt(first)], bounds[i + 1]];
      spells.push({ row, count, start, lastAlive: i === deadAfter ? bounds[i] : end, end });
      first = k + 1;
    }
  }
  if (spells.length === 0) throw notEstimable("No animal was released, so none was at risk.", []);
  const isUneven = gaps.some((gap) => Math.abs(gap / last - 1) > EQUAL_GAPS);
  const message =
    "The intervals differ in length, and the study does not say when the last one ended. It was taken to be as long as the one before it.";
  return { study, spells, bounds, step: last, warnings: isUneven ? [warning("uneven-gaps", message)] : [] };
}

function fromStudy(given: Study): FollowUp {
  const study = withoutSamples(given);
  return study.tracks ? fromTracks(study, study.tracks) : fromHistories(study);
}

/** In `timeAtRisk`, a death counts until the middle of the time in which it happened. */
export function totalsOf(spells: readonly Spell[]): FollowUpTotals {
  const total = (term: (spell: Spell, i: number) => number | boolean): number =>
    sumOver(spells.length, (i) => spells[i].count * Number(term(spells[i], i)));
  const extreme = (time: "start" | "end", pick: (a: number, b: number) => number): number =>
    spells.reduce((found, spell) => pick(found, spell[time]), spells[0][time]);
  const [firstStart, lastEnd] = [extreme("start", Math.min), extreme("end", Math.max)];
  const isFirst = ({ row }: Spell, i: number): boolean => row !== spells[i - 1]?.row;
  return {
    animals: total(isFirst),
    lateEntries: total((spell, i) => isFirst(spell, i) && spell.start > firstStart),
    deaths: total(died),
    censoredEarly: total((spell) => !died(spell) && spell.end < lastEnd),
    timeAtRisk: total(({ start, lastAlive, end }) => (lastAlive + end) / 2 - start),
    firstStart,
    lastStart: extreme("start", Math.max),
    lastEnd,
  };
}

/** A judgement, as for recaptures: with fewer deaths than this, the standard error is a third of the death rate or more. */
const MIN_DEATHS = 10;

/** One warning or none. */
export function fewDeaths(deaths: number): Warning[] {
  if (deaths >= MIN_DEATHS) return [];
  const message =
    deaths === 0
      ? "No animal died, so the estimate of survival is 1. Only its lower limit says anything."
      : `The estimate rests on ${pluralize(deaths, "death")}. With fewer than ${MIN_DEATHS} it is rough, so its interval matters more than its value.`;
  return [warning("few-deaths", message)];
}

const fields = { tracks: trackList };

export const followUpSource: CountSource<typeof fields, FollowUp> = {
  fields,
  fromFields: ({ tracks }) => fromStudy(studyFromTracks(tracks)),
  fromStudy,
  fromTable() {
    throw notEstimable(
      "This table holds only totals. Known fates need a start, an end and a fate for each animal.",
      [],
    );
  },
  fieldwork: (counts) => ({ design: "tracked", ...(counts as unknown as FollowUpTotals) }),
};
