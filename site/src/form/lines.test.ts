import { expect, test } from "vitest";
import { fieldOf } from "./fields.fixture.ts";
import { lineOf, linesOf, namesIn, pairsIn, pairsLine, readLines } from "./lines.ts";

const read = (kind, x, more) => readLines([fieldOf("x", kind, more)], { x });

test.each([
  ["number", " 12 ", 12],
  ["number", "−2.5", -2.5],
  ["list", "1, 2,4,", [1, 2, 4]],
  ["list", "1\t2 4", [1, 2, 4]],
  ["list", "2024-07-19, 2024-07-21", ["2024-07-19", "2024-07-21"]],
  ["number", "1 200", 1200],
  ["list", "25 % 30%", [0.25, 0.3]],
  ["list", "100,200,300", [100, 200, 300]],
  ["list", "1,,3", [1, null, 3]],
  ["rows", "1, 2; 3", [[1, 2], [3]]],
  ["text", "007", "007"],
  ["flag", "false", false],
])("reads the %s %j", (kind, text, value) => {
  expect(read(kind, text)).toEqual({ input: { x: value }, faults: [] });
});

test.each(["1o", "1,2,3", "0x10", "1e999", "12abc", "-", "Infinity"])(
  "leaves %j as text, for the operation to refuse",
  (text) => {
    expect(read("number", text).input).toEqual({ x: text });
  },
);

test("a list of counts may have commas within its entries, when spaces part them", () => {
  expect(read("list", "1,200, 950", { whole: true }).input).toEqual({ x: [1200, 950] });
  expect(read("list", "1,200, 950").faults[0].message).toContain("1.2 or 1200");
});

test("asks whether 2.000 is two or two thousand", () => {
  expect(read("number", "2.000").faults[0].message).toContain("2 or 2000");
});

test("asks for a required blank, and leaves out an optional one or a default", () => {
  expect(read("number", " ").faults).toEqual([{ field: "x", value: null, message: "x is needed." }]);
  expect(read("number", "", { required: false })).toEqual({ input: {}, faults: [] });
  expect(read("number", "0.950", { required: false, default: 0.95 }).input).toEqual({});
});

test.each([
  ["list", ["dark green", "a,b"]],
  ["rows", [[3]]],
  ["rows", [[1, 2], [3]]],
])("writes the %s %j so that it reads back", (kind, x) => {
  const fields = [fieldOf("x", kind)];
  expect(readLines(fields, linesOf(fields, { x })).input).toEqual({ x });
});

test.each(["site", "a, b", "time: start", "[x]", "{y}", '"q"', "7"])(
  "the name %s survives being typed",
  (name) => {
    expect(namesIn({ by: lineOf({ kind: "names" }, [name, "b"]) }, "by")).toEqual([name, "b"]);
    const pairs = new Map([[name, [name, "b"]]]);
    expect(pairsIn({ where: pairsLine(pairs) }, "where")).toEqual(pairs);
  },
);
