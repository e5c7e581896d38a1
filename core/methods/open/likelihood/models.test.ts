import { expect, test } from "vitest";
import { gradientError, sexedStudy } from "../../../models/model.fixture.ts";
import { trellisSource, validateTrellis } from "../trellis.ts";
import { cjsFamily } from "./cjs-model.ts";
import { popanFamily } from "./popan-family.ts";
import { models, mothsWithLosses } from "./studies.fixture.ts";

const constant = { survivalModel: "constant", captureModel: "constant" };
const data = trellisSource.fromStudy(sexedStudy());

test.each(models)("the gradients from a last-seen table are the likelihoods' own, for %o", (chosen) => {
  const table = validateTrellis(mothsWithLosses);
  const choices = { ...constant, ...chosen };
  expect(gradientError(cjsFamily.modelOf(table, choices))).toBeLessThan(1e-6);
  expect(gradientError(popanFamily.modelOf(table, { ...choices, heterogeneity: "none" }))).toBeLessThan(1e-6);
});

test.each([
  ["sex + time", "caughtLast"],
  ["newlyMarked * mass", "sex * time"],
  ["trend + sex", "mass + newlyMarked"],
  ["cut(timeSinceMarking, 2) + log(mass)", "cohort + timeSinceMarking"],
])(
  "the Cormack-Jolly-Seber gradient is right for survival %s and capture %s",
  (survivalModel, captureModel) => {
    expect(gradientError(cjsFamily.modelOf(data, { survivalModel, captureModel }))).toBeLessThan(1e-6);
  },
);

test.each(["none", "normal", "two-class"])(
  "POPAN's gradient is right with strata and heterogeneity %s",
  (kind) => {
    const choices = {
      survivalModel: "sex + newlyMarked",
      captureModel: "sex + caughtLast + time",
      heterogeneity: kind,
    };
    expect(gradientError(popanFamily.modelOf(data, choices))).toBeLessThan(1e-6);
  },
);

test.each(["constant", "sex + trend", "sex * time"])(
  "POPAN's gradient is right with entry %s",
  (entryModel) => {
    const fixed = [{ parameter: "entry", where: { time: 4 }, value: 0 }];
    expect(
      gradientError(popanFamily.modelOf(data, { entryModel, fixed, heterogeneity: "none" })),
    ).toBeLessThan(1e-6);
  },
);
