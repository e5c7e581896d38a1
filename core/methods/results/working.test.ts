import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { RecaptureError } from "../../errors.ts";
import { workingWithUnits } from "../../output/views/estimates.ts";
import { substitutedFormulas } from "../../output/views/substitute.ts";
import { QUANTITIES } from "../../result/quantities.ts";
import { estimateRows } from "../../result/rows.ts";
import { anyStudy } from "../../study/study.fixture.ts";
import { catalogue } from "../catalogue.ts";
import { describeMethod } from "../definition/describe.ts";
import { runMethod } from "../runner/run.ts";

/** These find their estimates by a search, or give none, so they have no formula to put numbers in. */
const NO_FORMULA = [
  ...["closed-average", "closed-likelihood", "craig", "huggins", "log-linear", "overton", "removal"],
  ...["cormack-jolly-seber", "multi-state", "open-average", "popan", "pradel", "robust-design"],
  ...["dead-recovery", "live-dead", "known-fate", "haldane", "closure-test", "open-fit-test"],
];
const withFormula = catalogue.filter(({ id }) => !NO_FORMULA.includes(id));

/** A sum is taken from the table above the steps. Any other arithmetic must be written out. */
function isArithmetic(formula = "") {
  const right = formula.split(" = ").at(-1);
  return /[+−×/^√]/.test(right) && !/^Σ/.test(right);
}

function workedSteps(result) {
  const working = workingWithUnits(result);
  const numbers = substitutedFormulas(working);
  return working.steps.map((step, i) => ({ ...step, numbers: numbers[i] }));
}

/** Each example, and the first with each option changed in turn. */
function inputsOf(method) {
  const changes = describeMethod(method).options.flatMap(({ name, kind, choices = [] }) =>
    (kind === "flag" ? [true, false] : choices.map(({ value }) => value)).map((value) => ({ [name]: value })),
  );
  const inputs = method.examples.map(({ input }) => input);
  return [...inputs, ...changes.map((change) => ({ ...inputs[0], ...change }))];
}

function resultsOf(method, inputs) {
  return inputs.flatMap((input) => {
    try {
      return runMethod(method, input);
    } catch (error) {
      if (error instanceof RecaptureError) return [];
      throw error;
    }
  });
}

const sameAs = (value) => (other) => Math.abs(other.value - value) <= 1e-9 * Math.abs(value);

describe.each(withFormula.map((method) => [method.id, method]))("the working of %s", (_, method) => {
  const results = resultsOf(method, inputsOf(method));

  test("puts the data into every formula, and so reaches an estimate that it reports", () => {
    expect(results.length).toBeGreaterThanOrEqual(method.examples.length);
    for (const result of results) {
      const steps = workedSteps(result);
      expect(steps.filter(({ formula, numbers }) => isArithmetic(formula) && !numbers)).toEqual([]);
      const worked = steps.filter(({ numbers }) => numbers);
      expect(estimateRows(result).some(({ value }) => worked.some(sameAs(value)))).toBe(true);
    }
  });

  test("names the unit of every rate", () => {
    for (const result of results) {
      const rows = estimateRows(result);
      const isRate = ({ quantity }) => QUANTITIES[quantity].perTime;
      for (const { label, value } of workedSteps({ ...result, timeUnit: "week" })) {
        const same = rows.filter(sameAs(value));
        if (same.length > 0 && same.every(isRate)) expect(label).toMatch(/ per week$| interval$/);
      }
    }
  });

  test("works only a sample that has an estimate, in any study", () => {
    fc.assert(
      fc.property(anyStudy, (study) => {
        for (const { working, occasions } of resultsOf(method, [{ study }])) {
          const sample = working.steps.find(({ formula }) => formula === "i")?.value;
          if (!sample) continue;
          const { value } = working.steps.find(({ label }) => label === "Population");
          expect(value).toBe(occasions[sample - 1].population.value);
          expect(value).not.toBeNull();
        }
      }),
      { numRuns: 20 },
    );
  });
});

test("works Jolly-Seber's second sample, whose counts can be read off the table", () => {
  const input = { caught: [50, 60, 55], lastSeen: [[], [15], [6, 18]] };
  const steps = workedSteps(
    runMethod(
      catalogue.find(({ id }) => id === "jolly-seber"),
      input,
    ),
  );
  expect(steps.map(({ numbers }) => numbers)).toEqual(
    expect.arrayContaining(["15 + (60 + 1) × 6 / (18 + 1)", "(60 + 1) × 34.26 / (15 + 1)"]),
  );
});
