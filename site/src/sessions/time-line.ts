// A study's samples and sessions as a time line, and the changes that can be made to it.
import { formatTime } from "@recapture/core/result/units";
import { dayFromIso } from "@recapture/core/study/dates";
import type { Tallies } from "@recapture/core/study/tallies";
import { pluralize } from "@recapture/core/text/wording";

export interface Sample {
  /** Its number before any were left out or pooled, which is the one that `pool` takes. */
  number: number;
  /** Its day if it has a date, so that groups share one scale. Otherwise its time. */
  at: number;
  label: string;
  startsSession: boolean;
}

export interface TimeLine {
  samples: Sample[];
  dated: boolean;
}

/** `kept` are the samples that `occasions` keeps, if it is given. */
export function timeLineOf({ pooledFrom, ...tallies }: Tallies, kept?: readonly number[]): TimeLine {
  const { times = [], labels } = pooledFrom ?? tallies;
  const days = times.map((_, i) => dayFromIso(labels?.[i] ?? ""));
  const dated = days.every((day) => day !== null);
  const sampleAt = (i: number, number: number, startsSession: boolean): Sample => ({
    number,
    at: dated ? (days[i] ?? 0) : times[i],
    label: labels?.[i] ?? `${times[i] === number ? "sample" : "time"} ${formatTime(times[i])}`,
    startsSession,
  });
  const numbers = kept?.toSorted((a, b) => a - b);
  const samples = pooledFrom
    ? pooledFrom.runs.flatMap((run) => run.map((number, k) => sampleAt(number - 1, number, k === 0)))
    : times.map((_, i) => sampleAt(i, numbers?.[i] ?? i + 1, true));
  return { samples, dated };
}

export function sessionsOf(samples: readonly Sample[]): Sample[][] {
  const sessions: Sample[][] = [];
  for (const sample of samples) {
    if (sample.startsSession) sessions.push([]);
    sessions[sessions.length - 1].push(sample);
  }
  return sessions;
}

/** The text of `pool` once the gap before sample `i` has been joined, or split. Lone samples need no mention. */
export function poolWithGapChanged(samples: readonly Sample[], i: number): string {
  return sessionsOf(samples.with(i, { ...samples[i], startsSession: !samples[i].startsSession }))
    .filter(({ length }) => length > 1)
    .map((session) => session.map(({ number }) => number).join(", "))
    .join("; ");
}

/** The gap before sample `i`, for a menu. */
export function gapLabel({ samples, dated }: TimeLine, i: number): string {
  const [before, after] = [samples[i - 1], samples[i]];
  const length = dated ? `${pluralize(after.at - before.at, "day")}, ` : "";
  return `After ${before.label} (${length}${after.startsSession ? "between sessions" : "within a session"})`;
}

export function describeTimeLine({ samples, dated }: TimeLine): string {
  const sessions = sessionsOf(samples).length;
  const count = pluralize(samples.length, dated ? "date" : "sample");
  return sessions === samples.length
    ? `${count}, not pooled`
    : `${count} in ${pluralize(sessions, "session")}`;
}
