import { expect, test } from "vitest";
import { fixedRows, fixedText } from "./fixed-rows.ts";

test("the rows give back what a link held", () => {
  const text = JSON.stringify([
    { parameter: "capture", where: { time: [3, 5], site: ["Ely, north", "01"], mass: "2.." }, value: 0.9 },
    { parameter: "fidelity", value: 1 },
  ]);
  expect(fixedText(fixedRows(text))).toBe(text);
});

test("a row with a blank condition is not sent, since it would hold everywhere", () => {
  expect(fixedText([{ parameter: "capture", where: [{ term: "time", values: " " }], value: "0" }])).toBe("");
});

test.each(["[{", '{"a": 1}', '[{"parameter": "capture", "were": {}, "value": 1}]'])(
  "%s is left as text",
  (text) => {
    expect(fixedRows(text)).toBeUndefined();
  },
);
