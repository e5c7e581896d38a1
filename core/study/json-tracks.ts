// Tracks as JSON, in both directions.
import { invalidInput } from "../errors.ts";
import { type Input, validate } from "../input/validate.ts";
import { WORKER_LIMITS } from "../limits.ts";
import type { TimeUnit } from "../result/time-unit.ts";
import { msg } from "../text/message.ts";
import { quote } from "../text/wording.ts";
import { type AttributeValue, attributeAt } from "./attributes.ts";
import { isoFromDay } from "./dates.ts";
import { JsonAttributeColumns } from "./json-attributes.ts";
import { readTime } from "./schedule.ts";
import { trackRow } from "./schema.ts";
import { historiesOf, type Study } from "./study.ts";
import { emptyTracks, misorderedTime, studyOfTracks, type TrackedStudy, tracksOf } from "./tracks.ts";

/** `selected` are the indices of the rows to use, if not all. */
export function studyFromTracks(all: readonly unknown[], selected?: readonly number[]): Study {
  const numbers = Uint32Array.from(selected ?? all.keys(), (i) => i + 1);
  const [columns, attributes, counts] = [
    emptyTracks(numbers.length),
    new JsonAttributeColumns("Track", numbers.length),
    [] as number[],
  ];
  let dated: boolean | undefined;
  for (const [row, sample] of numbers.entries()) {
    const track = validate(trackRow, all[sample - 1], ["study", "tracks", sample - 1]);
    dated ??= typeof track.start === "string";
    for (const name of ["start", "lastAlive", "end"] as const) {
      const time = track[name] ?? undefined;
      if (time !== undefined)
        columns[name][row] = readTime(time, dated, { field: `study.tracks.${name}`, sample });
    }
    const fault = misorderedTime(columns.start[row], columns.lastAlive[row], columns.end[row]);
    if (fault) {
      const [time, side, other] = fault;
      const message = `Track ${sample} has its ${time} (${quote(track[time])}) ${side} its ${other} (${quote(track[other])}). Check both for a typing error.`;
      throw invalidInput(message, { field: `study.tracks.${time}`, sample });
    }
    columns.died[row] = Number(track.died);
    counts.push(track.count ?? 1);
    attributes.add(row, track.attributes, sample);
  }
  return studyOfTracks(
    tracksOf(columns, dated ? "dates" : "numbers"),
    {
      attributes: attributes.builders.flatMap((each) => each.build() ?? []),
      sources: { unit: "track", numbers },
    },
    counts,
  );
}

/** `tracks` beside the options is short for a study of tracks. */
export function withTracksInStudy(given: unknown): unknown {
  const { tracks, study } = Object(given) as Input;
  if (tracks === undefined) return given;
  if (study !== undefined)
    throw invalidInput(msg`"tracks" is given as well as "study". Send one or the other.`, {
      field: "tracks",
    });
  const { tracks: _, ...rest } = given as Input;
  return { ...rest, study: { tracks } };
}

interface JsonTrack {
  start: number | string;
  lastAlive?: number | string;
  end: number | string;
  died: boolean;
  count?: number;
  attributes?: Record<string, AttributeValue>;
}

export interface TracksJson {
  tracks: JsonTrack[];
  timeUnit?: TimeUnit;
  histories?: undefined;
  times?: undefined;
}

/** Undefined when it could not be sent back in one request. */
export function tracksToJson(study: TrackedStudy): TracksJson | undefined {
  const { start, lastAlive, end, died, startDay } = study.tracks;
  if (end.length * (12 + (study.attributes?.length ?? 0)) > WORKER_LIMITS.jsonValues) return undefined;
  // Numbers are written as they were given, and so need the unit that they were given in.
  const timeUnit = (startDay === undefined && study.tracks.timeUnit) || study.timeUnit;
  const written = (time: number): number | string =>
    startDay === undefined ? time : isoFromDay(startDay + time);
  const tracks = Array.from(historiesOf(study), ({ row, count }) => {
    const named = (study.attributes ?? [])
      .map((attribute) => [attribute.name, attributeAt(attribute, row)])
      .filter(([, value]) => value !== undefined);
    return {
      start: written(start[row]),
      ...(!Number.isNaN(lastAlive[row]) && { lastAlive: written(lastAlive[row]) }),
      end: written(end[row]),
      died: died[row] === 1,
      ...(count > 1 && { count }),
      ...(named.length > 0 && { attributes: Object.fromEntries(named) }),
    };
  });
  return { tracks, ...(timeUnit && { timeUnit }) };
}
