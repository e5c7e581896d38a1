// Animals whose centres are scattered at random, and detectors that record them less often with distance.

import * as z from "zod";
import { invalidInput, tooLarge } from "../../errors.ts";
import { choice, field, listOf } from "../../input/fields.ts";
import { strictObject } from "../../input/validate.ts";
import { DETECTION_FUNCTIONS } from "../../methods/spatial/detection-function.ts";
import { DETECTOR_TYPES } from "../../methods/spatial/detections.ts";
import {
  type Detector,
  detectorGrid,
  extentOf,
  type SpatialModel,
  simulateCaptures,
} from "../../methods/spatial/simulate-study.ts";
import { oneTo } from "../../numerics/sums.ts";
import { type AreaUnit, SQUARE_METRES_IN_UNIT } from "../../result/area-unit.ts";
import { studyFromJson } from "../../study/from-json.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import { checkOneOf, integerField, numberField, occasions } from "./parameters.ts";
import type { Simulator } from "./simulator.ts";
import { expectedCounts } from "./spatial-counts.ts";

export const MAX_DETECTORS = 2500;

/** The animals and the kind of detector, which a plan takes too. */
export const spatialFields = {
  density: numberField(1e-6, 1e6, "Density", "The animals in each unit of area."),
  areaUnit: choice("Unit of area", "The unit of the density.", {
    ha: "Hectare",
    km2: "Square kilometre",
  }).default("ha"),
  captureProbability: numberField(
    0.0001,
    100,
    "Detection, g₀",
    "The chance, or for counts the mean visits, in one sample at an animal's centre.",
  ),
  scale: numberField(0.1, 1e6, "Scale σ (m)", "A half-normal home range is about 5σ across."),
  detectorType: choice("Type of detector", "What a detector records in one sample.", DETECTOR_TYPES).default(
    "proximity",
  ),
  detectionFunction: choice("Detection function", "How detection falls with distance from the centre.", {
    "half-normal": "Half-normal",
    exponential: "Exponential",
  }).default("half-normal"),
};

export const spacingField = numberField(0.1, 1e6, "Spacing", "The metres between neighbouring detectors.");

const place = z.array(z.number({ error: "a number of metres" }), { error: "an x and a y" }).length(2);

export const spatialSchema = strictObject({
  design: z.literal("spatial"),
  ...spatialFields,
  occasions: occasions("The number of nights or other samples."),
  columns: integerField(2, MAX_DETECTORS, "Columns", "The detectors in each row of the grid.").optional(),
  rows: integerField(
    1,
    MAX_DETECTORS,
    "Rows",
    "The rows of the grid. The default makes it square.",
  ).optional(),
  spacing: spacingField.optional(),
  detectors: field(
    listOf(place, `a list of 2 to ${MAX_DETECTORS} rows, each with an x and a y`).min(2).max(MAX_DETECTORS),
    "rows",
    "Detectors",
    "In place of a grid, a row for each detector: its x and y in metres.",
    { "x-entry": "Detector" },
  ).optional(),
  habitatMargin: numberField(
    0.1,
    1e7,
    "Habitat's margin",
    "The habitat is a rectangle that ends this many metres beyond the outer detectors. Without it, the habitat has no edge.",
  ).optional(),
});

type SpatialScenario = z.output<typeof spatialSchema>;

/** Judgements: a draw at any of these limits takes about a second, and under 50 MB. */
const [MAX_DETECTIONS, MAX_PAIRS, MAX_CELLS] = [100_000, 1e8, 4e6];

/** A cell's side, in standard deviations of an animal's place. The effective area then errs by under 0.5%. */
const STEP = 0.5;

function detectorsOf(scenario: SpatialScenario): Detector[] {
  const { detectors, columns = 0, rows = columns, spacing = 0 } = scenario;
  for (const name of ["columns", "spacing", "rows"] as const)
    checkOneOf(scenario, [name, "detectors"], name !== "rows");
  if (detectors) return detectors.map(([x, y], k) => ({ id: `D${k + 1}`, x, y }));
  if (columns * rows <= MAX_DETECTORS) return detectorGrid(columns, rows, spacing);
  throw tooLarge(
    `The grid has ${formatCount(columns * rows)} detectors, and the limit is ${formatCount(MAX_DETECTORS)}. Use fewer rows or columns.`,
    { field: "scenario.columns" },
  );
}

/** The animals' part of a model, with its density per hectare. `prefix` is where the fields stand in the input. */
export function animalModel(
  given: Pick<SpatialScenario, keyof typeof spatialFields>,
  prefix: string,
): Omit<SpatialModel, "detectors" | "samples"> {
  const { density, areaUnit, captureProbability, scale, detectorType, detectionFunction } = given;
  if (captureProbability >= 1 && detectorType !== "count") {
    const field = `${prefix}captureProbability`;
    const message = msg`"${field}" is ${captureProbability}, but it must be below 1 unless the detectors count visits.`;
    throw invalidInput(message, { field, value: captureProbability });
  }
  const perHectare = (density * SQUARE_METRES_IN_UNIT.ha) / SQUARE_METRES_IN_UNIT[areaUnit];
  return { density: perHectare, captureProbability, scale, detectorType, detectionFunction };
}

export function spatialSimulator(scenario: SpatialScenario): Simulator {
  const { occasions: samples, scale, areaUnit, detectorType, detectionFunction, habitatMargin } = scenario;
  const detectors = detectorsOf(scenario);
  const model = { ...animalModel(scenario, "scenario."), detectors, samples, habitatMargin };
  const { west, south, width, height } = extentOf(model);
  const centres = (model.density * width * height) / SQUARE_METRES_IN_UNIT.ha;
  const steps = centres * (detectors.length + samples);
  const { variance, homeRadius } = DETECTION_FUNCTIONS[detectionFunction];
  const side = STEP * Math.sqrt(variance) * scale;
  const fits = steps <= MAX_PAIRS && (width * height) / side ** 2 <= MAX_CELLS;
  const expected = fits ? expectedCounts(model, side)(samples) : undefined;
  if (!expected || expected.animals + expected.recaptures > MAX_DETECTIONS) {
    throw tooLarge(
      `This study is too large to simulate: it has about ${formatCount(Math.round(centres))} animals around detectors that span ${formatCount(Math.round(Math.max(width, height) / scale))} times σ. Check the units of the density and of the distances, or use fewer detectors or samples.`,
      { field: "scenario.density" },
    );
  }
  const [east, north] = [west + width, south + height];
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  const captures = expected.animals + expected.recaptures;
  const g0 = model.captureProbability;
  const homeRange = Math.PI * (homeRadius * scale) ** 2;

  return {
    samples,
    histories: true,
    spatial: true,
    layouts: [],
    options: { areaUnit, detectorType, detectionFunction },
    size: {
      microseconds: 500 + 0.02 * steps + 4 * (captures + detectors.length),
      captures,
      caught: expected.animals,
      detectors: detectors.length,
    },
    draw(random) {
      const drawn = simulateCaptures(model, random);
      const json = { captures: drawn.captures, detectors, times: oneTo(samples) };
      return {
        study:
          drawn.captures.length > 0
            ? studyFromJson({ ...json, ...(habitatMargin && { habitat: corners }) }).study
            : undefined,
        truth({ settings }) {
          const unit = SQUARE_METRES_IN_UNIT[(settings.areaUnit as AreaUnit | undefined) ?? areaUnit];
          const hectares = unit / SQUARE_METRES_IN_UNIT.ha;
          // g₀ and σ mean something else under another function, and so does g₀ for another type of detector.
          const sameFunction = settings.detectionFunction === detectionFunction;
          const sameType = settings.detectorType === detectorType;
          return {
            study: {
              density: model.density * hectares,
              effectiveArea: expected.effectiveArea / hectares,
              homeRange: homeRange / unit,
              ...(sameFunction && { scale }),
              ...(sameFunction && sameType && { captureProbability: g0, recaptureProbability: g0 }),
              ...(habitatMargin && { population: drawn.population }),
            },
            samples: {},
          };
        },
      };
    },
  };
}
