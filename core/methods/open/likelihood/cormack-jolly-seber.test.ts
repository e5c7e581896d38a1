// "SciPy" is a separate fit of whole capture histories by the forward algorithm, with L-BFGS-B.
import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal } from "../../../errors.fixture.ts";
import { simulate } from "../../../simulation/simulate.ts";
import { anyStudy } from "../../../study/study.fixture.ts";
import { burnetMoths } from "../examples.ts";
import { jollySeber } from "../jolly-seber.ts";
import { cormackJollySeber } from "./cormack-jolly-seber.ts";
import {
  codes,
  longStudy,
  models,
  moths,
  mothsWithGap,
  mothsWithLosses,
  series,
  varying,
} from "./studies.fixture.ts";

const near = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 5)));

test("agrees with SciPy on the moths, from the study and from its last-seen table", () => {
  const result = cormackJollySeber(burnetMoths.input);
  const { survivalRate, captureProbability } = result.estimates;
  expect([survivalRate.value, survivalRate.se]).toEqual(near([0.83109, 0.038339]));
  expect([captureProbability.value, captureProbability.se]).toEqual(near([0.449896, 0.053085]));
  expect(survivalRate).toMatchObject({
    lower: expect.closeTo(0.75719, 3),
    upper: expect.closeTo(0.90858, 3),
  });
  expect(result.warnings).toEqual([]);
  // A table cannot give Test 3, so only its test of fit differs.
  const { chiSquare, degreesOfFreedom, pValue, overdispersion } = result.statistics;
  const fromTable = cormackJollySeber(result.working.counts);
  Object.assign(fromTable.statistics, { chiSquare, degreesOfFreedom, pValue, overdispersion });
  expect(fromTable).toEqual(result);
});

test("has SciPy's likelihood under all four models, and counts only the parameters that can be told apart", () => {
  const fits = models.map((model) => cormackJollySeber({ ...moths, ...model }).statistics);
  expect(fits.map((fit) => fit.logLikelihood)).toEqual(
    near([-212.82444, -206.339174, -202.842501, -202.80281]),
  );
  expect(fits.map((fit) => fit.parameters)).toEqual([2, 5, 5, 7]);
  expect(fits[3].aic).toBeCloseTo(2 * 202.80281 + 14, 4);
});

test("allows for losses on capture as SciPy does", () => {
  const { estimates, statistics } = cormackJollySeber(mothsWithLosses);
  expect([
    estimates.survivalRate.value,
    estimates.captureProbability.value,
    statistics.logLikelihood,
  ]).toEqual(near([0.826585, 0.468013, -216.69051]));
});

test("with everything varying, gives Jolly's uncorrected estimates, and the last pair as a product", () => {
  const result = cormackJollySeber({ ...mothsWithLosses, ...varying });
  const jolly = jollySeber({ ...mothsWithLosses, biasCorrection: false });
  for (const name of ["survival", "survivalRate", "captureProbability"])
    expect(series(result, name)).toEqual(near(series(jolly, name)));
  expect(series(result, "survivalTimesCapture")).toEqual(near([null, null, null, 15 / 31, null]));
  expect(codes(result)).toEqual(["not-identifiable"]);
});

test("gives an estimate on a boundary SciPy's one-sided profile interval", () => {
  const result = cormackJollySeber({ ...moths, survivalModel: "time" });
  const lower = expect.closeTo(0.76749, 3);
  expect(result.occasions[3].survival).toEqual({ value: 1, se: null, lower, upper: 1, interval: "profile" });
  expect(codes(result)).toEqual(["on-boundary"]);
});

test("a sample with no captures hides only the two survivals beside it", () => {
  const [a, b, ...rest] = series(cormackJollySeber({ ...moths, ...varying }), "survival");
  const result = cormackJollySeber({ ...mothsWithGap, ...varying });
  expect(b).not.toBeNull();
  expect(series(result, "survival")).toEqual(near([a, null, null, ...rest]));
  expect(result.warnings).toContainEqual(expect.objectContaining({ code: "empty-sample", occasion: 3 }));
});

test("an empty last sample confounds the pair before it", () => {
  const caught = [...moths.caught, 0];
  const result = cormackJollySeber({ caught, lastSeen: [...moths.lastSeen, [0, 0, 0, 0, 0]], ...varying });
  expect(series(result, "survival").slice(3)).toEqual([null, null, null]);
  expect(result.occasions[3].survivalTimesCapture.value).toBeCloseTo(15 / 31, 5);
});

test.each([1 / 365, 86_400])("is the same fit with %d units of time to the day", (units) => {
  const [daily, scaled] = [1, units].map(
    (scale) =>
      cormackJollySeber({ ...moths, times: moths.times.map((day) => day * scale) }).estimates.survivalRate,
  );
  for (const part of ["value", "lower", "upper"]) expect(scaled[part] ** units).toBeCloseTo(daily[part], 6);
});

test("ten million times the animals give the same estimates, with errors smaller by the root of that", () => {
  const many = (counts) => counts.map((count) => count * 1e7);
  const result = cormackJollySeber({
    ...moths,
    caught: many(moths.caught),
    lastSeen: moths.lastSeen.map(many),
  });
  const { value, se } = result.estimates.survivalRate;
  expect([value, se * Math.sqrt(1e7)]).toEqual(near([0.83109, 0.038339]));
  // The departures from the model are multiplied too.
  expect(result.warnings).toMatchObject([{ code: "poor-fit" }]);
});

test("a fuller model never fits worse, and every interval holds its estimate and has some width", () => {
  const recaptures = anyStudy.filter(
    ({ times, histories }) => times.length > 2 && histories.some(({ history }) => /1.*1/.test(history)),
  );
  fc.assert(
    fc.property(recaptures, (study) => {
      const fits = models.map((model) => cormackJollySeber({ study, ...model }));
      const [simple, a, b, full] = fits.map(({ statistics }) => statistics.logLikelihood);
      expect(Math.min(a - simple, b - simple, full - a, full - b)).toBeGreaterThan(-1e-6);
      const found = fits.flatMap((fit) => [fit.estimates, ...fit.occasions].flatMap(Object.values));
      for (const { value, lower, upper } of found.filter((entry) => entry.interval)) {
        // A life expectancy has no upper limit where survival may be 1.
        const top =
          upper ?? (fits.some(({ estimates }) => estimates.lifeExpectancy?.value === value) && Infinity);
        expect(lower <= value && value <= top && lower < top).toBe(true);
      }
    }),
  );
});

test("in a large study, the intervals of a varying survival miss about 2.5% on each side", () => {
  const scenario = {
    design: "repeated",
    population: 3000,
    occasions: 4,
    survival: 0.8,
    recruits: 600,
    captureProbability: 0.3,
  };
  const methods = [{ method: "cormack-jolly-seber", ...varying }];
  const { survival } = simulate({ scenario, methods, replicates: 1000, seed: 1 }).results[0].quantities;
  for (const share of [survival.tooLow, survival.tooHigh])
    expect(Math.abs(share - 0.025)).toBeLessThan(0.012);
});

test("limits the samples of the time-varying models alone", () => {
  expect(refusal(() => cormackJollySeber({ ...longStudy(61), captureModel: "time" })).code).toBe("too-large");
  expect(cormackJollySeber({ ...longStudy(60), ...varying }).statistics.parameters).toBe(117);
  // In this table animals are often missed once, but never twice running.
  expect(cormackJollySeber(longStudy(1000)).warnings).toMatchObject([{ code: "poor-fit" }]);
});

test("refuses two samples, and a study with no recaptures", () => {
  expect(refusal(() => cormackJollySeber(longStudy(2))).alternatives).toEqual(["chapman"]);
  expect(refusal(() => cormackJollySeber({ study: { histories: ["100", "010"] } })).code).toBe(
    "not-estimable",
  );
});
