import { seededRandom } from "../../numerics/random.ts";
import type { Example } from "../definition/method.ts";
import { detectorGrid, simulateSpatialStudy } from "./simulate-study.ts";

export const simulatedVoles: Example = {
  title: "Voles on a grid of traps",
  credit:
    "Simulated: 10 voles per hectare, with g₀ = 0.2 and σ = 20 m, trapped for five nights in 36 traps that are 30 m apart.",
  input: {
    study: simulateSpatialStudy(
      {
        detectors: detectorGrid(6, 6, 30),
        samples: 5,
        density: 10,
        captureProbability: 0.2,
        scale: 20,
        detectorType: "trap",
      },
      seededRandom(1),
      "V",
    ),
    detectorType: "trap",
  },
};
