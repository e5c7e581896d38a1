import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../numerics/sums.ts";
import { readHabitat } from "../../study/habitat.ts";
import { buildGrid } from "./grid.ts";
import { habitatArea } from "./habitat-cover.ts";
import { rectangle } from "./studies.fixture.ts";

const at = (...places) => ({
  x: Float64Array.from(places, ([x]) => x),
  y: Float64Array.from(places, ([, y]) => y),
});

test("a buffer around detectors that are far apart is a circle for each", () => {
  const { area } = buildGrid(at([0, 0], [1e7, 3e6]), 100, 8);
  expect(sum(area) / (2 * Math.PI * 100 ** 2)).toBeCloseTo(1, 2);
});

test("the points hold the area and the centroid of any triangle of habitat", () => {
  const corner = fc.tuple(fc.integer({ min: -100, max: 100 }), fc.integer({ min: -100, max: 100 }));
  fc.assert(
    fc.property(corner, corner, corner, (a, b, c) => {
      const expected = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
      fc.pre(expected > 500);
      const { x, area } = buildGrid(at([0, 0]), 200, 17, readHabitat([a, b, c]));
      expect(sum(area) / expected).toBeCloseTo(1, 3);
      expect(
        Math.abs(sum(area.map((each, m) => each * x[m])) / expected - (a[0] + b[0] + c[0]) / 3),
      ).toBeLessThan(0.03 * 17);
    }),
  );
});

test("a hole is left out, and ground that two polygons share counts once", () => {
  const coordinates = [[rectangle(0, 0, 100, 100), rectangle(10, 10, 31, 41)], [rectangle(90, 50, 150, 53)]];
  const rings = readHabitat({ type: "MultiPolygon", coordinates });
  const expected = 100 * 100 - 21 * 31 + 50 * 3;
  expect(habitatArea(rings)).toBeCloseTo(expected, 6);
  expect(sum(buildGrid(at([50, 50]), 200, 13, rings).area)).toBeCloseTo(expected, 1);
});

test("an outline of many corners keeps its area", () => {
  const circle = Array.from({ length: 20_000 }, (_, i) =>
    [Math.cos, Math.sin].map((f) => 90 * f((i * Math.PI) / 10_000)),
  );
  const rings = readHabitat(circle);
  expect(habitatArea(rings) / (Math.PI * 90 ** 2)).toBeCloseTo(1, 4);
  expect(sum(buildGrid(at([0, 0]), 200, 13, rings).area) / (Math.PI * 90 ** 2)).toBeCloseTo(1, 3);
});
