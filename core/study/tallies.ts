import { sum, zeros } from "../numerics/sums.ts";
import { type AttributeSummary, varyingAttributes } from "./attribute-summary.ts";
import type { CountsTable } from "./counts-table.ts";
import {
  countAnimals,
  countByLastSeen,
  countBySample,
  historiesOf,
  type Study,
  type StudyOrTable,
} from "./study.ts";
import { countDeaths, hasOnlyTracks } from "./tracks.ts";

export interface SampleCounts {
  caught: number[];
  /** Those of the catch that had been caught before. */
  recaptured: number[];
  released: number[];
}

export function sampleCounts(study: Study): SampleCounts {
  const { caught, newcomers, lost } = countBySample(study);
  return {
    caught,
    recaptured: caught.map((count, i) => count - newcomers[i]),
    released: caught.map((count, i) => count - lost[i]),
  };
}

/** The animals in each sample that had not been caught before. */
export function firstCaptures({ caught, recaptured }: SampleCounts): number[] {
  return caught.map((n, i) => n - recaptured[i]);
}

const sharedTables = new WeakMap<Study, number[][]>();

/**
 * A copy of a study whose last-seen table is made once, for running many methods on it. With 1,000 samples each
 * table takes 4 MB. Other studies keep none, since a result hands its table to the caller, who may change it.
 */
export function withSharedTallies(study: Study): Study {
  const copy = { ...study };
  sharedTables.set(copy, lastSeenTable(study));
  return copy;
}

/** Row i counts the animals in sample i by the earlier sample in which they were last caught. */
export function lastSeenTable(study: Study): number[][] {
  return sharedTables.get(study) ?? countByLastSeen(study);
}

/** The numbers of animals caught once, twice, … up to once in every sample. */
export function captureFrequencies(study: Study): number[] {
  const frequencies = zeros(study.times.length);
  for (const { captures, count } of historiesOf(study)) frequencies[captures - 1] += count;
  return frequencies;
}

/** As many of these as the input holds. `animals` are the different animals caught. Tracks have `deaths`. */
export type Tallies = Omit<CountsTable, "marked" | "recoveries" | "cohorts" | "ringed"> &
  Pick<Study, "pooledFrom"> & { animals?: number; deaths?: number; attributes?: AttributeSummary[] };

export function talliesOf({ study, table }: StudyOrTable): Tallies {
  if (study) {
    const attributes = varyingAttributes(study);
    if (hasOnlyTracks(study))
      return {
        animals: countAnimals(study),
        deaths: countDeaths(study, study.tracks),
        ...(study.timeUnit && { timeUnit: study.timeUnit }),
        ...(attributes.length > 0 && { attributes }),
      };
    return {
      animals: countAnimals(study),
      times: study.times,
      ...(study.labels && { labels: study.labels }),
      ...(study.timeUnit && { timeUnit: study.timeUnit }),
      ...(study.pooledFrom && { pooledFrom: study.pooledFrom }),
      ...sampleCounts(study),
      lastSeen: lastSeenTable(study),
      frequencies: captureFrequencies(study),
      ...(attributes.length > 0 && { attributes }),
    };
  }
  const { marked, recoveries, cohorts, ringed, ...tallies } = table;
  return { ...(table.frequencies && { animals: sum(table.frequencies) }), ...tallies };
}
