import { detectorGrid, simulateSpatialStudy } from "../../methods/spatial/simulate-study.ts";
import { seededRandom } from "../../numerics/random.ts";
import { zeros } from "../../numerics/sums.ts";

/** A simulated survey's map, with a normal hump at the mean place of each animal. */
export function simulatedMap(columns = 8, rows = 6) {
  const grid = detectorGrid(columns, rows, 30);
  const model = {
    detectors: grid,
    samples: 5,
    density: 6,
    captureProbability: 0.15,
    scale: 20,
    detectorType: "trap",
  };
  const { captures } = simulateSpatialStudy(model, seededRandom(1));
  const animals = [...Map.groupBy(captures, ({ animal }) => animal)].map(([animal, own]) => ({
    animal,
    path: own.map(({ detector }) => Number(detector.slice(1)) - 1).filter((k, i, all) => k !== all[i - 1]),
  }));
  const humps = animals.map(({ path }) => [
    ...["x", "y"].map((axis) => path.reduce((total, k) => total + grid[k][axis], 0) / path.length),
    400 / path.length,
  ]);
  const height = (x, y) =>
    humps.reduce(
      (h, [a, b, v]) => h + (1e4 * Math.exp(-((x - a) ** 2 + (y - b) ** 2) / (2 * v))) / (2 * Math.PI * v),
      0,
    );
  const along = (count) => zeros(Math.ceil(2.5 * count) + 12).map((_, i) => 12 * i - 80);
  return {
    detectors: grid.map((one) => ({
      ...one,
      detections: captures.filter((c) => c.detector === one.id).length,
    })),
    movements: animals.filter(({ path }) => path.length > 1),
    centres: {
      x: -80,
      y: -80,
      spacing: 12,
      values: along(rows).map((y) => along(columns).map((x) => height(x, y))),
    },
  };
}
