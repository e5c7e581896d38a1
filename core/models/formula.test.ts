import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal } from "../errors.fixture.ts";
import { RecaptureError } from "../errors.ts";
import { formatFormula, parseFormula, termKey } from "./formula.ts";

const expanded = (text) => formatFormula(parseFormula(text, "model").terms);
const keys = (text) => parseFormula(text, "model").terms.map(termKey).sort();

test.each([
  ["~ 1", "constant"],
  ["sex time", "sex + time"],
  ["cut( age,1,2.5 ):log(`a b`) + I(x ^ 2)", "I(x^2) + cut(age, 1, 2.5):log(`a b`)"],
  ["a:b + c", "c + a:b"],
  ["a * b * c", "a + b + c + a:b + a:c + b:c + a:b:c"],
  ["(a + b):c + b:a", "a:c + b:c + a:b"],
  ["a:a + `body mass (g)` + größe", "a + `body mass (g)` + größe"],
])("expands %s as R does", (text, terms) => expect(expanded(text)).toBe(terms));

test.each([
  "",
  "a +",
  "a - 1",
  "0 + a",
  "sqrt(mass)",
  "log(log(a))",
  "I(a^9)",
  "cut(a)",
  "cut(a, 3, 1)",
  "(a",
  "a)",
  "a^2",
  "`a",
  "a; b",
])("refuses %j", (text) => {
  expect(refusal(() => parseFormula(text, "model")).errors[0].field).toBe("model");
});

test("bounds the text and its expansion", () => {
  for (const text of ["a+".repeat(300), "a*b*c*d*e*f*g*h*i*j*k*l*m*n*o*p*q*r*s*t*u*v*w*x*y*z"])
    expect(refusal(() => parseFormula(text, "model")).code).toBe("too-large");
});

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("a", "b", "c", "`d e`", "`constant`"),
    fc
      .tuple(tie("formula"), fc.constantFrom("+", ":", "*", " "), tie("formula"))
      .map((parts) => `(${parts.join(" ")})`),
  ),
}));

test("a formula keeps its terms when written out, and a * b is a + b + a:b", () => {
  fc.assert(
    fc.property(formula, formula, (a, b) => {
      expect(keys(expanded(a))).toEqual(keys(a));
      expect(keys(`${a} * ${b}`)).toEqual(keys(`${b} + ${a} + ${a}:${b}`));
    }),
  );
});

test("any text is read or plainly refused", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."ab1 +:*()`~-.é\n") }), (text) => {
      try {
        expect(
          parseFormula(text, "model")
            .terms.flat()
            .every((name) => text.includes(name)),
        ).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(RecaptureError);
      }
    }),
  );
});
