import { formulaFields } from "@recapture/core/advice/effect-choices";
import { catalogue } from "@recapture/core/methods/catalogue";
import { describeMethod } from "@recapture/core/methods/definition/describe";
import { prepareInput } from "@recapture/core/methods/runner/input";
import { formatFormula } from "@recapture/core/models/formula";
import { expect, test } from "vitest";
import { afterTick, offeredTerms, withTerm } from "./terms.ts";

const rankable = catalogue.filter(({ modelOf }) => modelOf);
const cjs = describeMethod(rankable.find(({ id }) => id === "cormack-jolly-seber"));

test.each(rankable.map((method) => [method.id, method]))(
  "%s takes every term that is offered for it",
  (_, method) => {
    const { input } = method.examples[0];
    const source = { attributes: [], hasHistories: "study" in input };
    for (const field of formulaFields(describeMethod(method))) {
      for (const term of offeredTerms(field, source, [])) {
        const { counts, settings } = prepareInput(method, { ...input, [field.name]: formatFormula([term]) });
        expect(() => method.modelOf(counts, settings), `${field.name}: ${term}`).not.toThrow();
      }
    }
  },
);

test("offers the interaction of two ticked terms, unless both follow the samples", () => {
  const source = { attributes: [{ name: "body mass", of: "animals" }], hasHistories: true };
  const offered = offeredTerms(formulaFields(cjs)[0], source, [["time"], ["trend"], ["body mass"]]);
  expect(formatFormula(offered)).toBe(
    "`body mass` + time + trend + newlyMarked + timeSinceMarking + cohort + `body mass`:time + `body mass`:trend",
  );
});

test("unticking a term takes its interactions with it", () => {
  expect(afterTick([["a"], ["b"], ["a", "b"]], [["b"], ["a", "b"]])).toEqual([["b"]]);
});

test("new classes take the place of the old, and a square brings its number", () => {
  const ticked = [["sex"], ["cut(mass, 10)"], ["sex", "cut(mass, 10)"]];
  expect(formatFormula(withTerm(ticked, "cut(mass, 12)"))).toBe("sex + cut(mass, 12) + sex:cut(mass, 12)");
  expect(formatFormula(withTerm([], "I(mass^2)"))).toBe("mass + I(mass^2)");
});
