import { expect, test } from "vitest";
import { seededRandom } from "../../numerics/random.ts";
import { detectorGrid, simulateSpatialStudy } from "./simulate-study.ts";

const model = {
  detectors: detectorGrid(1, 1, 0),
  samples: 2,
  density: 20_000,
  captureProbability: 0.4,
  scale: 10,
};
const captures = (changes) => simulateSpatialStudy({ ...model, ...changes }, seededRandom(1)).captures;

// Both functions integrate over the plane to 2πσ², so one detector makes D·2πσ²·g₀ detections in a sample.
test.each([
  ["trap", "half-normal"],
  ["proximity", "exponential"],
  ["count", "half-normal"],
  ["count", "exponential"],
])(
  "a lone %s detector makes the expected detections under the %s function",
  (detectorType, detectionFunction) => {
    const expected = 2 * 2 * 2 * Math.PI * 100 * 0.4;
    expect(Math.abs(captures({ detectorType, detectionFunction }).length / expected - 1)).toBeLessThan(0.12);
  },
);

test("a trap holds an animal for the sample, and only a count repeats a detector", () => {
  const repeats = (detectorType, key) => {
    const keys = captures({ detectorType, density: 100, detectors: detectorGrid(3, 3, 5) }).map(key);
    return keys.length > new Set(keys).size;
  };
  const types = ["trap", "proximity", "count"];
  expect(types.map((type) => repeats(type, (c) => `${c.animal} ${c.time}`))).toEqual([false, true, true]);
  expect(types.map((type) => repeats(type, (c) => JSON.stringify(c)))).toEqual([false, false, true]);
});
