import { invalidInput, notEstimable } from "../../errors.ts";
import {
  checkRecapturesWithinCatch,
  checkSameLength,
  validateReleases,
  validateTimes,
} from "../../input/checks.ts";
import { countList, sampleTimeList } from "../../input/fields.ts";
import { cumulativeBefore, sum } from "../../numerics/sums.ts";
import type { Column, Figure, Warning } from "../../result/result.ts";
import { type SampleCounts, sampleCounts } from "../../study/tallies.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import type { CountSource, Values } from "../definition/method.ts";
import { MAX_SHARE_REMOVED, warning } from "../results/warnings.ts";
import { column, fittedAndObserved } from "../results/working.ts";

/** Repeated samples of a closed population, marking as they go. */
export interface Census extends SampleCounts {
  times: readonly number[];
  /** The marks at large just before each sample. */
  marked: number[];
  /** The different animals caught. */
  seen: number;
}

export const censusFields = {
  caught: countList("Caught", "All the animals in each sample, marked or not."),
  recaptured: countList(
    "Recaptured",
    "The animals in each sample that already had a mark. For the first sample this is 0.",
  ),
  released: countList(
    "Released",
    "The animals released with a mark, old or new. The default is the whole catch.",
  ).optional(),
  times: sampleTimeList(
    "When each sample was taken, as a number or a date (2024-07-19). It labels the samples, and does not change the estimate.",
  ).optional(),
};

export function censusOf({ caught, recaptured, released }: SampleCounts, times: readonly number[]): Census {
  const marked = cumulativeBefore(released.map((R, i) => R - recaptured[i]));
  return { caught, recaptured, released, times, marked, seen: sum(caught) - sum(recaptured) };
}

export function validateCensus({ caught, recaptured, released, times }: Values<typeof censusFields>): Census {
  checkSameLength({ caught, recaptured, released, times });
  checkRecapturesWithinCatch(recaptured, caught);
  const counts = { caught, recaptured, released: validateReleases(released, caught) };
  const census = censusOf(counts, validateTimes(times, caught.length));
  const i = recaptured.findIndex((count, j) => count > census.marked[j]);
  if (i >= 0) {
    const wayOut =
      i === 0
        ? "Begin with the sample in which the first animals were marked."
        : "Check the earlier releases.";
    throw invalidInput(
      `Sample ${i + 1} has ${pluralize(recaptured[i], "recapture")}, but only ${pluralize(census.marked[i], "marked animal was", "marked animals were")} at large. ${wayOut}`,
      { field: "recaptured", sample: i + 1, value: recaptured[i] },
    );
  }
  return census;
}

export const censusSource: CountSource<typeof censusFields, Census> = {
  fields: censusFields,
  fromFields: validateCensus,
  fromStudy: (study) => censusOf(sampleCounts(study), study.times),
};

/** The samples, by index, that could have held a recapture. Refuses a census that has none. */
export function informativeSamples({ caught, marked }: Census): number[] {
  const samples = caught.flatMap((n, i) => (n > 0 && marked[i] > 0 ? [i] : []));
  if (samples.length > 0) return samples;
  throw notEstimable(
    "No sample was taken while marked animals were at large, so nothing could be recaptured. Mark and release, then sample again; or, if each catch was kept, estimate from the fall in the catch.",
    ["removal"],
  );
}

/** Var m for each sample at a given 1/N. Each is hypergeometric, given the samples before it. */
export function recaptureVariances({ caught: n, marked: M }: Census, inverse: number): number[] {
  return n.map(
    (_, i) => n[i] * M[i] * inverse * Math.max(0, 1 - M[i] * inverse) * Math.max(0, 1 - n[i] * inverse),
  );
}

/** Only removals before the last sample can affect an estimate. */
export function removedEarly({ caught, released }: Census): number {
  return sum(caught.slice(0, -1)) - sum(released.slice(0, -1));
}

/** One warning or none. */
export function heavyRemovals(census: Census, population: number): Warning[] {
  const removed = removedEarly(census);
  if (!(removed > MAX_SHARE_REMOVED * population)) return [];
  const message = msg`${pluralize(removed, "animal was", "animals were")} not put back, so the population shrank during the study. The estimate lies between its size at the start and its size at the end. <overton> estimates the size at the start.`;
  return [warning("heavy-removals", message)];
}

export function censusCounts({ caught, recaptured, released }: Census): Record<string, unknown> {
  return { caught, recaptured, released };
}

export function censusColumns({ caught, recaptured, released, marked }: Census): Column[] {
  return [
    column("Caught", "n", caught),
    column("Recaptured", "m", recaptured),
    column("Released", "R", released),
    column("Marks at large", "M", marked),
  ];
}

/** In a closed population the marked share of a catch is M/N: a line through the origin. */
export function markedShareFigure(census: Census, population: number): Figure {
  const { caught, recaptured, marked } = census;
  const most = Math.max(...marked);
  return {
    title: "The marked share of each catch should follow the line",
    x: { label: "Marks at large" },
    y: { label: "Marked share of the catch" },
    layers: fittedAndObserved(
      [0, most].map((x) => ({ x, y: x / population })),
      informativeSamples(census).map((i) => ({ x: marked[i], y: recaptured[i] / caught[i] })),
    ),
  };
}
