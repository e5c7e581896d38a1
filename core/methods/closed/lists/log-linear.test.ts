import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { attempt, RecaptureError } from "../../../errors.ts";
import { WorkMeter } from "../../../numerics/work.ts";
import { simulatedPatients } from "./example.ts";
import { logLinear } from "./log-linear.ts";

/** `counts` are in binary order, with the first list changing fastest: a, b, ab, c, ac, … */
function studyOf(counts, labels = [..."abcdefghi"].slice(0, Math.log2(counts.length + 1))) {
  const historyOf = (cell) => labels.map((_, j) => (cell >> j) & 1).join("");
  return { histories: counts.map((count, i) => ({ history: historyOf(i + 1), count })), labels };
}

const patients = simulatedPatients.input.study;
/** No one is on both a and d. */
const apart = studyOf([120, 85, 41, 60, 17, 22, 19, 48, 0, 14, 0, 9, 0, 3, 0]);
const noneOnAll = studyOf([30, 25, 8, 20, 6, 5, 0]);
const onePairOverlaps = studyOf([52, 33, 7, 18, 0, 0, 0]);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const refusal = (input) => attempt(() => logLinear(input));

function modelsOf({ working }) {
  const { columns } = working.tables[0];
  const rowAt = (i) => Object.fromEntries(columns.map(({ label, values }) => [label, values[i]]));
  return Object.fromEntries(columns[0].values.map((name, i) => [name, rowAt(i)]));
}

describe("one model", () => {
  // R 4's glm, with uniroot on the deviance of the completed table for the limits.
  test.each([
    ["constant", patients, [1013.18987, 27.467108, 963.34, 1071.43, 59.886935, 3, 112.694853]],
    ["clinic:survey", patients, [1210.890909, 56.688309, 1111.03, 1335.21, 0.626579, 2, 55.434496]],
    ["a:b + a:d", apart, [709.489861, 46.432821, 630.67, 815.73, 10.378534, 8, 80.433614]],
    ["a*b*c", apart, [1110, 169.378956, 849.97, 1550.96, 38.574452, 6, 112.629533]],
    ["a:b:c", apart, [822.41176, 57.161633, 723.84, 950.89, 50.015909, 9, 118.07099]],
  ])("%s agrees with R's glm", (dependenceModel, study, [value, se, lower, upper, deviance, df, aic]) => {
    const near = (number) => expect.closeTo(number, 3);
    expect(logLinear({ study, dependenceModel })).toMatchObject({
      estimates: {
        population: {
          value: near(value),
          se: near(se),
          lower: Math.floor(lower),
          upper: Math.ceil(upper),
          interval: "profile",
        },
      },
      statistics: { deviance: near(deviance), degreesOfFreedom: df, aic: near(aic) },
    });
  });

  test("gives glm's log odds ratio, and leaves blank that of two lists with no one in common", () => {
    const result = logLinear({ study: apart, dependenceModel: "b:a + a:d" });
    expect(result.coefficients.dependence).toMatchObject({
      "a:b": { value: expect.closeTo(0.316349, 5), se: expect.closeTo(0.221111, 5) },
      "a:d": { value: null },
    });
    expect(codesOf(result)).toContain("blank-coefficients");
  });

  test("has the closed forms of two lists, and of three with every pair, at any size", () => {
    const count = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 1e6 }));
    fc.assert(
      fc.property(fc.array(count, { minLength: 7, maxLength: 7 }), (counts) => {
        const [a, b, ab, c, ac, bc, abc] = counts;
        for (const [used, f0, dependenceModel] of [
          [[a, b, ab], (a * b) / ab, undefined],
          [counts, (abc * a * b * c) / (ab * ac * bc), "a:b + a:c + b:c"],
        ]) {
          const { value, se, lower, upper } = logLinear({ study: studyOf(used), dependenceModel }).estimates
            .population;
          const [seen, variance] = [(n) => n, (n) => 1 / n].map((of) =>
            used.reduce((total, n) => total + of(n), 0),
          );
          expect(value / (seen + f0)).toBeCloseTo(1, 6);
          expect(se / Math.sqrt(f0 + f0 ** 2 * variance)).toBeCloseTo(1, 4);
          expect([lower >= seen, lower <= value, value <= upper]).toEqual([true, true, true]);
        }
      }),
    );
  });

  test("keeps its upper limit when an empty cell puts no one outside the lists", () => {
    const result = logLinear({ study: noneOnAll, dependenceModel: "a:b + a:c + b:c" });
    expect(result.estimates.population).toMatchObject({ value: 94, se: null, lower: 94, upper: 295 });
    expect(codesOf(result)).toContain("on-boundary");
  });

  // The pattern of Chan, Silverman and Vincent's artificial data, as the R package SparseMSE describes its outcomes.
  test("is refused where the estimate is infinite or not identified, and only there", () => {
    const answers = (dependenceModel) =>
      refusal({ study: onePairOverlaps, dependenceModel }).code ?? "answered";
    expect(["a:b", "a:b + a:c", "a:b + a:c + b:c"].map(answers)).toEqual(Array(3).fill("not-estimable"));
    expect(["constant", "a:c", "a:c + b:c"].map(answers)).toEqual(Array(3).fill("answered"));
  });

  test("refuses an infinite estimate however large the other counts are", () => {
    // The closed form divides by the count of those on a and c alone, which is 0.
    for (const many of [10, 1e4, 1e9]) {
      const study = studyOf([many, many, 3, many, 0, 2, many]);
      expect(refusal({ study, dependenceModel: "a:b + a:c + b:c" }).code).toBe("not-estimable");
    }
  });

  test("stands beside the models with no pair and every pair, and warns if it fits poorly", () => {
    const [good, poor] = ["clinic:survey", "constant"].map((dependenceModel) =>
      logLinear({ study: patients, dependenceModel }),
    );
    expect(Object.keys(modelsOf(good))).toEqual(["clinic:survey", "No dependence", "Every pair"]);
    expect(modelsOf(good)["Every pair"]).toMatchObject({
      Population: 1216,
      Lower: 1020,
      Upper: 1565,
      AIC: 58.81,
    });
    expect(codesOf(good)).toEqual(["untestable-dependence"]);
    expect(codesOf(poor)).toEqual(["poor-fit", "untestable-dependence"]);
  });
});

describe("the average", () => {
  // The exact posterior, by importance sampling in NumPy with 200,000 draws for each model and prior.
  test.each([
    [
      "a large study",
      patients,
      [1204, 1051, 1407],
      0.003,
      { "clinic:survey": 0.519, "Every pair": 0.041, "Every pair, about equally": 0.269 },
    ],
    [
      "a small one with an empty cell",
      noneOnAll,
      [221, 145, 428],
      0.05,
      { "No dependence": 0.294, "a:b": 0.035, "Every pair, about equally": 0.516 },
    ],
  ])("is near the exact posterior of %s", (_, study, exact, tolerance, weights) => {
    const result = logLinear({ study });
    const { value, lower, upper, interval } = result.estimates.population;
    for (const [i, found] of [value, lower, upper].entries())
      expect(Math.abs(found / exact[i] - 1)).toBeLessThan(tolerance);
    for (const [name, weight] of Object.entries(weights))
      expect(modelsOf(result)[name].Weight).toBeCloseTo(weight, 2);
    expect([interval, codesOf(result)]).toEqual(["credible", ["untestable-dependence"]]);
  });

  test("finds the dependent pairs among the 32,768 models of six lists, from expected counts", () => {
    // The log-linear means of a table with 100,000 on no list.
    const mean = (cell) =>
      1e5 *
      0.4 ** [...cell.toString(2)].filter(Number).length *
      ((cell & 3) === 3 ? 3 : 1) *
      ((cell & 40) === 40 ? 0.5 : 1);
    const counts = Array.from({ length: 63 }, (_, i) => Math.round(mean(i + 1)));
    const result = logLinear({ study: studyOf(counts) });
    expect(result.statistics.models).toBe(32_768);
    expect(Object.keys(modelsOf(result))[0]).toBe("a:b + d:f");
    expect(result.estimates.population.value / counts.reduce((a, b) => a + b, 1e5)).toBeCloseTo(1, 4);
  }, 30_000);

  test("says when the priors set its upper limit, and when pairs cannot explain the lists", () => {
    expect(codesOf(logLinear({ study: onePairOverlaps }))).toContain("rests-on-priors");
    expect(codesOf(logLinear({ study: studyOf(Array(15).fill(100).with(6, 900)) }))).toContain("poor-fit");
  });
});

test("the answer never depends on the order of the lists, even in a table of zeros and huge counts", () => {
  const count = fc.oneof(fc.constantFrom(0, 0, 1, 1e9), fc.nat(3), fc.nat(200));
  const cases = fc
    .integer({ min: 2, max: 4 })
    .chain((k) =>
      fc.tuple(
        fc.array(count, { minLength: 2 ** k - 1, maxLength: 2 ** k - 1 }),
        fc.shuffledSubarray([0, 1, 2, 3].slice(0, k), { minLength: k }),
        fc.constantFrom(undefined, undefined, "constant", "a:b"),
      ),
    );
  fc.assert(
    fc.property(cases, ([counts, order, dependenceModel]) => {
      const study = studyOf(counts);
      const reorder = (items) => order.map((j) => items[j]);
      const histories = study.histories.map(({ history, count }) => ({
        history: reorder(history).join(""),
        count,
      }));
      const [given, shuffled] = [study, { histories, labels: reorder(study.labels) }].map((each) => {
        const answer = refusal({ study: each, dependenceModel });
        return answer instanceof RecaptureError ? answer.code : answer;
      });
      expect(shuffled).toEqual(given);
    }),
  );
});

describe("its input", () => {
  test("may have an empty list, which changes nothing", () => {
    const result = logLinear({ study: studyOf([30, 25, 8, 0, 0, 0, 0]), dependenceModel: "a:c" });
    expect(result.estimates.population.value).toBeCloseTo((38 * 33) / 8, 6);
    expect(codesOf(result)).toContain("empty-sample");
  });

  test("names lists with no headings list1, list2, …", () => {
    const { estimates } = logLinear({
      study: { histories: patients.histories },
      dependenceModel: "list1:list2",
    });
    expect(estimates.population.value).toBeCloseTo(1210.890909, 4);
  });

  test.each([
    [{ study: patients, dependenceModel: "clinic*survey*register" }, "invalid-input", /all 3 lists at once/],
    [
      { study: patients, dependenceModel: "clinic:lab" },
      "invalid-input",
      /"lab", but the lists are "clinic"/,
    ],
    [{ study: patients, dependenceModel: "exit(1)" }, "invalid-input", /a call that cannot be read/],
    [
      { study: { ...patients, labels: ["a", "a", "b"] }, dependenceModel: "a:b" },
      "invalid-input",
      /more than one list/,
    ],
    [{ study: studyOf([5, 8, 0, 9, 0, 0, 0]) }, "not-estimable", /No one is on more than one list/],
    [{ study: { histories: ["110", { history: "100", removed: true }] } }, "not-estimable", /removed/],
  ])("is refused with its cause: %#", (input, code, message) => {
    expect(refusal(input)).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test("is bounded before any model is fitted, at 6 lists for the average and 8 for one model", () => {
    const even = (lists) => studyOf(Array(2 ** lists - 1).fill(10));
    for (const [input, limit] of [
      [{ study: even(7) }, 6],
      [{ study: even(9), dependenceModel: "constant" }, 8],
    ]) {
      const meter = new WorkMeter();
      expect(meter.measure(() => refusal(input))).toMatchObject({ code: "too-large", errors: [{ limit }] });
      expect(meter.seconds).toBeLessThan(0.001);
    }
    expect(logLinear({ study: even(8), dependenceModel: "a:h" }).estimates.population.value).toBeCloseTo(
      2560,
      6,
    );
  });
});
