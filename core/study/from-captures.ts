import { invalidInput } from "../errors.ts";
import { validate } from "../input/validate.ts";
import { oneTo } from "../numerics/sums.ts";
import { quote, truncate } from "../text/wording.ts";
import { foldValue } from "./attributes.ts";
import { studyFromLog } from "./capture-log.ts";
import { dayFromIso } from "./dates.ts";
import { DetectorIndex, type Detectors } from "./detectors.ts";
import { CAPTURE, LOSS, RECOVERY } from "./encounters.ts";
import { JsonAttributeColumns, type ListEntries } from "./json-attributes.ts";
import { checkUsageLength } from "./json-detectors.ts";
import { readTime, scheduleFromDays } from "./schedule.ts";
import { captureRow, type StudyOptions } from "./schema.ts";
import { StateIndex } from "./states.ts";
import type { StudyWithWarnings } from "./study.ts";

/** The times of the samples, from rows that are not yet validated. */
function sampleTimes(rows: readonly unknown[]): number[] {
  const captures = rows.map((row): { time?: unknown; foundDead?: unknown } => Object(row));
  const times = new Set(captures.filter(({ foundDead }) => !foundDead).map(({ time }) => time));
  const days = [...times].map((time) => (typeof time === "string" ? dayFromIso(time) : time));
  return [...new Set(days.map(Number))].sort((a, b) => a - b);
}

/**
 * A group may have missed some samples. Its lists may cover those of the whole study, or only its own. A study with
 * detectors may state its number of samples, and every group then has them all.
 */
function listEntries(all: readonly unknown[], rows: readonly unknown[], stated?: number): ListEntries {
  if (stated) return (length) => (length === stated ? [...Array(stated).keys()] : stated);
  let found: { samples: number; inStudy: number[]; inGroup: number[] } | undefined;
  return (length) => {
    if (!found) {
      const [whole, own] = [sampleTimes(all), sampleTimes(rows)];
      found = {
        samples: whole.length,
        inStudy: own.map((time) => whole.indexOf(time)),
        inGroup: [...own.keys()],
      };
    }
    if (length === found.samples) return found.inStudy;
    return length === found.inGroup.length ? found.inGroup : found.samples;
  };
}

/**
 * The samples of a study with detectors, whether or not anything was caught in them. The captures name them by their
 * times, or by their numbers.
 */
function allSamples(
  caughtAt: readonly number[],
  dated: boolean,
  { usage }: Detectors,
  times: StudyOptions["times"] = [],
): readonly number[] {
  const given = times.map((time) => (typeof time === "string" ? dayFromIso(time) : time) ?? Number.NaN);
  const lists = [
    ...(dated === (typeof times[0] === "string") ? [given] : []),
    ...(dated ? [] : [oneTo(usage?.[0].length ?? times.length)]),
  ];
  return lists.find((list) => caughtAt.every((time) => list.includes(time))) ?? caughtAt;
}

/** A group that shares no sample with the other captures at its detectors is a stretch of time, and has no usage outside it. */
function withinPeriod(
  detectors: Detectors,
  samples: readonly number[],
  rows: readonly unknown[],
  all: readonly unknown[],
): Detectors {
  const placeOf = (row: unknown): string => foldValue(String(Object(row).detector));
  const [own, places] = [new Set(rows), new Set(rows.map(placeOf))];
  const [times, others] = [rows, all.filter((row) => !own.has(row) && places.has(placeOf(row)))].map(
    sampleTimes,
  );
  if (others.length === 0 || times.some((time) => others.includes(time))) return detectors;
  const within = samples.map((time) =>
    Number(times[0] <= time && time <= times[times.length - 1] && !others.includes(time)),
  );
  const usage = detectors.usage?.map((efforts) => efforts.map((effort, j) => effort * within[j]));
  return { ...detectors, usage: usage ?? new Array(detectors.coordinates?.x.length).fill(within) };
}

/** `selected` are the indices of the rows to use, if not all. `listed` and `times` are the study's own. */
export function studyFromCaptures(
  all: readonly unknown[],
  selected?: readonly number[],
  listed?: Detectors,
  times?: StudyOptions["times"],
): StudyWithWarnings {
  const rows = selected?.map((i) => all[i]) ?? all;
  const numberOf = (capture: number): number => (selected?.[capture] ?? capture) + 1;
  const [attributes, states] = [new JsonAttributeColumns("Capture", rows.length), new StateIndex()];
  let state: Uint8Array | undefined;
  const animal = new Uint32Array(rows.length);
  const time = new Float64Array(rows.length);
  const kind = new Uint8Array(rows.length);
  const numberOfTag = new Map<string, number>();
  const knownTimes = new Map<string | number, number>();
  const places = new DetectorIndex(listed);
  let detector: Uint16Array | undefined;
  const entriesOf = listEntries(all, rows, listed && (listed.usage?.[0].length ?? times?.length));
  let dated = false;

  rows.forEach((row, i) => {
    const capture = validate(captureRow, row, ["study", "captures", numberOf(i) - 1]);
    const tag = String(capture.animal);
    if (tag.trim() === "") {
      throw invalidInput(`Capture ${numberOf(i)} has a blank "animal". Give every animal a tag of its own.`, {
        field: "study.captures.animal",
        sample: numberOf(i),
        value: truncate(tag),
      });
    }
    if (i === 0) dated = typeof capture.time === "string";
    time[i] =
      knownTimes.get(capture.time) ??
      readTime(capture.time, dated, { field: "study.captures.time", sample: numberOf(i) });
    knownTimes.set(capture.time, time[i]);
    animal[i] = numberOfTag.get(tag) ?? numberOfTag.size;
    numberOfTag.set(tag, animal[i]);
    kind[i] = capture.foundDead ? RECOVERY : capture.removed ? LOSS : CAPTURE;
    attributes.add(i, capture.attributes, numberOf(i), entriesOf);
    if (capture.detector !== undefined && capture.detector !== "") {
      detector ??= new Uint16Array(rows.length);
      detector[i] = places.numberOf(String(capture.detector));
    }
    if (capture.state === undefined || capture.state === "") return;
    state ??= new Uint8Array(rows.length);
    state[i] =
      states.indexOf(String(capture.state), { field: "study.captures.state", sample: numberOf(i) }) + 1;
  });

  if (kind.every((value) => value === RECOVERY))
    throw invalidInput(
      "Every animal is found dead, and none is caught alive. Add the captures at which they were marked.",
      {
        field: "study.captures",
      },
    );
  const tagOf = (capture: number): string => [...numberOfTag.keys()][animal[capture]];
  const emptyTimes = listed ? allSamples(sampleTimes(all).filter(Number.isFinite), dated, listed, times) : [];
  if (listed) checkUsageLength(listed, emptyTimes.length);
  const met = (listed ?? detector) && places.detectors();
  const detectors = met && listed && selected ? withinPeriod(met, emptyTimes, rows, all) : met;
  return studyFromLog(
    { animal, animals: numberOfTag.size, time, kind, state, detector, emptyTimes },
    {
      schedule: (times) => (dated ? scheduleFromDays(times) : { times }),
      attributes: attributes.builders,
      stateNames: states.names,
      detectors,
      clock: { kind: dated ? "dates" : "numbers", timeOf: (at) => at },
      unit: "capture",
      numberOf,
      describe: (capture) => `${quote(tagOf(capture))} in capture ${numberOf(capture)}`,
      caughtAfterRemoval(removal, later) {
        throw invalidInput(
          `Animal ${quote(tagOf(later))} is ${kind[removal] === RECOVERY ? "found dead" : "removed"} in capture ${numberOf(removal)}, but caught later in capture ${numberOf(later)}. ` +
            'Check the tag, and "removed".',
          { field: "study.captures", sample: numberOf(later), value: truncate(tagOf(later)) },
        );
      },
    },
  );
}
