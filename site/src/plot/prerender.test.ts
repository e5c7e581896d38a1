import { catalogue } from "@recapture/core/methods/catalogue";
import { describeMethod } from "@recapture/core/methods/definition/describe";
import { axisMaximum } from "@recapture/core/output/views/chart";
import { estimatesChart, seriesChart, seriesIn } from "@recapture/core/output/views/estimates";
import { mapCharts } from "@recapture/core/output/views/map";
import { simulatedMap } from "@recapture/core/output/views/map.fixture";
import { expect, test } from "vitest";
import { resultOf } from "../method-page/run.ts";
import { prerender } from "./prerender.ts";

test.each(catalogue.map((method) => [method.id, method]))("every plot of %s can be drawn", (id, method) => {
  const { results } = describeMethod(method);
  const result = resultOf(id);
  const series = seriesIn(result, results).map((quantity) => seriesChart(result, quantity));
  for (const chart of [
    estimatesChart(result, results) ?? [],
    series,
    result.working.figures,
    mapCharts(result),
  ].flat())
    expect(prerender(chart)).not.toMatch(/NaN|undefined|⚠/);
});

test("an interval with no upper limit ends in an arrow", () => {
  const drawn = (upper) =>
    prerender({ title: "t", axis: "N", rows: [{ label: "N", value: 805, lower: 231, upper }] });
  const arrowhead = "M-1.5,-3l3,3l-3,3";
  expect(drawn(null)).toContain(arrowhead);
  expect(drawn(2000)).not.toContain(arrowhead);
});

test("a map has the same scale on both axes, and says in words what it shows", () => {
  const svg = prerender(mapCharts({ maps: [simulatedMap(8, 3)] })[0]);
  const [first, last] = ["D1", "D24"].map((id) =>
    svg.match(new RegExp(`<circle[^>]*><title>${id}:`))[0].match(/(?<=c[xy]=")[^"]+/g),
  );
  const [a, b] = [0, 1].map((axis) => Math.abs(last[axis] - first[axis])).sort((x, y) => x - y);
  expect(b / a).toBeCloseTo(7 / 2);
  expect(svg).toMatch(/aria-label="[^"]*24 detectors over 210(\s|&#160;)m by 60/);
});

test("one vast limit does not flatten the rest", () => {
  expect(axisMaximum([{ value: 100, lower: 50, upper: 1e9 }, { value: null }])).toBe(400);
});
