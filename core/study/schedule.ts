import { type FaultLocation, invalidInput, tooLarge } from "../errors.ts";
import { validateTimes } from "../input/checks.ts";
import { LIMITS } from "../limits.ts";
import { DAYS_IN_UNIT, type TimeUnit } from "../result/time-unit.ts";
import { type MessageText, msg } from "../text/message.ts";
import { formatCount, pluralize, quote } from "../text/wording.ts";
import type { AttributeValue } from "./attributes.ts";
import { dayFromIso, isoFromDay } from "./dates.ts";

/** When the samples were taken. */
export interface Schedule {
  /** One for each sample, rising. */
  readonly times: readonly number[];
  /** Each sample's date or name, where the input gave them. */
  readonly labels?: readonly string[];
  /** The unit of `times`, where it is known. */
  readonly timeUnit?: TimeUnit;
  /** The date of time 0, in days since 1970, for a study whose dates are known in full. */
  readonly startDay?: number;
  /** Columns that describe the samples, such as the effort or the weather. */
  readonly sampleAttributes?: Readonly<Record<string, readonly AttributeValue[]>>;
  /** For each attribute that changes with time, the name of its column at each sample. Read it through `columnRunsOf`. */
  readonly columnRuns?: ReadonlyMap<string, readonly (string | undefined)[]>;
  /** Set when samples were left out or merged in a study that had no times, so that `times` are only their numbers. */
  readonly untimed?: true;
  /** The samples as they were before `pool`, and the runs of them, numbered from 1, that were merged. */
  readonly pooledFrom?: { times: readonly number[]; labels?: readonly string[]; runs: number[][] };
  /** The times before the `timeUnit` option was applied. Sessions are found in these, so that no unit changes them. */
  readonly asGiven?: { times: readonly number[]; timeUnit: TimeUnit | undefined };
}

/** The schedule alone, of anything that has one. */
export function scheduleIn({
  times,
  labels,
  timeUnit,
  startDay,
  sampleAttributes,
  columnRuns,
  pooledFrom,
}: Schedule): Schedule {
  return {
    times,
    ...(labels && { labels }),
    ...(timeUnit && { timeUnit }),
    ...(startDay !== undefined && { startDay }),
    ...(sampleAttributes && { sampleAttributes }),
    ...(columnRuns && { columnRuns }),
    ...(pooledFrom && { pooledFrom }),
  };
}

/** Whether the times are only the default 1, 2, 3, …, or what is left of those. */
export function isUntimed({ times, untimed }: Schedule): boolean {
  return untimed ?? times.every((time, i) => time === i + 1);
}

export function checkSampleLimit(samples: number, place: FaultLocation = {}, advice?: MessageText): void {
  if (samples <= LIMITS.samples) return;
  const wayOut = advice ?? msg`Merge neighbouring samples with "pool", or split the study.`;
  throw tooLarge(
    msg`The study has ${pluralize(samples, "sample")}, and the limit is ${formatCount(LIMITS.samples)}. ${wayOut}`,
    place,
  );
}

/** Dated samples: times are days since the first sample, and labels are ISO dates. */
export function scheduleFromDays(days: readonly number[]): Schedule {
  return {
    times: days.map((day) => day - days[0]),
    labels: days.map(isoFromDay),
    timeUnit: "day",
    startDay: days[0],
  };
}

/** A number as it is, or an ISO date as its day. `dated` says which of the two the study uses. */
export function readTime(time: number | string, dated: boolean, place: FaultLocation): number {
  const where = msg`"${place.field}" at entry ${place.sample} is ${quote(time)}`;
  const day = typeof time === "string" ? dayFromIso(time) : time;
  if (day === null) {
    throw invalidInput(msg`${where}, but it must be a number or a real date written as 2024-07-19.`, place);
  }
  if (dated !== (typeof time === "string")) {
    throw invalidInput(
      msg`${where}, but the first is a ${dated ? "date" : "number"}. Use one or the other.`,
      place,
    );
  }
  return day;
}

/** The schedule that a list of times gives to a study of so many samples. */
export function scheduleFromTimes(
  times: readonly (number | string)[],
  samples: number,
  field: string,
): Schedule {
  if (times.length !== samples) {
    throw invalidInput(
      msg`"${field}" has ${pluralize(times.length, "entry", "entries")}, but the study has ${pluralize(samples, "sample")}. Give one time for every sample.`,
      { field, sample: Math.min(times.length, samples) + 1, value: times.length },
    );
  }
  const dated = typeof times[0] === "string";
  const values = times.map((time, i) => readTime(time, dated, { field, sample: i + 1 }));
  const schedule = dated ? scheduleFromDays(values) : { times: values };
  validateTimes(schedule.times, samples, field);
  return schedule;
}

/** A schedule whose labels are dates that agree with its times is a dated one. */
export function withDatesFromLabels(schedule: Schedule): Schedule {
  const { times, labels = [] } = schedule;
  const startDay = (dayFromIso(labels[0] ?? "") ?? Number.NaN) - times[0];
  const dated = labels.length > 0 && labels.every((label, i) => dayFromIso(label) === startDay + times[i]);
  return dated ? { ...schedule, timeUnit: "day", startDay } : schedule;
}

/** Times that are all whole numbers from 1900 to 2100 are calendar years. */
export function unitOf({ times = [], timeUnit }: Partial<Schedule>): TimeUnit | undefined {
  const isYear = (time: number): boolean => Number.isInteger(time) && time >= 1900 && time <= 2100;
  return timeUnit ?? (times.length > 0 && times.every(isYear) ? "year" : undefined);
}

export function gapsBetween(times: readonly number[]): number[] {
  return times.slice(1).map((time, i) => time - times[i]);
}

/** The unit whose length is nearest, by ratio, to the median gap between samples. */
function nearestUnit(times: readonly number[], unit: TimeUnit): TimeUnit {
  const gaps = gapsBetween(times).sort((a, b) => a - b);
  const days = DAYS_IN_UNIT[unit] * (gaps[(gaps.length - 1) >> 1] ?? 1);
  const distance = (other: TimeUnit): number => Math.abs(Math.log(days / DAYS_IN_UNIT[other]));
  return (Object.keys(DAYS_IN_UNIT) as TimeUnit[]).reduce((best, next) =>
    distance(next) < distance(best) ? next : best,
  );
}

/** Converts the times to the unit that is wanted. Where their unit is not known, it names that unit instead. */
export function inTimeUnit<Timed extends Partial<Schedule>>(timed: Timed, wanted?: TimeUnit | "auto"): Timed {
  const { times, pooledFrom } = timed;
  const from = unitOf(timed);
  if (!from || !times) return wanted && wanted !== "auto" ? { ...timed, timeUnit: wanted } : timed;
  // Calendar years stay as they are under "auto", so that they still read as years.
  const automatic = from === "year" ? from : nearestUnit(times, from);
  const timeUnit = wanted === "auto" ? automatic : (wanted ?? from);
  if (timeUnit === from) return timed.timeUnit ? timed : { ...timed, timeUnit };
  const convert = (time: number): number => (time * DAYS_IN_UNIT[from]) / DAYS_IN_UNIT[timeUnit];
  return {
    ...timed,
    timeUnit,
    times: times.map(convert),
    ...(pooledFrom && { pooledFrom: { ...pooledFrom, times: pooledFrom.times.map(convert) } }),
  };
}
