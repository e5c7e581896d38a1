import { expect, test } from "vitest";
import { detectorGrid, simulateCaptures } from "../../methods/spatial/simulate-study.ts";
import { seededRandom } from "../../numerics/random.ts";
import { readScenario } from "../scenario.ts";
import { simulate } from "../simulate.ts";
import { expectedCounts } from "./spatial-counts.ts";

const GRID = {
  design: "spatial",
  density: 8,
  captureProbability: 0.2,
  scale: 20,
  occasions: 5,
  columns: 6,
  spacing: 30,
};

// With u = exp(−d²/2σ²), the area is 2πσ² ∫ (1 − (1 − g₀u)²)/u du = 2πσ²(2g₀ − g₀²/2).
test("a lone detector has the effective area that the integral gives", () => {
  const model = {
    detectors: detectorGrid(1, 1, 0),
    density: 3,
    captureProbability: 0.5,
    scale: 100,
    detectorType: "proximity",
  };
  const { effectiveArea, recaptures } = expectedCounts(model, 50)(2);
  expect(effectiveArea).toBeCloseTo(2 * Math.PI * 0.875, 3);
  expect(recaptures).toBeCloseTo(3 * 2 * Math.PI * 0.125, 3);
});

// Its hazard is 0.2 exp(−d²/2σ²), which is that of a count here.
test("agrees with Enrm in secrdesign on the animals that a grid detects", () => {
  const model = {
    detectors: detectorGrid(8, 8, 20),
    density: 5,
    captureProbability: 0.2,
    scale: 20,
    detectorType: "count",
  };
  expect(expectedCounts(model, 18)(5).animals).toBeCloseTo(20.42885, 2);
});

test.each([
  { detectorType: "trap" },
  { detectorType: "proximity", detectionFunction: "exponential", scale: 12 },
  { detectorType: "count", habitatMargin: 10 },
])("the expected counts are those of a large draw: %o", (changes) => {
  const model = { ...GRID, detectors: detectorGrid(4, 3, 30), density: 3000, samples: 5, ...changes };
  const { animals, recaptures } = expectedCounts(model, 10)(5);
  const { captures } = simulateCaptures(model, seededRandom(1));
  const detected = new Set(captures.map(({ animal }) => animal)).size;
  expect(Math.abs(detected - animals)).toBeLessThan(3 * Math.sqrt(animals));
  expect(Math.abs((captures.length - detected) / recaptures - 1)).toBeLessThan(0.07);
});

test("a density per km² is a hundred times that per ha, and its areas a hundredth", () => {
  const summary = (changes) =>
    simulate({ scenario: { ...GRID, ...changes }, methods: [{ method: "spatial-capture" }], replicates: 2 })
      .results[0].quantities;
  const [ha, km2] = [summary({}), summary({ density: 800, areaUnit: "km2" })];
  expect([ha.density.truth, km2.density.truth]).toEqual([8, 800]);
  expect(km2.density.mean / ha.density.mean).toBeCloseTo(100);
  expect(ha.effectiveArea.truth / km2.effectiveArea.truth).toBeCloseTo(100);
});

test.each([
  [{ captureProbability: 1 }, /below 1 unless/],
  [{ spacing: undefined }, /needs "spacing" or "detectors"/],
  [
    {
      detectors: [
        [0, 0],
        [1, 1],
      ],
    },
    /Keep one/,
  ],
  [{ columns: 60 }, /3,600 detectors/],
  [{ density: 1e6 }, /Check the units/],
])("refuses %o", (changes, message) => {
  expect(() => readScenario({ ...GRID, ...changes })).toThrow(message);
});

test("a spatial design and a method without places do not go together", () => {
  expect(() => simulate({ scenario: GRID, methods: [{ method: "schnabel" }] })).toThrow(
    /cannot be simulated/,
  );
});
