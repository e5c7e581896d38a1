import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { formatForTable, formatRounded } from "../../text/numbers.ts";
import { resultRows, toCsv } from "./result-csv.ts";

test("text in CSV cannot open as a formula, and negative numbers stay numbers", () => {
  const csv = toCsv(["a"], [["=1+1"], ["@x\ny"], [" +1"], [-4.55], [null], ['say "hi", twice']]);
  expect(csv).toBe(`a\n"'=1+1"\n"'@x y"\n"' +1"\n-4.55\n\n"say ""hi"", twice"\n`);
});

test.each([
  [561.065889736, "561.07"],
  [1580, "1,580"],
  [0.410749449786, "0.4107"],
  [-4.55, "−4.55"],
  [2.01674640696e-6, "2.017e−6"],
  [12345678.9, "12,345,679"],
  [null, "–"],
])("displays %s as %s", (value, text) => {
  expect(formatForTable(value)).toBe(text);
});

test("a sentence claims no figure that it has rounded away", () => {
  expect(formatRounded(13.14, false)).toBe("13.1");
});

test("a sentence has whole animals and three figures of anything else", () => {
  expect([formatRounded(1671.15, true), formatRounded(-0.2, true), formatRounded(0.88540037, false)]).toEqual(
    ["1,671", "0", "0.885"],
  );
});

test("rounds the decimal that a number prints as, and carries into the next place", () => {
  expect([10.005, 9.9995, 99_999.995, 1.2345e20].map(formatForTable)).toEqual([
    "10.01",
    "10",
    "100,000.00",
    "1.235e20",
  ]);
});

test("no text in CSV holds a control character, or opens as a formula whichever separator divides the line", () => {
  expect(toCsv(["label"], [["a;=1+1"], ["\u001b[2Ja\u0007"]])).toBe(`label\n"a;'=1+1"\n" [2Ja "\n`);
  const text = fc.string({ unit: fc.constantFrom(..."a=+-@;,\"' \t\r\n\u001b\u0007\u009b\u202e") });
  fc.assert(
    fc.property(text, text, (first, second) => {
      const csv = toCsv([first, second], [[second, first]]);
      expect(csv.split("\n").map((line) => /[\p{Cc}\u202e]/u.test(line))).toEqual([false, false, false]);
      const cells = [...Papa.parse(csv, { delimiter: "," }).data.flat(), ...csv.split(/[;\t\n]/)];
      expect(cells.filter((cell) => /^[\s"]*[=+\-@]/.test(cell))).toEqual([]);
    }),
    { numRuns: 1000 },
  );
});

test("gives every move of every stratum once, although the strata go by state too", () => {
  const move = (value) => ({ value, se: null, lower: null, upper: null, interval: null });
  const strata = ["A", "B"].map((state) => ({
    attributes: { state, sex: "F" },
    estimates: {},
    occasions: [],
    transitions: { [state]: { A: move(0.25), B: move(0.75) } },
  }));
  const rows = resultRows({ estimates: {}, occasions: [], statistics: {}, warnings: [], strata });
  expect(rows.map((row) => row.slice(-2).join())).toEqual([
    "sex=F, state=A,to=A",
    "sex=F, state=A,to=B",
    "sex=F, state=B,to=A",
    "sex=F, state=B,to=B",
  ]);
});
