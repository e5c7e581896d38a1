import type { Chart } from "@recapture/core/output/views/chart";
import type { Point } from "@recapture/core/result/result";
import type { JSX } from "preact";
import { Plot } from "../../plot/Plot.tsx";
import { ANIMALS, type Catch } from "./mixing.ts";

function holdsTruth({ lower, upper }: Point): boolean {
  return (lower ?? 0) <= ANIMALS && ANIMALS <= (upper ?? ANIMALS);
}

/** Each catch's estimate and interval, against the truth. */
export function Repeats({ catches }: { catches: readonly Catch[] }): JSX.Element {
  const points = catches.map(({ population: { value, lower, upper } }, i) => ({
    x: i + 1,
    y: value,
    lower,
    upper,
  }));
  const held = points.filter(holdsTruth);
  const chart: Chart = {
    title: `Intervals that hold the truth: ${held.length} of ${points.length}`,
    x: { label: "Catch" },
    y: { label: "Estimate" },
    fromZero: true,
    layers: [
      { mark: "dots", label: "Holds it", points: held },
      { mark: "dots", label: "Misses it", points: points.filter((point) => !holdsTruth(point)) },
      { mark: "line", label: "Truth", points: [0, points.length + 1].map((x) => ({ x, y: ANIMALS })) },
    ],
  };
  return <Plot chart={chart} />;
}
