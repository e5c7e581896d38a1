import { QUANTITIES, type Quantity } from "../../result/quantities.ts";
import { unitOf } from "../../result/units.ts";
import type { MethodSummary, Performance, Simulation } from "../../simulation/report.ts";
import { unitsOf } from "../simulation/labelled-methods.ts";
import { type Cell, toCsv } from "./result-csv.ts";

const HEADER = ["entry", "method", "quantity", "occasion", "figure", "value", "monteCarloError"];

type Figures = Pick<Performance | MethodSummary, "monteCarloError">;

function rowsOf(place: Cell[], figures: Figures): Cell[][] {
  const errors: Record<string, number | null> = { ...figures.monteCarloError };
  return Object.entries<unknown>(figures).flatMap(([name, value]) =>
    typeof value === "number" && name !== "occasion" ? [[...place, name, value, errors[name]]] : [],
  );
}

/** A tidy table: a row for each figure that has a value. `entry` tells two entries of one method apart. A spatial design adds each quantity's unit. */
export function simulationCsv({ results }: Simulation): string {
  const rows = results.flatMap((result, i) => [
    ...rowsOf([i + 1, result.method, null, null], result),
    ...Object.entries(result.quantities).flatMap(([name, summary]) => [
      ...rowsOf([i + 1, result.method, name, null], summary),
      ...(summary.occasions ?? []).flatMap((sample) =>
        rowsOf([i + 1, result.method, name, sample.occasion], sample),
      ),
    ]),
  ]);
  if (!results.some((result) => unitsOf(result).areaUnit)) return toCsv(HEADER, rows);
  const unitIn = ([entry, , name]: Cell[]): Cell =>
    name && unitOf(QUANTITIES[name as Quantity], unitsOf(results[Number(entry) - 1]));
  return toCsv(
    [...HEADER, "quantityUnit"],
    rows.map((row) => [...row, unitIn(row)]),
  );
}
