// Studies in which each animal or nest is followed from a start to an end. Their times are their own, and not samples.
import { invalidInput } from "../errors.ts";
import { sumOver } from "../numerics/sums.ts";
import { DAYS_IN_UNIT, type TimeUnit } from "../result/time-unit.ts";
import { msg } from "../text/message.ts";
import type { ParsedData } from "./parsed-data.ts";
import { unitOf } from "./schedule.ts";
import type { StudyOptions } from "./schema.ts";
import { historiesOf, type RowDetails, type Study, StudyBuilder, type Tracks } from "./study.ts";

export type TrackColumns = Pick<Tracks, "start" | "lastAlive" | "end" | "died">;

/** What times are: days since 1970, days from an unknown date, or plain numbers. */
export type TimeKind = "dates" | "yearless" | "numbers" | "names";

export type TrackedStudy = Study & { tracks: Tracks };

export function emptyTracks(length: number): TrackColumns {
  const times = (): Float64Array => new Float64Array(length).fill(Number.NaN);
  return { start: times(), lastAlive: times(), end: times(), died: new Uint8Array(length) };
}

/** Dates become days since the first start, in place. */
export function tracksOf(columns: TrackColumns, kind: TimeKind): Tracks {
  const { start, lastAlive, end } = columns;
  if (kind !== "dates" && kind !== "yearless")
    return { ...columns, timeUnit: unitOf({ times: [...new Set(start), ...new Set(end)] }) };
  const first = start.reduce((a, b) => Math.min(a, b));
  for (const times of [start, lastAlive, end])
    for (let row = 0; row < times.length; row++) times[row] -= first;
  return { ...columns, timeUnit: "day", ...(kind === "dates" && { startDay: first }) };
}

/** The time of a track that is out of order, with the one that it must not come `before` or `after`. */
export function misorderedTime(
  start: number,
  lastAlive: number,
  end: number,
): [time: "end" | "lastAlive", side: "before" | "after", other: "start" | "end"] | undefined {
  if (end < start) return ["end", "before", "start"];
  if (lastAlive < start) return ["lastAlive", "before", "start"];
  return lastAlive > end ? ["lastAlive", "after", "end"] : undefined;
}

/** A row for each track. Each is caught once in a single sample, which stands for nothing. */
export function studyOfTracks(
  tracks: Tracks,
  { attributes, sources }: RowDetails,
  counts?: ArrayLike<number>,
): Study {
  const builder = new StudyBuilder(tracks.end.length, tracks.end.length);
  for (let row = 0; row < tracks.end.length; row++) {
    builder.capture(0);
    builder.endRow(counts?.[row], false, row);
  }
  return { ...builder.build({ times: [0], timeUnit: tracks.timeUnit }, { attributes }), sources, tracks };
}

/** False for a log that records deaths, which has samples as well as tracks. */
export function hasOnlyTracks(study: Study): study is TrackedStudy {
  return study.tracks !== undefined && !study.deaths && study.times.length === 1;
}

/** A log's tracks without its samples. Any other study stays as it is. */
export function withoutSamples(study: Study): Study {
  const { tracks, timeUnit } = study;
  if (tracks?.outdatedBy) throw noSamples(tracks.outdatedBy);
  if (!tracks || hasOnlyTracks(study)) return study;
  const counts = Array.from(historiesOf(study), ({ count }) => count);
  return { ...studyOfTracks(tracks, study, counts), timeUnit };
}

/** Data as the protocol `tracked` takes them, with nothing said of samples. */
export function asTracks(data: ParsedData): ParsedData {
  if (!data.study?.tracks) return data;
  const warnings = data.warnings.filter(({ code }) => code !== "sessions-found");
  return { ...data, study: withoutSamples(data.study), warnings };
}

export function countDeaths(study: Study, { died }: Tracks): number {
  let deaths = 0;
  for (const { row, count } of historiesOf(study)) deaths += count * died[row];
  return deaths;
}

/** The first of these options that chooses, merges or describes samples. */
export function sampleOptionIn(options: StudyOptions): string | undefined {
  return (["times", "occasions", "pool", "sampleAttributes", "ignoreNextSample"] as const).find(
    (name) => options[name],
  );
}

function noSamples(field: string): Error {
  const message = msg`"${field}" works on samples, and tracks have none, because each has its own start and end. Leave it out.`;
  return invalidInput(message, { field });
}

/** Judgements, from the mean days for which a track lasts: nests are reported by the day, and long-lived animals by the year. */
const LONGEST_FOR = { day: 60, month: 300 };

function usualUnit({ start, end }: Tracks, unit: TimeUnit): TimeUnit {
  const days = (DAYS_IN_UNIT[unit] * sumOver(end.length, (row) => end[row] - start[row])) / end.length;
  return days < LONGEST_FOR.day ? "day" : days < LONGEST_FOR.month ? "month" : "year";
}

/** Of the study options, tracks take only `timeUnit`. */
export function reshapeTracks(study: TrackedStudy, options: StudyOptions): Study {
  const field = sampleOptionIn(options);
  if (field) throw noSamples(field);
  const { tracks } = study;
  const { timeUnit: wanted = study.timeUnit } = options;
  const timeUnit = wanted === "auto" ? tracks.timeUnit && usualUnit(tracks, tracks.timeUnit) : wanted;
  return { ...study, timeUnit };
}
