// A result as tables and charts. These only arrange numbers that the core has worked out.

import type { NamedQuantity } from "../../methods/definition/describe.ts";
import { FIXED, intervalLabel, intervalName } from "../../result/interval-names.ts";
import type { Quantity } from "../../result/quantities.ts";
import type {
  Axis,
  Column,
  Estimate,
  Figure,
  Layer,
  Occasion,
  Result,
  Step,
  Table,
  Working,
} from "../../result/result.ts";
import { occasionNoun } from "../../result/rows.ts";
import type { TimeUnit } from "../../result/time-unit.ts";
import { rateUnit, timeLabel, withUnit } from "../../result/units.ts";
import { formatPercent } from "../../text/numbers.ts";
import { AGE_NOUNS } from "../sentences/class-names.ts";
import { hasValue, type ResultQuantities, withUnits } from "../sentences/headline.ts";
import { distinctStrata } from "../sentences/strata.ts";
import type { IntervalChart, XyChart } from "./chart.ts";

/** An estimate for a table. Without a `kind`, it is not a number of animals. */
export type TabledEstimate = (Estimate & Partial<Pick<NamedQuantity, "kind">>) | undefined;

export function estimateColumns(estimates: readonly TabledEstimate[], confidence: number): Column[] {
  const parts = {
    value: "Estimate",
    se: "SE",
    lower: `Lower ${formatPercent(confidence)}`,
    upper: `Upper ${formatPercent(confidence)}`,
  };
  const numbers = Object.entries(parts).map(([part, label]) => ({
    label,
    values: estimates.map((estimate) =>
      part !== "value" && estimate?.interval === FIXED ? null : (estimate?.[part as keyof Estimate] ?? null),
    ),
  }));
  const names = estimates.map((estimate) => (estimate?.interval ? intervalName(estimate.interval) : null));
  return [...numbers, { label: "Interval", values: names }];
}

function wholeStudy(result: Result, results: ResultQuantities): (NamedQuantity & Estimate)[] {
  return withUnits(results, result).study.flatMap((quantity) => {
    const estimate = result.estimates[quantity.name];
    return hasValue(estimate) ? [{ ...quantity, ...estimate }] : [];
  });
}

/** The estimates for the whole study, and then those of each stratum that differ from them. */
function studyEstimates(result: Result, results: ResultQuantities): (NamedQuantity & Estimate)[] {
  const { strata = [] } = result;
  const inStrata = withUnits(results, result).study.flatMap((quantity) => {
    const { name, kind } = quantity;
    // Two groups of the same size are still two groups.
    const distinct = distinctStrata(strata, ({ estimates, attributes }) =>
      kind === "animals" ? [estimates[name], attributes] : estimates[name],
    );
    return distinct.flatMap(({ label, estimates: { [name]: estimate } }) =>
      hasValue(estimate) && estimate.value !== result.estimates[name]?.value
        ? { ...quantity, ...estimate, label: `${quantity.label}, ${label}` }
        : [],
    );
  });
  return [...wholeStudy(result, results), ...inStrata];
}

export function estimatesTable(
  result: Result,
  results: ResultQuantities,
  columnsOf = estimateColumns,
): Table | undefined {
  const rows = studyEstimates(result, results);
  if (rows.length === 0) return undefined;
  const names = { label: "Quantity", values: rows.map(({ label }) => label) };
  return { title: "Estimates", columns: [names, ...columnsOf(rows, result.confidence)] };
}

/** The first estimate, with any others that count animals as it does. A map takes its place. */
export function estimatesChart(result: Result, results: ResultQuantities): IntervalChart | undefined {
  const [first, ...others] = wholeStudy(result, results);
  if (!first || result.maps) return undefined;
  const rows = [first, ...others.filter(({ kind }) => kind === "animals" && first.kind === "animals")];
  const interval = intervalLabel(result.confidence, rows);
  return rows.length === 1
    ? { title: `${first.label}, with its ${interval}`, axis: axisLabel(first), rows }
    : { title: `Estimates, with their ${interval}s`, axis: "Animals", rows };
}

/** The quantities that have estimates by sample, other than a lone repeat of the whole study's. */
export function seriesIn(result: Result, results: ResultQuantities): NamedQuantity[] {
  const { estimates, occasions } = result;
  return withUnits(results, result).samples.filter(({ name }) => {
    const found = occasions.map((sample) => sample[name]).filter(hasValue);
    return found.length > 1 || (found.length === 1 && found[0].value !== estimates[name]?.value);
  });
}

function isTimed(occasions: readonly Occasion[]): boolean {
  return occasions.some(({ occasion, time }) => time !== occasion);
}

function isLabelled(occasions: readonly Occasion[]): boolean {
  return occasions.some(({ label, time }) => label !== undefined && label !== String(time));
}

/** Times in years are calendar years if they have four digits, as no study lasts a thousand. */
export function isCalendarYear({ time }: Occasion, timeUnit?: TimeUnit): boolean {
  return timeUnit === "year" && time >= 1000;
}

function timeHeading(occasions: readonly Occasion[], timeUnit?: TimeUnit): string {
  return occasions.every((sample) => isCalendarYear(sample, timeUnit)) ? "Year" : timeLabel(timeUnit);
}

/** A quantity's label on an axis. That of a rate has its unit already. */
export function axisLabel({ label, kind }: NamedQuantity): string {
  return kind === "animals" ? `${label} (animals)` : label;
}

/** The columns that say which sample a row is. */
export function sampleColumns(
  occasions: readonly Occasion[],
  timeUnit?: TimeUnit,
  bySession = false,
): Column[] {
  const when: Column[] = isLabelled(occasions)
    ? [{ label: "When", values: occasions.map((sample) => sample.label ?? null) }]
    : isTimed(occasions)
      ? [{ label: timeHeading(occasions, timeUnit), isTime: true, values: occasions.map(({ time }) => time) }]
      : [];
  return [
    { label: bySession ? "Session" : "Sample", values: occasions.map(({ occasion }) => occasion) },
    ...when,
  ];
}

/** A session's span of dates is too long for an axis, so its first date stands for it. */
function tickLabel(label: string): string {
  return /^\d{4}-\d\d-\d\d(?= )/.exec(label)?.[0] ?? label;
}

export function sampleAxis(
  occasions: readonly Occasion[],
  timeUnit?: TimeUnit,
  bySession = false,
): Pick<XyChart, "x" | "names"> {
  return {
    x: {
      label: isTimed(occasions)
        ? timeHeading(occasions, isLabelled(occasions) ? undefined : timeUnit)
        : bySession
          ? "Session"
          : "Sample",
    },
    ...(isLabelled(occasions) && {
      names: occasions.map(({ time, label = "" }) => ({ x: time, label: tickLabel(label) })),
    }),
  };
}

export function seriesTable(result: Result, quantity: NamedQuantity, columnsOf = estimateColumns): Table {
  const { occasions, confidence, timeUnit, bySession } = result;
  const { name, label } = withUnit(quantity, result);
  const estimates = occasions.map((sample) => sample[name] && { ...sample[name], kind: quantity.kind });
  const [number, time = { ...number, label: "Time" }] = sampleColumns(occasions, timeUnit, bySession);
  // Only samples are known by their numbers.
  const when = result.occasionName ? [time] : sampleColumns(occasions, timeUnit, bySession);
  return {
    title: `${label} by ${occasionNoun(result)}`,
    columns: [...when, ...columnsOf(estimates, confidence)],
  };
}

/** The figure that a method has drawn of a quantity, such as a survival curve. Without a name, that of any quantity. */
export function ownChart({ working, timeUnit }: Result, name?: Quantity): XyChart | undefined {
  const own = working.figures.find(({ quantity }) => quantity && quantity === (name ?? quantity));
  return own && { ...own, x: { label: timeLabel(timeUnit, own.x.label) }, fromZero: true };
}

/** Past this many samples, dots and whiskers would hide the line and its band. */
const MAX_DOTS = 60;

export function seriesChart(result: Result, quantity: NamedQuantity): XyChart {
  const { occasions, confidence, timeUnit } = result;
  const { name, label } = withUnit(quantity, result);
  const own = ownChart(result, name);
  if (own) return own;
  const points = occasions.map(({ time, [name]: estimate }) => ({
    x: time,
    y: estimate?.value ?? null,
    lower: estimate?.lower,
    upper: estimate?.upper,
  }));
  const isolated = (i: number): boolean => [i - 1, i + 1].every((j) => (points[j]?.y ?? null) === null);
  const layers: Layer[] = [
    { mark: "line", label, points },
    { mark: "dots", label, points: points.filter((_, i) => points.length <= MAX_DOTS || isolated(i)) },
  ];
  const estimates = occasions.map((sample) => sample[name]);
  return {
    title: `${label} by ${occasionNoun(result)}, with ${intervalLabel(confidence, estimates)}s`,
    ...sampleAxis(occasions, timeUnit, result.bySession),
    y: { label: axisLabel({ ...quantity, label }) },
    fromZero: true,
    layers,
  };
}

/** A curve's axis has the name of its term. */
function withAgeInWords(figure: Figure): Figure {
  const { label } = figure.x;
  const noun = AGE_NOUNS.get(label);
  if (!noun) return figure;
  const x = { ...figure.x, label: noun[0].toUpperCase() + noun.slice(1), isTime: true as const };
  return { ...figure, title: figure.title.replace(label, noun), x };
}

/** A result's working, with its unit on every time and rate. */
export function workingWithUnits({ working, timeUnit }: Result): Working {
  const named = <Part extends Axis | Column | Step>(part: Part): Part =>
    part.isTime ? { ...part, label: timeLabel(timeUnit, part.label) } : part;
  return {
    ...working,
    tables: working.tables.map((table) => ({ ...table, columns: table.columns.map(named) })),
    steps: working.steps.map((step) =>
      step.perTime ? { ...step, label: `${step.label} ${rateUnit(step, timeUnit)}` } : named(step),
    ),
    figures: working.figures
      .filter(({ quantity }) => !quantity)
      .map(withAgeInWords)
      .map((figure) => ({ ...figure, x: named(figure.x) })),
  };
}

const STATISTICS: Record<string, string> = {
  pValue: "p",
  z: "z",
  aic: "AIC",
  aicc: "AICc",
  chiSquare: "Chi-square",
  logLikelihood: "Log-likelihood",
  logRankChiSquare: "Log-rank chi-square",
  logRankDegreesOfFreedom: "Degrees of freedom",
  logRankPValue: "Log-rank p",
};

export function statisticLabel(name: string): string {
  const words = name
    .replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`)
    .trim()
    .replace("p value", "p");
  return STATISTICS[name] ?? words[0].toUpperCase() + words.slice(1);
}
