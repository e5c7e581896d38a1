import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal } from "../../../errors.fixture.ts";
import { sum } from "../../../numerics/sums.ts";
import { anyStudy } from "../../../study/study.fixture.ts";
import { expectedHistories, residentsOf } from "./lives.fixture.ts";
import { openAverage } from "./open-average.ts";

const each = (value) => Array(6).fill(value);

/** The expected histories of a population, and its size at each sample. */
function population(
  N,
  { capture = 0.4, spread = 0, ratio = 0, away = 0, memory = 0.5, attributes = {} } = {},
) {
  const [entries, survival] = [each(0.3 * N).with(0, N), each(0.8)];
  const residents = residentsOf(entries, survival);
  const classes = [-1, 0, 1].map((side) => ({
    share: side ? 1 / 6 : 2 / 3,
    capture: (Array.isArray(capture) ? capture : each(capture)).map(
      (p) => 1 / (1 + (1 / p - 1) * Math.exp(side * Math.sqrt(3) * spread)),
    ),
  }));
  const transients = residents.map((n) => n * ratio);
  const expected = expectedHistories({ entries, survival, classes, transients, away, memory: each(memory) });
  expected.delete("000000");
  return {
    histories: [...expected].map(([history, { count }]) => ({
      history,
      count: Math.round(count),
      attributes,
    })),
    sizes: residents.map((n) => n * (1 + ratio)),
  };
}

/** The least-squares trend of samples 2 to 5. */
const innerTrend = (sizes) =>
  Math.exp(sum(sizes.slice(1, -1).map((size, t) => (t - 1.5) * Math.log(size))) / 5);

const codes = ({ warnings }) => warnings.map(({ code }) => code);

test("recovers a very large population that has every complication", () => {
  const { histories, sizes } = population(5e7, { spread: 0.5, ratio: 0.3, away: 0.25 });
  const { occasions, estimates, statistics } = openAverage({ study: { histories } });
  const inner = sizes.slice(1, -1);
  for (const [t, size] of inner.entries())
    expect(occasions[t + 1].population.value / size).toBeCloseTo(1, 1.7);
  expect(estimates.meanPopulation.value / (sum(inner) / 4)).toBeCloseTo(1, 1.7);
  expect(estimates.survivalRate.value).toBeCloseTo(0.8, 2);
  expect(estimates.populationTrend.value).toBeCloseTo(innerTrend(sizes), 3);
  for (const name of ["heterogeneityWeight", "transientsWeight", "emigrationWeight"])
    expect(statistics[name]).toBeGreaterThan(0.99);
});

test("gives little weight to complications that a very large population lacks", () => {
  const { histories, sizes } = population(1e6);
  const { occasions, statistics } = openAverage({ study: { histories } });
  expect(occasions[3].population.value / sizes[3]).toBeCloseTo(1, 2);
  for (const name of ["heterogeneityWeight", "transientsWeight", "emigrationWeight", "timeWeight"])
    expect(statistics[name]).toBeLessThan(0.05);
});

test.each([
  ["a low first sample", [0.2, 0.8, 0.8, 0.8, 0.8, 0.8]],
  ["a low last sample", [0.6, 0.6, 0.6, 0.6, 0.6, 0.15]],
  ["rising effort", [0.25, 0.32, 0.39, 0.46, 0.53, 0.6]],
  ["falling effort", [0.6, 0.53, 0.46, 0.39, 0.32, 0.25]],
  ["erratic effort", [0.6, 0.2, 0.5, 0.3, 0.7, 0.25]],
])("%s does not move the trend, and the first and last samples are blank", (_, capture) => {
  const { histories, sizes } = population(600, { capture });
  const result = openAverage({ study: { histories } });
  expect(Math.abs(result.estimates.populationTrend.value - innerTrend(sizes))).toBeLessThan(0.025);
  expect([0, 5].map((t) => result.occasions[t].population.value)).toEqual([null, null]);
  expect(codes(result)).toContain("samples-left-blank");
});

test("leaves blank a sample that few marks reach, and one that caught nothing", () => {
  const { histories } = population(300, { capture: [0.03, 0.3, 0.7, 1e-9, 0.7, 0.7] });
  const { occasions } = openAverage({ study: { histories: histories.filter(({ count }) => count > 0) } });
  expect(occasions.filter((at) => at.population.value !== null).map((at) => at.occasion)).toEqual([3, 5]);
});

test("gives a trend even if only one sample is well measured, and that trend is vague", () => {
  const { histories, sizes } = population(300, { capture: [0.02, 0.5, 0.9, 0.5, 0.01, 0.01] });
  const study = { histories: histories.filter(({ count }) => count > 0) };
  const { lower, upper } = openAverage({ study }).estimates.populationTrend;
  expect(lower).toBeLessThan(innerTrend(sizes));
  expect(upper).toBeGreaterThan(innerTrend(sizes));
});

test("three samples give no trend, and say why", () => {
  const counts = { 110: 14, 101: 6, "011": 12, 111: 5, 100: 30, "010": 24, "001": 31 };
  const histories = Object.entries(counts).map(([history, count]) => ({ history, count }));
  const result = openAverage({ study: { histories } });
  expect(result.estimates.populationTrend.value).toBeNull();
  expect(codes(result)).toContain("no-estimate");
});

test("lists its 24 models, whose priors and weights each add up to 1", () => {
  const histories = population(60).histories.filter(({ count }) => count > 0);
  const [{ title, columns }] = openAverage({ study: { histories } }).working.tables;
  const [names, priors, weights] = columns.map(({ values }) => values);
  expect([title, new Set(names).size]).toEqual(["The models and their weights", 24]);
  expect(priors[names.indexOf("no complication")]).toBe(1 / 16);
  expect(sum(priors)).toBeCloseTo(1);
  expect(sum(weights)).toBeCloseTo(1);
});

test("effort gives the first and last samples, as a sample attribute or a column of the captures", () => {
  const effort = [2, 8, 8, 6, 8, 3];
  const { histories, sizes } = population(600, { capture: effort.map((f) => 1 - Math.exp(-0.1 * f)) });
  const result = openAverage({ study: { histories }, sampleAttributes: { "Trap nights": effort } });
  expect(codes(result)).toContain("effort-used");
  for (const t of [0, 5])
    expect(Math.abs(result.occasions[t].population.value / sizes[t] - 1)).toBeLessThan(0.2);

  const logged = histories.map((row) => ({
    ...row,
    attributes: { effort: effort[row.history.indexOf("1")] },
  }));
  expect(openAverage({ study: { histories: logged } })).toMatchObject({
    occasions: result.occasions,
    warnings: [{ code: "effort-used" }],
  });
  const unusable = openAverage({ study: { histories }, sampleAttributes: { effort: effort.with(2, 0) } });
  expect(codes(unusable)).toEqual(["column-ignored", "samples-left-blank"]);
});

test("a column of effort is still used when another attribute explains capture", () => {
  const effort = [2, 8, 8, 6, 8, 3];
  const histories = Object.entries({ F: 0.04, M: 0.15 }).flatMap(([sex, rate]) =>
    population(400, { capture: effort.map((f) => 1 - Math.exp(-rate * f)) }).histories.map((row) => ({
      ...row,
      attributes: { sex, effort: effort[row.history.indexOf("1")] },
    })),
  );
  expect(codes(openAverage({ study: { histories } }))).toEqual(["effort-used", "attribute-used"]);
});

test("assuming equal catchability narrows the interval", () => {
  const { histories } = population(400);
  const [wide, narrow] = [false, true].map(
    (equalCatchability) => openAverage({ study: { histories }, equalCatchability }).estimates.meanPopulation,
  );
  expect(narrow.upper - narrow.lower).toBeLessThan(wide.upper - wide.lower);
});

test("a study counted four times, with an overdispersion of 4, is as uncertain as the study itself", () => {
  const { histories } = population(400);
  const copies = histories.map((row) => ({ ...row, count: 4 * row.count }));
  const once = openAverage({ study: { histories } }).estimates;
  const fourfold = openAverage({ study: { histories: copies }, overdispersion: 4 }).estimates;
  for (const limit of ["lower", "upper"]) {
    expect(fourfold.populationTrend[limit]).toBeCloseTo(once.populationTrend[limit], 3);
    expect(fourfold.meanPopulation[limit] / once.meanPopulation[limit]).toBeCloseTo(4, 1);
  }
});

test("allowing long absences takes in a population of which half is away", () => {
  const { histories, sizes } = population(3000, { away: 0.55, memory: 0.65 });
  const upperLimit = (longAbsences) =>
    openAverage({ study: { histories }, longAbsences }).occasions[3].population.upper;
  expect(upperLimit(false)).toBeLessThan(sizes[3]);
  expect(upperLimit(true)).toBeGreaterThan(sizes[3]);
});

test.each([
  ["sex", "F", "M"],
  ["mass", 11.5, 19],
])("uses %s where it explains capture, and ignores an attribute that does not", (name, hard, easy) => {
  const parts = ["a", "b"].flatMap((observer) => [
    population(3000, { capture: 0.12, attributes: { observer, [name]: hard } }),
    population(3000, { capture: 0.55, attributes: { observer, [name]: easy } }),
  ]);
  const study = { histories: parts.flatMap(({ histories }) => histories) };
  const { warnings, occasions } = openAverage({ study });
  expect(warnings.find(({ code }) => code === "attribute-used").message).toContain(name);
  expect(occasions[3].population.value / (4 * parts[0].sizes[3])).toBeCloseTo(1, 1);
  expect(codes(openAverage({ study, useAttributes: false }))).not.toContain("attribute-used");
});

test("ignores attributes that were made from the captures", () => {
  const histories = population(1000).histories.map((row) => ({
    ...row,
    attributes: { captures: row.history.replaceAll("0", "").length, cohort: row.history.indexOf("1") },
  }));
  expect(codes(openAverage({ study: { histories } }))).not.toContain("attribute-used");
});

test("every estimate of any study is blank or inside its own interval", () => {
  const usable = ({ histories, times }) =>
    times.length > 2 && histories.some(({ history }) => /1.*1/.test(history));
  fc.assert(
    fc.property(anyStudy.filter(usable), (study) => {
      const { estimates, occasions } = openAverage({ study });
      expect([estimates.superpopulation.value, estimates.survivalRate.value]).not.toContain(null);
      for (const { value, lower, upper } of [
        ...Object.values(estimates),
        ...occasions.map((at) => at.population),
      ].filter(({ value }) => value !== null)) {
        expect(value).toBeGreaterThanOrEqual(lower);
        expect(value).toBeLessThanOrEqual(upper);
      }
    }),
    { numRuns: 40, seed: 1 },
  );
});

test("refuses a study with no recaptures, and one with too many samples", () => {
  expect(refusal(() => openAverage({ study: { histories: ["100", "010", "001"] } })).code).toBe(
    "not-estimable",
  );
  expect(refusal(() => openAverage({ study: { histories: ["1".repeat(51)] } })).code).toBe("too-large");
});
