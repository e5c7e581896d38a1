import { expect, test } from "vitest";
import { expectedCounts } from "./expected-counts.ts";

const model = { marked: 1000, wildPopulation: 400, survivalRate: 0.5, captureRate: 0.25, occasions: 3 };

test("follows eq. 6 and 7 of Suzuki and Itô when the traps kill", () => {
  expect(expectedCounts({ ...model, recapturesKilled: true })).toEqual({
    marked: 1000,
    recaptured: [125, 46.875, 17.578125],
    unmarked: [100, 100, 100],
    caught: [225, 146.875, 117.578125],
    times: [1, 2, 3],
  });
});

test("loses marks only to death when recaptures are put back", () => {
  expect(expectedCounts({ ...model, recapturesKilled: false }).recaptured).toEqual([125, 62.5, 31.25]);
});

test("takes a changing population (eq. 11) and a capture rate for each sample", () => {
  const changing = { captureRate: [0.5, 0.25, 0.125], populationChangeRate: 2, recapturesKilled: true };
  expect(expectedCounts({ ...model, ...changing })).toMatchObject({
    recaptured: [250, 31.25, 5.859375],
    unmarked: [400, 400, 400],
  });
});
