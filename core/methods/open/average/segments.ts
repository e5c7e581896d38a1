// An animal that is caught is known to be alive and at home, so its history falls into independent segments: the
// time up to its first capture, each gap between two captures, and the time after its last.

import { zeros } from "../../../numerics/sums.ts";
import { gapsBetween } from "../../../study/schedule.ts";
import { historiesOf, type Study } from "../../../study/study.ts";
import { type SampleRoles, samplesOf } from "./samples.ts";

/** The numbers of the segments, which are the events of the likelihood. Each of the last three begins a run of k. */
export interface Segments {
  k: number;
  size: number;
  /**
   * `next[from] + t` is a capture at sample t with none since `from`. It is a first capture if `from` is 0, and
   * otherwise follows a release at the sample before `from`.
   */
  next: number[];
  /** No capture after a release. */
  neverAgain: number;
  /** The whole history of an animal caught once, which may be a transient: if it was released, and if it was not. */
  onlyCapture: number;
  removedAtOnce: number;
}

export function segmentsOf(k: number): Segments {
  const next = zeros(k).map((_, from) => from * k - (from * (from + 1)) / 2);
  const neverAgain = (k * (k + 1)) / 2;
  const [onlyCapture, removedAtOnce] = [neverAgain + k, neverAgain + 2 * k];
  return { k, next, neverAgain, onlyCapture, removedAtOnce, size: neverAgain + 3 * k };
}

export interface Group {
  /** The distinct histories, each as its segments. */
  histories: { segments: number[]; count: number }[];
  /** By sample: the animals first caught then, all those caught then, and those missed then but caught before and after. */
  firstCaught: number[];
  caught: number[];
  skipped: number[];
}

export interface GroupedData {
  segments: Segments;
  groups: Group[];
  /** The interval after each sample but the last, over the mean interval. */
  gaps: number[];
  meanGap: number;
  samples: SampleRoles;
}

/** `groupOf` gives each row of the study its group, from 0. */
export function groupedData(study: Study, groupOf: readonly number[] = [], size = 1): GroupedData {
  const { times } = study;
  const k = times.length;
  const segments = segmentsOf(k);
  const { next, neverAgain, onlyCapture, removedAtOnce } = segments;
  const groups = zeros(size).map(() => ({
    distinct: new Map<string, Group["histories"][number]>(),
    firstCaught: zeros(k),
    caught: zeros(k),
    skipped: zeros(k),
  }));
  for (const history of historiesOf(study)) {
    const { row, count, removed, first, last, captures } = history;
    const { distinct, firstCaught, caught, skipped } = groups[groupOf[row] ?? 0];
    const own: number[] = [];
    firstCaught[first] += count;
    for (let c = 0, from = 0; c < captures; c++) {
      const t = history.sampleAt(c);
      own.push(next[from] + t);
      caught[t] += count;
      for (let missed = from; c > 0 && missed < t; missed++) skipped[missed] += count;
      from = t + 1;
    }
    if (captures === 1) own[0] = (removed ? removedAtOnce : onlyCapture) + first;
    else if (!removed) own.push(neverAgain + last);
    const key = own.join();
    distinct.set(key, { segments: own, count: count + (distinct.get(key)?.count ?? 0) });
  }
  const meanGap = (times[k - 1] - times[0]) / (k - 1);
  return {
    segments,
    groups: groups.map(({ distinct, ...tallies }) => ({
      ...tallies,
      // In a fixed order, so that not even the rounding depends on the order of the rows.
      histories: [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, history]) => history),
    })),
    gaps: gapsBetween(times).map((gap) => gap / meanGap),
    meanGap,
    samples: samplesOf(study),
  };
}
