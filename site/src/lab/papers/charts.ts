import type { XyChart } from "@recapture/core/output/views/chart";
import type { Layer } from "@recapture/core/result/result";
import { SCREEN_COLOURS } from "../../plot/theme.ts";
import { type ComparedFigure, distinctMetrics } from "./comparison.ts";

export function panelsOf(figures: readonly ComparedFigure[]): string[] {
  return [...new Set(figures.flatMap(({ run }) => run.plot?.panel ?? []))];
}

/** One panel of a paper's figures: a plot for each metric. A colour that is used again gets dots. */
export function panelCharts(figures: readonly ComparedFigure[], panel: string): XyChart[] {
  const drawn = figures.filter(({ run, ours }) => run.plot?.panel === panel && ours !== null);
  const names = [...new Set(drawn.flatMap(({ run }) => run.plot?.series ?? []))];
  return distinctMetrics(drawn).map(({ label, path }, i) => ({
    title: `Figure ${i + 1}, ${panel}`,
    x: { label: "True survival rate, S" },
    y: { label },
    fromZero: true,
    layers: names.flatMap((series, place) => {
      const points = drawn
        .filter((figure) => figure.path === path && figure.run.plot?.series === series)
        .map(({ run, ours }) => ({ x: run.plot?.x ?? 0, y: ours }));
      const marks = place < SCREEN_COLOURS.length ? (["line"] as const) : (["line", "dots"] as const);
      return marks.map((mark): Layer => ({ mark, label: series, points }));
    }),
  }));
}

/** Ours against the printed figures, with the line on which they would be equal. */
export function agreementChart(figures: readonly ComparedFigure[]): XyChart | undefined {
  const pairs = figures.flatMap(({ printed, ours, path }) =>
    printed === null || ours === null ? [] : [{ x: printed, y: ours, path }],
  );
  if (pairs.length === 0) return undefined;
  const ends = [Math.min, Math.max].map((end) => end(...pairs.map(({ x }) => x)));
  const dots = distinctMetrics(figures).map(
    ({ label, path }): Layer => ({ mark: "dots", label, points: pairs.filter((pair) => pair.path === path) }),
  );
  return {
    title: "Our figures against the printed ones",
    x: { label: "As printed" },
    y: { label: "Ours" },
    layers: [...dots, { mark: "line", label: "Equal", points: ends.map((x) => ({ x, y: x })) }],
  };
}
