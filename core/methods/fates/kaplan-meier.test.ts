import fc from "fast-check";
import { expect, test } from "vitest";
import { seriesChart } from "../../output/views/estimates.ts";
import { curveCharts } from "../../output/views/groups.ts";
import { methodOf } from "../catalogue.ts";
import { kaplanMeier } from "./kaplan-meier.ts";

const track = (start, end, died, attributes?) => ({ start, end, died, attributes });
const many = (count, ...one) => ({ ...track(...one), count });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** Weeks of remission in the trial that Gehan (1965) analysed. A negative time is censored. */
const GEHAN = Object.entries({
  drug: [6, 6, 6, -6, 7, -9, 10, -10, -11, 13, 16, -17, -19, -20, 22, 23, -25, -32, -32, -34, -35],
  placebo: [1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23],
}).flatMap(([group, times]) => times.map((time) => track(0, Math.abs(time), time > 0, { group })));

test("reproduces the textbook curve and log-rank test for Gehan's data", () => {
  const { occasions, estimates } = kaplanMeier({ tracks: GEHAN, where: { group: "drug" } });
  expect(occasions.map(({ time }) => time)).toEqual([6, 7, 10, 13, 16, 22, 23]);
  expect(occasions.map(({ cumulativeSurvival }) => cumulativeSurvival.value.toFixed(3)).join(" ")).toBe(
    "0.857 0.807 0.753 0.690 0.627 0.538 0.448",
  );
  const { se, lower, upper } = estimates.cumulativeSurvival;
  expect([se, lower, upper].map((value) => value.toFixed(4))).toEqual(["0.1346", "0.1881", "0.6801"]);

  const { statistics, strata, working } = kaplanMeier({ tracks: GEHAN, strata: ["group"] });
  expect(statistics.logRankChiSquare).toBeCloseTo(16.79, 2);
  expect(statistics.logRankDegreesOfFreedom).toBe(1);
  expect(working.tables[0].columns[2].values.map((value) => value.toFixed(2))).toEqual(["19.25", "10.75"]);
  expect(strata[0].estimates).toEqual(estimates);
  expect(strata[1].estimates.cumulativeSurvival).toMatchObject({ value: 0, se: null, lower: 0 });
});

test("is the product over the animals with start < t ≤ end", () => {
  const anyTrack = fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 6 }), fc.boolean());
  fc.assert(
    fc.property(fc.array(anyTrack, { minLength: 1, maxLength: 20 }), (rows) => {
      const tracks = rows.map(([start, length, died]) => track(start, start + length, died));
      let S = 1;
      for (const { time, cumulativeSurvival } of kaplanMeier({ tracks }).occasions) {
        const atRisk = tracks.filter(({ start, end }) => start < time && time <= end);
        S *= 1 - atRisk.filter(({ end, died }) => died && end === time).length / atRisk.length;
        expect(cumulativeSurvival.value).toBeCloseTo(S, 12);
      }
    }),
  );
});

test("has the binomial variance when nothing is censored, and the binomial limit when nothing died", () => {
  const { estimates } = kaplanMeier({
    tracks: [many(5, 0, 2, true), many(7, 0, 4, true), many(28, 0, 9, false)],
  });
  expect(estimates.cumulativeSurvival.se).toBeCloseTo(Math.sqrt((0.7 * 0.3) / 40), 12);
  const none = kaplanMeier({ tracks: [many(20, 0, 9, false)] });
  expect(none.estimates.cumulativeSurvival).toMatchObject({
    value: 1,
    lower: expect.closeTo(0.025 ** (1 / 20), 12),
  });
  expect(codes(none)).toEqual(["few-deaths"]);
});

test("gives the log-rank test no degree of freedom for a group that was never at risk beside another", () => {
  const later = [many(3, 50, 55, true, { group: "later" }), many(9, 50, 60, false, { group: "later" })];
  const { statistics } = kaplanMeier({ tracks: [...GEHAN, ...later], strata: ["group"] });
  expect(statistics).toMatchObject({
    logRankDegreesOfFreedom: 1,
    logRankChiSquare: expect.closeTo(16.79, 2),
  });
});

test("warns of a thin or empty risk set, which a later start of the curve mends", () => {
  const main = [many(12, 10, 20, true), many(28, 10, 30, false)];
  const thin = [track(0, 3, true), track(0, 30, false), ...main];
  expect(codes(kaplanMeier({ tracks: thin }))).toEqual(["few-at-risk"]);
  expect(codes(kaplanMeier({ tracks: [many(15, 0, 4, false), ...main] }))).toEqual(["none-at-risk"]);
  const later = kaplanMeier({ tracks: thin, from: 10 });
  expect(codes(later)).toEqual([]);
  expect(later.estimates.cumulativeSurvival.value).toBeCloseTo(29 / 41, 12);
});

test("counts dates in the chosen unit, by the calendar or from each animal's start", () => {
  const tracks = [
    track("2024-01-01", "2024-01-15", true),
    track("2024-01-08", "2024-01-22", true),
    track("2024-01-01", "2024-03-01", false),
  ];
  const timesOf = (options) =>
    kaplanMeier({ tracks, timeUnit: "week", ...options }).occasions.map(({ time, label }) => [time, label]);
  expect(timesOf({})).toEqual([
    [2, "2024-01-15"],
    [3, "2024-01-22"],
  ]);
  expect(timesOf({ from: "2024-01-16" })).toEqual([[3, "2024-01-22"]]);
  expect(timesOf({ timeScale: "animal" })).toEqual([[2, undefined]]);
});

test("is drawn in steps, from 1 to the end of the study", () => {
  const result = kaplanMeier({ tracks: [track(0, 4, true), track(0, 9, false)] });
  const [{ points }] = seriesChart(result, methodOf("kaplan-meier").results.samples[0]).layers;
  expect(points.map(({ x, y }) => [x, y])).toEqual([
    [0, 1],
    [4, 1],
    [4, 0.5],
    [9, 0.5],
  ]);
});

test("split by a column, its curves share one chart", () => {
  const { groups } = kaplanMeier({ tracks: GEHAN, by: ["group"] });
  const { results } = methodOf("kaplan-meier");
  const charts = curveCharts(groups.map((result) => ({ group: result.group, found: { result, results } })));
  expect(charts.map(({ layers }) => layers.map(({ points }) => points.at(-1).x))).toEqual([[35, 23]]);
});

test.each([
  [{ tracks: [track(0, 4, true), track(7, 5, true)] }, "Track 2 has its end (5) before its start (7)"],
  [{ tracks: [{ ...track(0, 4, true), lastAlive: 6 }] }, "lastAlive (6) after its end (4)"],
  [{ tracks: [track(0, "2024-01-01", true)] }, "Use one or the other"],
  [{ tracks: GEHAN, strata: ["sex"] }, 'Choose "group"'],
  [{ tracks: GEHAN, pool: 2 }, "tracks have none"],
])("refuses bad input with its cause: %#", (input, words) => {
  expect(() => kaplanMeier(input)).toThrow(words);
});
