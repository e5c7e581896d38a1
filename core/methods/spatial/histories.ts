// Writes the histories of some animals as the terms of their likelihood. Animals and samples share a term wherever
// they can, and that is what makes a pass over the data quick.
import gammaln from "@stdlib/math-base-special-gammaln";
import { countWork } from "../../numerics/work.ts";
import { type Animal, type DetectorArray, spreadOf } from "./arrays.ts";
import type { DetectionFunction } from "./detection-function.ts";
import type { Grid } from "./grid.ts";
import type { DetectorType } from "./survey.ts";

/** A detection function: the cell of σ, and for each detector the cell of g₀. */
export interface Curve {
  scale: number;
  capture: readonly number[];
}

/** Some effort by each detector, under one curve. It gives every point a total hazard H. */
export interface Exposure {
  curve: Curve;
  effort: Float64Array;
  /** Its place among the exposures of its group. */
  place: number;
}

export interface Visit {
  curve: Curve;
  detector: number;
  usage: number;
}

/** Each term, with the number of times that it occurs. */
export type Terms<Term> = [term: Term, times: number][];

export interface History {
  animals: number;
  /** All the effort that the animal lived through. */
  exposures: Terms<Exposure>;
  visits: Terms<Visit>;
  /** For traps, the effort of each sample in which it was caught. */
  held: Terms<Exposure>;
  /** The points at which its centre may be. */
  points: Int32Array;
}

/** Animals of one array that share a profile. */
export interface Histories {
  curves: Curve[];
  exposures: Exposure[];
  histories: History[];
  /** All the effort that an animal lives through if it is never detected. */
  undetected: Terms<Exposure>;
  /** For counts, −Σ ln y!. */
  constant: number;
}

/** Makes a value once for each key. */
function shared<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}

function tally<Term>(terms: readonly Term[]): Terms<Term> {
  const times = new Map<Term, number>();
  for (const term of terms) times.set(term, (times.get(term) ?? 0) + 1);
  return [...times];
}

/** For each sample, the first sample in which every detector has the same usage. */
export function likeSamples({ usage }: DetectorArray): number[] {
  const first = new Map<string, number>();
  countWork(0.1 * usage.length * usage[0].length);
  return usage[0].map((_, s) => shared(first, usage.map((efforts) => efforts[s]).join(), () => s));
}

export interface Setting {
  array: DetectorArray;
  detectorType: DetectorType;
  detection: DetectionFunction;
  grid: Grid;
  /** The distance beyond which a detector is taken to detect nothing. */
  reach: number;
  like: readonly number[];
}

/**
 * The points at which an animal's centre may be. Each of its n detections narrows them, so that a tail of t needs only
 * t/n from each. Its misses can push the centre away again, by about as much as the most detections of any animal.
 */
function pointsFor({ array, detection, grid, reach }: Setting, animal: Animal, most: number): Int32Array {
  const { power, tail } = detection;
  const { x, y, squares } = spreadOf(array, animal);
  const share = Math.min(1, (tail + most) / (tail * squares.length));
  const furthest = Math.sqrt(squares.reduce((a, b) => Math.max(a, b)));
  return grid.within(x, y, (share * reach ** power + furthest ** power) ** (1 / power));
}

/** `curveAt` must give the same object wherever the model makes the curve the same. */
export function historiesOn(
  setting: Setting,
  animals: readonly Animal[],
  curveAt: (sample: number, caughtBefore: boolean) => Curve,
): Histories {
  const { array, detectorType, like } = setting;
  const most = animals.reduce((n, { detections }) => Math.max(n, detections.length), 0);
  const curves = [...new Set(like.flatMap((_, s) => [curveAt(s, false), curveAt(s, true)]))];
  const exposures = new Map<string, Exposure>();
  function exposureOf(curve: Curve, samples: readonly number[]): Exposure {
    return shared(exposures, `${curves.indexOf(curve)} ${samples}`, () => {
      countWork(0.01 * array.usage.length * samples.length);
      const effort = Float64Array.from(array.usage, (usage) => samples.reduce((all, s) => all + usage[s], 0));
      return { curve, effort, place: exposures.size };
    });
  }

  const lives = new Map<string, Terms<Exposure>>();
  function lifeOf(first: number, length: number): Terms<Exposure> {
    return shared(lives, `${first} ${length}`, () =>
      [...Map.groupBy(like.slice(0, length), (_, s) => curveAt(s, s > first))].map(([curve, samples]) =>
        samples.every((s) => s === samples[0])
          ? [exposureOf(curve, [samples[0]]), samples.length]
          : [exposureOf(curve, samples), 1],
      ),
    );
  }

  const [histories, visits] = [new Map<string, History>(), new Map<string, Visit>()];
  let constant = 0;
  for (const animal of animals) {
    const { detections, count, samples } = animal;
    const first = detections[0].sample;
    const keys: string[] = [];
    const own = detections.map(({ sample, detector }) => {
      const [curve, usage] = [curveAt(sample, sample > first), array.usage[detector][sample]];
      keys.push(`${curves.indexOf(curve)} ${detector} ${usage}`);
      return shared(visits, keys[keys.length - 1], () => ({ curve, detector, usage }));
    });
    const life = lifeOf(first, samples);
    const held = (detectorType === "trap" ? detections : []).map(({ sample }) =>
      exposureOf(curveAt(sample, sample > first), [like[sample]]),
    );
    const key = [
      keys.sort(),
      life.map(([{ place }, times]) => [place, times]),
      held.map(({ place }) => place).sort(),
    ];
    shared(histories, key.join(";"), () => {
      const points = pointsFor(setting, animal, most);
      return { animals: 0, exposures: life, visits: tally(own), held: tally(held), points };
    }).animals += count;
    for (const [, y] of tally(detections.map(({ sample, detector }) => `${sample} ${detector}`)))
      constant -= count * gammaln(y + 1);
    countWork(5 + 2 * detections.length);
  }
  const undetected = lifeOf(like.length, like.length);
  return {
    curves,
    exposures: [...exposures.values()],
    histories: [...histories.values()],
    undetected,
    constant,
  };
}
