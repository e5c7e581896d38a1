// The source, limits and plot of the methods that work from how often each animal was caught.

import gammaln from "@stdlib/math-base-special-gammaln";
import { invalidInput, notEstimable } from "../../errors.ts";
import { countList, field, wholeCount } from "../../input/fields.ts";
import { gammaQuantile } from "../../numerics/distributions.ts";
import { type Limits, logNormalLimits } from "../../numerics/intervals.ts";
import { oneTo, sum, sumOver, zeros } from "../../numerics/sums.ts";
import type { Figure, Layer, Table, Warning } from "../../result/result.ts";
import { captureFrequencies, sampleCounts } from "../../study/tallies.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import type { CountSource } from "../definition/method.ts";
import { warning } from "../results/warnings.ts";
import { column } from "../results/working.ts";
import { type Census, censusOf, removedEarly } from "./census.ts";

export interface Frequencies {
  /** The animals caught once, twice, …, as they were given. */
  frequencies: number[];
  /** The different animals caught. */
  seen: number;
  captures: number;
  /** Absent when a list of frequencies came without it. */
  samples?: number;
  /** Present when the frequencies came from a study. */
  census?: Census;
}

const fields = {
  frequencies: countList(
    "Animals",
    "The numbers of animals caught exactly once, twice, three times, …",
    "Times caught",
  ),
  samples: field(
    wholeCount,
    "number",
    "Samples",
    "How many samples were taken, which is the most times that an animal could be caught.",
  ).optional(),
};

export function frequenciesOf(frequencies: number[], samples?: number, census?: Census): Frequencies {
  const most = frequencies.findLastIndex((animals) => animals > 0) + 1;
  if (most === 0) throw notEstimable("No animal was caught, so there is nothing to estimate from.", []);
  if (samples !== undefined && samples < most) {
    throw invalidInput(
      msg`"samples" is ${samples}, but an animal was caught ${pluralize(most, "time")}. An animal counts once in each sample: check both.`,
      { field: "samples", value: samples },
    );
  }
  if (samples === 1)
    throw notEstimable("There is only one sample, so no animal could be caught twice. Sample again.", []);
  const captures = sumOver(most, (i) => (i + 1) * frequencies[i]);
  return { frequencies, seen: sum(frequencies), captures, samples, census };
}

export const frequencySource: CountSource<typeof fields, Frequencies> = {
  fields,
  fieldwork: (counts) => ({ ...counts, design: "frequencies" }),
  fromFields: ({ frequencies, samples }) => frequenciesOf(frequencies, samples),
  fromStudy: (study) =>
    frequenciesOf(captureFrequencies(study), study.times.length, censusOf(sampleCounts(study), study.times)),
};

export function frequencyCounts({ frequencies, samples }: Frequencies): Record<string, unknown> {
  return { frequencies, ...(samples !== undefined && { samples }) };
}

export function checkRecaptures({ seen, captures }: Frequencies): void {
  if (captures > seen) return;
  throw notEstimable(
    "No animal was caught twice, so the frequencies set no limit to the population. Other methods can still give a lower limit.",
    ["chao", "schnabel"],
  );
}

/** One warning or none. */
export function lossesOnCapture({ census }: Frequencies): Warning[] {
  const removed = census ? removedEarly(census) : 0;
  if (removed === 0) return [];
  const message = msg`${pluralize(removed, "animal was", "animals were")} not put back and could not be caught again, which makes this estimate too high. <closed-likelihood> allows for that.`;
  return [warning("losses-on-capture", message)];
}

/**
 * Chao's (1987) limits, which take the number of unseen animals as log-normal. When that number is estimated
 * as none, the upper limit allows as many as the animals caught once could have been, by Poisson chance.
 */
export function unseenLimits(
  { frequencies, seen }: Frequencies,
  unseen: number,
  variance: number,
  confidence: number,
): Limits {
  if (!(unseen > 0 && variance > 0)) {
    const upper = seen + gammaQuantile((1 + confidence) / 2, frequencies[0] + 1);
    return { lower: seen, upper, interval: "poisson" };
  }
  const seOfLog = Math.sqrt(Math.log1p(variance / unseen ** 2));
  const { lower, upper, interval } = logNormalLimits(unseen, seOfLog, confidence);
  // Rounded down, since a log-normal never reaches 0 and would always deny that every animal was seen.
  return { lower: seen + Math.floor(lower), upper: seen + upper, interval };
}

/** The frequencies up to the last that is not zero. */
export function observedFrequencies({ frequencies }: Frequencies): number[] {
  return frequencies.slice(0, frequencies.findLastIndex((animals) => animals > 0) + 1);
}

/** The animals of a population of N expected to be caught 0, 1, 2, … times, if all are equally easy to catch. */
export function poissonFrequencies(counts: Frequencies, N: number): number[] {
  const lambda = counts.captures / N;
  return zeros(observedFrequencies(counts).length + 1).map(
    (_, x) => N * Math.exp(x * Math.log(lambda) - lambda - gammaln(x + 1)),
  );
}

export function frequencyTable(counts: Frequencies, more: Table["columns"] = []): Table {
  const f = observedFrequencies(counts);
  return {
    title: "How often the animals were caught",
    columns: [column("Times caught", "x", oneTo(f.length)), column("Animals", "f", f), ...more],
  };
}

/** The observed frequencies as bars, under a layer that shows what the method makes of them. */
export function frequencyFigure(counts: Frequencies, title: string, fitted: Layer): Figure {
  const points = observedFrequencies(counts).map((y, i) => ({ x: i + 1, y }));
  return {
    title,
    x: { label: "Times caught" },
    y: { label: "Animals" },
    layers: [{ mark: "bars", label: "Observed", points }, fitted],
  };
}

export function unseenFigure(counts: Frequencies, population: number, { lower, upper }: Limits): Figure {
  const { seen } = counts;
  return frequencyFigure(counts, "The animals never caught are estimated from those seldom caught", {
    mark: "dots",
    label: "Never caught, estimated",
    points: [{ x: 0, y: Math.max(0, population - seen), lower: lower - seen, upper: upper - seen }],
  });
}

/** A bias of this many standard errors takes a 95% interval's coverage down to 93%. */
export const NOTABLE_BIAS = 0.4;
