import { sum } from "@recapture/core/numerics/sums";
import { formatShare } from "@recapture/core/output/simulation/format-figures";
import type { Score } from "@recapture/core/output/simulation/labelled-methods";
import type { XyChart } from "@recapture/core/output/views/chart";
import type { Quantity } from "@recapture/core/result/quantities";
import { quantityLabel } from "@recapture/core/result/quantity-label";
import type { Layer, Point } from "@recapture/core/result/result";
import type { Histogram } from "@recapture/core/simulation/histogram";
import { SCREEN_COLOURS } from "../../plot/theme.ts";

/** One colour is reserved for the true value. */
const METHODS_IN_A_PLOT = SCREEN_COLOURS.length - 1;

function totalOf({ counts, below, above }: Histogram): number {
  return sum(counts) + below + above;
}

/** Each method has bins of its own width, so the counts are drawn as densities, whose areas can be compared. */
function stepPoints(histogram: Histogram): Point[] {
  const { from, width, counts } = histogram;
  const [first, last] = [counts.findIndex(Boolean), counts.findLastIndex(Boolean)];
  const edge = (bin: number): number => Number((100 * (from - 1 + bin * width)).toFixed(6));
  const total = totalOf(histogram);
  const steps = counts.slice(first, last + 1).flatMap((count, i) => {
    const y = count / total / width;
    return [0, 1].map((side) => ({ x: edge(first + i + side), y, lower: 0, upper: y }));
  });
  return [{ x: edge(first), y: 0 }, ...steps, { x: edge(last + 1), y: 0 }];
}

/** The spread of estimates about the truth, with as many methods in each plot as there are colours. */
export function spreadCharts(scores: readonly Score[], quantity: Quantity): XyChart[] {
  const layers = scores
    .filter(({ histogram }) => histogram.counts.some(Boolean))
    .map(({ label, histogram }): Layer => ({ mark: "line", label, points: stepPoints(histogram) }));
  return Array.from({ length: Math.ceil(layers.length / METHODS_IN_A_PLOT) }, (_, i) => {
    const drawn = layers.slice(i * METHODS_IN_A_PLOT, (i + 1) * METHODS_IN_A_PLOT);
    const top = Math.max(...drawn.flatMap(({ points }) => points.map(({ y }) => y ?? 0)));
    const truth = [0, 1.08 * top].map((y) => ({ x: 0, y }));
    return {
      title: `${quantityLabel(quantity, scores[0])}: the spread of the estimates`,
      x: { label: "Error, % of the truth" },
      y: { label: "% of estimates per 1% of error" },
      layers: [...drawn, { mark: "line", label: "Truth", points: truth }],
    };
  });
}

/** A phrase for each method with estimates that its plot does not reach. */
export function outOfRangePhrases(scores: readonly Score[]): string[] {
  return scores.flatMap(({ label, histogram }) => {
    const sides = (["below", "above"] as const)
      .filter((side) => histogram[side] > 0)
      .map(
        (side) =>
          `${formatShare(histogram[side] / totalOf(histogram))} to the ${side === "below" ? "left" : "right"}`,
      );
    return sides.length > 0 ? [`${sides.join(" and ")} for ${label}`] : [];
  });
}

export function sampleChart({ label, occasions = [] }: Score, quantity: Quantity): XyChart {
  const along = (name: "mean" | "truth"): Point[] =>
    occasions.map((each) => ({ x: each.occasion, y: each[name] }));
  return {
    title: `${label}: the mean estimate at each sample`,
    x: { label: "Sample" },
    y: { label: quantityLabel(quantity) },
    fromZero: true,
    layers: [
      { mark: "dots", label: "Mean estimate", points: along("mean") },
      { mark: "line", label: "Truth", points: along("truth") },
    ],
  };
}
