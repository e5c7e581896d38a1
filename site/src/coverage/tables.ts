import { findMethod } from "@recapture/core/methods/catalogue";
import { quantityLabel } from "@recapture/core/result/quantity-label";
import type { Column, Table } from "@recapture/core/result/result";
import { formatCount } from "@recapture/core/text/wording";
import coverage from "../data/coverage.json";
import { type CoverageRow, type MeasuredCase, type Measurements, SIZES } from "../data/coverage-layout.ts";

const measurements = coverage as Measurements;

/** A row's heading, then a cell for each size. */
type Line = [heading: string, ...cells: string[]];

const COUNTED: Record<string, string> = { recoveries: "recoveries", fates: "deaths" };

const MISSED = "†";

export function casesOf(id: string): MeasuredCase[] {
  return measurements[id] ?? [];
}

export function hasMiss({ rows }: MeasuredCase): boolean {
  return rows.some(({ missed }) => missed.includes(true));
}

function shares({ share, missed }: CoverageRow): string[] {
  return share.map(
    (value, i) => `${missed[i] ? `${MISSED} ` : ""}${value === null ? "–" : `${value.toFixed(1)}%`}`,
  );
}

function tableOf(title: string, corner: string, lines: readonly Line[]): Table {
  const columns = [corner, ...SIZES].map(
    (label, i): Column => ({ label, values: lines.map((line) => line[i]) }),
  );
  return { title, columns };
}

function nameOf(id: string, { quantity, label, bySample }: CoverageRow): string {
  const { timeUnit, simulation } = findMethod(id);
  return quantity
    ? `${quantityLabel(quantity, { timeUnit, ...(simulation?.spatial && { areaUnit: "ha" }) })}${bySample ? ", by sample" : ""}`
    : (label ?? "Rejections");
}

export function caseTable(
  id: string,
  { variant, removals, recaptures, failures, rows }: MeasuredCase,
): Table {
  const counted = removals ? "catch" : (COUNTED[findMethod(id).family] ?? "recaptures");
  const lines = rows.map((row): Line => [nameOf(id, row), ...shares(row)]);
  lines.push([`Expected ${counted}`, ...recaptures.map(formatCount)]);
  if (failures.some(Boolean))
    lines.push(["Studies with no answer", ...failures.map((share) => `${share.toFixed(1)}%`)]);
  const title = rows[0].quantity
    ? "How often the 95% interval held the truth"
    : "How often the test rejected at 5%";
  return tableOf(variant ? `${title}: ${variant}` : title, "Size of study", lines);
}

function summaryTable(
  title: string,
  include: (row: CoverageRow, place: number, variant: number) => boolean,
): Table {
  const lines = Object.entries(measurements).flatMap(([id, cases]) =>
    cases.flatMap(({ variant, rows }, c) =>
      rows
        .filter((row, place) => include(row, place, c))
        .map(
          (row): Line => [
            `${findMethod(id).title}${variant ? ` (${variant})` : ""}: ${nameOf(id, row).toLowerCase()}`,
            ...shares(row),
          ],
        ),
    ),
  );
  return tableOf(title, "Method and quantity", lines);
}

export function headlineTable(): Table {
  return summaryTable(
    "Each method's main estimate",
    (row, place, variant) => place + variant === 0 && !!row.quantity,
  );
}

export function testsTable(): Table {
  return summaryTable("How often the tests reject at 5%", ({ quantity, label }) => !quantity && !label);
}

export function missesTable(): Table {
  return summaryTable("Every interval that misses the target", ({ missed }) => missed.includes(true));
}
