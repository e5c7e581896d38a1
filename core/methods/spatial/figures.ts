// The detection curve with its band, and the density against the width of the buffer.
import type { ModelFit } from "../../models/fit.ts";
import { LOGIT } from "../../models/links.ts";
import { predict } from "../../models/predict.ts";
import { linesOf } from "../../models/strata.ts";
import { normalLimits } from "../../numerics/intervals.ts";
import { sum } from "../../numerics/sums.ts";
import type { Figure, Layer } from "../../result/result.ts";
import { shareWithin } from "./grid.ts";
import type { DeclaredSpatialModel } from "./spatial-family.ts";
import { arrayModels } from "./spatial-model.ts";

const CURVE_POINTS = 41;

/** A judgement: more lines than this, each with a band, cannot be told apart. */
const MAX_LINES = 6;

export function detectionFigure(fit: ModelFit, model: DeclaredSpatialModel, confidence: number): Figure {
  const { capture, scale, detection } = model.design;
  const { link, samples } = capture;
  const sample = samples[(samples.length - 1) >> 1];
  const lines = [
    ...linesOf(model, { ...capture, variables: [...new Set([...capture.variables, ...scale.variables])] }),
  ]
    .slice(0, MAX_LINES)
    .map(([label, covariates]) => ({
      label,
      g0: predict(fit, capture, covariates, sample),
      σ: predict(fit, scale, covariates, sample),
    }))
    .filter(({ g0, σ }) => g0.identifiable && σ.identifiable);
  const furthest = 1.4 * detection.homeRadius * Math.max(0, ...lines.map(({ σ }) => σ.at(fit.x)));
  const distances = Array.from({ length: CURVE_POINTS }, (_, i) => (furthest * i) / (CURVE_POINTS - 1));
  const real = (eta: number): number => Math.exp(link.logRate(eta));
  // The band is symmetric on the scale of g₀'s link.
  const etas = fit.derive((x) =>
    lines.flatMap(({ g0, σ }) =>
      distances.map((d) =>
        link.fromLogRate(Math.log(g0.at(x)) - (d / σ.at(x)) ** detection.power / detection.power),
      ),
    ),
  );
  const layers = lines.map(
    ({ label }, line): Layer => ({
      mark: "line",
      label: label || "Fitted",
      points: distances.map((x, i) => {
        const { value, variance } = etas[line * CURVE_POINTS + i];
        const { lower, upper } = normalLimits(value, Math.sqrt(variance), confidence);
        return { x, y: real(value), lower: real(lower), upper: real(upper) };
      }),
    }),
  );
  return {
    title: `Detection against distance${capture.bySample || scale.bySample ? `, at sample ${sample + 1}` : ""}`,
    x: { label: "Distance from the animal's centre (m)" },
    y: { label: link === LOGIT ? "Chance of detection in a sample" : "Mean visits in a sample" },
    layers,
  };
}

/**
 * Gives the density for any buffer, in animals per square metre, with g₀ and σ as they were fitted. `weights` are the
 * surveys'. The real values must be those of the fit.
 */
export function densityByBuffer(
  model: DeclaredSpatialModel,
  weights: readonly number[],
): (buffer: number) => number {
  const { design, size, groups, parts } = model;
  const wide =
    size.buffer >= size.reach
      ? parts
      : arrayModels(design, {
          ...size,
          spacing: Math.max(size.spacing, size.reach / 30),
          buffer: size.reach,
        });
  // Each group's effective area is gathered in narrow rings, by the distance from the nearest detector.
  const ringWidth = wide[0].grid.spacing / 8;
  const terms = groups.map(({ part, profile, animals }) => {
    const a = parts.indexOf(part);
    const { grid, likelihood, groupOf } = wide[a];
    const rings = new Float64Array(Math.ceil((size.reach + grid.spacing) / ringWidth) + 1);
    likelihood.chanceOfDetection(groupOf(profile)).forEach((chance, m) => {
      rings[Math.round(grid.distance[m] / ringWidth)] += chance * grid.area[m];
    });
    return { weight: (animals * weights[a]) / sum(weights), rings };
  });
  return (buffer) =>
    sum(
      terms.map(
        ({ weight, rings }) =>
          weight / sum(rings.map((area, r) => area * shareWithin(buffer, r * ringWidth, 8 * ringWidth))),
      ),
    );
}

export function bufferFigure(
  used: number,
  reach: number,
  densityAt: (buffer: number) => number,
  unit: string,
): Figure {
  const [least, most] = [Math.min(used, reach / 5), 1.25 * reach];
  const points = Array.from(
    { length: CURVE_POINTS },
    (_, i) => least + ((most - least) * i) / (CURVE_POINTS - 1),
  );
  return {
    title: "Density against the width of the buffer",
    x: { label: "Buffer (m)" },
    y: { label: `Density (${unit})` },
    layers: [
      {
        mark: "line",
        label: "With the fitted detection",
        points: [...points, ...(used > most ? [used] : [])].map((x) => ({ x, y: densityAt(x) })),
      },
      { mark: "dots", label: "The buffer that was used", points: [{ x: used, y: densityAt(used) }] },
    ],
  };
}
