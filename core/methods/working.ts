import { oneTo } from "../numerics/sums.ts";
import type { Column, Step, Table } from "../result.ts";

export function step(label: string, formula: string, value: number): Step {
  return { label, formula, value };
}

export function column(label: string, symbol: string, values: Column["values"]): Column {
  return { label, ...(symbol && { symbol }), values };
}

/** A table with a row for each sample, numbered in a first column. */
export function sampleTable(title: string, columns: Column[]): Table {
  return { title, columns: [column("Sample", "i", oneTo(columns[0].values.length)), ...columns] };
}
