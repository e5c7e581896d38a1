import { expect, test } from "vitest";
import { sum } from "../numerics/sums.ts";
import { LOG } from "./links.ts";
import { gradientError } from "./model.fixture.ts";
import { fitPosterior, startFrom } from "./posterior.ts";
import { factorTerm, groupFrame, rateWithPriors } from "./priors.ts";

const y = [1.3, -0.4, 2.2, 0.9];
const termsWith = (sd) => [
  { name: "mean", prior: { mean: 0.5, sd: 2 } },
  factorTerm("cell", sd, "sample", 4),
];
const frame = groupFrame([0, 1, 2, 3], [0.5, 1.5, 2.5, 3.5], 1);
const rateWith = (sd) => rateWithPriors(frame, { over: "samples", link: LOG }, termsWith(sd));

/** Each y is normal about the logarithm of its cell's value, with a variance of 1. The one quantity is the mean of those values. */
function normalModel(parameter) {
  const { real, byReal } = parameter;
  return {
    parameters: [parameter],
    work: 1,
    logLikelihood: () => -sum(y.map((value, cell) => (value - Math.log(real[cell])) ** 2)) / 2,
    addGradient() {
      for (const cell of y.keys()) byReal[cell] += (y[cell] - Math.log(real[cell])) / real[cell];
    },
    quantities: () => [sum([...real].map(Math.log)) / 4],
  };
}

test.each([0, 0.7])("is exact for normal data, with random effects whose standard deviation is %f", (sd) => {
  const model = normalModel(rateWith(sd));
  const { logMarginal, quantities, gradients, variance } = fitPosterior(model, startFrom(model));

  // The covariance of y has the eigenvalue `within` three times, and `between` along their mean.
  const [within, between, mean] = [1 + sd ** 2, 1 + sd ** 2 + 4 * 2 ** 2, sum(y) / 4];
  const squares = sum(y.map((value) => (value - mean) ** 2)) / within + (4 * (mean - 0.5) ** 2) / between;
  expect(logMarginal).toBeCloseTo(-(squares + 3 * Math.log(within) + Math.log(between)) / 2, 6);
  const shrinkage = 1 - 1 / between;
  expect(quantities[0]).toBeCloseTo(0.5 + shrinkage * (mean - 0.5), 6);
  expect(variance(gradients[0])).toBeCloseTo(shrinkage / 4, 6);
});

test("a search starts from a similar fit in the terms that they share", () => {
  const [simple, full] = [0, 0.7].map((sd) => normalModel(rateWith(sd)));
  const fit = fitPosterior(simple, startFrom(simple));
  expect(startFrom(full, fit)).toEqual([fit.x[0], 0, 0, 0, 0]);
});

test("the chain rule goes through a link and a gap", () => {
  const rate = rateWithPriors(frame, { over: "intervals", perTime: true }, termsWith(1));
  expect(gradientError(normalModel(rate))).toBeLessThan(1e-8);
});
