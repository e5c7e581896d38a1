import { LIMITS } from "../limits.ts";
import { pluralize } from "../text/wording.ts";
import { discard } from "./growable.ts";
import { checkSampleLimit, type Schedule } from "./schedule.ts";
import { type RowDetails, StudyBuilder, type StudyWithWarnings } from "./study.ts";

/** Captures in any order, as columns with an entry for each. */
export interface CaptureLog {
  /** Animals are numbered from 0, and below `animals`. */
  animal: Uint32Array;
  animals: number;
  /** Captures with equal times make one sample. */
  time: Float64Array;
  removed: Uint8Array;
  /** Each capture's place in the source's `stateNames`, counted from 1, or 0 for none. */
  state?: Uint8Array;
  /** The times of samples that belong to the study even if nothing was caught in them. */
  emptyTimes?: readonly number[];
}

/** What the log's reader knows and the log does not: names, places in the input, and attributes by animal. */
export interface LogSource extends Pick<RowDetails, "attributes" | "stateNames"> {
  schedule(sampleTimes: number[]): Schedule;
  /** Names a capture for a message, by its index in the log. */
  describe(capture: number): string;
  /** A capture's place in the input is `unit` and this number, as in "line 12". */
  unit: string;
  numberOf(capture: number): number;
  /** Called when a capture follows a removal. Unless it throws, the removal is ignored. */
  caughtAfterRemoval(removal: number, later: number): void;
}

/** The indices of `order`, stably sorted by a key below `keys`, and where each key's run ends. */
function countingSort(
  order: Uint32Array,
  key: Uint32Array | Uint16Array,
  keys: number,
): { sorted: Uint32Array; ends: Uint32Array } {
  const ends = new Uint32Array(keys + 1);
  for (let i = 0; i < key.length; i++) ends[key[i] + 1]++;
  for (let k = 1; k < keys; k++) ends[k] += ends[k - 1];
  const sorted = new Uint32Array(order.length);
  for (let i = 0; i < order.length; i++) sorted[ends[key[order[i]]]++] = order[i];
  return { sorted, ends };
}

/** Gathers each animal's captures into its history, in time that grows only with the log's length. */
export function studyFromLog(log: CaptureLog, source: LogSource): StudyWithWarnings {
  const distinct = new Set(log.time);
  for (const time of log.emptyTimes ?? []) distinct.add(time);
  // The limit on samples applies after pooling, so a log may have more dates than that.
  if (distinct.size > LIMITS.dates) checkSampleLimit(distinct.size);
  const times = [...distinct].sort((a, b) => a - b);
  const sampleAt = new Map(times.map((time, i) => [time, i]));
  const sample = new Uint16Array(log.time.length);
  const inputOrder = new Uint32Array(sample.length);
  for (let i = 0; i < sample.length; i++) {
    sample[i] = sampleAt.get(log.time[i]) ?? 0;
    inputOrder[i] = i;
  }
  const bySample = countingSort(inputOrder, sample, times.length).sorted;
  const { sorted, ends } = countingSort(bySample, log.animal, log.animals);
  discard(inputOrder, bySample);

  const builder = new StudyBuilder(log.animals, sample.length);
  const described = Boolean(source.attributes?.length);
  const numbers = new Uint32Array(described ? log.animals : 0);
  let repeats = 0;
  let firstRepeat = sample.length;
  for (let animal = 0, at = 0; animal < log.animals; animal++) {
    if (described && at < ends[animal]) numbers[animal] = source.numberOf(sorted[at]);
    let previous = -1;
    let removal = -1;
    for (; at < ends[animal]; at++) {
      const capture = sorted[at];
      if (sample[capture] === previous) {
        repeats++;
        firstRepeat = Math.min(firstRepeat, capture);
      } else {
        if (removal >= 0) source.caughtAfterRemoval(removal, capture);
        removal = -1;
        previous = sample[capture];
        builder.capture(previous, log.state ? log.state[capture] - 1 : -1);
      }
      if (log.removed[capture]) removal = capture;
    }
    builder.endRow(1, removal >= 0, described ? animal : -1);
  }
  discard(sorted, ends);

  const study = builder.build(source.schedule(times), { ...source, sources: { unit: source.unit, numbers } });
  if (repeats === 0) return { study, warnings: [] };
  const message =
    `${pluralize(repeats, "capture repeats", "captures repeat")} an animal already caught in the same sample, starting with ` +
    `${source.describe(firstRepeat)}. An animal counts once in each sample.`;
  return { study, warnings: [{ code: "repeated-capture", message, occasion: sample[firstRepeat] + 1 }] };
}
