import { fitLine } from "../../numerics/regression.ts";
import type { Figure, Step } from "../../result/result.ts";
import type { PartialWorking } from "../definition/method.ts";
import { column, leastSquaresSteps, rateStep, step, timeStep } from "../results/working.ts";
import { chapmanEstimate, type MedianLines } from "./jackson-median-formulas.ts";
import { wholeCatches } from "./release.ts";
import { catchTable, onlyAt, TIME_AXIS } from "./release-working.ts";

function lineFigure(
  title: string,
  x: Figure["x"],
  xs: readonly number[],
  ys: readonly number[],
  line: MedianLines["onRecaptures"],
  from: number,
): Figure {
  const ends = [from, Math.max(...xs)];
  return {
    title,
    x,
    y: { label: "Population" },
    layers: [
      {
        mark: "line",
        label: "Fitted",
        points: ends.map((at) => ({ x: at, y: line.intercept + line.slope * at })),
      },
      { mark: "dots", label: "Chapman's estimates", points: xs.map((at, i) => ({ x: at, y: ys[i] })) },
    ],
  };
}

/** There are none for a line on recaptures that are all equal, which is taken to be level. */
function sumSteps(x: readonly number[], estimates: readonly number[], symbol: string): Step[] {
  const fit = fitLine(x, estimates);
  return fit ? leastSquaresSteps(fit, symbol, "N") : [];
}

export function medianWorking(lines: MedianLines): PartialWorking {
  const { release, used, asPublished } = lines;
  const { marked, recaptured, unmarked, times } = release;
  const { t, m, N, ordered, onTime, onRecaptures, atMedianTime, atMedianRecaptures } = lines;
  const caught = wholeCatches(release);
  const estimates = unmarked.map((u, i) => chapmanEstimate(marked, recaptured[i] ?? 0, u, asPublished));
  return {
    counts: { marked, caught, recaptured, times },
    tables: [
      catchTable("Chapman's estimate from each catch", release, [
        column("Caught", "n", caught),
        column("Recaptured", "m", recaptured),
        column("Estimate", "N", onlyAt(used, estimates)),
      ]),
    ],
    steps: [
      ...sumSteps(t, ordered, "t"),
      rateStep("Change in the estimates", "b = Sxy / Sxx", onTime.slope),
      step("Intercept of the line against time", "a = N̄ − bt̄", onTime.intercept),
      timeStep("Median time", "med t", atMedianTime.at),
      step("Population at the median time", "a + b × med t", atMedianTime.value),
      ...sumSteps(m, N, "m"),
      step("Slope of the line against recaptures", "d = Sxy / Sxx", onRecaptures.slope),
      step("Its intercept", "c = N̄ − dm̄", onRecaptures.intercept),
      step("Median recaptures", "med m", atMedianRecaptures.at),
      step("Population at median recaptures", "c + d × med m", atMedianRecaptures.value),
    ],
    figures: [
      lineFigure(
        `The estimates${asPublished ? ", sorted," : ""} against time`,
        TIME_AXIS,
        t,
        ordered,
        onTime,
        0,
      ),
      lineFigure(
        "The estimates against the recaptures",
        { label: "Recaptures" },
        m,
        N,
        onRecaptures,
        Math.min(...m),
      ),
    ],
  };
}
