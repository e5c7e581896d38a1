import type { Table } from "@recapture/core/result/result";
import measured from "../data/advice-coverage.json";
import type { AdviceCoverage, AdviceRow } from "../data/advice-coverage-layout.ts";

export const { replicates: adviceReplicates, rows: adviceRows } = measured as AdviceCoverage;

const percent = (value: number | null): string =>
  value === null ? "–" : `${Math.round(value) + 0}%`.replace("-", "−");

/** The coverage in one kind of population, when told whether it is closed. A wrong name stops the build. */
export function adviceCoverageOf(population: string): string {
  const row = adviceRows.find(({ name }) => name === population);
  if (!row) throw new Error(`No coverage was measured for "${population}".`);
  return percent(row.told.coverage);
}

export function adviceTable(mode: "told" | "untold"): Table {
  const shares = (
    label: string,
    of: (score: AdviceRow["told"]) => number | null,
  ): Table["columns"][number] => ({
    label,
    values: adviceRows.map((row) => percent(of(row[mode]))),
  });
  return {
    title: `The recommended 95% interval, when ${mode === "told" ? "told" : "not told"} whether the population is closed`,
    columns: [
      { label: "Population", values: adviceRows.map(({ name }) => name) },
      shares("Coverage", ({ coverage }) => coverage),
      shares("Bias", ({ bias }) => bias),
      shares("Width", ({ width }) => width),
      shares("No upper limit", ({ noUpperLimit }) => noUpperLimit),
      shares("Refused", ({ refused }) => refused),
      ...(mode === "untold" ? [shares("Asked", ({ asked }) => asked)] : []),
    ],
  };
}
