import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal } from "../../errors.fixture.ts";
import { anyStudy } from "../../study/study.fixture.ts";
import { closedLikelihood } from "./closed-likelihood.ts";
import { cricketFrogs } from "./examples.ts";
import { codes, near, studyOf } from "./result.fixture.ts";

const withLosses = [100, 113, 138, 67, 124, 69];

test.each([
  ["constant", undefined, 2, [1061.8251, 67.6708, 942.7288, 1210.531, 1288.4108]],
  ["time", undefined, 7, [1049.9135, 66.4895, 932.9091, 1196.0375, 1313.8909]],
  ["behaviour", undefined, 3, [786.7972, 71.5136, 680.0884, 988.5069, 1291.7455]],
  ["constant", withLosses, 2, [990.818, 60.3492, 884.6562, 1123.4867, 1305.0202]],
  ["time", withLosses, 7, [982.6417, 59.5532, 877.8934, 1113.5753, 1329.8392]],
  ["behaviour", withLosses, 3, [786.7972, 71.5136, 680.0884, 988.5069, 1307.3312]],
])(
  "fits the %s model as SciPy does from the plain likelihood, releasing %j",
  (model, released, parameters, expected) => {
    const [value, se, lower, upper, logLikelihood] = expected;
    const { estimates, statistics } = closedLikelihood({ ...cricketFrogs.input, released, model });
    expect(estimates.population).toMatchObject(near({ value, se, lower, upper }, 2));
    expect(statistics).toEqual(
      near({ logLikelihood, parameters, aic: 2 * parameters - 2 * logLikelihood }, 3),
    );
  },
);

test("gives each model its own probabilities", () => {
  const [constant, time, behaviour] = ["constant", "time", "behaviour"].map((model) =>
    closedLikelihood({ ...cricketFrogs.input, model }),
  );
  expect(constant.estimates.captureProbability.value).toBeCloseTo(658 / (6 * 1061.8251), 6);
  expect(time.occasions[1].captureProbability.value).toBeCloseTo(133 / 1049.9135, 6);
  expect(behaviour.estimates.captureProbability.value).toBeCloseTo(510 / (6 * 786.7972 - 1526), 6);
  expect(behaviour.estimates.recaptureProbability.value).toBe(148 / 1526);
});

test("the constant model never fits better than the two that contain it, and limits hold their estimates", () => {
  fc.assert(
    fc.property(anyStudy, fc.constantFrom("time", "behaviour"), (study, model) => {
      let fits = [];
      try {
        fits = [closedLikelihood({ study }), closedLikelihood({ study, model })];
      } catch (error) {
        fc.pre(error.code !== "not-estimable");
        throw error;
      }
      expect(fits[0].statistics.logLikelihood).toBeLessThanOrEqual(fits[1].statistics.logLikelihood + 1e-9);
      for (const { value, lower, upper } of fits.flatMap(({ estimates }) => Object.values(estimates))) {
        expect(lower).toBeLessThanOrEqual(value);
        expect(upper ?? value).toBeGreaterThanOrEqual(value);
      }
    }),
  );
});

test("stays accurate where log-gammas cancel: one recapture between two catches of a billion", () => {
  // The likelihood is then Poisson in λ = n₁n₂/N, and the limits solve λ − 1 − ln λ = z²/2.
  const { value, se, lower, upper } = closedLikelihood({
    caught: [1e9, 1e9],
    recaptured: [0, 1],
    model: "time",
  }).estimates.population;
  expect([value / 1e18, se / 1e18]).toEqual([expect.closeTo(1, 7), expect.closeTo(1, 4)]);
  for (const lambda of [1e18 / lower, 1e18 / upper])
    expect(lambda - 1 - Math.log(lambda)).toBeCloseTo(1.9207294, 5);
});

test("warns of an estimate at the animals seen, which has an interval but no standard error", () => {
  const result = closedLikelihood({ study: studyOf({ "111": 12, "110": 3, "011": 3 }) });
  expect(result.estimates.population).toMatchObject({ value: 18, se: null, lower: 18 });
  expect(result.estimates.population.upper).toBeGreaterThan(18);
  expect(codes(result)).toEqual(["on-boundary"]);
});

test("a sample with no captures leaves the time model's population as it was", () => {
  const fit = (caught, recaptured) => closedLikelihood({ caught, recaptured, model: "time" });
  const padded = fit([50, 0, 60], [0, 0, 20]);
  expect(padded.estimates).toEqual(fit([50, 60], [0, 20]).estimates);
  expect(padded.warnings).toMatchObject([{ code: "on-boundary", occasion: 2 }]);
});

test("the behaviour model has no upper limit when new animals hardly fall, and no estimate when they do not", () => {
  const weak = closedLikelihood({ caught: [30, 38, 40], recaptured: [0, 10, 15], model: "behaviour" });
  expect(weak.estimates.population.upper).toBeNull();
  expect(codes(weak)).toEqual(["no-upper-limit"]);
  const flat = refusal(() =>
    closedLikelihood({ caught: [30, 40, 45], recaptured: [0, 10, 15], model: "behaviour" }),
  );
  expect(flat).toMatchObject({ code: "not-estimable", message: expect.stringMatching(/do not fall/) });
});

test("refuses a study without recaptures, and sends one without releases to the removal method", () => {
  expect(refusal(() => closedLikelihood({ study: studyOf({ "10": 9, "01": 7 }) })).alternatives).toEqual([
    "schnabel",
  ]);
  expect(refusal(() => closedLikelihood({ study: studyOf({ "10!": 9, "01!": 4 }) })).alternatives).toEqual([
    "removal",
  ]);
});
