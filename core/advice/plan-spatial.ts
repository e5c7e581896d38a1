// A grid of detectors for a density as precise as asked. The rule of Efford and Boulanger (2019) finds it: the
// relative standard error is about 1/√min(n, r), for n animals and r recaptures. Simulation then corrects the rule.

import { notEstimable } from "../errors.ts";
import { DETECTION_FUNCTIONS } from "../methods/spatial/detection-function.ts";
import { detectorGrid } from "../methods/spatial/simulate-study.ts";
import { zCritical } from "../numerics/distributions.ts";
import { seededRandom } from "../numerics/random.ts";
import { firstInteger } from "../numerics/roots.ts";
import { mean } from "../numerics/sums.ts";
import type { AreaUnit } from "../result/area-unit.ts";
import { estimateWork } from "../simulation/budget.ts";
import { animalModel } from "../simulation/designs/spatial.ts";
import { type ExpectedCounts, expectedCounts } from "../simulation/designs/spatial-counts.ts";
import { outcomeOf, type ScoredEstimate } from "../simulation/outcome.ts";
import { readScenario, type Scenario } from "../simulation/scenario.ts";
import type { SimulationOptions } from "../simulation/simulate.ts";
import { simulatedMethodFor } from "../simulation/simulated-method.ts";
import { formatPercent } from "../text/numbers.ts";
import { formatCount, pluralize } from "../text/wording.ts";
import type { EffortSimulation, PreparedPlan } from "./plan-repeated.ts";

type Animals = Parameters<typeof animalModel>[0];

export interface SpatialStudy extends Animals {
  precision: number;
  confidence: number;
  occasions?: number;
  spacing?: number;
  maxDetectors: number;
  settingCost: number;
  replicates?: number;
  seed: number;
}

/** A grid and its samples, with the counts that are expected of it. */
export interface GridEffort {
  occasions: number;
  detectors: number;
  columns: number;
  rows: number;
  spacing: number;
  animals: number;
  expectedRecaptures: number;
  /** That of the density, by the corrected rule. */
  relativeStandardError: number;
  /** In units of one detector for one sample. */
  cost: number;
}

export interface SpatialPlan extends Pick<SpatialStudy, "density" | "precision" | "confidence"> {
  design: "spatial";
  method: string;
  areaUnit: AreaUnit;
  replicates: number;
  /** The factor by which the simulated standard errors exceeded the rule's. */
  correction: number;
  /** The plan, and how it did on fresh replicates. `chance` is the share within the precision, of all of them. */
  needed: GridEffort & Record<"simulatedRelativeStandardError" | "chance" | "monteCarloError", number>;
  /** That study, for `simulate`. */
  scenario: Scenario;
  /** The smallest grid for each number of samples that has one. */
  curve: GridEffort[];
}

const METHOD = "spatial-capture";

const OCCASIONS = [2, 3, 4, 5, 6, 8, 10, 14, 20, 30, 45, 60];
/** In units of the standard deviation of an animal's place. Further apart, few animals visit two detectors. */
const SPACINGS = [0.5, 0.75, 1, 1.25, 1.5, 1.75, 2];
/** The side of a cell in the same units. The counts then err by under 2%. */
const STEP = 0.9;

/** The correction is usually near this, so the pilot simulates a grid much like the final one. */
const USUAL_CORRECTION = 1.1;
/** With 100 animals, the mean of this many standard errors is within about 3% of its expectation. */
const PILOT_REPLICATES = 8;
/** The Monte Carlo error of a chance near 0.95 is 0.011 with 400 replicates. Ten check only the standard error. */
const [DEFAULT_REPLICATES, MIN_REPLICATES] = [400, 10];
/** The share of a request that is left for fits, after the search and any growth of the grid. */
const SHARE_FOR_FITS = 0.8;

/** The grids in order of size: 2 by 2, 3 by 2, 3 by 3 and so on. */
const gridOf = (size: number): [columns: number, rows: number] => [Math.ceil(size / 2) + 2, (size >> 1) + 2];

/** Finds the smallest grid that meets the target in some samples. If none does, it gives the best of the largest. */
function gridSearch(
  study: SpatialStudy,
): (occasions: number, correction: number) => GridEffort & { meets: boolean } {
  const model = animalModel(study, "");
  const { variance, homeRadius } = DETECTION_FUNCTIONS[study.detectionFunction];
  const unit = Math.sqrt(variance) * study.scale;
  const spacings = study.spacing ? [study.spacing] : SPACINGS.map((k) => Number((k * unit).toPrecision(2)));
  const largest = firstInteger((size) => gridOf(size + 1).reduce((a, b) => a * b) > study.maxDetectors, 0, 1);
  const target = study.precision / zCritical(study.confidence);
  const known = new Map<string, (samples: number) => ExpectedCounts>();

  return (occasions, correction) => {
    function effortOf(size: number, spacing: number): GridEffort & { meets: boolean } {
      const [columns, rows] = gridOf(size);
      const key = `${size} ${spacing}`;
      // Detectors that are further apart than this share no animals, so their counts are the same.
      const apart = Math.min(spacing, 20.1 * unit);
      const countsFor =
        known.get(key) ??
        expectedCounts({ ...model, detectors: detectorGrid(columns, rows, apart) }, STEP * unit);
      known.set(key, countsFor);
      const { animals, recaptures } = countsFor(occasions);
      const relativeStandardError = correction / Math.sqrt(Math.min(animals, recaptures));
      // A grid that is narrower than a home range cannot measure σ well, whatever its counts.
      const isWide = (rows - 1) * spacing >= 2 * homeRadius * study.scale;
      return {
        ...{ occasions, detectors: columns * rows, columns, rows, spacing, animals },
        expectedRecaptures: recaptures,
        relativeStandardError,
        cost: columns * rows * (occasions + study.settingCost),
        meets: isWide && relativeStandardError <= target,
      };
    }
    const bestOf = (size: number): GridEffort & { meets: boolean } =>
      spacings
        .map((spacing) => effortOf(size, spacing))
        .sort(
          (a, b) => Number(b.meets) - Number(a.meets) || a.relativeStandardError - b.relativeStandardError,
        )[0];
    return bestOf(
      Math.min(
        largest,
        firstInteger((size) => size >= largest || bestOf(size).meets, 0, 8),
      ),
    );
  };
}

function simulationOf(
  study: SpatialStudy,
  { occasions, columns, rows, spacing }: GridEffort,
): EffortSimulation {
  const { density, areaUnit, captureProbability, scale, detectorType, detectionFunction, confidence } = study;
  const animals = { density, areaUnit, captureProbability, scale, detectorType, detectionFunction };
  const read = readScenario({ design: "spatial", ...animals, occasions, columns, rows, spacing });
  const setting = { simulator: read.simulator, designName: "spatial", confidence, field: "options" };
  return { ...read, simulatedMethod: simulatedMethodFor({ method: METHOD }, setting) };
}

function outOfReach(study: SpatialStudy, best: GridEffort): Error {
  const reached = zCritical(study.confidence) * best.relativeStandardError;
  const effort = `${formatCount(best.detectors)} detectors for ${pluralize(best.occasions, "sample")}`;
  const cause =
    reached <= study.precision
      ? `A grid of ${effort} would be narrower than one home range. Allow more detectors, or a wider spacing.`
      : `Even ${effort} would detect only about ${pluralize(Math.round(best.animals), "animal")}, with ${pluralize(Math.round(best.expectedRecaptures), "recapture")}${reached < 1 ? `, for a precision of about ±${formatPercent(Number(reached.toPrecision(2)))}` : ""}. Allow more detectors or samples, or accept a less precise estimate.`;
  return notEstimable(`No grid meets the target. ${cause}`, []);
}

function meanRelativeError(densities: readonly ScoredEstimate[]): number {
  const errors = densities.flatMap(({ found: { se, value } }) => (se === null ? [] : se / value));
  if (errors.length > 0) return mean(errors);
  throw notEstimable(
    "The simulated studies gave no density, because too few animals moved between detectors. Use a closer spacing.",
    [],
  );
}

export function spatialSearch(study: SpatialStudy): PreparedPlan<SpatialPlan> {
  const smallestGrid = gridSearch(study);
  const allowed = study.occasions ? [study.occasions] : OCCASIONS;
  const gridsFor = (samples: readonly number[], correction: number): GridEffort[] =>
    samples
      .map((each) => smallestGrid(each, correction))
      .flatMap(({ meets, ...grid }) => (meets ? grid : []));
  function cheapest(correction: number): GridEffort {
    const [grid] = gridsFor(allowed, correction).sort((a, b) => a.cost - b.cost);
    if (grid) return grid;
    throw outOfReach(study, smallestGrid(allowed[allowed.length - 1], correction));
  }

  const pilotGrid = cheapest(USUAL_CORRECTION);
  const pilot = simulationOf(study, pilotGrid);
  const affordable =
    SHARE_FOR_FITS * estimateWork(pilot.simulator, [pilot.simulatedMethod]).replicatesPerRequest;
  const replicatesPerRequest = Math.max(0, Math.floor(affordable) - PILOT_REPLICATES);
  const replicates =
    study.replicates ?? Math.max(MIN_REPLICATES, Math.min(DEFAULT_REPLICATES, replicatesPerRequest));

  const run = ({ onProgress }: SimulationOptions = {}): SpatialPlan => {
    const { density, areaUnit, precision, confidence } = study;
    let done = 0;
    /** The densities that some fresh replicates give. */
    function densities({ simulator, simulatedMethod }: EffortSimulation, count: number): ScoredEstimate[] {
      const at = simulatedMethod.quantities.indexOf("density");
      return Array.from({ length: count }).flatMap(() => {
        const draw = simulator.draw(seededRandom(study.seed, done));
        const { scored } = outcomeOf(simulatedMethod, draw, simulator.samples);
        done++;
        onProgress?.(done, PILOT_REPLICATES + replicates);
        return scored[at] ?? [];
      });
    }
    const correction =
      (USUAL_CORRECTION * meanRelativeError(densities(pilot, PILOT_REPLICATES))) /
      pilotGrid.relativeStandardError;
    const grid = cheapest(correction);
    const simulation = simulationOf(study, grid);
    const checked = densities(simulation, replicates);
    const within = checked.filter(({ found, truth }) => Math.abs(found.value - truth) <= precision * truth);
    const chance = within.length / replicates;
    const monteCarloError = Math.sqrt((chance * (1 - chance)) / (replicates - 1));
    return {
      design: "spatial",
      ...{ density, areaUnit, precision, confidence, method: METHOD, replicates, correction },
      needed: {
        ...grid,
        simulatedRelativeStandardError: meanRelativeError(checked),
        chance,
        monteCarloError,
      },
      scenario: simulation.scenario,
      curve: gridsFor(
        [...new Set([...OCCASIONS, grid.occasions])].sort((a, b) => a - b),
        correction,
      ),
    };
  };
  return { replicates, replicatesPerRequest, run };
}
