import { expect, test } from "vitest";
import { namesFrom } from "../../input/from-text.ts";
import { coefficientName, stratumName } from "./class-names.ts";
import { effectPhrase, fixedPhrase, formulaWords } from "./term-names.ts";

test("ages, classes and functions read as words, and a column keeps its name", () => {
  expect(effectPhrase("survival", ["cut(currentAge, 1, 3)"])).toBe(
    "survival differs between classes of age (split at 1 and 3)",
  );
  expect(formulaWords("`log(x) a` + log(`body mass`):timeSinceMarking + time")).toBe(
    "`log(x) a` + the logarithm of body mass:time since marking + time",
  );
  expect(coefficientName("sex=M:cut(currentAge, 3)=3 and over:I(mass^2)")).toBe(
    "sex=M:age 3 and over:the square of mass",
  );
  const attributes = {
    sex: "F",
    "cut(timeSinceMarking, 1)": "under 1",
    "mass is 15..": "no",
    "nest is lined": "yes",
  };
  expect(stratumName({ attributes })).toBe(
    "sex=F, time since marking under 1, mass under 15, nest is lined=yes",
  );
});

test("a fixed value says where it holds", () => {
  const where = { sex: "F", time: [3, 5], to: "B", from: "A", currentAge: "2.." };
  expect(fixedPhrase({ parameter: "transition", where, value: 0 })).toBe(
    "transition at 0 from A to B on occasion 3 or 5 where sex is F and age is 2 and over",
  );
});

test("a list of terms in a query keeps the commas of cut()", () => {
  expect(namesFrom("sex*cut(currentAge,1,3),cut(mass, 20):time,haircut")).toEqual([
    "sex*cut(currentAge,1,3)",
    "cut(mass, 20):time",
    "haircut",
  ]);
});
