import { expect, test } from "vitest";
import { openFile, rankModels } from "../../index.ts";
import { gradientError } from "../../models/model.fixture.ts";
import { findMethod } from "../catalogue.ts";
import { prepareInput } from "../runner/input.ts";
import { collaredHares, visitedNests } from "./examples.ts";
import { kaplanMeier } from "./kaplan-meier.ts";
import { knownFate } from "./known-fate.ts";

const [HARES, NESTS] = [collaredHares, visitedNests].map(({ input }) => input.study.tracks);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const expit = (eta) => 1 / (1 + Math.exp(-eta));

/** The likelihood day by day, as Dinsmore et al. (2002) write it. */
function byDefinition(tracks, survivalOn) {
  const lasting = (track, from, to) =>
    Array.from({ length: to - from }, (_, i) => survivalOn(from + i, track)).reduce((a, b) => a * b, 1);
  return tracks.reduce((total, track) => {
    const { start, end, died, lastAlive = died ? end - 1 : end } = track;
    return (
      total + Math.log(lasting(track, start, lastAlive) * (died ? 1 - lasting(track, lastAlive, end) : 1))
    );
  }, 0);
}

test("with daily checks, constant survival is the share of the days at risk that were survived", () => {
  const days = HARES.reduce((total, { start, end }) => total + end - start, 0);
  const S = 1 - HARES.filter(({ died }) => died).length / days;
  const { estimates, statistics } = knownFate({ tracks: HARES });
  expect(estimates.survivalRate.value).toBeCloseTo(S, 7);
  expect(estimates.survivalRate.se).toBeCloseTo(Math.sqrt((S * (1 - S)) / days), 6);
  expect(estimates.cumulativeSurvival.value).toBeCloseTo(S ** 26, 6);
  expect(statistics.sampleSize).toBe(days);
});

test("with a rate for each interval, it is the Kaplan-Meier estimate, with Greenwood's error", () => {
  const [fitted, curve] = [
    knownFate({ tracks: HARES, survivalModel: "time" }),
    kaplanMeier({ tracks: HARES }),
  ];
  for (const part of ["value", "se", "lower", "upper"])
    expect(fitted.estimates.cumulativeSurvival[part]).toBeCloseTo(
      curve.estimates.cumulativeSurvival[part],
      4,
    );
});

test("has the likelihood of nest survival, and follows a nest as it ages", () => {
  const first = Math.min(...NESTS.map(({ start }) => start));
  const survivalModel = "cover + trend + cut(timeSinceMarking, 5)";
  const { coefficients, statistics, estimates } = knownFate({ tracks: NESTS, survivalModel, duration: 20 });
  const [a, byCover, byDay, older] = Object.values(coefficients.survival).map(({ value }) => value);
  const survivalOn = (day, { start, attributes }) =>
    expit(a + byCover * attributes.cover + byDay * (day - first) + older * Number(day - start >= 5));
  expect(statistics.logLikelihood).toBeCloseTo(byDefinition(NESTS, survivalOn), 8);
  const cover = NESTS.reduce((total, { attributes }) => total + attributes.cover, 0) / NESTS.length;
  const typical = { start: first, end: first + 20, died: false, attributes: { cover } };
  expect(Math.log(estimates.cumulativeSurvival.value)).toBeCloseTo(byDefinition([typical], survivalOn), 8);
});

test.each(["cover", "time", "cover * trend + newlyMarked"])(
  "has the right gradient for %s, in weeks",
  (survivalModel) => {
    const method = findMethod("known-fate");
    const tracks = NESTS.map((nest) => ({
      ...nest,
      start: nest.start / 7,
      lastAlive: nest.lastAlive / 7,
      end: nest.end / 7,
    }));
    const { counts, settings } = prepareInput(method, { tracks, survivalModel });
    expect(gradientError(method.modelOf(counts, settings))).toBeLessThan(1e-5);
  },
);

test("gives the same fit in any unit, over more days than the limit on samples", () => {
  const date = (weeks) => new Date(Date.UTC(2015, 0, 1 + 90 * weeks)).toISOString().slice(0, 10);
  const tracks = HARES.map((hare) => ({ ...hare, start: date(hare.start), end: date(hare.end) }));
  const [daily, yearly] = ["day", "year"].map((timeUnit) =>
    knownFate({ tracks, timeUnit, survivalModel: "habitat" }),
  );
  expect(yearly.statistics.aicc).toBeCloseTo(daily.statistics.aicc, 6);
  expect(yearly.strata[0].estimates.survivalRate.value).toBeCloseTo(
    daily.strata[0].estimates.survivalRate.value ** 365.25,
    5,
  );
  expect(knownFate({ tracks, survivalModel: "cut(trend, 1000)" }).statistics.parameters).toBe(2);
  expect(() => knownFate({ tracks, survivalModel: "time" })).toThrow('Choose a longer "timeUnit"');
  expect(knownFate({ tracks, timeUnit: "year", survivalModel: "time" }).occasions).toHaveLength(7);
  expect(codes(knownFate({ tracks, timeUnit: "year", survivalModel: "newlyMarked" }))).toContain(
    "coarse-times",
  );
});

test("counts an animal of a history as at risk only where its live digit is 1, in a ranking too", async () => {
  const file = await openFile("ch,freq\n101010,20\n100010,10\n001011,6\n110000,4\n101100,2");
  const [intervals, deaths] = [60 + 20 + 12 + 4 + 4, 12];
  expect(knownFate({}, file).estimates.survivalRate.value).toBeCloseTo(1 - deaths / intervals, 7);
  const byInterval = knownFate({ survivalModel: "time" }, file).occasions.map(
    ({ survival }) => survival.value,
  );
  expect(byInterval).toEqual([32 / 36, 26 / 28, 30 / 36].map((share) => expect.closeTo(share, 6)));
  expect(rankModels({ method: "known-fate" }, file).models.map(({ parameters }) => parameters)).toEqual([
    1, 3,
  ]);
});

test("with no deaths gives 1, and the lower limit of the rule of three", () => {
  const result = knownFate({ tracks: [{ start: 0, end: 10, died: false, count: 30 }] });
  expect(result.estimates.cumulativeSurvival).toMatchObject({
    value: 1,
    lower: expect.closeTo(0.05 ** (1 / 30), 3),
  });
  expect(codes(result)).toContain("few-deaths");
});

test("warns of deaths that are known more or less exactly than it takes them", () => {
  const inYears = HARES.map((hare) => ({ ...hare, start: hare.start / 10.3, end: hare.end / 10.3 }));
  const unchecked = HARES.map((hare) => ({ ...hare, lastAlive: hare.start }));
  for (const tracks of [inYears, unchecked]) expect(codes(knownFate({ tracks }))).toEqual(["coarse-times"]);
  expect(codes(knownFate({ tracks: NESTS }))).toEqual([]);
});

test("refuses data that hold no fates", () => {
  expect(() => knownFate({ study: { histories: ["110", "011"] } })).toThrow("whether an animal died");
  const ringed = [
    { history: "100", count: 50 },
    { history: "100", foundDeadAfter: 3 },
  ];
  expect(() => knownFate({ study: { histories: ringed } })).toThrow("live digit is 0");
});
