import { expect, test } from "vitest";
import { sumOver, zeros } from "../../numerics/sums.ts";
import { WIDTH } from "../render/drawing/drawing.ts";
import { layOut } from "../render/drawing/lay-out.ts";
import { contours, refine } from "./contours.ts";
import { simulatedMap } from "./map.fixture.ts";
import { mapCharts } from "./map.ts";

const chartOf = (map) => mapCharts({ maps: [map], areaUnit: "ha" })[0];

/** The shoelace formula, which is negative for a clockwise ring. */
const signedArea = (ring) =>
  sumOver(ring.length, (i) => ring.at(i - 1)[0] * ring[i][1] - ring[i][0] * ring.at(i - 1)[1]) / 2;

test("the contours of a circular ridge are two circles, and the hole runs the other way", () => {
  const along = zeros(21).map((_, i) => 10 * i - 100);
  const values = along.map((y) => along.map((x) => Math.exp(-(((Math.hypot(x, y) - 50) / 20) ** 2))));
  const rings = contours(refine({ x: 900, y: -100, spacing: 10, values }, 90), Math.exp(-1));
  const [hole, outer] = rings.map(signedArea).sort((a, b) => a - b);
  expect(rings).toHaveLength(2);
  expect(hole / (Math.PI * 30 ** 2)).toBeCloseTo(-1, 1);
  expect(outer / (Math.PI * 70 ** 2)).toBeCloseTo(1, 1);
  for (const [x, y] of rings.flat()) expect(Math.abs(Math.hypot(x - 1000, y) - 50)).toBeCloseTo(20, 0);
});

test("a habitat near the detectors is drawn whole, and a vast one is cut at the frame", () => {
  const edgeOf = (east, far) => {
    const ring = [
      [-far, -far],
      [east, -far],
      [east, far],
      [-far, far],
    ];
    return chartOf({ ...simulatedMap(), habitat: [ring] });
  };
  expect(edgeOf(230, 200).habitat.map(({ length }) => length)).toEqual([5]);
  const { frame, habitat } = edgeOf(230, 1e5);
  const expected = [230, frame.south, 230, frame.south + frame.height];
  expect(habitat.flat(2)).toEqual(expected.map((value) => expect.closeTo(value)));
  expect(edgeOf(1e5, 1e5).description).toContain("lies beyond the map");
});

test.each([
  [8, 6],
  [30, 1],
  [1, 30],
])("on paper, a map of %i by %i detectors has equal scales, a true scale bar, and fits", (columns, rows) => {
  const chart = chartOf(simulatedMap(columns, rows));
  const { marks, height } = layOut(chart);
  const dots = marks.filter(({ kind, colour }) => kind === "dot" && colour !== "#ffffff");
  const [bar] = marks.filter(({ kind, width }) => kind === "line" && width === 1);
  const perMetre = (bar.points[3][0] - bar.points[0][0]) / chart.scaleBar.metres;
  const [first, last] = [dots[0].at, dots[columns * rows - 1].at];
  expect((last[0] - first[0]) / perMetre).toBeCloseTo(30 * (columns - 1));
  expect((first[1] - last[1]) / perMetre).toBeCloseTo(30 * (rows - 1));
  const positions = marks.flatMap(({ points, moreRings = [], at }) => [
    ...(points ?? [at]),
    ...moreRings.flat(),
  ]);
  expect(positions.filter(([x, y]) => !(x >= 0 && x <= WIDTH && y >= 0 && y <= height))).toEqual([]);
});
