import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { cormackJollySeber, huggins, popan } from "../../methods/all.ts";
import { sexedInput } from "../../models/model.fixture.ts";
import { rankModels } from "./rank-models.ts";

const study = sexedInput();
const method = "cormack-jolly-seber";
const [constant, bySex] = [{ survivalModel: "constant" }, { survivalModel: "sex" }];

test("weights, evidence and averages follow from the two fits by their formulas", () => {
  const [a, b] = [constant, bySex].map((options) => cormackJollySeber({ study, ...options }));
  const n = a.working.counts.released.slice(0, -1).reduce((x, y) => x + y);
  const aicc = ({ statistics: { logLikelihood, parameters: K } }) =>
    -2 * logLikelihood + (2 * K * n) / (n - K - 1);
  const w = 1 / (1 + Math.exp((aicc(b) - aicc(a)) / 2));
  const { evidence, averaged } = rankModels({
    method,
    study,
    models: [constant, bySex, { survivalModel: "~ 1" }],
  });
  expect(evidence).toMatchObject([
    {
      parameter: "survival",
      term: "sex",
      delta: expect.closeTo(aicc(a) - aicc(b), 8),
      weight: expect.closeTo(w, 8),
    },
  ]);
  const [x, y] = [a.estimates.survivalRate, b.strata[1].estimates.survivalRate];
  const variance = (1 - w) * x.se ** 2 + w * y.se ** 2 + w * (1 - w) * (x.value - y.value) ** 2;
  expect(averaged.strata[1].estimates.survivalRate).toMatchObject({
    value: expect.closeTo((1 - w) * x.value + w * y.value, 8),
    se: expect.closeTo(Math.sqrt(variance), 8),
  });
});

test("overdispersion divides the deviance", () => {
  const { criterion, models } = rankModels({ method, study, models: [bySex], overdispersion: 2 });
  expect([criterion, models[0].aic]).toEqual(["QAICc", expect.closeTo(6 - models[0].logLikelihood, 8)]);
});

test("builds its models from the terms, or from a list for each rate", () => {
  expect(rankModels({ method, study, terms: ["sex"] }).models).toHaveLength(16);
  const { models } = rankModels({ method, study, survivalTerms: ["sex*mass"], captureTerms: [] });
  expect(models.map(({ options }) => options.survivalModel).sort()).toEqual([
    "constant",
    "mass",
    "sex",
    "sex + mass",
    "sex + mass + sex:mass",
  ]);
});

test.each([
  ["popan", popan],
  ["huggins", huggins],
])("gives every model of %s the same strata", (id, run) => {
  const { models, best, averaged } = rankModels({ method: id, study, models: [{}, { captureModel: "sex" }] });
  expect(models.map(({ options }) => options.strata)).toEqual([["sex"], ["sex"]]);
  expect(models[0].aicc - models[1].aicc).toBeGreaterThan(-10);
  expect(run({ study, ...models[0].options })).toEqual(best);
  const [whole, ...parts] = [averaged, ...averaged.strata].map(
    ({ estimates }) => estimates.superpopulation ?? estimates.population,
  );
  expect(parts[0].value + parts[1].value).toBeCloseTo(whole.value, 6);
  expect(whole.lower).toBeGreaterThanOrEqual(study.histories.length);
});

test("lists a model that cannot be fitted, but refuses a misspelt term and an option that changes the data", () => {
  const { models, warnings } = rankModels({
    method,
    study,
    models: [{ survivalModel: "trend + time" }, constant],
  });
  expect(models[1]).toMatchObject({ aicc: null, problem: { detail: expect.stringContaining("collinear") } });
  expect([models[0].weight, warnings[0].code]).toEqual([1, "models-left-out"]);
  expect(refusal(() => rankModels({ method, study, terms: ["sx"] })).message).toContain('"sex"');
  expect(
    refusal(() => rankModels({ method, study, models: [{ occasions: [1, 2, 3] }] })).errors[0].field,
  ).toBe("models");
});

test("answers for each group", () => {
  const { groups } = rankModels({ method, study, by: ["sex"], survivalTerms: ["mass"], captureTerms: [] });
  expect(groups.map(({ group, models }) => [group.sex, models.length])).toEqual([
    ["F", 2],
    ["M", 2],
  ]);
});

const lastCapture = (value, time = 5) => [{ parameter: "capture", where: { time }, value }];

test("says which models were the same, however they were spelt", () => {
  const { models, warnings } = rankModels({
    method,
    study,
    models: [
      { survivalModel: "sex + cut(mass, 15)" },
      { fixed: lastCapture(0.5) },
      { survivalModel: "cut(mass,15) + sex", fixed: [], initialAge: "mass" },
      { fixed: lastCapture(0.5, ["5"]) },
      { fixed: lastCapture(0.6) },
    ],
  });
  expect(models).toHaveLength(3);
  expect(warnings[0].code).toBe("repeated-models");
  expect(warnings[0].message).toContain("model 3 is the same as model 1 and model 4 is the same as model 2");
  expect(rankModels({ method, study, terms: ["sex"] }).warnings.map(({ code }) => code)).not.toContain(
    "repeated-models",
  );
});

test("keeps apart models whose ages come from different columns", () => {
  const histories = study.histories.map((one, a) => ({ ...one, attributes: { a: a % 2, b: a % 3 } }));
  const models = ["a", "b"].map((initialAge) => ({ survivalModel: "cut(currentAge, 1)", initialAge }));
  expect(rankModels({ method, study: { ...study, histories }, models }).models).toHaveLength(2);
});

test("a square is tried only with its number", () => {
  const { models } = rankModels({ method, study, survivalTerms: ["mass", "I(mass^2)"], captureTerms: [] });
  expect(models.map(({ options }) => options.survivalModel).sort()).toEqual([
    "constant",
    "mass",
    "mass + I(mass^2)",
  ]);
});

test.each([
  [{ captureModel: "cut(mass, 15)" }, "cut(mass, 15)"],
  [{ fixed: [{ parameter: "capture", where: { sex: "M" }, value: 0.4 }] }, "sex"],
  [{ fixed: [{ parameter: "capture", where: { mass: "15.." }, value: 0.4 }] }, "cut(mass, 15)"],
])("the groups that %j makes are strata of every model", (model, name) => {
  for (const id of ["popan", "huggins"]) {
    const { models, averaged } = rankModels({ method: id, study, models: [{}, model] });
    expect(models.map(({ options, problem }) => problem ?? options.strata)).toEqual([[name], [name]]);
    const sizes = [averaged, ...averaged.strata].map(
      ({ estimates }) => (estimates.superpopulation ?? estimates.population).value,
    );
    expect(sizes).toEqual([expect.closeTo(sizes[1] + sizes[2], 6), sizes[1], sizes[2]]);
  }
});

test("an average over different classes of age has only the strata that exist, youngest first", () => {
  const models = [1, 2].map((age) => ({ survivalModel: `cut(timeSinceMarking, ${age})` }));
  const ranking = rankModels({ method, study, models });
  // For each model, the class that holds ages under 1, from 1 to under 2, and from 2.
  const classes = [
    [0, 1, 1],
    [0, 0, 1],
  ];
  const expected = [0, 1, 2].map((s) =>
    models.reduce((total, model, m) => {
      const { weight } = ranking.models.find(({ options }) => options.survivalModel === model.survivalModel);
      return (
        total +
        weight * cormackJollySeber({ study, ...model }).strata[classes[m][s]].estimates.survivalRate.value
      );
    }, 0),
  );
  expect(ranking.averaged.strata.map(({ estimates }) => estimates.survivalRate.value)).toEqual(
    expected.map((value) => expect.closeTo(value, 8)),
  );
});

test("a class has no averaged rate at a sample that none of its animals has reached", () => {
  const models = [{ survivalModel: "cut(timeSinceMarking, 2)" }, { survivalModel: "time" }];
  const [young, old] = rankModels({ method, study, models }).averaged.strata;
  const hasRate = ({ occasions }) => occasions.slice(0, 4).map((sample) => "survivalRate" in sample);
  // The first animals are marked at time 0 and the last at 2.5. The samples are at 0, 1, 2.5 and 3.5.
  expect([hasRate(young).slice(0, 3), hasRate(old)]).toEqual([
    [true, true, true],
    [false, false, true, true],
  ]);
});

test("a rate at the mean mass is not averaged into the rate of a class of mass", () => {
  const { averaged, warnings } = rankModels({
    method,
    study,
    models: [{ survivalModel: "cut(mass, 15)" }, { survivalModel: "mass" }],
  });
  expect(averaged.strata.map(({ estimates }) => estimates.survivalRate.value)).toEqual([null, null]);
  expect(warnings[0].code).toBe("classes-not-averaged");
});

test("the average's life expectancy is that of its survival, and a fixed value stays fixed", () => {
  const fixed = [{ parameter: "capture", value: 0.55 }];
  const { averaged } = rankModels({ method, study, fixed, models: [constant, bySex] });
  const { survivalRate, lifeExpectancy } = averaged.strata[1].estimates;
  for (const key of ["value", "lower", "upper"])
    expect(lifeExpectancy[key]).toBeCloseTo(-1 / Math.log(survivalRate[key]), 10);
  expect(averaged.estimates.captureProbability).toMatchObject({ value: 0.55, se: 0, interval: "fixed" });
});

test("a cohort that reaches a class only at the last sample has no averaged survival in it", () => {
  const models = [{ survivalModel: "cohort" }, { survivalModel: "cut(timeSinceMarking, 3)" }];
  const { strata } = rankModels({ method, study, models }).averaged;
  // The last interval starts at time 3.5, and the second cohort was marked at time 1.
  const old = strata.filter(({ attributes }) => attributes["cut(timeSinceMarking, 3)"] === "3 and over");
  expect(old.map(({ attributes, estimates }) => [attributes.cohort, "survivalRate" in estimates])).toEqual([
    ["1", true],
    ["2", false],
  ]);
});

test("averages classes of age with groups, although a model of tracks without time has only one interval", () => {
  const tracks = Array.from({ length: 24 }, (_, a) => ({
    ...{ start: a % 3, end: (a % 3) + 1 + (a % 7), died: a % 5 < 3 },
    attributes: { sex: a % 2 ? "M" : "F" },
  }));
  const models = [{ survivalModel: "cut(timeSinceMarking, 2)" }, bySex];
  const { strata } = rankModels({ method: "known-fate", study: { tracks }, models }).averaged;
  expect(strata.map(({ estimates }) => estimates.survivalRate.value > 0)).toEqual([true, true, true, true]);
});
