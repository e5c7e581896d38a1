import { zeros } from "../numerics/sums.ts";
import type { Study } from "./study.ts";

export interface SampleCounts {
  caught: number[];
  /** Those of the catch that had been caught before. */
  recaptured: number[];
  released: number[];
}

export function sampleCounts({ times, starts, samples, counts, removed }: Study): SampleCounts {
  const [caught, newcomers, lost] = [zeros(times.length), zeros(times.length), zeros(times.length)];
  for (let row = 0; row < counts.length; row++) {
    const end = starts[row + 1];
    for (let at = starts[row]; at < end; at++) caught[samples[at]] += counts[row];
    newcomers[samples[starts[row]]] += counts[row];
    if (removed[row]) lost[samples[end - 1]] += counts[row];
  }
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

/** Row i counts the animals in sample i by the earlier sample in which they were last caught. */
export function lastSeenTable({ times, starts, samples, counts }: Study): number[][] {
  const table = times.map((_, i) => zeros(i));
  for (let row = 0; row < counts.length; row++) {
    for (let at = starts[row] + 1; at < starts[row + 1]; at++)
      table[samples[at]][samples[at - 1]] += counts[row];
  }
  return table;
}

/** The numbers of animals caught once, twice, … up to once in every sample. */
export function captureFrequencies({ times, starts, counts }: Study): number[] {
  const frequencies = zeros(times.length);
  for (let row = 0; row < counts.length; row++) frequencies[starts[row + 1] - starts[row] - 1] += counts[row];
  return frequencies;
}
