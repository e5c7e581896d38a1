import { expect, test } from "vitest";
import { caught, cohorts, lastSeen, released } from "./fields.fixture.ts";
import { readSheet } from "./read-sheet.ts";

test("leaves out empty rows at the end, and an empty optional column", () => {
  expect(readSheet([caught, released], { caught: ["5", "6", " "], released: ["", "", ""] })).toEqual({
    input: { caught: [5, 6] },
    faults: [],
  });
});

test("asks for the first blank, and never takes one for 0", () => {
  const { input, faults } = readSheet([caught, lastSeen], {
    caught: ["5", "6", ""],
    lastSeen: [[], [""], ["", "2"]],
  });
  expect(input).toEqual({ caught: [5, 6, null], lastSeen: [[], [null], [null, 2]] });
  expect(faults).toMatchObject([{ field: "lastSeen", sample: 2, column: 1 }]);
});

test("asks for the rest of an optional column that has been begun", () => {
  const { faults } = readSheet([caught, released], { caught: ["5", "6"], released: ["4"] });
  expect(faults).toMatchObject([
    { field: "released", sample: 2, message: expect.stringContaining("whole column") },
  ]);
});

test("sends null where a field allows blanks", () => {
  expect(readSheet([{ ...caught, blanks: true }], { caught: ["", "3"] })).toEqual({
    input: { caught: [null, 3] },
    faults: [],
  });
});

test("ends each ragged row at its last count", () => {
  const { input } = readSheet([cohorts], {
    recoveries: [
      ["4", "2", "0"],
      ["5", "", ""],
    ],
  });
  expect(input.recoveries).toEqual([[4, 2, 0], [5]]);
});
