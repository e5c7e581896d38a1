import { expect, test } from "vitest";
import { seededRandom } from "../numerics/random.ts";
import { spatialView } from "../output/plan/spatial.ts";
import { readScenario } from "../simulation/scenario.ts";
import { countAnimals } from "../study/study.ts";
import { plan } from "./plan.ts";

const VOLES = { density: 8, scale: 20, captureProbability: 0.2, precision: 0.4, replicates: 10 };
const found = plan(VOLES);

test("the planned grid gives the standard error that the target needs", () => {
  const target = 0.4 / 1.96;
  expect(found.needed.relativeStandardError).toBeLessThanOrEqual(target);
  expect(Math.abs(found.needed.simulatedRelativeStandardError / target - 1)).toBeLessThan(0.2);
  // The Poisson variance alone needs 1/target² animals.
  for (const { animals } of found.curve) expect(animals).toBeGreaterThan(1 / target ** 2);
  expect(found.needed.cost).toBe(Math.min(...found.curve.map(({ cost }) => cost)));
});

test("the study that the lab is given detects the animals that were promised", () => {
  const { simulator } = readScenario(spatialView(found).study.scenario);
  let animals = 0;
  for (let i = 0; i < 100; i++) animals += countAnimals(simulator.draw(seededRandom(2, i)).study);
  expect(Math.abs(animals / 100 / found.needed.animals - 1)).toBeLessThan(0.06);
});

test("a plan keeps the samples and the spacing that it is given, in either unit of area", () => {
  const { needed } = plan({ ...VOLES, density: 800, areaUnit: "km2", occasions: 7, spacing: 30 });
  expect(needed).toMatchObject({ occasions: 7, spacing: 30 });
  expect(needed.animals).toBeLessThan(60);
});

test("a target that is out of reach says how near the largest grid comes", () => {
  expect(() => plan({ ...VOLES, precision: 0.1, maxDetectors: 30 })).toThrow(
    /Even 30 detectors for 60 samples/,
  );
  expect(() => plan({ ...VOLES, density: 5000, spacing: 5, maxDetectors: 30 })).toThrow(
    /narrower than one home range/,
  );
});
