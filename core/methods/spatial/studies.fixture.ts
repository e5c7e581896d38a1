import { seededRandom } from "../../numerics/random.ts";
import { detectorGrid, simulateSpatialStudy } from "./simulate-study.ts";

/** About 35 simulated animals on a grid of 5 by 5, unless `changes` say otherwise. */
export function simulated(changes = {}, seed = 1, prefix = "A") {
  const model = {
    detectors: detectorGrid(5, 5, 30),
    samples: 4,
    density: 12,
    captureProbability: 0.25,
    scale: 20,
  };
  return simulateSpatialStudy(
    { ...model, detectorType: "proximity", ...changes },
    seededRandom(seed),
    prefix,
  );
}

/** Two simulated surveys, a kilometre apart. */
export function twoSites() {
  const sites = Object.entries({ east: 16, west: 8 }).map(([site, density], s) => {
    const detectors = detectorGrid(5, 5, 30).map(({ id, x, y }) => ({
      id: site + id,
      x: x - 1000 * s,
      y,
      attributes: { site },
    }));
    return simulated({ detectors, density }, s + 1, site);
  });
  return {
    captures: sites.flatMap(({ captures }) => captures),
    detectors: sites.flatMap(({ detectors }) => detectors),
  };
}

export const rectangle = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
