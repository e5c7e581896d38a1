import { expect, test } from "vitest";
import { caught, cohorts, lastSeen } from "./fields.fixture.ts";
import { columnsOf, withEdits, withoutRow, zeroFill } from "./sheet.ts";

const trellis = [caught, lastSeen];

test("a triangle loses a sample's column with its row", () => {
  const texts = { caught: ["1", "2", "3", "4"], lastSeen: [[], ["a"], ["b", "c"], ["d", "e", "f"]] };
  expect(withoutRow(trellis, texts, 1)).toEqual({
    caught: ["1", "3", "4"],
    lastSeen: [[], ["b"], ["d", "f"]],
  });
});

test("ragged rows always have a column to grow into", () => {
  expect(columnsOf([cohorts], { recoveries: [["4", "2", "1"], ["5"]] })).toHaveLength(4);
});

test("zeros fill the blanks of the rows in use alone, and leave the old texts as they were", () => {
  const texts = { caught: ["5", "6", "7", ""], lastSeen: [[], [], ["", "2"], []] };
  const before = structuredClone(texts);
  expect(withEdits(trellis, texts, zeroFill(trellis, texts)).lastSeen).toEqual([[], ["0"], ["0", "2"], []]);
  expect(texts).toEqual(before);
});
