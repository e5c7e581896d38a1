import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { studyOf } from "../closed/result.fixture.ts";
import { blueAtC, blueAtD, blueRecapturesAtC, redAtC, whiteAtD } from "./examples.ts";
import { hamada } from "./hamada.ts";
import { codes, coverage, fromExpected, values } from "./release.fixture.ts";

test.each([
  [redAtC, 1228, 1248],
  [blueAtC, 1091, 1082],
  [whiteAtD, 483, 481],
  [blueAtD, 397, 415],
])("comes within 3 flies of table 4 of Suzuki and Itô: $title", ({ input }, byZ, byZPrime) => {
  expect(Math.abs(values(hamada(input)).wildPopulation - byZ)).toBeLessThan(3);
  expect(
    Math.abs(values(hamada({ ...input, recapturesKilled: true })).wildPopulation - byZPrime),
  ).toBeLessThan(3);
});

test.each([
  [0.8, 0.9, 0.4, 0.822, 1.074],
  [1, 0.8, 0.2, 0.894, 0.913],
  [1.2, 0.6, 0.2, 0.842, 0.719],
])("has the biases of table 1 at V = %f, S = %f, R = %f", (V, S, R, ofPopulation, ofSlope) => {
  const model = { populationChangeRate: V, survivalRate: S, captureRate: R };
  const z = fromExpected(hamada, model);
  expect(z.wildPopulation / 10000).toBeCloseTo(1 - R, 12);
  expect(z.apparentSurvivalRate / (S * (1 - R))).toBeCloseTo(1 / V, 12);
  const zPrime = fromExpected(hamada, model, { recapturesKilled: true });
  expect(zPrime.wildPopulation / 10000).toBeCloseTo(ofPopulation, 3);
  expect(zPrime.apparentSurvivalRate / S).toBeCloseTo(ofSlope, 3);
});

test("z is exact for a sterile release of any size, when recaptures are put back", () => {
  const model = { marked: 5e8, survivalRate: 0.7, captureRate: 0.1, recapturesKilled: false };
  expect(fromExpected(hamada, model).wildPopulation).toBeCloseTo(10000, 6);
});

test("widens its limits for scatter, as R's lm and qt do by the same rule", () => {
  const result = hamada(whiteAtD.input);
  const { lower, upper } = result.estimates.wildPopulation;
  expect(result.statistics.dispersion).toBeCloseTo(3.193024093979, 9);
  expect([lower / 142.2616, upper / 1656.352]).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
  expect(codes(result)).toEqual(["extra-scatter", "biased-estimator"]);
});

test("with two catches, takes its limits from the counts", () => {
  // ln z₀ = 2 ln z₁ − ln z₂
  const se = Math.sqrt(4 * (1 / 40.5 + 1 / 100.5) + 1 / 20.5 + 1 / 100.5);
  expect(
    hamada({ marked: 800, recaptured: [40, 20], unmarked: [100, 100] }).estimates.wildPopulation,
  ).toMatchObject({
    value: expect.closeTo(1000, 9),
    lower: expect.closeTo(1000 / Math.exp(1.959964 * se), 3),
  });
});

test("skips a zero of either kind, and points to jackson-positive", () => {
  const result = hamada({ ...blueRecapturesAtC.input, recaptured: [115, 15, 0, 3] });
  expect(values(result).wildPopulation).toBeCloseTo(1121.79762658, 7);
  const skipped = {
    code: "zero-count-skipped",
    occasion: 3,
    message: expect.stringMatching(/jackson-positive/),
  };
  expect(result.warnings[0]).toEqual({
    ...skipped,
    parts: expect.arrayContaining([{ method: "jackson-positive" }]),
  });
  const noWild = hamada({ ...blueRecapturesAtC.input, unmarked: [197, 77, 0, 127] });
  const { wildPopulation, apparentSurvivalRate } = values(result);
  expect([noWild.warnings[0], values(noWild)]).toMatchObject([
    skipped,
    { wildPopulation, apparentSurvivalRate },
  ]);
  expect(refusal(() => hamada({ ...blueRecapturesAtC.input, recaptured: [115, 0, 0, 0] })).code).toBe(
    "not-estimable",
  );
});

test("allows more recaptures than were released only when they are put back", () => {
  const counts = { marked: 100, recaptured: [60, 30, 15], unmarked: [60, 60, 60] };
  expect(values(hamada(counts)).wildPopulation).toBeCloseTo(50, 9);
  const { code, errors } = refusal(() => hamada({ ...counts, recapturesKilled: true }));
  expect([code, errors[0].sample]).toEqual(["invalid-input", 3]);
});

test("warns when a catch that was not checked may have killed marked animals", () => {
  const gap = { ...blueRecapturesAtC.input, recaptured: [115, null, 10, 3] };
  expect(codes(hamada({ ...gap, recapturesKilled: true }))).toContain("unchecked-sample");
  expect(codes(hamada(gap))).not.toContain("unchecked-sample");
});

test("heeds a study that shows its recaptures put back", () => {
  const study = (unseen) => ({
    histories: Object.entries({ 100: unseen, 110: 10, 111: 10, "011": 50 }).map(([history, count]) => ({
      history,
      count,
    })),
  });
  expect(codes(hamada({ study: study(80) }))).not.toContain("biased-estimator");
  expect(codes(hamada({ study: study(80), recapturesKilled: true }))).toContain("recaptures-put-back");
  expect(refusal(() => hamada({ study: study(1), recapturesKilled: true })).code).toBe("not-estimable");
});

test("refuses recaptures that are both killed and put back", () => {
  const input = { ...redAtC.input, recapturesKilled: true, recapturesPutBack: true };
  expect(refusal(() => hamada(input)).code).toBe("invalid-input");
});

test("covers the truth when recaptures are put back", () => {
  const study = (draw) => ({
    marked: 300,
    recaptured: [1, 2, 3].map((t) => draw(300, 0.1 * 0.8 ** t)),
    unmarked: [1, 2, 3].map(() => draw(500, 0.1)),
  });
  const shares = coverage(hamada, { wildPopulation: 500, apparentSurvivalRate: 0.8 }, study);
  expect(shares.filter((share) => share < 0.93 || share > 0.99)).toEqual([]);
});

test.each([
  [redAtC, 0.096, 0.226],
  [blueAtC, 0.107, 0.407],
  [whiteAtD, 0.208, 0.318],
  [blueAtD, 0.242, 0.403],
])("gives the rates bracketed in table 4, from z whichever index is asked for: $title", ({ input }, R, S) => {
  for (const recapturesKilled of [false, true]) {
    const { captureRate, survivalRate } = values(hamada({ ...input, recapturesKilled }));
    expect(Math.max(Math.abs(captureRate - R), Math.abs(survivalRate - S))).toBeLessThan(0.002);
  }
});

test("leaves its own rates out when a study shows that the traps did not kill", () => {
  const animals = { 100: 50, 110: 30, 101: 20, "010": 200, "001": 210 };
  expect(Object.keys(hamada({ study: studyOf(animals) }).estimates)).toEqual([
    "wildPopulation",
    "apparentSurvivalRate",
  ]);
});

test("answers a line that rises by chance, with a warning", () => {
  const result = hamada({ marked: 1500, recaptured: [148, 151, 147, 153], unmarked: [500, 498, 503, 499] });
  expect(values(result).wildPopulation).toBeCloseTo(5095.903419, 5);
  expect(codes(result)).toContain("rising-line");
});
