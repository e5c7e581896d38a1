import { logNormalLimits } from "../../numerics/intervals.ts";
import type { Column, Figure, Point, Step, Table } from "../../result/result.ts";
import {
  column,
  fittedAndObserved,
  leastSquaresSteps,
  rateStep,
  step,
  timeColumn,
  timeStep,
} from "../results/working.ts";
import type { LogLine } from "./log-line.ts";
import type { IndexLine } from "./recapture-index.ts";
import { type Release, wholeCatches } from "./release.ts";
import { shareFromOdds, type TrapRates } from "./trap-rates.ts";

export const TIME_AXIS = { label: "Time since the release", isTime: true } as const;

export function releaseCounts({ marked, recaptured, unmarked, times }: Release): Record<string, unknown> {
  return { marked, recaptured, unmarked, times };
}

/** A row for each catch, under the number by which the user knows it. */
export function catchTable(title: string, { times, firstSample }: Release, columns: Column[]): Table {
  const samples = times.map((_, i) => i + firstSample);
  return { title, columns: [column("Sample", "", samples), timeColumn(times), ...columns] };
}

export function countColumns({ recaptured, unmarked }: Release): Column[] {
  return [column("Recaptured", "m", recaptured), column("Unmarked", "u", unmarked)];
}

/** The values of the catches in `used`, with gaps for the others. */
export function onlyAt(used: readonly number[], values: readonly number[]): (number | null)[] {
  const kept = new Set(used);
  return values.map((value, i) => (kept.has(i) ? value : null));
}

export function indexColumns({ index, released, values, used }: IndexLine): Column[] {
  return [
    ...(index.killed ? [column("Released, less earlier recaptures", "M′", released)] : []),
    column("Index", index.symbol, onlyAt(used, values)),
  ];
}

export function indexTable(release: Release, line: IndexLine): Table {
  return catchTable("The index of each catch", release, [
    ...countColumns(release),
    ...(line.index.against === "caught" ? [column("Caught", "n", wholeCatches(release))] : []),
    ...indexColumns(line),
    column("Natural logarithm", `ln ${line.index.symbol}`, onlyAt(line.used, line.values.map(Math.log))),
  ]);
}

export function lineSteps({ index: { symbol }, fit, atRelease, rate }: IndexLine): Step[] {
  return [
    ...leastSquaresSteps(fit, "t", `ln ${symbol}`),
    rateStep(`Factor of change in ${symbol}`, "b = exp(Sxy / Sxx)", Math.exp(rate.log)),
    step(
      `The line of ${symbol} at the release`,
      `${symbol}₀ = exp(mean ln ${symbol} − t̄ × ln b)`,
      Math.exp(atRelease.log),
    ),
  ];
}

/** Eq. 19 and 14. `u` is the symbol of the unmarked catch at the release, and `change` that of S(1 − R). */
export function trapRateSteps(
  { schedule, captureOdds, survivalRate }: TrapRates,
  u: string,
  change: string,
): Step[] {
  const R = shareFromOdds(Math.exp(captureOdds.log));
  const capture = schedule.even
    ? [step("Capture rate", `R = ${u} / (U₀ + ${u})`, R)]
    : [
        step("The line of earlier catches at the release", "α", schedule.catchesAtRelease),
        step(`Capture rate, at which R(1 − R)^α = ${u} / U₀`, "R", R),
      ];
  return [
    ...capture,
    timeStep("Period of the catches", "p", schedule.period),
    rateStep("Survival rate", `S = ${change} / (1 − R)^(1/p)`, Math.exp(survivalRate.log)),
  ];
}

/** The fitted line, from the release or the first catch if that is earlier, on a logarithmic scale. */
export function logLineFigure(title: string, label: string, { fit }: LogLine, observed: Point[]): Figure {
  const ends = [Math.min(0, observed[0].x), Math.max(0, observed[observed.length - 1].x)];
  const fitted = ends.map((x) => ({ x, y: Math.exp(fit.intercept + fit.slope * x) }));
  return { title, x: TIME_AXIS, y: { label, scale: "log" }, layers: fittedAndObserved(fitted, observed) };
}

export function indexFigure({ times }: Release, line: IndexLine, confidence: number): Figure {
  const observed = line.used.map((i) => {
    const { lower, upper } = logNormalLimits(line.values[i], Math.sqrt(line.variances[i]), confidence);
    return { x: times[i], y: line.values[i], lower, upper };
  });
  return logLineFigure(
    "The index should fall along a straight line",
    `Index ${line.index.symbol}`,
    line,
    observed,
  );
}
