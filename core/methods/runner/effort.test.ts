import { expect, test } from "vitest";
import { compare } from "../../advice/compare.ts";
import { codes } from "../closed/result.fixture.ts";

const resultOf = ({ results }, id) => results.find(({ method }) => method === id);

// 1,000 animals, of which each net takes 4%.
const NETTED = { caught: [240, 304, 182, 109], effort: [6, 10, 10, 10] };

test("unequal effort gets Leslie's method, and the removal method says that it ignored it", () => {
  const comparison = compare(NETTED);
  expect(comparison.recommendation).toMatchObject({ method: "leslie", runnersUp: [] });
  expect(resultOf(comparison, "leslie").estimates.population.value / 1000).toBeCloseTo(1, 2);
  expect(codes(resultOf(comparison, "removal"))).toContain("unequal-effort");
});

test("nearly equal effort keeps the removal method", () => {
  const comparison = compare({ caught: [77, 50, 37], effort: [600, 610, 595] });
  expect(comparison.recommendation).toMatchObject({ method: "removal", runnersUp: ["leslie"] });
  expect(codes(resultOf(comparison, "removal"))).not.toContain("unequal-effort");
});

test("where the catch falls only because the effort does, nothing is recommended", () => {
  expect(compare({ caught: [90, 60, 30], effort: [3, 2, 1] }).recommendation.method).toBeNull();
});

test("where animals were marked and put back, Leslie's method counts only the new ones", () => {
  const comparison = compare({
    caught: [240, 400, 400, 400],
    recaptured: [0, 96, 218, 291],
    effort: NETTED.effort,
  });
  expect(resultOf(comparison, "leslie").working.counts).toEqual(NETTED);
  expect(codes(resultOf(comparison, "schnabel"))).not.toContain("unequal-effort");
});

test("Suzuki and Itô's method warns of unequal effort", () => {
  const comparison = compare({
    marked: 1000,
    recaptured: [60, 70, 20],
    unmarked: [400, 820, 390],
    effort: [5, 10, 5],
  });
  expect(codes(resultOf(comparison, "suzuki-ito"))).toContain("unequal-effort");
});
