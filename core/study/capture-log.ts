import { LIMITS } from "../limits.ts";
import type { Warning } from "../result/result.ts";
import { pluralize } from "../text/wording.ts";
import { type Attribute, type AttributeBuilder, NO_ROW } from "./attributes.ts";
import type { Detectors } from "./detectors.ts";
import { CAPTURE, type Encounters, LOSS, RECOVERY } from "./encounters.ts";
import { discard } from "./growable.ts";
import { checkSampleLimit, type Schedule } from "./schedule.ts";
import { StudyBuilder, type StudyWithWarnings } from "./study.ts";
import { emptyTracks, type TimeKind, type TrackColumns, tracksOf } from "./tracks.ts";

/** Encounters in any order, as columns with an entry for each. */
export interface CaptureLog {
  /** Animals are numbered from 0, and below `animals`. */
  animal: Uint32Array;
  animals: number;
  /** Captures with equal times make one sample. A dead recovery makes none. */
  time: Float64Array;
  kind: Uint8Array;
  /** Where a sample has several dates, the rank of each encounter's own date. */
  date?: Uint16Array;
  /** Each capture's place in the source's `stateNames`, counted from 1, or 0 for none. */
  state?: Uint8Array;
  detector?: Uint16Array;
  /** The numbers of those animals that stand for several alike. */
  counts?: ReadonlyMap<number, number>;
  /** The times of samples that belong to the study even if nothing was caught in them. */
  emptyTimes?: readonly number[];
}

/** What the log's reader knows and the log does not: names, places in the input, and the other columns. */
export interface LogSource {
  schedule(sampleTimes: number[]): Schedule;
  /** Each has a row for each encounter. */
  attributes: readonly AttributeBuilder[];
  stateNames: readonly string[];
  detectors?: Detectors;
  /** What the log's times stand for. */
  clock: { kind: TimeKind; timeOf(time: number): number };
  /** Set when the log is known to be one of checks on tracked animals, which it shows otherwise only by its deaths. */
  isTracked?: boolean;
  /** Names an encounter for a message, by its index in the log. */
  describe(encounter: number): string;
  /** An encounter's place in the input is `unit` and this number, as in "line 12". */
  unit: string;
  numberOf(encounter: number): number;
  /** Called when a capture follows a removal or a death. Unless it throws, that is ignored. */
  caughtAfterRemoval(removal: number, later: number): void;
}

/** The log's indices by animal and then by time, and where each animal's run of them ends. */
interface SortedLog {
  sorted: Uint32Array;
  ends: Uint32Array;
}

/** The indices of `order`, stably sorted by a key below `keys`, and where each key's run ends. */
function countingSort(order: Uint32Array, key: Uint32Array | Uint16Array, keys: number): SortedLog {
  const ends = new Uint32Array(keys + 1);
  for (let i = 0; i < key.length; i++) ends[key[i] + 1]++;
  for (let k = 1; k < keys; k++) ends[k] += ends[k - 1];
  const sorted = new Uint32Array(order.length);
  for (let i = 0; i < order.length; i++) sorted[ends[key[order[i]]]++] = order[i];
  discard(order);
  return { sorted, ends };
}

/**
 * The times of the samples, and each encounter's step: twice the number of samples before it, and one more if it
 * is on the day of one.
 */
function stepsOf({ time, kind, emptyTimes = [] }: CaptureLog): { times: number[]; step: Uint16Array } {
  const sampled = new Set(emptyTimes);
  const others = new Set<number>();
  for (let i = 0; i < time.length; i++) (kind[i] < RECOVERY ? sampled : others).add(time[i]);
  // The limit on samples applies after pooling, so a log may have more dates than that.
  if (sampled.size > LIMITS.dates) checkSampleLimit(sampled.size);
  const all = [...new Set([...sampled, ...others])].sort((a, b) => a - b);
  const stepAt = new Map<number, number>();
  let before = 0;
  for (const at of all) stepAt.set(at, sampled.has(at) ? 2 * before++ + 1 : 2 * before);
  const step = new Uint16Array(time.length);
  for (let i = 0; i < step.length; i++) step[i] = stepAt.get(time[i]) ?? 0;
  return { times: all.filter((at) => sampled.has(at)), step };
}

/** An animal's attribute is its earliest value. Of two values from one day, it is the lesser, whichever row is first. */
function earliestValues(
  builder: AttributeBuilder,
  { sorted, ends }: SortedLog,
  isSameDay: (a: number, b: number) => boolean,
): { rows: Uint32Array; changes: boolean } {
  const rows = new Uint32Array(ends.length - 1).fill(NO_ROW);
  let changes = false;
  for (let animal = 0, at = 0; animal < rows.length; animal++) {
    for (; at < ends[animal]; at++) {
      const [encounter, first] = [sorted[at], rows[animal]];
      if (!builder.has(encounter)) continue;
      if (first === NO_ROW) rows[animal] = encounter;
      else if (!builder.isSame(encounter, first)) {
        changes = true;
        if (isSameDay(encounter, first) && builder.isLess(encounter, first)) rows[animal] = encounter;
      }
    }
  }
  return { rows, changes };
}

function firstRows({ start, lastAlive, end, died }: TrackColumns, rows: number): TrackColumns {
  const [from, alive, to] = [start, lastAlive, end].map((times) => times.subarray(0, rows));
  return { start: from, lastAlive: alive, end: to, died: died.subarray(0, rows) };
}

/** A judgement: few animals are found dead at the very check that found them alive, but many in the year of their ringing. */
const MIN_SHARE_IN_SAME_PERIOD = 0.1;
/** Above 0 and below this, the share leaves room for doubt either way. */
const CLEAR_SHARE = 0.2;

/**
 * A death at the time of a sample was found then, and so happened before it. But where times are years or seasons, it
 * happened in the period that the sample starts. That shows in deaths with the same time as the animal's own capture.
 */
function shareInSamePeriod({ kind }: CaptureLog, step: Uint16Array, { sorted, ends }: SortedLog): number {
  let [deaths, inSamePeriod] = [0, 0];
  for (let animal = 0; animal < ends.length - 1; animal++) {
    const own = sorted.subarray(ends[animal - 1] ?? 0, ends[animal]);
    const death = own.find((encounter) => kind[encounter] === RECOVERY);
    if (death === undefined) continue;
    deaths++;
    inSamePeriod += Number(own.some((other) => kind[other] < RECOVERY && step[other] === step[death]));
  }
  return deaths && inSamePeriod / deaths;
}

function doubtfulDeaths(samePeriod: number): Warning[] {
  const side = samePeriod >= MIN_SHARE_IN_SAME_PERIOD ? "after" : "before";
  const message = `The log does not show clearly whether a death came before or after the sample that has the same year or number. Deaths were taken to come ${side} it, unless the animal was caught in it. Survival depends on this, so give the dates if you have them.`;
  return samePeriod > 0 && samePeriod < CLEAR_SHARE ? [{ code: "deaths-undated", message }] : [];
}

/** Gathers each animal's encounters into its history, in time that grows only with the log's length. */
export function studyFromLog(log: CaptureLog, source: LogSource): StudyWithWarnings {
  const { times, step } = stepsOf(log);
  const { kind, date } = log;
  let order: Uint32Array = new Uint32Array(step.length).map((_, i) => i);
  if (date) order = countingSort(order, date, LIMITS.dates).sorted;
  order = countingSort(order, step, 2 * times.length + 1).sorted;
  const { sorted, ends } = countingSort(order, log.animal, log.animals);

  const builder = new StudyBuilder(log.animals, step.length);
  const numbers = new Uint32Array(source.attributes.length > 0 ? log.animals : 0);
  const rowOf = new Int32Array(log.animals);
  /** The encounters that the study leaves out: deaths that are contradicted, or that follow no capture. */
  const dropped = new Set<number>();
  let deaths: Uint16Array | undefined;
  const anyEnd = kind.some((value) => value >= RECOVERY);
  const isDescribed = numbers.length > 0 || anyEnd;
  const mayBePeriods = anyEnd && !source.isTracked && !["dates", "yearless"].includes(source.clock.kind);
  const samePeriod = mayBePeriods ? shareInSamePeriod(log, step, { sorted, ends }) : 0;
  const periodShift = Number(samePeriod >= MIN_SHARE_IN_SAME_PERIOD);
  const tracks = anyEnd || source.isTracked ? emptyTracks(log.animals) : undefined;
  const timeOf = (encounter: number): number => source.clock.timeOf(log.time[encounter]);
  let [rows, repeats, firstRepeat] = [0, 0, step.length];
  for (let animal = 0, at = 0; animal < log.animals; animal++) {
    if (numbers.length > 0 && at < ends[animal]) numbers[animal] = source.numberOf(sorted[at]);
    let [previous, removal, first, last] = [-1, -1, -1, -1];
    for (; at < ends[animal]; at++) {
      const encounter = sorted[at];
      const isCapture = kind[encounter] < RECOVERY;
      if (isCapture && step[encounter] >> 1 === previous) {
        repeats++;
        firstRepeat = Math.min(firstRepeat, encounter);
      } else if (isCapture) {
        if (removal >= 0 && step[removal] < step[encounter]) {
          source.caughtAfterRemoval(removal, encounter);
          if (kind[removal] === RECOVERY) dropped.add(removal);
          removal = -1;
        }
        if (previous < 0) first = encounter;
        last = encounter;
        previous = step[encounter] >> 1;
        builder.capture(previous, log.state ? log.state[encounter] - 1 : -1);
      }
      if (kind[encounter] === LOSS || (kind[encounter] === RECOVERY && removal < 0)) removal = encounter;
      else if (kind[encounter] === RECOVERY) dropped.add(encounter);
    }
    const fate = removal < 0 ? CAPTURE : kind[removal];
    if (fate === RECOVERY && previous >= 0) {
      deaths ??= new Uint16Array(log.animals);
      deaths[animal] = Math.max(previous + 1, (step[removal] + periodShift) >> 1);
    }
    if (tracks && previous >= 0) {
      tracks.start[rows] = timeOf(first);
      tracks.lastAlive[rows] = timeOf(last);
      tracks.end[rows] = timeOf(fate === RECOVERY ? removal : last);
      tracks.died[rows] = Number(fate === RECOVERY);
    }
    const captures = builder.endRow(log.counts?.get(animal), fate === LOSS, isDescribed ? animal : -1);
    rowOf[animal] = captures > 0 ? rows++ : -1;
  }

  const isSameDay = (a: number, b: number): boolean => step[a] === step[b] && date?.[a] === date?.[b];
  const attributes: Attribute[] = [];
  const changing: AttributeBuilder[] = [];
  for (const column of source.attributes) {
    const earliest = earliestValues(column, { sorted, ends }, isSameDay);
    attributes.push(...[column.build(earliest.rows) ?? []].flat());
    if (earliest.changes) changing.push(column);
    discard(earliest.rows);
  }

  function encounters(): Encounters {
    const isWhole = rows === log.animals && dropped.size === 0;
    const kept = isWhole ? sorted : sorted.filter((i) => rowOf[log.animal[i]] >= 0 && !dropped.has(i));
    const sampleOf = (i: number): number =>
      kind[i] === RECOVERY ? (deaths?.[log.animal[i]] ?? 1) - 1 : Math.max(0, step[i] - 1) >> 1;
    const { detector } = log;
    return {
      animal: kept.map((i) => rowOf[log.animal[i]]),
      sample: new Uint16Array(kept.length).map((_, k) => sampleOf(kept[k])),
      kind: new Uint8Array(kept.length).map((_, k) => kind[kept[k]]),
      ...(detector && { detector: new Uint16Array(kept.length).map((_, k) => detector[kept[k]]) }),
      ...(source.detectors?.coordinates && {
        sources: { unit: source.unit, numbers: kept.map(source.numberOf) },
      }),
      measurements: changing.flatMap((column) => column.build(kept) ?? []),
    };
  }

  const { stateNames, unit, detectors } = source;
  const more = (repeats > 0 || anyEnd || log.detector || changing.length > 0) && { encounters: encounters() };
  discard(sorted, ends);
  const study = {
    ...builder.build(source.schedule(times), { attributes, stateNames, deaths, sources: { unit, numbers } }),
    ...more,
    ...(tracks &&
      rows > 0 &&
      (deaths || source.isTracked) && { tracks: tracksOf(firstRows(tracks, rows), source.clock.kind) }),
    ...(detectors && { detectors }),
  };
  const warnings = doubtfulDeaths(samePeriod);
  if (repeats === 0) return { study, warnings };
  const message =
    `${pluralize(repeats, "capture repeats", "captures repeat")} an animal already caught in the same sample, starting with ` +
    `${source.describe(firstRepeat)}. An animal counts once in each sample.`;
  return {
    study,
    warnings: [...warnings, { code: "repeated-capture", message, occasion: (step[firstRepeat] >> 1) + 1 }],
  };
}
