import { catalogue } from "@recapture/core/methods/catalogue";
import { describeMethod } from "@recapture/core/methods/definition/describe";
import { axisMaximum } from "@recapture/core/output/views/chart";
import { estimatesChart, seriesChart, seriesIn } from "@recapture/core/output/views/estimates";
import { expect, test } from "vitest";
import { resultOf } from "../method-page/run.ts";
import { prerender } from "./prerender.ts";

test.each(catalogue.map((method) => [method.id, method]))("every plot of %s can be drawn", (id, method) => {
  const { results } = describeMethod(method);
  const result = resultOf(id);
  const series = seriesIn(result, results).map((quantity) => seriesChart(result, quantity));
  for (const chart of [estimatesChart(result, results) ?? [], series, result.working.figures].flat())
    expect(prerender(chart)).not.toMatch(/NaN|undefined|⚠/);
});

test("an interval with no upper limit ends in an arrow", () => {
  const drawn = (upper) =>
    prerender({ title: "t", axis: "N", rows: [{ label: "N", value: 805, lower: 231, upper }] });
  const arrowhead = "M-1.5,-3l3,3l-3,3";
  expect(drawn(null)).toContain(arrowhead);
  expect(drawn(2000)).not.toContain(arrowhead);
});

test("one vast limit does not flatten the rest", () => {
  expect(axisMaximum([{ value: 100, lower: 50, upper: 1e9 }, { value: null }])).toBe(400);
});
