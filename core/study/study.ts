import { zeros } from "../numerics/sums.ts";
import { countWork } from "../numerics/work.ts";
import type { Warning } from "../result/result.ts";
import { type Attribute, selectRows, sortLevels } from "./attributes.ts";
import type { CountsTable } from "./counts-table.ts";
import type { Detectors } from "./detectors.ts";
import { CAPTURE, type Encounters, LOSS, RECOVERY } from "./encounters.ts";
import { withRoomFor } from "./growable.ts";
import { type Schedule, scheduleIn } from "./schedule.ts";

/** What a study may know of its rows besides their captures. A study that knows none of it stores none. */
export interface RowDetails {
  readonly attributes?: readonly Attribute[];
  /** Where each row stands in the input, for messages about its attributes: "line 12" or "history 3". */
  readonly sources?: { readonly unit: string; readonly numbers: Uint32Array };
  /** The states in which animals were caught, in natural order. */
  readonly stateNames?: readonly string[];
  /** For each row, 0 or the number, from 1, of the last sample before its animals were found dead. */
  readonly deaths?: Uint16Array;
}

/** For each row of a study, when its animals were followed. The times are in their own `timeUnit`, whatever the study's is. */
export interface Tracks extends Pick<Schedule, "timeUnit" | "startDay"> {
  readonly start: Float64Array;
  /** NaN where it was not given. */
  readonly lastAlive: Float64Array;
  readonly end: Float64Array;
  /** 1 where the track ended in a death. */
  readonly died: Uint8Array;
  /** An option that has changed the samples of a log, so that these no longer match its rows. */
  readonly outdatedBy?: string;
}

/**
 * Who was caught when. A row is one capture history, shared by `counts[row]` animals. Only captures
 * are stored, so memory follows the size of the input however many samples there are. Other folders read
 * the rows through `historiesOf`, and make them with `StudyBuilder`.
 */
export interface Study extends Schedule, RowDetails {
  /** A row's captures are `samples[starts[row]]` up to, but not including, `samples[starts[row + 1]]`. */
  readonly starts: Uint32Array;
  /** Sample numbers from 0, rising within a row. No row is empty. */
  readonly samples: Uint16Array;
  readonly counts: Float64Array;
  /** 1 where the row's animals were not released at their last capture. */
  readonly removed: Uint8Array;
  /** For each entry of `samples`, its place in `stateNames` counted from 1, or 0 for an unknown state. */
  readonly states?: Uint8Array;
  /** Stored only when the encounters say more than the histories do. Read them through `encountersOf`. */
  readonly encounters?: Encounters;
  readonly detectors?: Detectors;
  /** For a sheet of tracks, and for a log that records deaths. */
  readonly tracks?: Tracks;
}

/** Each animal's history, or only the totals of each sample. */
export type StudyOrTable = { study: Study; table?: undefined } | { study?: undefined; table: CountsTable };

/** A study, with what its reader wants the user to know. */
export interface StudyWithWarnings {
  study: Study;
  warnings: Warning[];
}

/** One row of a study. Samples are numbered from 0. */
export interface History {
  readonly row: number;
  /** The number of animals that share this history. */
  readonly count: number;
  /** Whether they were not released at their last capture. */
  readonly removed: boolean;
  /** The number of times that each was caught, which is at least 1. */
  readonly captures: number;
  readonly first: number;
  readonly last: number;
  /** The sample of capture k, counting from 0. */
  sampleAt(k: number): number;
  /** The state at capture k, as an index into `stateNames`. It is −1 where the state is not known. */
  stateAt(k: number): number;
  /** The last sample before the animals were found dead, or −1 if they were not. */
  readonly deadAfter: number;
}

class HistoryCursor implements History, IterableIterator<History> {
  row = -1;
  count = 0;
  removed = false;
  captures = 0;
  first = 0;
  last = 0;
  readonly #study: Study;
  readonly #samples: Uint16Array;
  #start = 0;

  constructor(study: Study) {
    this.#study = study;
    this.#samples = study.samples;
  }

  sampleAt(k: number): number {
    return this.#samples[this.#start + k];
  }

  stateAt(k: number): number {
    return (this.#study.states?.[this.#start + k] ?? 0) - 1;
  }

  get deadAfter(): number {
    return (this.#study.deaths?.[this.row] ?? 0) - 1;
  }

  next(): IteratorResult<History> {
    const { starts, samples, counts, removed } = this.#study;
    const row = ++this.row;
    const done = row >= counts.length;
    if (!done) {
      this.#start = starts[row];
      this.captures = starts[row + 1] - starts[row];
      this.count = counts[row];
      this.removed = removed[row] === 1;
      this.first = samples[starts[row]];
      this.last = samples[starts[row + 1] - 1];
    }
    return { done, value: this };
  }

  at(row: number): History {
    this.row = row - 1;
    return this.next().value;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** A study's rows in order. One object is reused for all of them, so copy whatever must outlast a step. */
export function historiesOf(study: Study): Iterable<History> & { at(row: number): History } {
  countWork(0.01 * (study.counts.length + study.samples.length));
  return new HistoryCursor(study);
}

/** A study's encounters. Where none are stored, there is one for each capture and each death in its histories. */
export function encountersOf(study: Study): Encounters {
  if (study.encounters) return study.encounters;
  const length = study.samples.length + (study.deaths?.filter(Boolean).length ?? 0);
  const [animal, sample, kind] = [new Uint32Array(length), new Uint16Array(length), new Uint8Array(length)];
  let at = 0;
  function add(row: number, inSample: number, ofKind: number): void {
    [animal[at], sample[at], kind[at++]] = [row, inSample, ofKind];
  }
  for (const history of historiesOf(study)) {
    const { row, captures, removed, deadAfter } = history;
    for (let k = 0; k < captures; k++)
      add(row, history.sampleAt(k), removed && k === captures - 1 ? LOSS : CAPTURE);
    if (deadAfter >= 0) add(row, deadAfter, RECOVERY);
  }
  return { animal, sample, kind, measurements: [] };
}

export function countRows(study: Study): number {
  return study.counts.length;
}

/** The different animals in a study, or those of them whose history passes a test. */
export function countAnimals(study: Study, test?: (history: History) => boolean): number {
  let animals = 0;
  for (const history of historiesOf(study)) if (!test || test(history)) animals += history.count;
  return animals;
}

/** The captures that are stored, which is a measure of the work of one pass. */
export function countCaptures(study: Study): number {
  return study.samples.length;
}

/**
 * Nearly every method starts with these totals or the next, so both read the lists without `historiesOf`. They count
 * every capture once and then correct the rows of several animals, because a loop over each short row is slow.
 */
export function countBySample({
  times,
  starts,
  samples,
  counts,
  removed,
}: Study): Record<"caught" | "newcomers" | "lost", number[]> {
  countWork(0.005 * samples.length);
  const [caught, newcomers, lost] = [zeros(times.length), zeros(times.length), zeros(times.length)];
  for (let at = 0; at < samples.length; at++) caught[samples[at]]++;
  for (let row = 0; row < counts.length; row++) {
    const count = counts[row];
    const end = starts[row + 1];
    if (count !== 1) for (let at = starts[row]; at < end; at++) caught[samples[at]] += count - 1;
    newcomers[samples[starts[row]]] += count;
    if (removed[row]) lost[samples[end - 1]] += count;
  }
  return { caught, newcomers, lost };
}

/** Places in a triangle that is laid out row after row. */
const rowStart = (sample: number): number => (sample * (sample - 1)) >> 1;
const cellAt = (samples: Uint16Array, at: number): number => rowStart(samples[at]) + samples[at - 1];

/** The recaptures in each sample, by the sample of the capture before. */
export function countByLastSeen({ times, starts, samples, counts }: Study): number[][] {
  countWork(0.005 * samples.length);
  const cells = new Float64Array(rowStart(times.length + 1));
  for (let at = 1; at < samples.length; at++) cells[cellAt(samples, at)]++;
  for (let row = 0; row < counts.length; row++) {
    // A row's first capture does not follow the last of the row before.
    if (row > 0) cells[cellAt(samples, starts[row])]--;
    if (counts[row] === 1) continue;
    for (let at = starts[row] + 1; at < starts[row + 1]; at++) cells[cellAt(samples, at)] += counts[row] - 1;
  }
  return times.map((_, i) => {
    const row = zeros(i);
    for (let j = 0; j < i; j++) row[j] = cells[rowStart(i) + j];
    return row;
  });
}

/** Builds a study row by row: `capture` for each sample in rising order, then `endRow`. */
export class StudyBuilder {
  #starts: Uint32Array;
  #samples: Uint16Array;
  #counts: Float64Array;
  #removed: Uint8Array;
  #states?: Uint8Array;
  #origins = new Uint32Array(0);
  #rows = 0;
  #captures = 0;

  /** `rows` and `captures` are the numbers expected, which save growing the lists. */
  constructor(rows = 15, captures = 4 * (rows + 1)) {
    this.#starts = new Uint32Array(rows + 1);
    this.#samples = new Uint16Array(captures);
    this.#counts = new Float64Array(rows + 1);
    this.#removed = new Uint8Array(rows + 1);
  }

  /** `state` is an index into the `stateNames` that `build` will be given, or −1. */
  capture(sample: number, state = -1): void {
    const at = this.#captures++;
    if (at === this.#samples.length) this.#samples = withRoomFor(this.#samples, at);
    this.#samples[at] = sample;
    if (state < 0 && !this.#states) return;
    this.#states = withRoomFor(this.#states ?? new Uint8Array(32), at);
    this.#states[at] = state + 1;
  }

  /**
   * Returns the row's captures. A row with no captures or no animals is not kept. `origin` is the row's
   * index in the details that `build` will be given, if it will be given any.
   */
  endRow(count = 1, removed = false, origin = -1): number {
    const row = this.#rows;
    const captures = this.#captures - this.#starts[row];
    if (captures === 0 || count === 0) {
      this.#captures -= captures;
      return captures;
    }
    if (row + 1 === this.#starts.length) {
      this.#starts = withRoomFor(this.#starts, row + 1);
      this.#counts = withRoomFor(this.#counts, row + 1);
      this.#removed = withRoomFor(this.#removed, row + 1);
    }
    if (origin >= 0) {
      this.#origins = withRoomFor(this.#origins, row);
      this.#origins[row] = origin;
    }
    this.#counts[row] = count;
    this.#removed[row] = removed ? 1 : 0;
    this.#starts[++this.#rows] = this.#captures;
    return captures;
  }

  build(schedule: Schedule, { attributes, sources, stateNames = [], deaths }: RowDetails = {}): Study {
    const origins = this.#origins.subarray(0, this.#rows);
    const states = this.#states?.slice(0, this.#captures);
    return {
      ...scheduleIn(schedule),
      starts: this.#starts.subarray(0, this.#rows + 1),
      samples: this.#samples.subarray(0, this.#captures),
      counts: this.#counts.subarray(0, this.#rows),
      removed: this.#removed.subarray(0, this.#rows),
      ...(states && { stateNames: sortLevels(stateNames, states), states }),
      ...(deaths && { deaths: Uint16Array.from(origins, (row) => deaths[row] ?? 0) }),
      ...(attributes?.length && {
        attributes: attributes.map((attribute) => selectRows(attribute, origins)),
        sources: sources && { ...sources, numbers: origins.map((row) => sources.numbers[row]) },
      }),
    };
  }
}
