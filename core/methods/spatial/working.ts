// How a density was reached.
import { mean, sum } from "../../numerics/sums.ts";
import { SQUARE_METRES_IN_UNIT } from "../../result/area-unit.ts";
import { QUANTITIES } from "../../result/quantities.ts";
import type { Figure, Table } from "../../result/result.ts";
import { unitOf } from "../../result/units.ts";
import { sampleCounts } from "../../study/tallies.ts";
import { capturesTable } from "../closed/captures-table.ts";
import type { PartialWorking } from "../definition/method.ts";
import type { Fitted } from "../results/model-output.ts";
import { column, step } from "../results/working.ts";
import { type DetectorArray, movesIn } from "./arrays.ts";
import type { Densities } from "./densities.ts";
import { bufferFigure, densityByBuffer, detectionFigure } from "./figures.ts";
import type { DeclaredSpatialModel } from "./spatial-family.ts";

export type SpatialFit = Fitted<DeclaredSpatialModel, Densities>;

const TALLIES: Record<string, (array: DetectorArray) => number> = {
  detectors: ({ detectors }) => detectors.length,
  animals: ({ animals }) => sum(animals.map(({ count }) => count)),
  detections: ({ animals }) => sum(animals.map(({ count, detections }) => count * detections.length)),
  movements: (array) => sum(movesIn(array).map(({ animal }) => animal.count)),
};

/** It is reported where the strata do not give each survey's density already. */
function surveyTable({ model, derived, confidence }: SpatialFit, perArea: string): Table {
  const { arrays } = model.design;
  const names = Object.keys(arrays[0].attributes);
  const found = derived.surveys.map(
    (each) => each.estimates(SQUARE_METRES_IN_UNIT[model.areaUnit], confidence).density,
  );
  const parts = {
    value: `Density (${perArea})`,
    se: "Standard error",
    lower: "Lower limit",
    upper: "Upper limit",
  } as const;
  return {
    title: "The surveys",
    columns: [
      ...names.map((name) =>
        column(
          name,
          "",
          arrays.map(({ attributes }) => attributes[name]),
        ),
      ),
      ...Object.entries(TALLIES).map(([name, tally]) =>
        column(name[0].toUpperCase() + name.slice(1), "", arrays.map(tally)),
      ),
      ...(["value", "se", "lower", "upper"] as const).map((key) =>
        column(
          parts[key],
          "",
          found.map((each) => each?.[key] ?? null),
        ),
      ),
    ],
    ...(model.strata.length > arrays.length && { reported: true }),
  };
}

export function spatialWorking(fitted: SpatialFit, curves: Figure[]): PartialWorking {
  const { model, fit, derived, confidence } = fitted;
  const { design, size, parts, areaUnit } = model;
  const { arrays, survey } = design;
  const { whole } = derived;
  const unit = SQUARE_METRES_IN_UNIT[areaUnit];
  const [perArea, area] = [QUANTITIES.density, QUANTITIES.effectiveArea].map(
    (each) => unitOf(each, { areaUnit }) ?? "",
  );
  const counts = sampleCounts(survey.study);
  const totals = Object.fromEntries(
    Object.entries(TALLIES).map(([name, tally]) => [name, sum(arrays.map(tally))]),
  );
  const buffer = Number.isFinite(size.buffer) ? size.buffer : size.reach;
  const densityAt = densityByBuffer(model, derived.weights);
  const inOne = arrays.length === 1;
  return {
    counts: {
      ...counts,
      times: survey.study.times,
      ...totals,
      detectorType: survey.detectorType,
      buffer,
      meanUsage: mean(survey.detectors.usage.map((own) => mean(own))),
    },
    tables: [...(inOne ? [] : [surveyTable(fitted, perArea)]), capturesTable(counts)],
    steps: [
      step(inOne ? "Animals detected" : "Animals detected, as a mean of the surveys", "n", whole.animals),
      step("Recaptures at another detector", "", totals.movements),
      step("Buffer (m)", "", buffer),
      step("Spacing of the grid of possible centres (m)", "", size.spacing),
      step("Points in the grid", "", sum(parts.map(({ grid }) => grid.area.length))),
      step(`Effective area (${area})`, "a", whole.animals / whole.density / unit),
      step(`Density (${perArea})`, "D = n / a", unit * whole.density),
      step("Variance due to chance in the number of animals", "Σ 1/aᵢ²", unit ** 2 * whole.ofSampling),
      step("Variance from the coefficients", "g′Vg", unit ** 2 * whole.ofCoefficients),
      step("Log-likelihood at its maximum", "ℓ", fit.statistics.logLikelihood),
      step("Parameters that can be estimated", "K", fit.statistics.parameters),
    ],
    figures: [
      detectionFigure(fit, model, confidence),
      bufferFigure(buffer, size.reach, (width) => unit * densityAt(width), perArea),
      ...curves,
    ],
  };
}
