import { describe, expect, test } from "vitest";
import { gradientError } from "../../models/model.fixture.ts";
import { seededRandom } from "../../numerics/random.ts";
import { oneTo, sum } from "../../numerics/sums.ts";
import { describeStudy } from "../../operations/describe-study.ts";
import { readFile } from "../../read/read-file.ts";
import { readScenario } from "../../simulation/scenario.ts";
import { studyFromJson } from "../../study/from-json.ts";
import { studyToJson } from "../../study/to-json.ts";
import { cormackJollySeber } from "../open/likelihood/cormack-jolly-seber.ts";
import { burnhamFamily } from "./burnham-model.ts";
import { jointSource } from "./joint-study.ts";
import { chanceOfHistory, logLikelihoodOf } from "./live-dead.fixture.ts";
import { liveDead } from "./live-dead.ts";
import { ringedGeese } from "./live-dead-example.ts";

const { histories: GEESE } = ringedGeese.input.study;
const TRUTH = { survivalRate: 0.7, captureProbability: 0.5, reportingProbability: 0.3, fidelity: 0.8 };
const constant = () => ({ S: 0.7, p: 0.5, r: 0.3, F: 0.8 });
const refusal = (code, cause) => expect.objectContaining({ code, message: expect.stringContaining(cause) });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Every history of animals marked at the first `cohorts` of k samples. */
function everyHistory(k, cohorts = k) {
  const patterns = oneTo(2 ** k - 1).map((bits) => bits.toString(2).padStart(k, "0"));
  return patterns
    .filter((history) => history.indexOf("1") < cohorts)
    .flatMap((history) => [
      { history },
      ...oneTo(k)
        .filter((sample) => sample > history.lastIndexOf("1"))
        .map((foundDeadAfter) => ({ history, foundDeadAfter })),
    ]);
}

/** The counts that these rates lead one to expect, of so many animals that rounding does not matter. */
const expectedStudy = (k, rates) =>
  everyHistory(k).map((row) => ({ ...row, count: Math.round(1e7 * chanceOfHistory(row, rates)) }));

const simulated = (marked, seed, more) =>
  studyToJson(
    readScenario({ design: "live-dead", marked, occasions: 4, ...TRUTH, ...more }).simulator.draw(
      seededRandom(seed),
    ).study,
  );

test("the direct sum gives the chances of the manual, and they add up to 1", () => {
  expect(chanceOfHistory({ history: "10", foundDeadAfter: 2 }, constant)).toBeCloseTo(
    0.7 * (0.8 * 0.5 + 0.2) * 0.3 * 0.3,
    14,
  );
  expect(sum(everyHistory(5, 1).map((row) => chanceOfHistory(row, constant)))).toBeCloseTo(1, 12);
});

describe("the likelihood", () => {
  const histories = [
    ...GEESE,
    { history: "10100", removed: true, count: 3 },
    { history: "00001", removed: true },
  ];
  const times = [0, 1, 3, 3.5, 5];
  const gaps = [1, 2, 0.5, 1.5, 0.7];

  test("equals the direct sum, with uneven gaps, losses on capture, and rates that follow time and age", () => {
    const { statistics, estimates, occasions } = liveDead({
      study: { histories, times },
      lastInterval: 0.7,
      survivalModel: "newlyMarked",
      captureModel: "time",
      reportingModel: "trend",
      fidelityModel: "newlyMarked",
    });
    const rate = (name, later, i, first) => estimates[i === first ? name : later].value ** gaps[i];
    const direct = logLikelihoodOf(histories, (i, first) => ({
      S: rate("newlyMarkedSurvivalRate", "survivalRate", i, first),
      F: rate("newlyMarkedFidelity", "fidelity", i, first),
      p: occasions[i].captureProbability.value,
      r: occasions[i].reportingProbability.value,
    }));
    expect(statistics.logLikelihood).toBeCloseTo(direct, 7);
    expect(statistics.parameters).toBe(10);
  });

  test("has the right gradient", () => {
    const data = jointSource.fromStudy(studyFromJson({ histories, times }).study, {});
    const choices = {
      survivalModel: "trend",
      captureModel: "caughtLast",
      fidelityModel: "newlyMarked + trend",
    };
    expect(gradientError(burnhamFamily.modelOf(data, choices))).toBeLessThan(1e-5);
  });
});

test("gives back the rates behind expected counts, and leaves blank the last of each when all vary", () => {
  const rates = (i) => ({ S: 0.6 + 0.05 * i, p: 0.7 - 0.1 * i, r: 0.2 + 0.1 * i, F: 0.9 - 0.1 * i });
  const byTime = {
    survivalModel: "time",
    captureModel: "time",
    reportingModel: "time",
    fidelityModel: "time",
  };
  const { occasions, statistics } = liveDead({ study: { histories: expectedStudy(4, rates) }, ...byTime });
  const series = (name) => occasions.map((each) => each[name].value && Number(each[name].value.toFixed(4)));
  expect(series("survival")).toEqual([0.6, 0.65, 0.7, null]);
  expect(series("reportingProbability")).toEqual([0.2, 0.3, 0.4, null]);
  expect(series("captureProbability")).toEqual([null, 0.6, 0.5, null]);
  expect(series("fidelity")).toEqual([0.9, 0.8, null, null]);
  // Four survivals and reporting probabilities, three of capture and fidelity, less two pairs known only as products.
  expect(statistics.parameters).toBe(12);
  expect(statistics.chiSquare).toBeLessThan(0.01);
});

test("survival times fidelity is the apparent survival of the live captures", () => {
  const study = { histories: expectedStudy(4, constant) };
  const { estimates } = liveDead({ study });
  for (const [name, truth] of Object.entries(TRUTH)) expect(estimates[name].value).toBeCloseTo(truth, 4);
  expect(cormackJollySeber({ study }).estimates.survivalRate.value).toBeCloseTo(0.7 * 0.8, 4);
});

test("reports that stopped at the last sample draw a warning, and lastInterval puts them right", () => {
  const histories = expectedStudy(4, (i) => ({ ...constant(), ...(i === 3 && { S: 1 }) }));
  const assumed = liveDead({ study: { histories } });
  expect(codesOf(assumed)).toContain("last-interval");
  expect(assumed.estimates.survivalRate.value).toBeLessThan(0.65);
  const told = liveDead({ study: { histories }, lastInterval: 0 });
  expect(told.warnings).toEqual([]);
  for (const [name, truth] of Object.entries(TRUTH)) expect(told.estimates[name].value).toBeCloseTo(truth, 4);
  expect(() => liveDead({ study: { histories: GEESE }, lastInterval: 0 })).toThrow(
    refusal("invalid-input", "found dead after the last sample"),
  );
});

test("the simulator draws each history with its chance", () => {
  const { histories } = simulated([40_000, 0, 0, 0], 1);
  const expected = histories.map((row) => 40_000 * chanceOfHistory(row, constant));
  expect(histories).toHaveLength(everyHistory(4, 1).length);
  // 23 classes: the 99.9% point of χ² with 22 degrees of freedom.
  expect(sum(histories.map(({ count }, i) => (count - expected[i]) ** 2 / expected[i]))).toBeLessThan(48.3);
});

test("the test of fit has ĉ near 1 under the model, and rejects a first year that the model ignores", () => {
  const fits = oneTo(30).map((seed) => liveDead({ study: simulated(300, seed) }).statistics);
  const [chiSquare, df] = ["chiSquare", "degreesOfFreedom"].map((name) => sum(fits.map((fit) => fit[name])));
  expect(Math.abs(chiSquare - df)).toBeLessThan(3 * Math.sqrt(2 * df));
  const study = {
    histories: expectedStudy(4, (i, first) => ({ ...constant(), S: i === first ? 0.4 : 0.8 })),
  };
  expect(codesOf(liveDead({ study }))).toContain("poor-fit");
  expect(codesOf(liveDead({ study, survivalModel: "newlyMarked" }))).toEqual([]);
});

test("MARK's histories in groups, and a log, give the answer of the same study in JSON", async () => {
  const lost = { history: "10100", removed: true, count: 1 };
  const rows = [...GEESE, lost];
  const digits = ({ history, foundDeadAfter }) =>
    [...history].map((live, i) => live + Number(foundDeadAfter === i + 1)).join("");
  const inp = rows.map((row, i) => {
    const count = row.removed ? -row.count : row.count;
    return `${digits(row)} ${i % 2 ? `${count} 0` : `0 ${count}`};`;
  });
  const log = rows.flatMap(({ history, foundDeadAfter, removed, count }, row) =>
    oneTo(count).flatMap((copy) => [
      ...[...history].flatMap((live, i) =>
        live === "1" ? `G${row}-${copy},${2011 + i},${removed && i === 2 ? "died in trap" : "alive"}` : [],
      ),
      ...(foundDeadAfter ? [`G${row}-${copy},${2010 + foundDeadAfter},found dead`] : []),
    ]),
  );
  // Here a death is dated on the animal's first row.
  const beside = log.flatMap((line, i) => {
    const [tag, year, status] = line.split(",");
    const isFirst = !log[i - 1]?.startsWith(`${tag},`);
    const death =
      isFirst && log.slice(i, i + 6).find((other) => other.startsWith(`${tag},`) && other.endsWith("dead"));
    return status === "found dead"
      ? []
      : [[tag, year, death ? "dead" : status, death ? `${death.split(",")[1]}-11-05` : ""]];
  });
  const expected = liveDead({ study: { histories: rows } }).statistics.logLikelihood;
  for (const reading of [
    await readFile(inp.join("\n"), { groups: 2, codes: "live-dead" }),
    await readFile(["tag,year,status", ...log].join("\n")),
    await readFile(["tag,year,status,death date", ...beside].join("\n"), {
      columns: { "death date": "deathDate" },
    }),
  ])
    expect(liveDead({}, reading).statistics.logLikelihood).toBeCloseTo(expected, 7);
});

test.each([
  ["No animal in this study was found dead", GEESE.filter((row) => !row.foundDeadAfter)],
  ["No animal was recaptured alive", GEESE.filter(({ history }) => /^0*10*$/.test(history))],
])("refuses a study of one kind of record: %s", (cause, histories) => {
  expect(() => liveDead({ study: { histories } })).toThrow(refusal("not-estimable", cause));
});

test.each([
  ["on the row of its ringing", "A,2011,2013-02-05", 3],
  ["on a row of the same year", "A,2011,\nA,2013,2013-02-05", undefined],
])("a column of death dates is proposed only when it stands beside captures: %s", async (_, rows, sample) => {
  const file = `tag,year,date of death\n${rows}\nB,2011,\nB,2012,\nB,2013,\nC,2012,2012-09-01`;
  const { study } = describeStudy({ protocol: "ringing" }, await readFile(file));
  expect(study.histories.find(({ history }) => /^10/.test(history)).foundDeadAfter).toBe(sample);
});

test("in a log of years, a death in the year of a sample follows it only if some follow their own capture", () => {
  const deathsIn = (years) => {
    const captures = years.flatMap((year, animal) => [
      { animal, time: 2011 },
      { animal, time: year, foundDead: true },
    ]);
    const others = [2012, 2013].map((time) => ({ animal: "other", time }));
    const { study, warnings } = studyFromJson({ captures: [...captures, ...others] });
    return [...study.deaths.slice(0, -1), ...warnings.map(({ code }) => code)];
  };
  expect(deathsIn([2011, 2012, 2013])).toEqual([1, 2, 3]);
  expect(deathsIn([2011, ...Array(6).fill(2012)])).toEqual([1, 2, 2, 2, 2, 2, 2, "deaths-undated"]);
  expect(deathsIn([2012, 2013, 2014])).toEqual([1, 2, 3]);
});
