import { tableOf } from "@recapture/core/output/views/cells";
import type { Table } from "@recapture/core/result/result";
import measured from "../data/advice-coverage.json";
import type { AdviceCoverage } from "../data/advice-coverage-layout.ts";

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
  const title = `The recommended 95% interval, when ${mode === "told" ? "told" : "not told"} whether the population is closed`;
  return tableOf(title, adviceRows, {
    Population: (row) => row.name,
    Coverage: (row) => percent(row[mode].coverage),
    Bias: (row) => percent(row[mode].bias),
    Width: (row) => percent(row[mode].width),
    "No upper limit": (row) => percent(row[mode].noUpperLimit),
    Refused: (row) => percent(row[mode].refused),
    ...(mode === "untold" && { Asked: (row) => percent(row[mode].asked) }),
  });
}
