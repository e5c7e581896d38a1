import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { craig } from "./craig.ts";
import { groundBeetles } from "./examples.ts";
import { codes, near, studyOf } from "./result.fixture.ts";

const { frequencies } = groundBeetles.input;
const population = (input) => craig(input).estimates.population;

test("reproduces van der Eijk's ground beetles by both methods, with the standard errors corrected", () => {
  expect(population({ frequencies })).toMatchObject(near({ value: 330.123990341, se: 21.3704737258 }, 7));
  expect(population({ frequencies, estimator: "moments" })).toMatchObject(
    near({ value: 297.720108696, se: 21.9482176064 }, 7),
  );
});

test("gives the profile limits that SciPy finds", () => {
  expect(population({ frequencies })).toMatchObject(near({ lower: 292.174887549, upper: 376.567102666 }, 5));
});

test("with one recapture among a billion, gives the birthday estimate s²/2", () => {
  expect(population({ frequencies: [1e9 - 2, 1] }).value / 5e17).toBeCloseTo(1, 5);
});

test("warns of a study with few large samples, and names the fairer figure", () => {
  const result = craig({ study: studyOf({ "11": 250, "10": 250, "01": 250 }) });
  expect(result.warnings).toEqual([
    {
      code: "few-samples",
      message: expect.stringContaining("gives 999"),
      parts: expect.arrayContaining([{ method: "closed-likelihood" }]),
    },
  ]);
  expect(result.working.counts).toEqual({ frequencies: [500, 250], samples: 2 });
});

test("does not warn of many small samples", () => {
  expect(craig({ frequencies, samples: 200 }).warnings).toEqual([]);
});

test("warns of animals removed before the last sample only", () => {
  const animals = { "110": 9, "011": 9, "100": 20 };
  expect(codes(craig({ study: studyOf({ ...animals, "010!": 3 }) }))).toContain("losses-on-capture");
  expect(codes(craig({ study: studyOf({ ...animals, "001!": 3 }) }))).not.toContain("losses-on-capture");
});

test("gives no zero-width interval when moments fall far below the animals seen", () => {
  const result = craig({ frequencies: [500, 0, 0, 0, 0, 0, 0, 0, 0, 50], estimator: "moments" });
  expect(result.estimates.population).toMatchObject({ lower: 550, upper: null });
  expect(codes(result)).toContain("below-known-alive");
});

test("refuses frequencies without a recapture, without an animal, or with more captures than samples", () => {
  expect(refusal(() => craig({ frequencies: [40, 0] })).alternatives).toContain("chao");
  expect(refusal(() => craig({ frequencies: [0, 0] })).code).toBe("not-estimable");
  expect(refusal(() => craig({ frequencies, samples: 5 })).errors).toMatchObject([{ field: "samples" }]);
});
