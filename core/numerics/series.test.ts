import { expect, test } from "vitest";
import { summariseSeries } from "./series.ts";

/** Each limit is a factor of 2 from its estimate. */
const seriesOf = (values, times = [0, 1, 2, 3]) => ({
  estimates: {},
  occasions: values.map((value, i) => ({
    occasion: i + 1,
    time: times[i],
    population: { value, lower: value && value / 2, upper: value && value * 2 },
  })),
});

test("gives the mean and the trend of the samples that have an estimate", () => {
  const { points, mean, trend } = summariseSeries(
    seriesOf([null, 100, 400, 1600], [0, 1, 3, 5]),
    "population",
  );
  expect(points.map(({ sample }) => sample.occasion)).toEqual([2, 3, 4]);
  expect(mean).toMatchObject({ value: 700, lower: 350, upper: 1400 });
  // The slope's weights are −1/4, 0 and 1/4, so it may be out by √2 × ln 2 / 4.
  const factor = 2 ** (Math.SQRT2 / 4);
  expect([trend.lower, trend.value, trend.upper]).toEqual(
    [2 / factor, 2, 2 * factor].map((x) => expect.closeTo(x, 12)),
  );
});

test("a sample with no upper limit leaves the mean without one, and gives no trend", () => {
  const result = seriesOf([100, 200, 300]);
  result.occasions[1].population.upper = null;
  expect(summariseSeries(result, "population")).toMatchObject({
    mean: { lower: 100, upper: null },
    trend: undefined,
  });
});

test("prefers a method's own mean and trend, and does not summarise one sample", () => {
  const estimates = { meanPopulation: { value: 149 }, populationTrend: { value: 1.9 } };
  expect(summariseSeries({ ...seriesOf([100, 200]), estimates }, "population")).toMatchObject({
    mean: estimates.meanPopulation,
    trend: estimates.populationTrend,
  });
  expect(summariseSeries(seriesOf([null, 200]), "population")).toBeUndefined();
});
