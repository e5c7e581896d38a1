// The grid must suit σ, which is not known until the model is fitted. So a pilot fit on a coarse grid comes first.
import { notEstimable } from "../../errors.ts";
import { checkModelSize } from "../../models/fit.ts";
import { MICROSECONDS_PER_STEP, type Model, modelObjective } from "../../models/model.ts";
import { quasiNewton } from "../../numerics/hessian.ts";
import { maximise } from "../../numerics/maximise.ts";
import type { OnProgress } from "../../numerics/progress.ts";
import { sum } from "../../numerics/sums.ts";
import { expectWork } from "../../numerics/work.ts";
import { msg } from "../../text/message.ts";
import { extentOf, movesIn, spreadOf } from "./arrays.ts";
import { type GridSize, type SpatialDesign, type SpatialModel, spatialModel } from "./spatial-model.ts";
import { WITHOUT_PLACES } from "./survey.ts";

/** The least and the greatest σ, in metres. */
export type ScaleRange = [least: number, most: number];

export function scaleRange({ scale }: Pick<SpatialDesign, "scale">): ScaleRange {
  return [scale.real.reduce((a, b) => Math.min(a, b)), scale.real.reduce((a, b) => Math.max(a, b))];
}

/** Rough values of g₀ and σ, from the spread and the number of each animal's detections. */
export function startValues({ arrays, detection, scale }: SpatialDesign): { capture: number; scale: number } {
  const animals = arrays.flatMap((array) => array.animals.map((animal) => spreadOf(array, animal).squares));
  const recaptures = sum(animals.map(({ length }) => length - 1));
  const shortest = arrays.flatMap(movesIn).reduce((least, { metres }) => Math.min(least, metres), Infinity);
  // Where few animals move, their spread is far below σ.
  const spread = Math.sqrt(sum(animals.map(sum)) / (2 * recaptures));
  const rough = Math.max(1.1 * spread, shortest / 4) / Math.sqrt(detection.variance);
  const σ = scale.lower.length > 0 ? rough : scaleRange({ scale })[1];

  // An animal whose centre is at the detector of its first capture would expect this many detections for g₀ = 1.
  const exposures = arrays.flatMap(({ x, y, usage, animals: own }) =>
    own.slice(0, 20).map(({ detections: [{ detector }] }) => {
      const distances = usage.map((_, k) => Math.hypot(x[k] - x[detector], y[k] - y[detector]) / σ);
      return sum(
        distances.map((d, k) => sum(usage[k]) * Math.exp(-(d ** detection.power) / detection.power)),
      );
    }),
  );
  const hazard = (1.5 * (recaptures + 1) * exposures.length) / (animals.length * sum(exposures));
  return { capture: Math.min(0.5, hazard), scale: σ };
}

/** The centre of an animal with n detections is known to σ/√n, and a sum over points this many times as far apart holds. */
const SPACING_FOR_CENTRES = 1.6;

export function sizeFor(
  { arrays, detection }: SpatialDesign,
  [least, most]: ScaleRange,
  buffer = Infinity,
): GridSize {
  const { power, tail, variance } = detection;
  const counts = arrays.flatMap(({ animals }) => animals.map(({ detections }) => detections.length));
  const usual = sum(counts.map((n) => n * n)) / sum(counts);
  const spacing = least * Math.min(detection.spacing, SPACING_FOR_CENTRES * Math.sqrt(variance / usual));
  // Where animals are detected very often, so are some that live further away.
  const reach = most * (power * (tail + Math.log(Math.max(1, usual / 10)))) ** (1 / power);
  return { spacing: Math.min(spacing, buffer / 4), reach, buffer };
}

/** The pilot's grid has this many times the spacing, and it serves while σ is within these factors of its own. */
const COARSENESS = 1.7;
const [MAX_FALL, MAX_RISE] = [1.25, 1.25];

/** Judgements: σ is followed by no more than this factor at a time, and no further than these bounds. */
const MAX_CHANGE = 2.5;
const [MAX_RATIO, MAX_ARRAY_WIDTHS, MAX_ROUNDS] = [12, 2, 6];

/** Within this of the greatest log-likelihood, σ is near enough to size a grid. */
const TOLERANCE = 0.01;

function checkScale({ arrays, scale }: SpatialDesign, [least, most]: ScaleRange): void {
  if (scale.lower.length === 0) return;
  if (!(most < MAX_ARRAY_WIDTHS * Math.max(...arrays.map((array) => Math.hypot(...extentOf(array)))))) {
    const cause = msg`Detection does not fall with distance across these detectors, so the animals range further than the array can show, and there can be no density. The number of animals can still be estimated, without an area.`;
    throw notEstimable(cause, WITHOUT_PLACES);
  }
  if (most > MAX_RATIO * least) {
    const cause = msg`Under this model some animals range over ${MAX_RATIO} times as far as others, which usually means that one group has too few movements. [Use fewer terms in "scaleModel".]`;
    throw notEstimable(cause, []);
  }
}

/** Judgements: a grid that is off by these factors changes the density by about 0.5%. */
const [MAX_COARSER, MAX_NARROWER] = [1.6, 1.25];

/** Whether a grid suits the real values. It may not if the likelihood is so flat that the fit has left the pilot far behind. */
export function suits(design: SpatialDesign, { spacing, reach, buffer }: GridSize): boolean {
  const needed = sizeFor(design, scaleRange(design), buffer);
  return spacing <= MAX_COARSER * needed.spacing && MAX_NARROWER * reach >= needed.reach;
}

/** A grid, and the coordinates to search from. */
export interface Plan {
  x: number[];
  size: GridSize;
  /** Told the work of each pass over the data. */
  onPass?(work: number): void;
}

/** Makes a plan from a rough one. The real values are those of the rough one's start. */
export type Planner = (design: SpatialDesign, rough: Plan) => Plan;

/** The real values must be those of `start`. `watch` is shown each model before it is fitted. */
function pilotFit(
  design: SpatialDesign,
  start: Plan,
  watch: (model: SpatialModel) => void,
  onPass: Plan["onPass"],
): Plan {
  const { buffer } = start.size;
  let [x, range] = [start.x, scaleRange(design)];
  for (let round = 1; ; round++) {
    const size = sizeFor(design, range, buffer);
    const model = spatialModel(design, { ...size, spacing: COARSENESS * size.spacing }, onPass);
    watch(model);
    const objective = modelObjective(model);
    const optimum = maximise(quasiNewton(objective), x, TOLERANCE);
    objective.moveTo(optimum.x);
    const found = scaleRange(design);
    const followed = found.map((σ, end) =>
      Math.min(Math.max(σ, range[end] / MAX_CHANGE), range[end] * MAX_CHANGE),
    );
    const serves = found[0] * MAX_FALL >= range[0] && found[1] <= range[1] * MAX_RISE;
    // A search that ran far beyond its grid says only which way to go.
    if (followed.every((σ, end) => σ === found[end])) x = optimum.x;
    range = serves || round === MAX_ROUNDS ? found : (followed as ScaleRange);
    checkScale(design, range);
    if (serves || round === MAX_ROUNDS) return { x: optimum.x, size: sizeFor(design, range, buffer) };
  }
}

/** The passes over the data that the pilot and the fit take for n coefficients, as counted on the benchmark's studies. */
const pilotPasses = (n: number): number => 6 + 2 * n;
const finalPasses = (n: number): number => 6 + 3 * n;

/** The steps in a whole fit of a model like this one, with its pilot. */
export function workOfFit({ parameters, work }: Pick<Model, "parameters" | "work">): number {
  const n = sum(parameters.map(({ lower }) => lower.length));
  return (pilotPasses(n) / COARSENESS ** 2 + finalPasses(n)) * work;
}

/** Plans by a pilot fit. Before any search, it stops if the host has no time to finish so many fits like this one. */
export function pilotPlanner(onProgress?: OnProgress, fits = 1): Planner {
  return (design, rough) => {
    let [done, total] = [0, 0];
    function watch(model: SpatialModel): void {
      const final = { ...model, work: COARSENESS ** 2 * model.work };
      checkModelSize(final);
      const left = workOfFit(final);
      expectWork(MICROSECONDS_PER_STEP * left * fits);
      total = done + left;
    }
    let shown = 0;
    function onPass(work: number): void {
      done += work;
      // The forecast may be short, or be revised, so the share never falls and never reaches the end.
      shown = Math.max(shown, -Math.expm1((-2 * done) / total));
      onProgress?.(shown, 1);
    }
    return { ...pilotFit(design, rough, watch, onPass), onPass };
  };
}

/** A grid that serves for all of these. */
export function commonSize(sizes: readonly GridSize[]): GridSize {
  const [spacings, reaches] = [sizes.map(({ spacing }) => spacing), sizes.map(({ reach }) => reach)];
  return { spacing: Math.min(...spacings), reach: Math.max(...reaches), buffer: sizes[0].buffer };
}
