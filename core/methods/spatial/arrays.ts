// The separate surveys of a study. Each is an array of detectors, with the animals that it detected.
import { invalidInput } from "../../errors.ts";
import { attributeAt } from "../../study/attributes.ts";
import type { Coordinates } from "../../study/detectors.ts";
import { historiesOf } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { naturalOrder, quote } from "../../text/wording.ts";
import type { Survey } from "./survey.ts";

export interface Detection {
  sample: number;
  /** Its place in its own array. */
  detector: number;
  /** Its place in the survey's detections. */
  index: number;
}

export interface Animal {
  /** The study's row, which stands for `count` animals. */
  row: number;
  count: number;
  /** In order of time. */
  detections: Detection[];
  /** The samples in which it could be detected, which are all of them unless it died. */
  samples: number;
}

export interface DetectorArray extends Coordinates {
  /** The values that name it. There are none if it is the only one. */
  attributes: Record<string, string>;
  /** Each detector's place in the survey's list. */
  detectors: number[];
  usage: (readonly number[])[];
  animals: Animal[];
}

/** One array for each combination of these attributes, in natural order. An animal that two detect counts in both. */
export function arraysOf(
  { study, detectors, detections }: Survey,
  names: readonly string[],
): DetectorArray[] {
  const naming = detectors.attributes.filter(({ name }) => names.includes(name));
  const found = new Map<string, { values: string[]; members: number[] }>();
  detectors.names.forEach((detector, k) => {
    const values = naming.map((attribute) => {
      const value = attributeAt(attribute, k);
      if (value !== undefined) return String(value);
      const message = msg`"strata" uses ${quote(attribute.name)}, which is missing for the detector ${quote(detector)}. Fill in its value.`;
      throw invalidInput(message, { field: "strata", value: attribute.name });
    });
    const entry = found.get(JSON.stringify(values)) ?? { values, members: [] };
    found.set(JSON.stringify(values), entry);
    entry.members.push(k);
  });

  const homes: [array: DetectorArray, place: number][] = [];
  const arrays = [...found.values()]
    .sort((a, b) => a.values.map((value, n) => naturalOrder(value, b.values[n])).find(Boolean) ?? 0)
    .map(({ values, members }) => {
      const array: DetectorArray = {
        attributes: Object.fromEntries(naming.map(({ name }, n) => [name, values[n]])),
        detectors: members,
        x: Float64Array.from(members, (k) => detectors.x[k]),
        y: Float64Array.from(members, (k) => detectors.y[k]),
        usage: members.map((k) => detectors.usage[k]),
        animals: [],
      };
      for (const [place, k] of members.entries()) homes[k] = [array, place];
      return array;
    });

  const histories = historiesOf(study);
  detections.row.forEach((row, index) => {
    const [{ animals }, detector] = homes[detections.detector[index]];
    const sample = detections.sample[index];
    const { count, removed, last, deadAfter } = histories.at(row);
    if (animals.at(-1)?.row !== row)
      animals.push({ row, count, detections: [], samples: study.times.length });
    const animal = animals[animals.length - 1];
    animal.detections.push({ sample, detector, index });
    if (sample === last && (removed || deadAfter >= 0)) animal.samples = Math.max(last, deadAfter) + 1;
  });
  return arrays;
}

/** The mean place of an animal's detections, and the square of each one's distance from it. */
export function spreadOf(
  { x, y }: Coordinates,
  { detections }: Animal,
): { x: number; y: number; squares: number[] } {
  const [meanX, meanY] = [x, y].map((axis) => {
    // Measured from the first, so that an animal which never moved has a spread of exactly 0.
    const origin = axis[detections[0].detector];
    return (
      origin +
      detections.reduce((total, { detector }) => total + (axis[detector] - origin), 0) / detections.length
    );
  });
  const squares = detections.map(({ detector: k }) => (x[k] - meanX) ** 2 + (y[k] - meanY) ** 2);
  return { x: meanX, y: meanY, squares };
}

export interface Move {
  animal: Animal;
  from: Detection;
  to: Detection;
  metres: number;
}

/** Each detection that is at another place than the animal's last. */
export function movesIn({ x, y, animals }: DetectorArray): Move[] {
  return animals.flatMap((animal) =>
    animal.detections.slice(1).flatMap((to, before) => {
      const from = animal.detections[before];
      const metres = Math.hypot(x[to.detector] - x[from.detector], y[to.detector] - y[from.detector]);
      return metres > 0 ? { animal, from, to, metres } : [];
    }),
  );
}

/** The width and height of the rectangle that holds the detectors. */
export function extentOf({ x, y }: Coordinates): number[] {
  return [x, y].map((all) => all.reduce((a, b) => Math.max(a, b)) - all.reduce((a, b) => Math.min(a, b)));
}
