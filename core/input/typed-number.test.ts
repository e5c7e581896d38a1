import fc from "fast-check";
import { expect, test } from "vitest";
import { formatForTable, formatPercent } from "../text/numbers.ts";
import { readNumber } from "./typed-number.ts";

test.each([
  ["50,000", true, 50_000],
  ["1 200", true, 1200],
  ["1\u202f200", false, 1200],
  ["12'500", true, 12_500],
  ["1,234,567", false, 1_234_567],
  ["1,200.5", false, 1200.5],
  ["0,125", false, 0.125],
  ["2,5", false, 2.5],
  ["25%", false, 0.25],
  ["±20%", false, 0.2],
  ["+/- 0.2", false, 0.2],
  ["0,7 %", false, 0.007],
])("reads %j, where whole is %s", (text, whole, value) => {
  expect(readNumber(text, whole)).toEqual({ value });
});

test.each(["12,34", "1,2345", "1 20", "1,200 300", "0,200", "200%", "%", "±5"])(
  "takes %j for no count",
  (text) => {
    expect(readNumber(text, true)).toEqual({});
  },
);

test("asks about 1,200 where 1.2 would also make sense", () => {
  expect(readNumber("1,200", false).doubt).toContain("1.2 or 1200");
});

test("reads back every count and percentage that the site prints", () => {
  fc.assert(
    fc.property(fc.nat(1e9), fc.nat(1000), (count, perMille) => {
      expect(readNumber(formatForTable(count), true).value).toBe(count);
      expect(readNumber(formatPercent(perMille / 1000), false).value).toBe(perMille / 1000);
    }),
  );
});
