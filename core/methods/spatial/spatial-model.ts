// A spatial model on one grid, as the engine fits it.
import { invalidInput, notEstimable, tooLarge } from "../../errors.ts";
import { MICROSECONDS_PER_STEP, type Model } from "../../models/model.ts";
import type { Rate } from "../../models/rate.ts";
import { sum } from "../../numerics/sums.ts";
import { countWork } from "../../numerics/work.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import { type Animal, type DetectorArray, extentOf } from "./arrays.ts";
import type { DetectionFunction } from "./detection-function.ts";
import { buildGrid, type Grid } from "./grid.ts";
import { type Curve, type Histories, historiesOn, likeSamples } from "./histories.ts";
import { type ArrayLikelihood, arrayLikelihood } from "./likelihood.ts";
import type { Survey } from "./survey.ts";

/** All of a model but its grid. */
export interface SpatialDesign {
  survey: Survey;
  arrays: DetectorArray[];
  detection: DetectionFunction;
  capture: Rate;
  scale: Rate;
  profileOf(row: number): number;
  /** One array's curve for the animals of a profile. It is the same object wherever the model makes it the same. */
  curvesOf(array: DetectorArray, profile: number): (sample: number, caughtBefore: boolean) => Curve;
}

/** In metres. */
export interface GridSize {
  spacing: number;
  /** The distance beyond which a detector is taken to detect nothing. No centre further away can matter. */
  reach: number;
  buffer: number;
}

export interface ArrayModel {
  array: DetectorArray;
  grid: Grid;
  likelihood: ArrayLikelihood;
  groupOf(profile: number, animals?: readonly Animal[]): Histories;
}

/** The animals of one array that share a profile, and so an effective area. */
export interface Group {
  part: ArrayModel;
  profile: number;
  animals: number;
  terms: Histories;
}

export interface SpatialModel extends Omit<Model, "starts"> {
  size: GridSize;
  parts: ArrayModel[];
  groups: Group[];
}

/** This leaves room in a Worker's 128 MB for the study and the result. */
const MAX_BYTES = 80e6;

/** Beyond this, rounding would blur the places of the grid's cells. */
const MAX_CELLS_ACROSS = 1e9;

function checkMemory(bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  const [needed, limit] = [Math.ceil(bytes / 1e6), MAX_BYTES / 1e6];
  const message = msg`The grid of possible centres needs ${formatCount(needed)} MB for this model, and the limit is ${limit} MB. Use fewer terms, merge samples with "pool", or analyse the detectors in parts.`;
  throw tooLarge(message, { value: needed, limit });
}

/** From the sizes alone: a cell takes about 150 bytes while the grid is built, and a pair or an animal's point fewer. */
function leastBytes(array: DetectorArray, { spacing, reach, buffer }: GridSize): number {
  const { x, animals } = array;
  const radius = Math.min(reach, buffer);
  const [width, height] = extentOf(array).map((side) => side + 2 * radius);
  const cells = Math.min(width * height, x.length * Math.PI * radius ** 2) / spacing ** 2;
  const near = Math.min(cells, Math.PI * (reach / spacing) ** 2);
  return 150 * cells + near * (28 * x.length + 4 * animals.length);
}

export function arrayModels(design: SpatialDesign, size: GridSize): ArrayModel[] {
  const { survey, arrays, detection, capture, scale } = design;
  const { spacing, reach, buffer } = size;
  if (!arrays.flatMap(extentOf).every((side) => side + reach < MAX_CELLS_ACROSS * spacing)) {
    const cause = msg`The scale of movement or the "buffer" is too small beside the distances between the detectors. Check that all three are in metres.`;
    throw notEstimable(cause, []);
  }
  checkMemory(sum(arrays.map((array) => leastBytes(array, size))));
  return arrays.map((array) => {
    const grid = buildGrid(array, Math.min(reach, buffer), spacing, survey.habitat);
    const setting = {
      array,
      detectorType: survey.detectorType,
      detection,
      grid,
      reach,
      like: likeSamples(array),
    };
    return {
      array,
      grid,
      likelihood: arrayLikelihood(setting, capture, scale),
      groupOf: (profile, animals = []) => historiesOn(setting, animals, design.curvesOf(array, profile)),
    };
  });
}

/** The steps in one pass, in the engine's units. The weights were measured on the studies of test/bench/spatial.ts. */
function workOf({ part: { grid, likelihood }, terms: { curves, exposures, histories } }: Group): number {
  const ofHistories = histories.map(
    ({ points, exposures: lived, visits, held }) =>
      points.length * (0.6 + 0.08 * lived.length + 2.2 * visits.length + 1.6 * held.length),
  );
  const scales = new Set(curves.map(({ scale }) => scale)).size;
  const ofPair = 0.4 * scales + 0.55 * curves.length + 0.1 * exposures.length;
  const ofGrid = (0.5 + 0.05 * exposures.length) * grid.area.length;
  return ofPair * likelihood.pairs + ofGrid + sum(ofHistories);
}

/** The groups of an array take turns with its working space. */
function bytesOf({ part: { grid, likelihood }, terms: { curves, exposures } }: Group): number {
  return (20 + 8 * curves.length) * likelihood.pairs + 16 * exposures.length * grid.area.length;
}

export function spatialModel(
  design: SpatialDesign,
  size: GridSize,
  onPass?: (work: number) => void,
): SpatialModel {
  const { capture, scale, profileOf } = design;
  const parameters = [capture, scale];
  const parts = arrayModels(design, size);
  const groups = parts.flatMap((part) =>
    [...Map.groupBy(part.array.animals, ({ row }) => profileOf(row))].map(([profile, animals]) => ({
      part,
      profile,
      animals: sum(animals.map(({ count }) => count)),
      terms: part.groupOf(profile, animals),
    })),
  );
  checkMemory(
    sum([...Map.groupBy(groups, ({ part }) => part).values()].map((own) => Math.max(...own.map(bytesOf)))),
  );
  if (groups.some(({ terms }) => terms.histories.some(({ points }) => points.length === 0))) {
    const message = msg`Some animals were detected so far from the habitat that their centres cannot lie in it. Check the outline of "habitat", and the places of the detectors outside it.`;
    throw invalidInput(message, { field: "habitat" });
  }

  const work = sum(groups.map(workOf));
  // One pass gives the likelihood and its gradient, and the engine asks for them in turn at the same point.
  const [latest, gradient] = [0, 1].map(() => parameters.map(({ real }) => real.map(() => Number.NaN)));
  let [byHistory, total]: [number[], number] = [[], 0];
  function evaluate(): void {
    if (parameters.every(({ real }, p) => real.every((value, cell) => value === latest[p][cell]))) return;
    countWork(MICROSECONDS_PER_STEP * work + 0.01 * capture.real.length);
    for (const { byReal } of parameters) byReal.fill(0);
    total = 0;
    byHistory = groups.flatMap(({ part, terms }) => {
      const own = part.likelihood.evaluate(terms);
      total += terms.constant + sum(own.map((value, h) => terms.histories[h].animals * value));
      return own;
    });
    parameters.forEach(({ real, byReal }, p) => {
      latest[p].set(real);
      gradient[p].set(byReal);
    });
    onPass?.(work);
  }

  return {
    ...{ parameters, size, parts, groups },
    logLikelihood() {
      evaluate();
      return total;
    },
    addGradient() {
      evaluate();
      for (const [p, { byReal }] of parameters.entries()) byReal.set(gradient[p]);
    },
    statistics() {
      evaluate();
      return byHistory;
    },
    work,
    selfMetered: true,
    sampleSize: sum(groups.map(({ animals }) => animals)),
  };
}
