// "SciPy" is a separate fit of whole capture histories, with N and the entry shares as parameters.
import { expect, test } from "vitest";
import { refusal } from "../../../errors.fixture.ts";
import { simulate } from "../../../simulation/simulate.ts";
import { jollySeber } from "../jolly-seber.ts";
import { cormackJollySeber } from "./cormack-jolly-seber.ts";
import { popan } from "./popan.ts";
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

const near = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 3)));
const headlines = ({ estimates }) =>
  ["superpopulation", "survivalRate", "captureProbability"].map((name) => estimates[name].value);

test("agrees with SciPy on the moths, with and without losses on capture", () => {
  const result = popan(moths);
  expect(headlines(result)).toEqual(near([190.7189, 0.830792, 0.45254]));
  expect(series(result, "recruits")).toEqual(near([2.3718, 25.8586, 6.7664, 29.9563, null]));
  expect(result.warnings).toEqual([]);
  expect(headlines(popan(mothsWithLosses))).toEqual(near([199.7905, 0.826339, 0.470712]));
});

test("has SciPy's likelihood under all four models, and counts only the parameters that can be told apart", () => {
  const fits = models.map((model) => popan({ ...moths, ...model }).statistics);
  expect(fits.map((fit) => fit.logLikelihood)).toEqual(near([135.44839, 141.95891, 145.66155, 145.70667]));
  expect(fits.map((fit) => fit.parameters)).toEqual([7, 10, 10, 12]);
});

test("with everything varying and many animals, gives Jolly's estimates, and is null where his are", () => {
  const many = (counts) => counts.map((count) => count * 1e5);
  const counts = { caught: many(moths.caught), lastSeen: moths.lastSeen.map(many) };
  const [result, jolly] = [
    popan({ ...counts, ...varying }),
    jollySeber({ ...counts, biasCorrection: false }),
  ];
  for (const name of ["population", "recruits"]) {
    const [ours, his] = [result, jolly].map((each) =>
      series(each, name).map((value) => value && value / 1e5),
    );
    expect(ours).toEqual(near(his));
  }
  expect(codes(result)).not.toContain("no-convergence");
});

test("when capture varies, the superpopulation has a lower limit alone", () => {
  const result = popan({ ...moths, captureModel: "time" });
  const { lower, ...rest } = result.estimates.superpopulation;
  expect(rest).toMatchObject({ value: null, se: null, upper: null });
  // 141 moths were seen, and the fewest that fit best are 168.18, by SciPy.
  expect(lower).toBeGreaterThan(141);
  expect(lower).toBeLessThan(168);
  expect(codes(result)).toContain("not-identifiable");
});

test("a sample with no captures leaves the other populations as they were", () => {
  const whole = series(popan({ ...moths, ...varying }), "population");
  const gapped = series(popan({ ...mothsWithGap, ...varying }), "population");
  expect(gapped).toEqual(near(whole.toSpliced(2, 0, null)));
});

test("when every animal is always caught, the numbers are those seen, and the intervals stay open", () => {
  const result = popan({ study: { histories: [{ history: "111", count: 20 }] } });
  for (const found of [result.estimates.superpopulation, result.occasions[1].population]) {
    expect(found).toMatchObject({ value: 20, lower: 20 });
    expect(found.upper).toBeGreaterThan(20);
  }
  expect(result.occasions[0].recruits).toMatchObject({ value: 0, se: null, lower: 0, interval: "profile" });
  expect(codes(result)).toEqual(["on-boundary"]);
});

test("its intervals cover the numbers that were really there", () => {
  const scenario = {
    design: "repeated",
    population: 200,
    occasions: 5,
    survival: 0.75,
    recruits: 50,
    captureProbability: 0.4,
  };
  const [{ quantities }] = simulate({
    scenario,
    methods: [{ method: "popan" }],
    replicates: 300,
    seed: 1,
  }).results;
  for (const name of ["superpopulation", "population", "recruits", "survivalRate"]) {
    expect(quantities[name].coverage).toBeGreaterThan(0.91);
    expect(quantities[name].coverage).toBeLessThan(0.99);
  }
});

test.each([{}, varying])(
  "with a million caught and few recaptured, the recaptures alone set the rates, for %o",
  (model) => {
    const input = { caught: [1e6, 1e6, 1e6, 1e6], lastSeen: [[], [10], [6, 12], [4, 7, 9]], ...model };
    const [ours, alone] = [popan(input), cormackJollySeber(input)].map(
      ({ estimates, occasions }) => estimates.survivalRate ?? occasions[0].survival,
    );
    expect(ours.value).toBeCloseTo(alone.value, 3);
    expect(ours.se / alone.se).toBeCloseTo(1, 1);
  },
);

test("refuses more than 60 samples", () => {
  expect(refusal(() => popan(longStudy(61))).code).toBe("too-large");
});

test("takes only 30 samples when survival or capture varies", () => {
  for (const model of models.slice(1)) {
    expect(refusal(() => popan({ ...longStudy(31), ...model })).message).toContain("at most 30 samples");
  }
  expect(popan({ ...longStudy(30), captureModel: "time" }).occasions).toHaveLength(30);
  expect(popan(longStudy(31)).occasions).toHaveLength(31);
});

test("with survival varying, an empty first sample leaves the superpopulation as it is without that sample", () => {
  const withEmpty = {
    caught: [0, ...moths.caught],
    lastSeen: [[], ...moths.lastSeen.map((row) => [0, ...row])],
    times: [moths.times[0] - 1, ...moths.times],
  };
  const [found, without] = [withEmpty, moths].map(
    (counts) => popan({ ...counts, survivalModel: "time" }).estimates.superpopulation.value,
  );
  expect(found).toBeCloseTo(without, 3);
});

test("a formula that cannot be read is refused under its own name", () => {
  const input = { study: { histories: ["110", "011", "101", "111"] }, survivalModel: "time +" };
  expect(refusal(() => popan(input)).errors[0].field).toBe("survivalModel");
});
