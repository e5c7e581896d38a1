import { finite } from "../numerics/intervals.ts";
import type { Occasion, Point, Result, Working } from "../result.ts";
import { type Data, prepare } from "./input.ts";
import type { Findings, Method } from "./method.ts";
import { impossibleValues } from "./warnings.ts";

function finitePoint({ x, y, lower, upper }: Point): Point {
  return {
    x,
    y: finite(y),
    ...((lower !== undefined || upper !== undefined) && { lower: finite(lower), upper: finite(upper) }),
  };
}

/** Estimators let a missing value be NaN, as arithmetic does. A result has null for it. */
function workingOf(findings: Findings): Working {
  const { counts, tables = [], steps = [], figures = [] } = findings.working();
  return {
    counts,
    tables: tables.map((table) => ({
      ...table,
      columns: table.columns.map((column) => ({
        ...column,
        values: column.values.map((value) => (typeof value === "string" ? value : finite(value))),
      })),
    })),
    steps: steps.map((step) => ({ ...step, value: finite(step.value) })),
    figures: figures.map((figure) => ({
      ...figure,
      layers: figure.layers.map((layer) => ({
        ...layer,
        points: layer.points.filter(({ x }) => Number.isFinite(x)).map(finitePoint),
      })),
    })),
  };
}

/** The one path from input to result, for the library, the API and the command alike. */
export function runMethod(method: Method, input: unknown, reading?: Data): Result {
  const { counts, settings, labels, warnings } = prepare(method, input, reading);
  const findings = method.estimate(counts, settings);
  const { estimates = {}, times = [], statistics = {}, occasions: bySample } = findings;
  const labelled = labels?.length === times.length;
  const occasions = times.map(
    (time, i): Occasion => ({
      occasion: i + 1,
      time,
      ...(labelled && { label: labels[i] }),
      ...bySample?.[i],
    }),
  );
  return {
    method: method.id,
    confidence: settings.confidence,
    estimates,
    occasions,
    statistics: Object.fromEntries(Object.entries(statistics).map(([name, value]) => [name, finite(value)])),
    working: workingOf(findings),
    warnings: [...warnings, ...(findings.warnings ?? []), ...impossibleValues(estimates, occasions)],
    ...(reading?.understood && { understood: reading.understood }),
  };
}
