import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { burnetMoths } from "./examples.ts";
import { jacksonNegative } from "./jackson-negative.ts";
import { covers, trials } from "./population.fixture.ts";

const two = { released: [300, 250], recaptured: [18, 31], caught: 400, timesBefore: [6, 3] };
const close = (value, variance) => ({
  value: expect.closeTo(value, 7),
  se: expect.closeTo(Math.sqrt(variance), 7),
});

test("gives Bailey's eq. 16 to 19 for releases at 2p and p", () => {
  const nu = ((250 * 18) / (300 * 31)) ** (1 / 3);
  const x = (400 * 250 ** 2 * 18) / (300 * 31 ** 2);
  const adjusted = (401 * 250 ** 2 * 18) / (300 * 32 * 33);
  const V = adjusted ** 2 - (250 ** 4 * 401 * 402 * 18 * 17) / (300 ** 2 * 32 * 33 * 34 * 35);
  expect(jacksonNegative(two).estimates).toMatchObject({
    survivalRate: close(nu, (nu ** 2 / 9) * (1 / 18 + 1 / 31)),
    instantaneousDeathRate: close(-Math.log(nu), (1 / 18 + 1 / 31) / 9),
    population: close(x, x ** 2 * (4 / 31 + 1 / 18 - 1 / 400)),
    adjustedPopulation: close(adjusted, V),
  });
  expect(jacksonNegative({ ...two, timesBefore: [7, 3] }).estimates).not.toHaveProperty("adjustedPopulation");
});

test("solves Bailey's eq. 11, and gives eq. 13 and 14, for four releases", () => {
  const [a, n, m, A] = [[1200, 1100, 1300, 1000], 1500, 143, 4 * 12 + 3 * 21 + 2 * 44 + 66];
  const { estimates } = jacksonNegative({ released: a, recaptured: [12, 21, 44, 66], caught: n });
  const nu = estimates.survivalRate.value;
  const total = (term) => a.reduce((sum, aj, i) => sum + aj * term(4 - i) * nu ** (4 - i), 0);
  expect(total((j) => j - A / m)).toBeCloseTo(0, 8);
  const [F, F1, F2] = [total(() => 1), -total((j) => j), total((j) => j * j)];
  const x = (n * F) / m;
  expect(estimates).toMatchObject({
    population: close(x, (x ** 2 / n) * ((x * F2) / (F * F2 - F1 ** 2) - 1)),
    survivalRate: close(nu, (nu ** 2 * x * F) / (n * (F * F2 - F1 ** 2))),
  });
});

test("counts a study's animals under their earliest mark", () => {
  // The unmarked moths of each day, and those of 24 July by their first colour.
  expect(jacksonNegative(burnetMoths.input).working.counts).toEqual({
    released: [57, 27, 24, 14],
    recaptured: [15, 7, 8, 5],
    caught: 54,
    timesBefore: [5, 4, 3, 2],
  });
});

test("leaves out animals lost at their first capture, and warns of marked ones lost later", () => {
  const kept = Object.entries({ 100: 30, 101: 5, "010": 30, "011": 9, "001": 40 });
  const lost = ["100", "110"].map((history) => ({ history, count: 6, removed: true }));
  const histories = [...kept.map(([history, count]) => ({ history, count })), ...lost];
  const { working, warnings } = jacksonNegative({ study: { histories } });
  expect(working.counts.released).toEqual([41, 39]);
  expect(warnings).toContainEqual(expect.objectContaining({ code: "heavy-removals" }));
});

test.each([
  [{ recaptured: [0, 31] }, "not-estimable", "latest release"],
  [{ recaptured: [18, 0] }, "not-estimable", "first release"],
  [{ recaptured: [0, 0] }, "not-estimable", "no marked animals"],
  [{ released: [0, 250], recaptured: [0, 31] }, "not-estimable", "two releases"],
  [{ timesBefore: [1000, 999.9] }, "not-estimable", "too close together"],
  [{ timesBefore: [3, 6] }, "invalid-input", "oldest first"],
  [{ caught: 40 }, "invalid-input", "adds up to 49"],
  [{ released: [10, 250] }, "invalid-input", "swapped"],
])("refuses %j", (change, code, cause) => {
  expect(refusal(() => jacksonNegative({ ...two, ...change }))).toMatchObject({
    code,
    message: expect.stringContaining(cause),
  });
});

test("keeps V positive, and the interval open, when the whole catch is two marked animals", () => {
  const { adjustedPopulation } = jacksonNegative({
    released: [9, 9],
    recaptured: [1, 1],
    caught: 2,
  }).estimates;
  expect(adjustedPopulation.se).toBeGreaterThan(0);
  expect(adjustedPopulation.upper).toBeGreaterThan(adjustedPopulation.lower);
});

test("covers the truth even when the catch takes half the population", () => {
  const measured = trials(
    jacksonNegative,
    { size: 300, times: [0, 1, 3, 4, 6], survivalRate: 0.85, capture: 0.5 },
    400,
  );
  expect(measured("population")).toSatisfy(covers);
  expect(measured("survivalRate")).toSatisfy(covers);
});

test("files its population under the final catch, which is when it holds", () => {
  const { estimates, occasions } = jacksonNegative({
    released: [300, 250],
    recaptured: [18, 31],
    caught: 400,
  });
  expect(occasions.map(({ population }) => population.value)).toEqual([
    null,
    null,
    estimates.population.value,
  ]);
});
