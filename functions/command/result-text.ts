import { findMethod } from "@recapture/core/methods/catalogue";
import { intervalName } from "@recapture/core/report/interval-names";
import { formatForTable, formatPercent } from "@recapture/core/report/numbers";
import { quantityLabel } from "@recapture/core/report/quantity-label";
import {
  coefficientRows,
  type EstimateRow,
  estimateRows,
  stratumLabel,
  transitionRows,
} from "@recapture/core/report/rows";
import { formatTime, timeLabel } from "@recapture/core/report/units";
import type { Estimate, Result } from "@recapture/core/result";
import { page, printable, table, wrapped } from "./layout.ts";

export const ESTIMATE_HEADER = ["Estimate", "SE", "Lower", "Upper", "Interval"];

export function estimateCells({ value, se, lower, upper, interval }: Estimate): string[] {
  return [...[value, se, lower, upper].map(formatForTable), intervalName(interval ?? "")];
}

export function sampleCells({ sample }: EstimateRow): string[] {
  return [String(sample?.occasion), sample?.label ?? formatTime(sample?.time ?? 0)];
}

/** The headings of `sampleCells`. A sample's date or name stands in place of its time. */
export function sampleHeader(results: readonly Result[]): string[] {
  const heading = results.every(({ bySession }) => bySession) ? "Session" : "Sample";
  if (results.some(({ occasions }) => occasions[0]?.label !== undefined)) return [heading, "When"];
  const units = new Set(results.map(({ timeUnit }) => timeUnit));
  return [heading, timeLabel(units.size === 1 ? results[0].timeUnit : undefined)];
}

/** The estimates for the whole study, then a table for each quantity that goes sample by sample. */
function tablesOf(result: Result): string[] {
  const { results } = findMethod(result.method);
  const rows = estimateRows(result);
  const bySample = (results.samples ?? []).flatMap((name) => {
    const series = rows.filter(({ quantity, sample }) => quantity === name && sample);
    if (name in result.estimates && series.filter(({ value }) => value !== null).length <= 1) return [];
    if (series.every(({ value }) => value === null)) return [];
    const body = series.map((row) => [...sampleCells(row), ...estimateCells(row)]);
    return [
      `${quantityLabel(name, result.timeUnit)}\n${table([...sampleHeader([result]), ...ESTIMATE_HEADER], body)}`,
    ];
  });
  const whole = estimateRows({ estimates: result.estimates, occasions: [] }).map((row) => [
    quantityLabel(row.quantity, result.timeUnit),
    ...estimateCells(row),
  ]);
  return [table(["Quantity", ...ESTIMATE_HEADER], whole), ...bySample];
}

/** The tables of the whole study, and then those of each stratum. */
export function estimateTables(result: Result): string[] {
  return [
    ...tablesOf(result),
    ...(result.strata ?? []).flatMap((stratum) => [
      `Stratum: ${printable(stratumLabel(stratum))}`,
      ...tablesOf({ ...result, ...stratum }),
    ]),
    table(
      ["From", "To", ...ESTIMATE_HEADER],
      transitionRows(result).map((row) => [printable(row.from), printable(row.to), ...estimateCells(row)]),
    ),
  ];
}

export function coefficientTable(result: Result): string {
  const rows = coefficientRows(result).map((row) => [row.parameter, row.term, ...estimateCells(row)]);
  return table(["Parameter", "Coefficient", ...ESTIMATE_HEADER], rows);
}

export function resultText(result: Result): string {
  const { title } = findMethod(result.method);
  const estimated = estimateRows(result).length > 0 || result.strata;
  return page(
    estimated ? `${title}, with ${formatPercent(result.confidence)} intervals` : title,
    result.understood && wrapped(result.understood.summary),
    ...estimateTables(result),
    coefficientTable(result),
    table(
      ["Statistic", "Value"],
      Object.entries(result.statistics).map(([name, value]) => [name, formatForTable(value)]),
    ),
  );
}
