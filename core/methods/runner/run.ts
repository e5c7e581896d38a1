import type { HostLimits } from "../../limits.ts";
import type { TestStatistics } from "../../numerics/chi-square-test.ts";
import { finiteOrNull } from "../../numerics/estimate.ts";
import type { OnProgress } from "../../numerics/progress.ts";
import { withSeriesSummary } from "../../numerics/series.ts";
import { countWork } from "../../numerics/work.ts";
import type { Grouped } from "../../result/grouped.ts";
import type { Estimates, Occasion, Point, Result, Warning, Working } from "../../result/result.ts";
import type { Attribute } from "../../study/attributes.ts";
import { type FileData, runByGroup } from "../../study/by-group.ts";
import type { ParsedData } from "../../study/parsed-data.ts";
import { appliesToSurvey } from "../../study/protocol.ts";
import type { EstimatorOutput, Method, PendingFit } from "../definition/method.ts";
import { fitTestWarnings } from "../results/fit-test.ts";
import { impossibleValues, trendWithConstantCapture } from "../results/warnings.ts";
import { type PreparedInput, prepareInput } from "./input.ts";
import { underProtocol, withOwnProtocol } from "./protocol.ts";

function finitePoint({ x, y, lower, upper }: Point): Point {
  return {
    x,
    y: finiteOrNull(y),
    ...((lower !== undefined || upper !== undefined) && {
      lower: finiteOrNull(lower),
      upper: finiteOrNull(upper),
    }),
  };
}

/** Estimators let a missing value be NaN, as arithmetic does. A result has null for it. */
function workingOf(output: EstimatorOutput): Working {
  const { counts, tables = [], steps = [], figures = [] } = output.working();
  return {
    counts,
    tables: tables.map((table) => ({
      ...table,
      columns: table.columns.map((column) => ({
        ...column,
        values: column.values.map((value) => (typeof value === "string" ? value : finiteOrNull(value))),
      })),
    })),
    steps: steps.map((step) => ({ ...step, value: finiteOrNull(step.value) })),
    figures: figures.map((figure) => ({
      ...figure,
      layers: figure.layers.map((layer) => ({
        ...layer,
        points: layer.points.filter(({ x }) => Number.isFinite(x)).map(finitePoint),
      })),
    })),
  };
}

function finiteStatistics(statistics: EstimatorOutput["statistics"] = {}): Result["statistics"] {
  return Object.fromEntries(Object.entries(statistics).map(([name, value]) => [name, finiteOrNull(value)]));
}

function hasOneValue(attribute: Attribute): boolean {
  if (attribute.kind === "categorical") return attribute.levels.length <= 1;
  return attribute.values.every((value) => value === attribute.values[0]);
}

function resultOf(
  method: Method,
  { settings, labels: sampleLabels, timeUnit: given, warnings, study }: PreparedInput,
  output: EstimatorOutput,
  test: TestStatistics | undefined,
  reading?: ParsedData,
): Result {
  const { times = [], occasions: bySample, labels = sampleLabels } = output;
  const timeUnit = method.timeUnit ?? given;
  countWork(20 * times.length);
  const labelled = labels?.length === times.length;
  const numbered = (each?: Estimates[]): Occasion[] =>
    times.map((time, i) => ({ occasion: i + 1, time, ...(labelled && { label: labels[i] }), ...each?.[i] }));
  const whole = withSeriesSummary({ estimates: output.estimates ?? {}, occasions: numbered(bySample) });
  const { estimates, occasions } = whole;
  const strata = output.strata?.map((stratum) =>
    withSeriesSummary({ ...stratum, occasions: numbered(stratum.occasions) }),
  );
  const effects = output.coefficients?.();
  const modelled = method.modelledAttributes?.(settings) ?? [];
  // The suggestion also names the columns that the data have been split by already, which have one value here.
  const varies = (name: string): boolean =>
    reading?.study?.attributes?.some((each) => each.name === name && !hasOneValue(each)) ?? true;
  const stillPooled = ({ suggestion }: Warning): boolean => {
    const names = suggestion?.options.by ?? [];
    const others = names.filter((name) => !modelled.includes(name));
    return others.length === names.length || others.some(varies);
  };
  return {
    method: method.id,
    confidence: settings.confidence,
    ...(timeUnit && { timeUnit }),
    ...(output.areaUnit && { areaUnit: output.areaUnit }),
    ...(method.usesSessions && { bySession: true }),
    ...(method.occasionName && { occasionName: method.occasionName }),
    estimates,
    occasions,
    ...(strata?.length && { strata }),
    ...(output.transitions && { transitions: output.transitions }),
    ...(effects && { coefficients: effects.coefficients }),
    ...(output.maps && { maps: output.maps() }),
    ...(effects?.covariance && { covariance: effects.covariance }),
    statistics: finiteStatistics({ ...output.statistics, ...test }),
    working: workingOf(output),
    warnings: [
      ...warnings.filter(
        (each) =>
          stillPooled(each) &&
          !(method.family === "spatial" && study && !appliesToSurvey(each, study)) &&
          !((method.usesSessions || method.groupsSamples) && each.suggestion?.options.pool),
      ),
      ...fitTestWarnings(test, settings.overdispersion as number | undefined),
      ...(output.warnings ?? []),
      ...(effects?.warnings ?? []),
      ...impossibleValues(estimates, occasions),
      ...trendWithConstantCapture([whole, ...(strata ?? [])]),
    ],
    ...(reading?.understood && { understood: reading.understood }),
  };
}

/** A run that has got past every refusal, and as far as its statistics. */
export interface PendingResult {
  statistics: Result["statistics"];
  converged: boolean;
  /** Estimates for the whole study, which may lack their intervals. */
  pointEstimates(): Estimates;
  fitTest(): TestStatistics | undefined;
  finish(): Result;
}

function startFit(method: Method, { counts, settings }: PreparedInput, onProgress?: OnProgress): PendingFit {
  if (method.startFit) return method.startFit(counts, settings, onProgress);
  const output = method.estimate(counts, settings);
  return { statistics: output.statistics ?? {}, fitTest: output.fitTest, finish: () => output };
}

export function startMethod(
  method: Method,
  input: unknown,
  reading?: ParsedData,
  onProgress?: OnProgress,
): PendingResult {
  countWork(150);
  const prepared = prepareInput(method, input, reading);
  const pending = startFit(method, prepared, onProgress);
  let test: TestStatistics | undefined;
  function fitTest(): TestStatistics | undefined {
    test ??= pending.fitTest?.();
    return test;
  }
  return {
    statistics: finiteStatistics(pending.statistics),
    converged: pending.converged ?? true,
    pointEstimates: () => pending.pointEstimates?.() ?? pending.finish().estimates ?? {},
    fitTest,
    finish: () => resultOf(method, prepared, pending.finish(), fitTest(), reading),
  };
}

/** The one path from input to result, for the library, the API and the command alike. */
export function runMethod(
  method: Method,
  input: unknown,
  file?: FileData,
  limits?: HostLimits,
  onProgress?: OnProgress,
): Result | Grouped<Result> {
  return runByGroup(
    withOwnProtocol(method, input, file),
    file,
    (rest, data, onPart) => startMethod(method, ...underProtocol(method, rest, data), onPart).finish(),
    limits,
    onProgress,
    (result) => ({ result }),
  );
}
