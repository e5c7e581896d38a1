import fc from "fast-check";
import { expect, test } from "vitest";
import { hamada, pradel, robustDesign, schnabel } from "../index.ts";
import { simulatedVoles } from "../methods/open/robust/robust-example.ts";
import { groupOptions, studyOptions } from "../study/schema.ts";
import { describeFields } from "./describe-fields.ts";
import { confidence, count, countList, timeList } from "./fields.ts";
import { inputFromText, valueFromText } from "./from-text.ts";

const fields = describeFields({
  ...groupOptions,
  pool: studyOptions.pool,
  confidence,
  marked: count("Marked", ""),
  caught: countList("Caught", ""),
  times: timeList(""),
});
const inQuery = (name, text) => inputFromText([[name, text]], fields)[name];
const inForm = (name, text) =>
  valueFromText(
    text,
    fields.find((field) => field.name === name),
    {
      refuse(message) {
        throw new Error(message);
      },
    },
  );

test.each([
  ["marked", "50,000", 50_000],
  ["marked", "50 000", 50_000],
  ["confidence", "90%", 0.9],
  ["caught", "30 42 38", [30, 42, 38]],
  ["caught", "30,NA,38", [30, null, 38]],
  ["times", "2024-07-19 10:00", ["2024-07-19 10:00"]],
  ["markedByGroup", "A:50,000,B:4000", { A: 50_000, B: 4000 }],
  ["markedByGroup", '{"A":"50,000"}', { A: 50_000 }],
  ["where", "site:007,008", { site: ["007", "008"] }],
  ["pool", "3", 3],
  ["pool", "gaps", "gaps"],
  ["pool", "3,3,3,3", [3, 3, 3, 3]],
  ["pool", "3,4;", [[3, 4]]],
  [
    "pool",
    "1,2;3,4",
    [
      [1, 2],
      [3, 4],
    ],
  ],
])("a form and a query read %s=%s alike", (name, text, value) => {
  expect([inForm(name, text), inQuery(name, text)]).toEqual([value, value]);
});

test.each([
  ["marked", "2.000", 2, "2 or 2000"],
  ["pool", "3,4", [[3, 4]], "“3,4;” for the first, or “[3, 4]”"],
  ["times", "0,5, 1,5", [0, 5, 1, 5], "decimal commas"],
])("%s=%s has one meaning in a query, and a form asks", (name, text, value, question) => {
  expect(inQuery(name, text)).toEqual(value);
  expect(() => inForm(name, text)).toThrow(question);
});

test("a query does not take a list for one number", () => {
  expect(() => inQuery("marked", "100,200")).toThrow("If it is one number, write 100200");
});

test("every comma of a query's list parts two entries, whatever the spaces", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(999), fc.constantFrom("", " ")), { minLength: 1 }), (entries) => {
      const text = entries.map(([number, space]) => space + number).join(",");
      expect(inQuery("caught", text)).toEqual(entries.map(([number]) => number));
    }),
  );
});

test("a release that is no number is refused in words", () => {
  expect(() => hamada({ by: ["site"], markedByGroup: { A: "many" } })).toThrow("must be a whole number");
});

test("the lengths of sessions stand for their samples, and must cover them all", () => {
  const { study } = simulatedVoles.input;
  const runs = [
    [1, 2, 3],
    [4, 5, 6],
    [7, 8, 9],
    [10, 11, 12],
  ];
  expect(robustDesign({ study, sessions: [3, 3, 3, 3] })).toEqual(robustDesign({ study, sessions: runs }));
  expect(() => robustDesign({ study, sessions: [3, 3, 3] })).toThrow("which make 9, but there are 12");
});

test("dates beside counts become times in the chosen unit", () => {
  const counts = { caught: [50, 60, 72, 86], lastSeen: [[], [20], [8, 24], [3, 10, 29]], timeUnit: "week" };
  const dated = pradel({ ...counts, times: ["2024-02-22", "2024-02-29", "2024-03-14", "2024-03-21"] });
  expect(dated.estimates).toEqual(pradel({ ...counts, times: [0, 1, 3, 4] }).estimates);
  expect(dated.timeUnit).toBe("week");
  expect(() => schnabel({ caught: [9, 9], recaptured: [0, 3], times: ["1/2/2024", "3/2/2024"] })).toThrow(
    "written as 2024-07-19",
  );
});
