import { expect, test } from "vitest";
import { gradientError } from "../../models/model.fixture.ts";
import { sum } from "../../numerics/sums.ts";
import { inHabitat } from "../../study/habitat.ts";
import { findMethod } from "../catalogue.ts";
import { prepareInput } from "../runner/input.ts";
import { detectorGrid } from "./simulate-study.ts";
import { spatialCapture } from "./spatial-capture.ts";
import { simulated } from "./studies.fixture.ts";

const SAMPLES = [1, 2, 3];

/** Two sexes, two baits, uneven usage, and some animals that died at their last capture. */
function awkwardStudy(detectorType, detectionFunction) {
  const detectors = detectorGrid(4, 3, 30).map((detector, k) => ({
    ...detector,
    usage: SAMPLES.map((s) => [1, 0.5, 1, 0, 2][(k + 2 * s) % 5]),
    attributes: { bait: k % 3 ? "oats" : "fish" },
  }));
  const scale = detectionFunction === "exponential" ? 13 : 20;
  const all = simulated({
    detectors,
    samples: 3,
    density: 25,
    captureProbability: 0.35,
    scale,
    detectorType,
    detectionFunction,
  }).captures.filter(({ detector, time }) => detectors.find(({ id }) => id === detector).usage[time - 1] > 0);
  const captures = all.map((capture, i) => {
    const number = Number(capture.animal.slice(1));
    const removed = number % 7 === 0 && all[i + 1]?.animal !== capture.animal;
    return { ...capture, removed, attributes: { sex: number % 2 ? "f" : "m" } };
  });
  return { captures, detectors };
}

/** The model as Borchers and Efford write it: every centre, every sample and every detector, with nothing shared. */
function bruteForce(
  { study: { captures, detectors }, detectorType, detectionFunction, habitat },
  coefficients,
) {
  const predictor = (name, terms) =>
    sum(["intercept", ...terms].map((term) => coefficients[name][term]?.value ?? 0));
  const centres = [];
  for (let x = -130; x < 220; x += 5) for (let y = -130; y < 190; y += 5) centres.push([x + 2.5, y + 2.5]);
  const possible = centres.filter(([x, y]) => !habitat || inHabitat([habitat], x, y));

  function integral(sex, own) {
    const [first, last] = [own[0]?.time ?? Infinity, own.at(-1)?.removed ? own.at(-1).time : Infinity];
    const samples = SAMPLES.filter((s) => s <= last).map((s) =>
      detectors.map(({ id, x, y, usage, attributes }) => {
        const terms = [`sex=${sex}`, `time=${s}`, `bait=${attributes.bait}`, s > first ? "caughtBefore" : ""];
        const odds = Math.exp(predictor("capture", terms));
        const [g0, σ] = [
          detectorType === "count" ? odds : odds / (1 + odds),
          Math.exp(predictor("scale", terms)),
        ];
        return {
          x,
          y,
          g0,
          σ,
          usage: usage[s - 1],
          n: own.filter(({ time, detector }) => time === s && detector === id).length,
        };
      }),
    );
    let total = 0;
    for (const [east, north] of possible) {
      let chance = 1;
      for (const sample of samples) {
        let [H, caughtAt] = [0, 0];
        for (const { x, y, g0, σ, usage, n } of sample) {
          const d = Math.sqrt((x - east) ** 2 + (y - north) ** 2);
          const g = g0 * Math.exp(detectionFunction === "exponential" ? -d / σ : -(d * d) / (2 * σ * σ));
          const h = usage * (detectorType === "count" ? g : -Math.log1p(-g));
          H += h;
          caughtAt += n * h;
          if (detectorType === "proximity") chance *= n ? -Math.expm1(-h) : Math.exp(-h);
          if (detectorType === "count") chance *= (Math.exp(-h) * h ** n) / [1, 1, 2, 6, 24][n];
        }
        if (detectorType === "trap")
          chance *= sample.some(({ n }) => n) ? (-Math.expm1(-H) * caughtAt) / H : Math.exp(-H);
      }
      total += 25 * (own.length > 0 ? chance : 1 - chance);
    }
    return total;
  }

  const areas = { f: integral("f", []), m: integral("m", []) };
  const animals = [...Map.groupBy(captures, ({ animal }) => animal).values()].map((own) => ({
    own,
    ...own[0].attributes,
  }));
  return {
    logLikelihood: sum(animals.map(({ own, sex }) => Math.log(integral(sex, own) / areas[sex]))),
    density: sum(animals.map(({ sex }) => 1e4 / areas[sex])),
  };
}

// Its edges lie between the brute force's centres, so that its sums are exact there.
const shore = [
  [-20, -500],
  [500, -500],
  [500, 500],
  [40, 500],
  [40, 75],
  [-20, 75],
];

const cases = [
  ["trap", "half-normal", "caughtBefore + bait", "sex"],
  ["trap", "exponential", "time", "constant"],
  ["proximity", "half-normal", "time + sex", "caughtBefore", shore],
  ["proximity", "exponential", "caughtBefore", "constant"],
  ["count", "half-normal", "bait + caughtBefore", "time"],
  ["count", "exponential", "sex", "constant", shore],
].map(([detectorType, detectionFunction, captureModel, scaleModel, habitat]) => ({
  ...{ study: awkwardStudy(detectorType, detectionFunction), detectorType, detectionFunction },
  ...{ captureModel, scaleModel, habitat },
}));

test.each(cases)("$detectorType, $detectionFunction, $captureModel: agrees with brute force", (input) => {
  const { coefficients, statistics, estimates } = spatialCapture(input);
  const expected = bruteForce(input, coefficients);
  expect(Math.abs(statistics.logLikelihood - expected.logLikelihood)).toBeLessThan(
    input.detectionFunction === "exponential" ? 0.1 : 0.03,
  );
  expect(Math.abs(estimates.density.value / expected.density - 1)).toBeLessThan(0.003);
});

test.each(cases)(
  "$detectorType, $detectionFunction, $captureModel: the gradient agrees with differences",
  (input) => {
    const method = findMethod("spatial-capture");
    const { counts, settings } = prepareInput(method, input);
    expect(gradientError(method.modelOf(counts, settings))).toBeLessThan(1e-6);
  },
);
