import { expect, test } from "vitest";
import { refusal } from "../errors.fixture.ts";
import { findMethod } from "../methods/catalogue.ts";
import { simulatedVoles } from "../methods/open/robust/robust-example.ts";
import { sessionsOf } from "../methods/open/robust/sessions.ts";
import { runMethod } from "../methods/runner/run.ts";
import { seededRandom } from "../numerics/random.ts";
import { isoFromDay } from "../study/dates.ts";
import { studyFromJson } from "../study/from-json.ts";
import { clustersIn } from "./clusters.ts";
import { compare } from "./compare.ts";

const { study } = simulatedVoles.input;
const { histories } = study;

test("no unit of time changes the sessions, whether the times are dates, years or plain numbers", () => {
  const random = seededRandom(1);
  const among = (values) => values[Math.floor(random() * values.length)];
  const forms = [(day) => isoFromDay(18_000 + day), (day) => day, (day) => 1900 + day];
  let clustered = 0;
  for (let trial = 0; trial < 60; trial++) {
    const [length, within, between] = [among([2, 3, 4]), among([1, 2, 7]), among([1, 4, 14, 28, 350])];
    let day = 0;
    const days = Array.from({ length: 12 }, (_, i) => (day += i % length ? among([1, within]) : between));
    const sessionsIn = (timeUnit) => {
      const data = studyFromJson({ histories, times: days.map(forms[trial % 3]) }, { timeUnit });
      const found = clustersIn(data, {});
      return found && { rule: found.rule, runs: sessionsOf(data.study, found.rule).runs };
    };
    const usual = sessionsIn(undefined);
    if (usual) clustered++;
    for (const unit of ["day", "week", "month", "year", "auto"]) expect(sessionsIn(unit)).toEqual(usual);
  }
  expect(clustered).toBeGreaterThan(10);
  expect(clustered).toBeLessThan(55);
});

test("the unit of a year changes neither the recommended model nor its populations", () => {
  const [inDays, inYears] = ["day", "year"].map((timeUnit) =>
    compare({ study, timeUnit, equalCatchability: true }),
  );
  expect(inYears.recommendation.method).toBe("robust-design");
  expect(inYears.recommendation.options).toEqual(inDays.recommendation.options);
  const [before, after] = [inDays, inYears].map(
    ({ results }) => results.find(({ method }) => method === "robust-design").occasions[1].population.value,
  );
  expect(after).toBeCloseTo(before, 2);
});

test("sessions that no dates show can be given, and every result has the options that repeat it", () => {
  const input = { study: { histories }, occasions: [4, 5, 6, 7, 8, 9, 10, 11, 12] };
  const sessions = [1, 4, 7].map((first) => [first, first + 1, first + 2]);
  const { recommendation, results } = compare({ ...input, sessions, equalCatchability: true });
  expect(recommendation).toMatchObject({ method: "robust-design", options: { sessions } });
  for (const id of ["robust-design", "jolly-seber"]) {
    const { options, occasions } = results.find(({ method }) => method === id);
    expect(occasions).toHaveLength(3);
    expect(runMethod(findMethod(id), { ...input, ...options }).occasions).toEqual(occasions);
  }
});

test("sessions are refused with totals, with pooled samples, and when one holds every sample", () => {
  expect(refusal(() => compare({ caught: [9, 9], recaptured: [0, 3], sessions: 2 })).message).toMatch(
    /totals/,
  );
  expect(refusal(() => compare({ study, pool: 2, sessions: 2 })).message).toMatch(/Leave out "pool"/);
  expect(refusal(() => compare({ study, sessions: 12 })).code).toBe("not-estimable");
});
