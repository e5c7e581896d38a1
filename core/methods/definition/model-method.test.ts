// The terms and fixed values that every family has, tried through the methods.
import { describe, expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { sexedInput } from "../../models/model.fixture.ts";
import { seededRandom } from "../../numerics/random.ts";
import { sum } from "../../numerics/sums.ts";
import { huggins } from "../closed/huggins.ts";
import { cormackJollySeber } from "../open/likelihood/cormack-jolly-seber.ts";
import { popan } from "../open/likelihood/popan.ts";
import { robustDesign } from "../open/robust/robust-design.ts";
import { simulatedVoles } from "../open/robust/robust-example.ts";
import { threeColonies } from "../open/states/example.ts";
import { multiState } from "../open/states/multi-state.ts";
import { deadRecovery } from "../recoveries/dead-recovery.ts";

const logistic = (x) => 1 / (1 + Math.exp(-x));
const fix = (parameter, where, value) => ({ fixed: [{ parameter, where, value }] });
const rows = (counts) => Object.entries(counts).map(([history, count]) => ({ history, count }));

const random = seededRandom(3);
const { times, histories: plain } = sexedInput();
/** Each animal has an age at marking, and a size that is known from its first capture on. */
const histories = plain.map((row, a) => {
  const size = times.map((_, i) => (i < row.history.indexOf("1") ? null : Math.round(5 + 10 * random())));
  return { ...row, attributes: { ...row.attributes, years: a % 3, size } };
});
const study = { histories, times };

describe("ages and attributes that change", () => {
  test("the log-likelihood is that of the histories, summed directly from the coefficients", () => {
    const { coefficients, statistics } = cormackJollySeber({
      study,
      survivalModel: "cut(currentAge, 1, 3) + log(mass) + size",
      captureModel: "timeSinceMarking + I(size^2)",
      initialAge: "years",
    });
    const [s, c] = [coefficients.survival, coefficients.capture].map((own) =>
      Object.values(own).map(({ value }) => value),
    );
    const expected = histories.map(({ history, removed, attributes: { mass, years, size } }) => {
      const [first, last] = [history.indexOf("1"), history.lastIndexOf("1")];
      const phi = (i) => {
        const age = years + times[i] - times[first];
        const byAge = age < 1 ? 0 : age < 3 ? s[1] : s[2];
        return logistic(s[0] + byAge + s[3] * Math.log(mass) + s[4] * size[i]) ** (times[i + 1] - times[i]);
      };
      const p = (i) => logistic(c[0] + c[1] * (times[i] - times[first]) + c[2] * size[i] ** 2);
      const chi = (i) => (i === 4 ? 1 : 1 - phi(i) + phi(i) * (1 - p(i + 1)) * chi(i + 1));
      let chance = removed ? 1 : chi(last);
      for (let i = first; i < last; i++)
        chance *= phi(i) * (history[i + 1] === "1" ? p(i + 1) : 1 - p(i + 1));
      return Math.log(chance);
    });
    expect(statistics.logLikelihood).toBeCloseTo(sum(expected), 6);
    expect(statistics.parameters).toBe(8);
  });

  const ringing = {
    ringed: [900, 900, 900],
    recoveries: [
      [64, 26, 17, 9],
      [72, 30, 20],
      [77, 25],
    ],
  };
  test.each([
    ["Cormack-Jolly-Seber", cormackJollySeber, { study: { histories } }],
    ["dead recovery, from a table", deadRecovery, ringing],
    ["the robust design", robustDesign, simulatedVoles.input],
    ["multi-state", multiState, { ...threeColonies.input, captureModel: "constant" }],
  ])("two classes of age are the model with newlyMarked, in %s", (_, method, input) => {
    const indicator = method({ ...input, survivalModel: "newlyMarked" });
    const classes = method({ ...input, survivalModel: "cut(timeSinceMarking, 0.5)" });
    expect(classes.statistics.logLikelihood).toBeCloseTo(indicator.statistics.logLikelihood, 5);
    expect(classes.strata.map(({ estimates }) => estimates.survivalRate.value)).toEqual([
      expect.closeTo(indicator.estimates.newlyMarkedSurvivalRate.value, 3),
      expect.closeTo(indicator.estimates.survivalRate.value, 3),
    ]);
    expect([indicator, ...classes.strata].map(({ estimates }) => estimates.lifeExpectancy)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test("a model with everything by cohort is the cohorts fitted apart", () => {
    const cohorts = [0, 1].map((i) => plain.filter(({ history }) => history.indexOf("1") === i));
    const together = cormackJollySeber({
      study: { histories: cohorts.flat(), times },
      survivalModel: "cohort",
      captureModel: "cohort",
    });
    const apart = cohorts.map(
      (own) => cormackJollySeber({ study: { histories: own, times } }).estimates.survivalRate.value,
    );
    expect(together.strata.map(({ estimates }) => estimates.survivalRate.value)).toEqual(
      apart.map((value) => expect.closeTo(value, 4)),
    );
  });

  test("a class has no rate at a sample that none of its animals could reach", () => {
    const { strata, warnings } = cormackJollySeber({
      study: { histories },
      survivalModel: "cut(timeSinceMarking, 1) + time",
      captureModel: "cut(timeSinceMarking, 1, 2)",
    });
    expect(strata.map(({ estimates }) => "captureProbability" in estimates)).toEqual([false, true, true]);
    expect(strata[1].occasions.map((each) => "survival" in each)).toEqual([false, true, true, true, true]);
    expect(warnings.map(({ code }) => code)).not.toContain("not-identifiable");
  });

  test("warns when samples fall just short of a break", () => {
    const codes = (dates) =>
      cormackJollySeber({
        study: { histories: plain, times: dates },
        timeUnit: "year",
        survivalModel: "cut(timeSinceMarking, 1)",
      }).warnings.map(({ code }) => code);
    expect(codes(["2020-06-10", "2021-06-02", "2022-06-20", "2023-06-25", "2024-06-30"])).toContain(
      "age-near-break",
    );
    expect(codes([0.1, 1.1, 2.1, 3.1, 4.1])).not.toContain("age-near-break");
  });

  test("a column wins over the term of the same name", () => {
    const renamed = plain.map((row) => ({ ...row, attributes: { cohort: row.attributes.sex } }));
    const { strata } = cormackJollySeber({ study: { histories: renamed, times }, survivalModel: "cohort" });
    expect(strata.map(({ attributes }) => attributes.cohort)).toEqual(["F", "M"]);
  });
});

describe("fixed values", () => {
  test("with capture held at 1, survival is a binomial share", () => {
    const { estimates, statistics } = cormackJollySeber({
      study: { histories: rows({ 111: 30, 110: 10, 100: 20 }) },
      ...fix("capture", undefined, 1),
    });
    expect(estimates.survivalRate).toMatchObject({
      value: expect.closeTo(0.7, 6),
      se: expect.closeTo(Math.sqrt(0.21 / 100), 4),
    });
    expect(estimates.captureProbability).toEqual({ value: 1, se: 0, lower: 1, upper: 1, interval: "fixed" });
    expect(estimates.lifeExpectancy.value).toBeCloseTo(-1 / Math.log(0.7), 5);
    expect(statistics.parameters).toBe(1);
  });

  test("a rate that is held at its estimate leaves the likelihood as it was, with one parameter fewer", () => {
    const free = cormackJollySeber({ study, survivalModel: "sex" });
    const held = cormackJollySeber({
      study,
      survivalModel: "sex",
      ...fix("survival", { sex: "m" }, free.strata[1].estimates.survivalRate.value),
    });
    expect(held.statistics).toMatchObject({
      logLikelihood: expect.closeTo(free.statistics.logLikelihood, 6),
      parameters: 2,
    });
  });

  test("capture held at 0 in a sample that was not taken gives the fit without that sample", () => {
    const gapped = plain.map((row) => ({
      ...row,
      history: `${row.history.slice(0, 2)}0${row.history.slice(2)}`,
    }));
    const held = cormackJollySeber({
      study: { histories: gapped, times: times.toSpliced(2, 0, 2) },
      ...fix("capture", { time: 3 }, 0),
    });
    expect(held.statistics.logLikelihood).toBeCloseTo(
      cormackJollySeber({ study }).statistics.logLikelihood,
      6,
    );
    expect(held.warnings.map(({ code }) => code)).not.toContain("empty-sample");
  });

  test("a sample may be named by its year or its date", () => {
    const fixedAt = (dates, time) =>
      cormackJollySeber({
        study: { histories: plain, times: dates },
        ...fix("capture", { time }, 0.5),
      }).occasions.map(({ captureProbability }) => captureProbability.interval === "fixed");
    const third = [false, false, true, false, false];
    expect(fixedAt([2001, 2002, 2003, 2004, 2005], 2003)).toEqual(third);
    expect(
      fixedAt(
        [1, 2, 3, 4, 5].map((day) => `2024-07-0${day}`),
        "2024-07-03",
      ),
    ).toEqual(third);
    expect(refusal(() => fixedAt([0, 5, 10, 15, 20], 10)).message).toMatch(/numbered from 1/);
  });

  test("a range of ages is fixed, and the rate of the others is still given", () => {
    const { strata } = cormackJollySeber({ study, ...fix("survival", { timeSinceMarking: "1.." }, 0.7) });
    expect(strata.map(({ estimates }) => estimates.survivalRate.interval)).toEqual(["profile", "fixed"]);
  });

  test("a known capture probability gives the Horvitz-Thompson population", () => {
    const { estimates } = huggins({
      study: { histories: rows({ 10: 30, "01": 20, 11: 10 }) },
      ...fix("capture", undefined, 0.5),
    });
    expect(estimates.population).toMatchObject({
      value: expect.closeTo(80, 8),
      se: expect.closeTo(Math.sqrt((60 * 0.25) / 0.75 ** 2), 8),
    });
  });

  test("emigrants that stay away with the chance of leaving are those of random emigration", () => {
    const atRandom = robustDesign({ ...simulatedVoles.input, emigration: "random" });
    const gamma = atRandom.estimates.emigrationProbability.value;
    const markov = robustDesign({
      ...simulatedVoles.input,
      emigration: "markov",
      fixed: [0, 1].map((wasAway) => ({ parameter: "emigration", where: { wasAway }, value: gamma })),
    });
    expect(markov.statistics.logLikelihood).toBeCloseTo(atRandom.statistics.logLikelihood, 5);
    const half = robustDesign({
      ...simulatedVoles.input,
      emigration: "markov",
      ...fix("emigration", { wasAway: 1 }, gamma),
    });
    expect(half.statistics.parameters).toBe(atRandom.statistics.parameters);
  });
});

describe("formulas on entry and movement", () => {
  test("constant entry is in proportion to the gaps, and the gross number adds those that came and went", () => {
    const { occasions, estimates, statistics } = popan({ study, entryModel: "constant" });
    const gaps = times.slice(1).map((time, i) => time - times[i]);
    const recruits = gaps.map((_, i) => occasions[i].recruits.value);
    expect(recruits).toEqual(gaps.map((gap) => expect.closeTo(gap * recruits[0], 6)));
    expect(statistics.parameters).toBe(4);
    // With a death rate of μ, a share (1 − e^(−μt)) / μt of those that enter evenly over a time t are there at its end.
    const mu = -Math.log(estimates.survivalRate.value);
    const passing = sum(gaps.map((t, i) => (recruits[i] * mu * t) / -Math.expm1(-mu * t) - recruits[i]));
    expect(estimates.grossSuperpopulation.value).toBeCloseTo(estimates.superpopulation.value + passing, 6);
  });

  test("when every animal is caught, a term of movement is the logarithm of an odds ratio", () => {
    const of = (sex, counts) => rows(counts).map((row) => ({ ...row, attributes: { sex } }));
    const { coefficients, strata, transitions } = multiState({
      study: { histories: [...of("F", { AA0: 30, AB0: 10, BBB: 5 }), ...of("M", { AA0: 20, AB0: 20 })] },
      survivalModel: "constant",
      captureModel: "constant",
      transitionModel: "sex",
      fixed: [
        { parameter: "capture", value: 1 },
        { parameter: "transition", where: { from: "B", to: "A" }, value: 0 },
      ],
    });
    expect(coefficients.transition).toMatchObject({
      "sex=M": {
        value: expect.closeTo(Math.log(3), 3),
        se: expect.closeTo(Math.sqrt(1 / 30 + 1 / 10 + 2 / 20), 3),
      },
      "A to B": {
        value: expect.closeTo(Math.log(1 / 3), 3),
        se: expect.closeTo(Math.sqrt(1 / 30 + 1 / 10), 3),
      },
    });
    expect(strata.map((each) => each.transitions.A.B.value)).toEqual([
      expect.closeTo(0.25, 4),
      expect.closeTo(0.5, 4),
    ]);
    // There were 70 releases of females in A, and 60 of males.
    expect(transitions.A.B.value).toBeCloseTo((70 * 0.25 + 60 * 0.5) / 130, 4);
    expect(transitions.B.B).toMatchObject({ value: 1, interval: "fixed" });
  });
});

test("an effect on each move is the groups fitted apart, and has no coefficient that the intercepts make up", () => {
  const groups = [
    { AAB: 30, ABB: 10, BAA: 8, BBA: 20, AAA: 25 },
    { AAB: 9, ABA: 21, BAB: 14, BBB: 11, AAA: 5 },
  ].map((counts, g) => rows(counts).map((row) => ({ ...row, attributes: { sex: "FM"[g] } })));
  const known = {
    survivalModel: "constant",
    captureModel: "constant",
    fixed: ["survival", "capture"].map((parameter) => ({ parameter, value: 1 })),
  };
  const apart = groups.map(
    (own) => multiState({ study: { histories: own }, ...known }).statistics.logLikelihood,
  );
  for (const transitionModel of ["from:to:sex", "from * sex", "to:sex"]) {
    const { statistics, coefficients } = multiState({
      study: { histories: groups.flat() },
      ...known,
      transitionModel,
    });
    expect(statistics).toMatchObject({ logLikelihood: expect.closeTo(sum(apart), 5), parameters: 4 });
    expect(Object.values(coefficients.transition).map(({ se }) => se > 0)).toEqual([true, true, true, true]);
  }
});

test("the covariance of the coefficients gives the error of a stratum's rate", () => {
  const { covariance, strata } = cormackJollySeber({ study, survivalModel: "sex", overdispersion: 2 });
  expect(covariance.coefficients.map(({ term }) => term)).toEqual(["intercept", "sex=M", "intercept"]);
  const [[a, ab], [, b]] = covariance.matrix;
  const { value, se } = strata[1].estimates.survivalRate;
  expect(value * (1 - value) * Math.sqrt(a + 2 * ab + b)).toBeCloseTo(se, 8);
});

const holed = {
  times,
  histories: histories.with(4, { history: "11010", attributes: { size: [3, 4, null, 5, 6] } }),
};
test.each([
  [cormackJollySeber, fix("capture", { time: 3 }, 1.2), /must be from 0 to 1/],
  [cormackJollySeber, fix("capture", { time: 1 }, 0.5), /no "time" of 1\. Its values are 2, 3, 4 and 5/],
  [cormackJollySeber, fix("capture", { cohort: 3, time: 2 }, 0.5), /never occur together/],
  [cormackJollySeber, fix("capture", { mass: 99 }, 0.5), /matches no animal/],
  [cormackJollySeber, fix("capture", { time: 3 }, 0), /make these data impossible/],
  [cormackJollySeber, fix("p", undefined, 0.5), /Choose "survival" or "capture"/],
  [
    cormackJollySeber,
    { fixed: [0.4, 0.5].map((value) => ({ parameter: "capture", value })) },
    /an earlier entry/,
  ],
  [cormackJollySeber, { survivalModel: "cut(mass, 15, 12)" }, /the breaks must rise/],
  [cormackJollySeber, { survivalModel: "log(years)" }, /"years" is 0 for the animal at history 1/],
  [cormackJollySeber, { survivalModel: "log(sex)" }, /are not numbers/],
  [cormackJollySeber, { survivalModel: "currentAge" }, /"initialAge" is not given/],
  [cormackJollySeber, { initialAge: "sex" }, /not a numeric attribute/],
  [
    cormackJollySeber,
    { study: holed, survivalModel: "size" },
    /missing for the animal at history 5 in sample 3/,
  ],
  [huggins, { captureModel: "cohort" }, /no time of marking/],
  [popan, fix("entry", { time: 1 }, 0.2), /only at 0/],
  [popan, { entryModel: "newlyMarked" }, /has not been caught/],
  [
    robustDesign,
    { ...simulatedVoles.input, emigration: "none", emigrationModel: "time" },
    /no temporary emigration/,
  ],
  [multiState, { ...threeColonies.input, ...fix("transition", undefined, 0.6) }, /add up to more than 1/],
])("bad input %# is refused with its cause", (method, input, cause) => {
  expect(refusal(() => method({ study, ...input }))).toMatchObject({
    code: "invalid-input",
    message: expect.stringMatching(cause),
  });
});
