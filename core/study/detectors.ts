// The table of detectors: the traps, nets or cameras at which animals were met.

import type { Fault } from "../errors.ts";
import { sum } from "../numerics/sums.ts";
import type { Warning } from "../result/result.ts";
import { truncate } from "../text/wording.ts";
import { type Attribute, foldValue, selectRows } from "./attributes.ts";
import type { Corner, Ring } from "./habitat.ts";

export const COORDINATE_UNITS = {
  m: "Metres",
  km: "Kilometres",
  degrees: "Degrees: x is the longitude, and y the latitude",
};

export type CoordinateUnit = keyof typeof COORDINATE_UNITS;

/** Where the detectors stand, as the input gave it. NaN where it does not say. */
export interface Coordinates {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Absent where the input does not name it. */
  readonly unit?: CoordinateUnit;
}

/** Each list has an entry for each name. */
export interface Detectors {
  readonly names: readonly string[];
  readonly attributes: readonly Attribute[];
  /** Whether they have a table of their own, so that those which caught nothing are known too. */
  readonly isListed: boolean;
  /** Any names after those that have coordinates are not in that table. */
  readonly coordinates?: Coordinates;
  /** For each detector with coordinates, its effort in each of the study's samples. Without it, every effort is 1. */
  readonly usage?: readonly (readonly number[])[];
  /** A habitat that came with the data, in the same coordinates. */
  readonly habitat?: readonly Ring[];
  /** The attribute that parts them into surveys which share no animals, though they may share their places. */
  readonly surveyAttribute?: string;
  /** The columns of a log that name and place them. The animals have these as attributes, but no form offers them. */
  readonly placeColumns?: readonly string[];
  /** What their reader took for granted. */
  readonly warnings?: readonly Warning[];
  /** What is wrong with their table. It stops only the methods that need to know where the detectors are. */
  readonly fault?: Fault;
}

/** A detector's number must fit in 16 bits. */
export const MAX_DETECTORS = 65_535;
/** Detectors times samples. So many efforts take 16 MB. */
export const MAX_USAGE = 2_000_000;

/** Numbers the detectors from 1: those of their own table first, and then any others that the encounters name. */
export class DetectorIndex {
  readonly #table?: Detectors;
  readonly #names: string[];
  readonly #numbers: Map<string, number>;

  constructor(table?: Detectors) {
    this.#table = table;
    this.#names = table?.names.slice(0, MAX_DETECTORS) ?? [];
    this.#numbers = new Map(this.#names.map((name, i) => [foldValue(name), i + 1]));
  }

  /** 0 once there is no room for another. */
  numberOf(name: string): number {
    const key = foldValue(name);
    if (!this.#numbers.has(key) && this.#names.length < MAX_DETECTORS)
      this.#numbers.set(key, this.#names.push(truncate(name)));
    return this.#numbers.get(key) ?? 0;
  }

  detectors(): Detectors {
    const rows = new Uint32Array(this.#names.length).map((_, i) => i);
    const attributes = this.#table?.attributes.map((attribute) => selectRows(attribute, rows)) ?? [];
    return { isListed: false, ...this.#table, names: this.#names, attributes };
  }
}

/** The detectors once each run of samples, numbered from 1, is made one sample. Its effort is the sum of theirs. */
export function mergeUsage(detectors: Detectors, runs: readonly number[][]): Detectors {
  const { usage, coordinates } = detectors;
  if (!coordinates || (!usage && runs.every(({ length }) => length === 1))) return detectors;
  const merged = (efforts?: readonly number[]): number[] =>
    runs.map((run) => sum(run.map((sample) => efforts?.[sample - 1] ?? 1)));
  return {
    ...detectors,
    usage: usage?.map(merged) ?? new Array(coordinates.x.length).fill(merged()),
  };
}

/** The median distance from a detector to its nearest neighbour at another place, judged from at most 200 of them. */
export function medianSpacing({ x, y }: Pick<Coordinates, "x" | "y">): number {
  const nearest: number[] = [];
  for (let i = 0; i < x.length; i += Math.ceil(x.length / 200)) {
    let least = Number.POSITIVE_INFINITY;
    for (let j = 0; j < x.length; j++)
      least = Math.min(least, (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 || least);
    nearest.push(Math.sqrt(least));
  }
  return nearest.sort((a, b) => a - b)[nearest.length >> 1];
}

export const couldBeDegrees = ([x, y]: Corner): boolean => x >= -180 && x <= 360 && Math.abs(y) <= 90;

/** Judgements, in metres: no traps stand closer than `least`, and only those for the smallest animals closer than `usual`. */
export const SPACING = { least: 0.25, usual: 3 };
