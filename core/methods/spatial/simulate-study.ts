// A simulated study under the model of Borchers and Efford (2008), for examples and for simulations.
import { drawPoisson } from "../../numerics/draws.ts";
import type { Random } from "../../numerics/random.ts";
import { SQUARE_METRES_IN_UNIT } from "../../result/area-unit.ts";

export interface Detector {
  id: string;
  x: number;
  y: number;
}

export interface Capture {
  animal: string;
  time: number;
  detector: string;
}

export interface SpatialModel {
  detectors: readonly Detector[];
  samples: number;
  /** Animals per hectare. */
  density: number;
  /** g₀. For counts, the mean number of visits in a sample to a detector at the animal's centre. */
  captureProbability: number;
  /** σ, in metres. */
  scale: number;
  detectorType: "trap" | "proximity" | "count";
  detectionFunction?: "half-normal" | "exponential";
  /** The centres lie in the rectangle that ends this many metres beyond the outer detectors. */
  habitatMargin?: number;
}

/** Each function of the distance in units of σ, and the distance beyond which under 10⁻⁵ of the activity lies. */
export const DETECTION_SHAPES = {
  "half-normal": { shape: (d: number): number => Math.exp((-d * d) / 2), reach: 5 },
  exponential: { shape: (d: number): number => Math.exp(-d), reach: 15 },
};

/** The rectangle in which the centres lie. */
export function extentOf(
  model: Omit<SpatialModel, "samples">,
): Record<"west" | "south" | "width" | "height", number> {
  const { detectors, scale, detectionFunction = "half-normal" } = model;
  const margin = model.habitatMargin ?? DETECTION_SHAPES[detectionFunction].reach * scale;
  const [[west, width], [south, height]] = (["x", "y"] as const).map((axis) => {
    const values = detectors.map((detector) => detector[axis]);
    return [Math.min(...values) - margin, Math.max(...values) - Math.min(...values) + 2 * margin];
  });
  return { west, south, width, height };
}

/** Detectors in rows from the south-west corner, `spacing` metres apart. */
export function detectorGrid(columns: number, rows: number, spacing: number): Detector[] {
  return Array.from({ length: columns * rows }, (_, k) => ({
    id: `D${k + 1}`,
    x: (k % columns) * spacing,
    y: Math.floor(k / columns) * spacing,
  }));
}

/**
 * Scatters a Poisson number of centres around the detectors, and lists the detections animal by animal. A count is
 * one capture for each visit. Animals are named `prefix` and a number, so that two populations can be joined.
 */
export function simulateCaptures(
  model: SpatialModel,
  random: Random,
  prefix = "A",
): { captures: Capture[]; population: number } {
  const { detectors, samples, density, captureProbability: g0, scale, detectorType } = model;
  const { shape, reach } = DETECTION_SHAPES[model.detectionFunction ?? "half-normal"];
  const { west, south, width, height } = extentOf(model);
  const population = drawPoisson(random, (density * width * height) / SQUARE_METRES_IN_UNIT.ha);
  const captures: Capture[] = [];
  let detected = 0;
  for (let animal = 0; animal < population; animal++) {
    const [x, y] = [west + random() * width, south + random() * height];
    const near: { id: string; cumulativeHazard: number }[] = [];
    let H = 0;
    for (const detector of detectors) {
      const d = Math.sqrt((detector.x - x) ** 2 + (detector.y - y) ** 2) / scale;
      if (d > reach) continue;
      H += detectorType === "count" ? g0 * shape(d) : -Math.log1p(-g0 * shape(d));
      near.push({ id: detector.id, cumulativeHazard: H });
    }
    // Visits are a Poisson process. A trap holds the first, and a proximity detector notes only that there was one.
    const before = captures.length;
    for (let time = 1; time <= samples; time++) {
      const visits = drawPoisson(random, H);
      const places = Array.from({ length: detectorType === "trap" ? Math.min(visits, 1) : visits }, () => {
        const drawn = random() * H;
        return (near.find(({ cumulativeHazard }) => drawn < cumulativeHazard) ?? near[0]).id;
      });
      for (const detector of detectorType === "count" ? places : new Set(places)) {
        captures.push({ animal: `${prefix}${detected + 1}`, time, detector });
      }
    }
    if (captures.length > before) detected++;
  }
  return { captures, population };
}

/** The same as a study in JSON. */
export function simulateSpatialStudy(
  model: SpatialModel,
  random: Random,
  prefix?: string,
): { captures: Capture[]; detectors: readonly Detector[] } {
  return { captures: simulateCaptures(model, random, prefix).captures, detectors: model.detectors };
}
