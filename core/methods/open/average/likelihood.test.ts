import { expect, test } from "vitest";
import { gradientError } from "../../../models/model.fixture.ts";
import { modelObjective } from "../../../models/model.ts";
import { placesOf } from "../../../models/posterior.ts";
import { sum } from "../../../numerics/sums.ts";
import { studyFromJson } from "../../../study/from-json.ts";
import { knownAlive } from "./estimates.ts";
import { averageModel } from "./likelihood.ts";
import { expectedHistories, residentsOf } from "./lives.fixture.ts";
import { ratesOf } from "./model-set.ts";
import { groupedData } from "./segments.ts";

const times = [0, 1, 4, 6];
const gaps = [0.5, 1.5, 1];
const counts = { 1000: 9, 1100: 4, 1011: 2, 1001: 3, "0101": 2, "0100": 7, "0010": 5, "0111": 1, "0001": 6 };
const histories = Object.entries(counts).map(([history, count]) => ({ history, count }));
const logistic = (x) => 1 / (1 + Math.exp(-x));

const varying = { capture: 1, survival: 1 };
const EVERY_TERM = {
  heterogeneity: "slight",
  transients: true,
  emigration: "brief",
  time: varying,
  groups: varying,
};

/** The rows fall into two groups by turns. */
function modelOf(rows, classes, candidate = EVERY_TERM) {
  const groups = rows.map((_, row) => row % 2);
  const data = groupedData(studyFromJson({ histories: rows, times }).study, groups, 2);
  return { data, model: averageModel(data, ratesOf(candidate, data), classes) };
}

test("the likelihood and the animals present are those of a sum over every possible life", () => {
  const { data, model } = modelOf(histories, 3);
  const x = model.parameters.flatMap(({ typical }) => typical);
  const terms = model.parameters.flatMap((parameter) => parameter.terms);
  const effect = (name, level = 0) => x[placesOf({ terms }, name)[level]];
  const drift = (rate, time) => effect(`${rate} drift`) * (time / 6 - 0.5);
  const atEnds = [effect("capture, unmeasured", 0), 0, 0, effect("capture, unmeasured", 1)];

  const groups = [0, 1].map((g) => {
    const entries = [
      Math.exp(effect("initial")),
      ...gaps.map((gap, t) => gap * Math.exp(effect("entries") + effect("entries by interval", t))),
    ].map((n) => n * Math.exp(g * effect("size by group")));
    const survival = gaps.map(
      (gap, t) =>
        logistic(
          effect("survival") +
            drift("survival", (times[t] + times[t + 1]) / 2) +
            effect("survival by interval", t) +
            g * effect("survival by group"),
        ) ** gap,
    );
    const logits = times.map(
      (time, t) =>
        effect("capture") +
        drift("capture", time) +
        atEnds[t] +
        effect("capture by sample", t) +
        g * effect("capture by group"),
    );
    return expectedHistories({
      entries,
      transients: residentsOf(entries, survival).map((n) => n * Math.exp(effect("transients"))),
      // The three-point Gauss-Hermite rule.
      classes: [-1, 0, 1].map((side) => ({
        share: side ? 1 / 6 : 2 / 3,
        capture: logits.map((logit) => logistic(logit + side * Math.sqrt(3) * Math.exp(effect("spread")))),
      })),
      survival,
      away: logistic(effect("away")),
      memory: gaps.map((gap) => logistic(effect("persistence")) ** gap),
    });
  });
  const overUnseen = (f) => sum(groups.map((expected) => f(expected.get("0000"))));
  const overSeen = (f) =>
    sum(histories.map(({ history, count }, row) => count * f(groups[row % 2].get(history))));
  const unseen = overUnseen(({ count }) => count);
  const seen = sum(groups.flatMap((expected) => [...expected.values()].map(({ count }) => count))) - unseen;

  const objective = modelObjective(model);
  expect(objective.logLikelihood(x)).toBeCloseTo(overSeen(({ count }) => Math.log(count)) - seen, 9);
  objective.gradient(x);
  const [hidden, known] = [model.quantities(), knownAlive(data)];
  expect(hidden[4]).toBeCloseTo(unseen, 9);
  for (const t of times.keys())
    expect(known[t] + hidden[t]).toBeCloseTo(
      overUnseen(({ alive }) => alive[t]) + overSeen(({ count, alive }) => alive[t] / count),
      9,
    );
});

test.each([
  [3, EVERY_TERM],
  [1, { ...EVERY_TERM, heterogeneity: "none", emigration: "none" }],
])(
  "the gradient is that of central differences, with %i classes and losses on capture",
  (classes, candidate) => {
    const removed = ["0100", "1010"].map((history) => ({ history, count: 2, removed: true }));
    expect(gradientError(modelOf([...histories, ...removed], classes, candidate).model)).toBeLessThan(1e-6);
  },
);
