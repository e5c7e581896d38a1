import { describe, expect, test } from "vitest";
import { rankModels } from "../../advice/ranking/rank-models.ts";
import { attempt } from "../../errors.ts";
import { sum } from "../../numerics/sums.ts";
import { WorkMeter } from "../../numerics/work.ts";
import { findMethod } from "../catalogue.ts";
import { huggins } from "../closed/huggins.ts";
import { runMethod } from "../runner/run.ts";
import { detectorGrid } from "./simulate-study.ts";
import { spatialCapture } from "./spatial-capture.ts";
import { rectangle, simulated, twoSites } from "./studies.fixture.ts";

const study = simulated();
const fit = (options = {}) => spatialCapture({ study, detectorType: "proximity", ...options });
const plain = fit();
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const animalsIn = ({ captures }) => new Set(captures.map(({ animal }) => animal)).size;

function sexed(scales) {
  const captures = Object.entries(scales).flatMap(([sex, scale], s) =>
    simulated({ scale, density: 8 }, s + 1, sex).captures.map((each) => ({ ...each, attributes: { sex } })),
  );
  return { captures, detectors: study.detectors };
}

describe("the estimates", () => {
  test("hold the truth of a simulated study, and draw no caution", () => {
    for (const [name, truth] of Object.entries({ density: 12, captureProbability: 0.25, scale: 20 })) {
      expect(plain.estimates[name].lower).toBeLessThan(truth);
      expect(plain.estimates[name].upper).toBeGreaterThan(truth);
    }
    expect(codes(plain).filter((code) => code !== "repeated-capture")).toEqual([]);
  });

  test("follow from one another, in either unit of area", () => {
    const { density, scale, homeRange, effectiveArea } = fit({ areaUnit: "km2" }).estimates;
    expect(density.value).toBeCloseTo(100 * plain.estimates.density.value, 6);
    expect(density.value * effectiveArea.value).toBeCloseTo(animalsIn(study), 8);
    expect(homeRange.upper / ((-2 * Math.log(0.05) * Math.PI * scale.upper ** 2) / 1e6)).toBeCloseTo(1, 5);
    expect((density.se / density.value) ** 2).toBeCloseTo(
      1 / animalsIn(study) + (effectiveArea.se / effectiveArea.value) ** 2,
      8,
    );
  });

  test("do not depend on the origin, the direction or the size of the array", () => {
    const detectors = study.detectors.map(({ id, x, y }) => ({
      id,
      x: 5e5 + 60 * x - 80 * y,
      y: 4e6 + 80 * x + 60 * y,
    }));
    const { density, scale } = fit({ study: { ...study, detectors } }).estimates;
    expect((1e4 * density.value) / plain.estimates.density.value).toBeCloseTo(1, 3);
    expect(scale.value / 100 / plain.estimates.scale.value).toBeCloseTo(1, 3);
  });

  test("are Huggins's on an island where every animal reaches every detector alike", () => {
    const fixed = [{ parameter: "scale", value: 1e5 }];
    const trapped = simulated({ detectorType: "trap" });
    const { population } = fit({
      study: trapped,
      detectorType: "trap",
      fixed,
      habitat: rectangle(-10, -10, 130, 130),
    }).estimates;
    const expected = huggins({ study: { captures: trapped.captures } }).estimates.population;
    expect(population.value).toBeCloseTo(expected.value, 3);
    expect(population.se).toBeCloseTo(expected.se, 2);
  });

  test("a group whose σ is far from the others' gets its own", () => {
    const { strata, estimates } = fit({ study: sexed({ f: 12, m: 40 }), scaleModel: "sex" });
    expect(strata.map((each) => each.estimates.scale.value / { f: 12, m: 40 }[each.attributes.sex])).toEqual([
      expect.closeTo(1, 0),
      expect.closeTo(1, 0),
    ]);
    expect(sum(strata.map((each) => each.estimates.density.value))).toBeCloseTo(estimates.density.value, 8);
  });
});

test("a number that describes the detectors is reported at its mean, with a curve", () => {
  const detectors = study.detectors.map((each, k) => ({ ...each, attributes: { height: 1000 + (k % 5) } }));
  const { estimates, coefficients, working } = fit({
    study: { ...study, detectors },
    captureModel: "height",
  });
  const { intercept, height } = coefficients.capture;
  expect(estimates.captureProbability.value).toBeCloseTo(
    1 / (1 + Math.exp(-intercept.value - 1002 * height.value)),
    6,
  );
  expect(
    working.figures
      .at(-1)
      .layers[0].points.map(({ x }) => x)
      .slice(-1),
  ).toEqual([1004]);
});

describe("the buffer", () => {
  test.each(["half-normal", "exponential"])("by default is wide enough for the %s", (detectionFunction) => {
    const { estimates, working } = fit({ detectionFunction });
    const [line, used] = working.figures[1].layers;
    expect(line.points.at(-1).x).toBeGreaterThan(used.points[0].x);
    expect(line.points.at(-1).y / estimates.density.value).toBeCloseTo(1, 3);
    expect(
      fit({ detectionFunction, buffer: 1e5 }).estimates.density.value / estimates.density.value,
    ).toBeCloseTo(1, 3);
  });

  test("is called narrow only when it raises the density", () => {
    const narrow = fit({ buffer: 30 });
    expect(narrow.estimates.density.value).toBeGreaterThan(1.05 * plain.estimates.density.value);
    expect(codes(narrow)).toContain("narrow-buffer");
    expect(codes(fit({ buffer: 75 }))).not.toContain("narrow-buffer");
    expect(codes(fit({ buffer: 30, habitat: rectangle(-10, -10, 130, 130) }))).not.toContain("narrow-buffer");
  });
});

describe("separate surveys", () => {
  const sites = twoSites();
  const [east, west] = [rectangle(-200, -200, 300, 300), rectangle(-1200, -200, -200.5, 300)];

  test("each get a density and a map, and with their own detection they answer as if alone", () => {
    const { strata, maps, estimates } = fit({
      study: sites,
      strata: ["site"],
      captureModel: "site",
      scaleModel: "site",
    });
    const alone = fit({
      study: {
        captures: sites.captures.filter(({ animal }) => animal.startsWith("west")),
        detectors: sites.detectors.slice(25),
      },
    });
    expect(maps.map(({ survey }) => survey)).toEqual([{ site: "east" }, { site: "west" }]);
    expect(strata[1].estimates.density.value / alone.estimates.density.value).toBeCloseTo(1, 2);
    expect(strata[1].estimates.density.se / alone.estimates.density.se).toBeCloseTo(1, 2);
    expect(estimates.density.value).toBeCloseTo(
      sum(strata.map((each) => each.estimates.density.value)) / 2,
      8,
    );
  });

  test("add up to a total over the polygons that they stand in", () => {
    const habitat = { type: "MultiPolygon", coordinates: [[east], [west]] };
    const { strata, estimates } = fit({ study: sites, strata: ["site"], habitat });
    const [a, b] = strata.map((each) => each.estimates);
    expect(a.population.value).toBeCloseTo(25 * a.density.value, 6);
    expect(b.population.value).toBeCloseTo(49.975 * b.density.value, 6);
    expect(estimates.population.value).toBeCloseTo(a.population.value + b.population.value, 6);
  });

  test("that share a polygon give it their mean density", () => {
    const { estimates } = fit({ study: sites, strata: ["site"], habitat: rectangle(-1500, -500, 500, 500) });
    expect(estimates.population.value).toBeCloseTo(200 * estimates.density.value, 6);
  });

  test("each count an animal that both detected, and say so", () => {
    const captures = sites.captures.map((each) =>
      each.animal === "west1" ? { ...each, animal: "east1" } : each,
    );
    const [apart, linked] = [sites, { ...sites, captures }].map((each) =>
      fit({ study: each, strata: ["site"] }),
    );
    expect(linked.estimates.density.value).toBeCloseTo(apart.estimates.density.value, 4);
    expect([apart, linked].map((each) => codes(each).includes("animals-in-several-surveys"))).toEqual([
      false,
      true,
    ]);
  });

  test("one that detected nothing has a density of 0, with the Poisson limit", () => {
    const captures = sites.captures.filter(({ animal }) => animal.startsWith("east"));
    const { density, effectiveArea } = fit({ study: { ...sites, captures }, strata: ["site"] }).strata[1]
      .estimates;
    expect(density).toMatchObject({
      value: 0,
      lower: 0,
      upper: expect.closeTo(3.6889 / effectiveArea.value, 3),
    });
  });
});

test("the map holds every detection, and its centres add up to the animals", () => {
  const [{ detectors, centres, movements }] = plain.maps;
  expect(sum(detectors.map(({ detections }) => detections))).toBe(study.captures.length);
  expect((sum(centres.values.flat()) * centres.spacing ** 2) / 1e4 / animalsIn(study)).toBeCloseTo(1, 2);
  const places = [...Map.groupBy(study.captures, ({ animal }) => animal).values()];
  expect(movements).toHaveLength(
    places.filter((own) => new Set(own.map(({ detector }) => detector)).size > 1).length,
  );
});

test("the detection curve starts at g₀ with its interval, and is half-normal", () => {
  const { points } = plain.working.figures[0].layers[0];
  const { captureProbability: g0, scale } = plain.estimates;
  expect(points[0]).toEqual({
    x: 0,
    y: expect.closeTo(g0.value, 8),
    lower: expect.closeTo(g0.lower, 5),
    upper: expect.closeTo(g0.upper, 5),
  });
  expect(points[20].y).toBeCloseTo(g0.value * Math.exp(-((points[20].x / scale.value) ** 2) / 2), 8);
});

describe("cautions", () => {
  test.each([
    ["few-recaptures", { density: 3 }],
    [
      "detectors-far-apart",
      { detectors: detectorGrid(8, 8, 75), samples: 10, captureProbability: 0.6, density: 6 },
    ],
    ["small-array", { detectors: detectorGrid(4, 4, 15), density: 30 }],
  ])("%s", (code, changes) => {
    expect(codes(fit({ study: simulated(changes) }))).toContain(code);
  });

  test("one very long movement is named by its place in the input", () => {
    const wide = simulated({ detectors: detectorGrid(12, 3, 30) });
    const stray = [
      { animal: "X", time: 1, detector: "D1" },
      { animal: "X", time: 2, detector: "D36" },
    ];
    const { warnings } = fit({ study: { ...wide, captures: [...stray, ...wide.captures] } });
    expect(warnings.find(({ code }) => code === "long-movement").message).toMatch(
      /335 m, from "D1" \(capture 1\) to "D36" \(capture 2\)/,
    );
  });

  test("traps that were often full, unless one ever held two", () => {
    const all = simulated({ detectorType: "trap", density: 25 });
    const firsts = Map.groupBy(all.captures, ({ time, detector }) => `${time} ${detector}`);
    const captures = [...firsts.values()].map(([first]) => first);
    expect(codes(fit({ study: { ...all, captures }, detectorType: "trap" }))).toContain("traps-often-full");
    expect(codes(fit({ study: all, detectorType: "trap" }))).not.toContain("traps-often-full");
  });
});

describe("refusals", () => {
  const homes = new Map(study.captures.map(({ animal, detector }) => [animal, detector]));
  const still = {
    ...study,
    captures: study.captures.map((each) => ({ ...each, detector: homes.get(each.animal) })),
  };

  test("with no movement it offers the estimate that needs no places, unless σ is known", () => {
    expect(attempt(() => fit({ study: still }))).toMatchObject({
      code: "not-estimable",
      alternatives: ["closed-average", "huggins"],
    });
    expect(
      fit({ study: still, fixed: [{ parameter: "scale", value: 15 }] }).estimates.density.value,
    ).toBeGreaterThan(0);
  });

  test("a group that never moved has no σ of its own", () => {
    const both = sexed({ f: 20, m: 20 });
    const places = new Map(both.captures.map(({ animal, detector }) => [animal, detector]));
    const captures = both.captures.map((each) =>
      each.attributes.sex === "f" ? { ...each, detector: places.get(each.animal) } : each,
    );
    expect(() => fit({ study: { ...both, captures }, scaleModel: "sex" })).toThrow(
      /no animal was detected at two places in one of the groups that "sex" makes/,
    );
  });

  test("animals that range far beyond the array give no density", () => {
    const detectors = detectorGrid(3, 3, 10);
    const captures = [..."abcdefghi"].flatMap((animal, a) =>
      [0, 1, 2].map((s) => ({ animal, time: s + 1, detector: `D${1 + ((a + 4 * s) % 9)}` })),
    );
    expect(() => fit({ study: { captures, detectors } })).toThrow(/does not fall with distance/);
  });

  test("σ cannot depend on the detector", () => {
    expect(() => fit({ study: twoSites(), scaleModel: "site" })).toThrow(/"site" describes the detectors/);
  });
});

describe("a long fit", () => {
  const method = findMethod("spatial-capture");

  test("reports progress that only rises", () => {
    const shares = [];
    runMethod(method, { study }, undefined, undefined, (done, total) => shares.push(done / total));
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([shares[0] < 0.2, shares.at(-1) > 0.5, shares.at(-1) < 1]).toEqual([true, true, true]);
  });

  test("is refused before its first pass if the host has no time for it", () => {
    const [whole, passes] = [new WorkMeter(), []];
    whole.measure(() => runMethod(method, { study }));
    const run = () => runMethod(method, { study }, undefined, undefined, (done) => passes.push(done));
    expect(attempt(() => new WorkMeter(whole.seconds / 2).measure(run)).code).toBe("too-large");
    expect(passes).toEqual([]);
  });
});

describe("a ranking", () => {
  const method = "spatial-capture";
  const both = sexed({ f: 15, m: 30 });

  test("tries its terms in both formulas, on one grid", () => {
    const { models, averaged } = rankModels({ method, study: both, terms: ["sex"], captureTerms: [] });
    expect(models.map(({ options }) => options.scaleModel)).toEqual(["sex", "constant"]);
    expect(averaged.strata.map(({ attributes }) => attributes.sex)).toEqual(["f", "m"]);
    const gridOf = ({ working }) => working.steps.filter(({ label }) => /grid|buffer/i.test(label));
    const other = rankModels({
      method,
      study: both,
      models: [{}, { scaleModel: "sex", fixed: [{ parameter: "capture", value: 0.95 }] }],
    }).best;
    expect(other.coefficients.scale["sex=m"]).toBeUndefined();
    expect(gridOf(other)[1].value).toBeLessThan(gridOf(fit({ study: both }))[1].value);
  });

  test("refuses models whose likelihoods are of different things", () => {
    expect(() => rankModels({ method, study: both, models: [{ buffer: 50 }, { buffer: 90 }] })).toThrow(
      /differ in "buffer"/,
    );
  });
});
