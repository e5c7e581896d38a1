import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { burnetMoths, moonSnails } from "./examples.ts";
import { covers, trials } from "./population.fixture.ts";
import { tripleCatch } from "./triple-catch.ts";

const snails = { "100": 105, "110": 16, "111": 3, "101": 18, "010": 112, "011": 14, "001": 126 };
const histories = Object.entries(snails).map(([history, count]) => ({ history, count }));
const populations = (result) => result.occasions.map(({ population }) => population.value);
const near = (values) => values.map((value) => expect.closeTo(value, 1));
const codes = (result) => result.warnings.map(({ code }) => code);

test.each([
  ["earliest-mark", [1078.7, 1442.37, 1928.6], 585.51, 1.33, 1.0],
  ["latest-mark", [800.9, 1171.67, 1714.08], 468.83, 1.25, 1.17],
])("reproduces van der Eijk's snails by the %s", (procedure, sizes, se, survival, births) => {
  const result = tripleCatch({ study: { histories }, procedure });
  expect(populations(result)).toEqual(near(sizes));
  expect(result.estimates).toMatchObject({
    population: { se: expect.closeTo(se, 1) },
    survivalRate: { value: expect.closeTo(survival, 2) },
    birthFactor: { value: expect.closeTo(births, 2) },
  });
  expect(codes(result).includes("runs-low")).toBe(procedure === "latest-mark");

  const sentBack = tripleCatch(result.working.counts);
  expect(sentBack.estimates).toEqual(result.estimates);
  expect(codes(sentBack)).toEqual(codes(result));
});

test("follows Bailey's eq. 24 to 27 over unequal intervals", () => {
  const { estimates, occasions } = tripleCatch({ ...moonSnails.input, times: [0, 2, 7] });
  const [rho, nu] = [((19 * 161) / (145 * 21)) ** (1 / 5), ((126 * 21) / (142 * 14)) ** (1 / 2)];
  const x = (126 * 146 * 21) / (20 * 15);
  const V = x ** 2 - (126 ** 2 * 146 * 147 * 21 * 20) / (20 * 21 * 15 * 16);
  const close = (value, se) => ({ value: expect.closeTo(value, 8), se: expect.closeTo(se, 8) });
  expect(estimates).toMatchObject({
    birthFactor: close(rho, (rho / 5) * Math.sqrt(1 / 19 + 1 / 21 - 1 / 145 - 1 / 161)),
    survivalRate: close(nu, (nu / 2) * Math.sqrt(1 / 14 + 1 / 21)),
    adjustedPopulation: close(x, Math.sqrt(V)),
  });
  expect(occasions[2].population.value).toBeCloseTo(estimates.population.value * (rho * nu) ** 5, 8);
});

test("keeps V positive at the smallest counts and the largest", () => {
  for (const n of [1, 4e8]) {
    const [released, caught] = [
      { releasedFirst: 2 * n, releasedSecond: n },
      { caughtSecond: 2 * n, caughtThird: 2 * n },
    ];
    const { estimates } = tripleCatch({
      ...released,
      ...caught,
      firstInSecond: n,
      firstInThird: n,
      secondInThird: n,
    });
    expect(estimates.adjustedPopulation.se).toBeGreaterThan(0);
    expect(estimates.population.upper).toBeGreaterThan(estimates.population.lower);
  }
});

test("says how to choose three samples of a longer study", () => {
  expect(refusal(() => tripleCatch(burnetMoths.input)).message).toContain('"occasions"');
  // Of the 52 moths of 21 July, 19 bore green and 9 bore white alone.
  expect(tripleCatch({ ...burnetMoths.input, occasions: [1, 2, 3] }).working.counts).toMatchObject({
    releasedSecond: 27,
    firstInThird: 19,
    secondInThird: 9,
  });
});

test("leaves animals lost on capture out of the releases, and warns", () => {
  const lost = [
    { history: "010", count: 10, removed: true },
    { history: "110", count: 4, removed: true },
  ];
  const result = tripleCatch({ study: { histories: [...histories, ...lost] } });
  expect(result.working.counts).toMatchObject({ releasedFirst: 146, releasedSecond: 126, caughtSecond: 159 });
  expect(codes(result)).toContain("heavy-removals");
});

test.each(["firstInSecond", "firstInThird", "secondInThird"])("refuses a %s of 0, or of 500", (field) => {
  expect(refusal(() => tripleCatch({ ...moonSnails.input, [field]: 0 })).code).toBe("not-estimable");
  expect(refusal(() => tripleCatch({ ...moonSnails.input, [field]: 500 })).code).toBe("invalid-input");
});

test("covers the population at all three samples", () => {
  const measured = trials(
    tripleCatch,
    { size: 1500, times: [0, 1, 3], survivalRate: 0.9, capture: 0.25 },
    400,
  );
  for (const sample of [0, 1, 2]) expect(measured("population", sample)).toSatisfy(covers);
  expect(measured("survivalRate")).toSatisfy(covers);
});
