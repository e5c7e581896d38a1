// The numbers that a layout of detectors can expect, as Efford and Boulanger (2019) give them.
import { DETECTION_SHAPES, extentOf, type SpatialModel } from "../../methods/spatial/simulate-study.ts";
import { countWork } from "../../numerics/work.ts";
import { SQUARE_METRES_IN_UNIT } from "../../result/area-unit.ts";

export interface ExpectedCounts {
  /** In hectares. */
  effectiveArea: number;
  /** The different animals detected, E(n). */
  animals: number;
  /** The detections after each animal's first, E(r). */
  recaptures: number;
}

/** Sums over square cells with sides of about `step` metres. It gives the counts for any number of samples. */
export function expectedCounts(
  model: Omit<SpatialModel, "samples">,
  step: number,
): (samples: number) => ExpectedCounts {
  const { detectors, density, captureProbability: g0, scale, detectorType } = model;
  const { shape, reach } = DETECTION_SHAPES[model.detectionFunction ?? "half-normal"];
  const { west, south, width, height } = extentOf(model);
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / step));
  const [dx, dy] = [width / columns, height / rows];
  const cellsNear = (at: number, side: number, cells: number): number[] => [
    Math.max(0, Math.floor((at - reach * scale) / side)),
    Math.min(cells, Math.ceil((at + reach * scale) / side)),
  ];
  // For an animal centred in each cell, the total hazard in one sample.
  const hazards = new Float64Array(columns * rows);
  let sumOfG = 0;
  for (const { x, y } of detectors) {
    const [[i0, i1], [j0, j1]] = [cellsNear(x - west, dx, columns), cellsNear(y - south, dy, rows)];
    countWork(0.05 * (i1 - i0) * (j1 - j0));
    for (let j = j0; j < j1; j++) {
      for (let i = i0; i < i1; i++) {
        const d = Math.sqrt((west + (i + 0.5) * dx - x) ** 2 + (south + (j + 0.5) * dy - y) ** 2);
        const g = g0 * shape(d / scale);
        sumOfG += g;
        hazards[j * columns + i] += detectorType === "count" ? g : -Math.log1p(-g);
      }
    }
  }
  const hectares = (dx * dy) / SQUARE_METRES_IN_UNIT.ha;
  function areaFor(samples: number): number {
    let cells = 0;
    for (const H of hazards) if (H > 0) cells -= Math.expm1(-samples * H);
    return cells * hectares;
  }
  // A trap allows an animal one detection in a sample.
  const perSample = density * (detectorType === "trap" ? areaFor(1) : sumOfG * hectares);
  return (samples) => {
    const effectiveArea = areaFor(samples);
    const animals = density * effectiveArea;
    return { effectiveArea, animals, recaptures: Math.max(0, samples * perSample - animals) };
  };
}
