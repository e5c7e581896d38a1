import { finite } from "../numerics/intervals.ts";
import type { Estimates, Occasion, Point, Result, Working } from "../result.ts";
import { type Data, type Prepared, prepare } from "./input.ts";
import type { Draft, Findings, Method } from "./method.ts";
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

function finiteStatistics(statistics: Findings["statistics"] = {}): Result["statistics"] {
  return Object.fromEntries(Object.entries(statistics).map(([name, value]) => [name, finite(value)]));
}

function resultOf(
  method: Method,
  { settings, labels, warnings }: Prepared,
  findings: Findings,
  reading?: Data,
): Result {
  const { estimates = {}, times = [], occasions: bySample } = findings;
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
    statistics: finiteStatistics(findings.statistics),
    working: workingOf(findings),
    warnings: [...warnings, ...(findings.warnings ?? []), ...impossibleValues(estimates, occasions)],
    ...(reading?.understood && { understood: reading.understood }),
  };
}

/** A run that has got past every refusal, and as far as its statistics. */
export interface Run {
  statistics: Result["statistics"];
  /** Estimates for the whole study, which may lack their intervals. */
  outline(): Estimates;
  finish(): Result;
}

function draftOf(method: Method, { counts, settings }: Prepared): Draft {
  if (method.draft) return method.draft(counts, settings);
  const findings = method.estimate(counts, settings);
  return { statistics: findings.statistics ?? {}, finish: () => findings };
}

export function startMethod(method: Method, input: unknown, reading?: Data): Run {
  const prepared = prepare(method, input, reading);
  const draft = draftOf(method, prepared);
  return {
    statistics: finiteStatistics(draft.statistics),
    outline: () => draft.outline?.() ?? draft.finish().estimates ?? {},
    finish: () => resultOf(method, prepared, draft.finish(), reading),
  };
}

/** The one path from input to result, for the library, the API and the command alike. */
export function runMethod(method: Method, input: unknown, reading?: Data): Result {
  return startMethod(method, input, reading).finish();
}
