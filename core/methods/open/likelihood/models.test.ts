import { expect, test } from "vitest";
import { mixtureOf } from "../../../models/mixture.ts";
import { gradientError, sexedStudy } from "../../../models/model.fixture.ts";
import { trellisSource, validateTrellis } from "../trellis.ts";
import { cjsModel } from "./cjs-model.ts";
import { popanModel } from "./popan-model.ts";
import { ratesOf } from "./rates.ts";
import { models, mothsWithLosses } from "./studies.fixture.ts";

const constant = { survivalModel: "constant", captureModel: "constant" };
const data = trellisSource.fromStudy(sexedStudy());

test.each(models)("the gradients from a last-seen table are the likelihoods' own, for %o", (chosen) => {
  const table = validateTrellis(mothsWithLosses);
  const choices = { ...constant, ...chosen };
  expect(gradientError(cjsModel(table, ratesOf(table, choices, 1)))).toBeLessThan(1e-6);
  expect(gradientError(popanModel(table, ratesOf(table, choices, 0), mixtureOf("none")))).toBeLessThan(1e-6);
});

test.each([
  ["sex + time", "caughtLast"],
  ["newlyMarked * mass", "sex * time"],
  ["trend + sex", "mass + newlyMarked"],
])(
  "the Cormack-Jolly-Seber gradient is right for survival %s and capture %s",
  (survivalModel, captureModel) => {
    expect(gradientError(cjsModel(data, ratesOf(data, { survivalModel, captureModel }, 1)))).toBeLessThan(
      1e-6,
    );
  },
);

test.each(["none", "normal", "two-class"])(
  "POPAN's gradient is right with strata and heterogeneity %s",
  (kind) => {
    const rates = ratesOf(
      data,
      { survivalModel: "sex + newlyMarked", captureModel: "sex + caughtLast + time" },
      0,
    );
    expect(gradientError(popanModel(data, rates, mixtureOf(kind)))).toBeLessThan(1e-6);
  },
);
