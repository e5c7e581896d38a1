import type { Figure, Table, Working } from "../../result/result.ts";
import { column, pluck, sampleTable, step } from "../results/working.ts";
import { type FitComponent, totalOf } from "./fit-components.ts";

function componentTable({ name, question, headings, cells, chiSquares, degrees }: FitComponent): Table {
  const counts = headings.map((heading, at) => column(heading, "", pluck(cells, at)));
  const tested = chiSquares.map((chiSquare, i) => (degrees[i] > 0 ? chiSquare : null));
  return sampleTable(`Test ${name}. ${question}`, [
    ...counts,
    column("Chi-square", "χ²", tested),
    column("Degrees of freedom", "df", degrees),
  ]);
}

function summaryTable(components: FitComponent[]): Table {
  const totals = [...components.map((component) => totalOf([component])), totalOf(components)];
  return {
    title: "The components and their total",
    columns: [
      column("Test", "", [...pluck(components, "name"), "Total"]),
      column("Chi-square", "χ²", pluck(totals, "chiSquare")),
      column("Degrees of freedom", "df", pluck(totals, "degreesOfFreedom")),
      column("p-value", "p", pluck(totals, "pValue")),
    ],
  };
}

/** The share of each row that falls in the first column, wherever the two can be compared. One figure or none. */
function shareFigure(
  { cells }: FitComponent,
  title: string,
  share: string,
  rows: [string, string],
): Figure[] {
  const compared = [...cells.entries()].filter(
    ([, [a, b, c, d]]) => Math.min(a + b, c + d, a + c, b + d) > 0,
  );
  if (compared.length === 0) return [];
  const layers = rows.map((label, row) => ({
    mark: "dots" as const,
    label,
    points: compared.map(([i, table]) => ({
      x: i + 1,
      y: table[2 * row] / (table[2 * row] + table[2 * row + 1]),
    })),
  }));
  return [{ title, x: { label: "Sample" }, y: { label: share }, layers }];
}

export function openFitWorking(
  components: Record<"sr" | "sm" | "ct" | "cl", FitComponent>,
): Omit<Working, "counts"> {
  const { sr, ct } = components;
  const all = Object.values(components);
  const { chiSquare, degreesOfFreedom } = totalOf(all);
  return {
    tables: [summaryTable(all), ...all.map(componentTable)],
    steps: [
      step("Chi-square of all the components", "χ²", chiSquare),
      step("Degrees of freedom", "df", degreesOfFreedom),
      step("Overdispersion", "ĉ = χ² / df", chiSquare / degreesOfFreedom),
      step("Transience, from 3.SR", "z = Σ(a − E) / √ΣV", sr.z),
      step("Trap dependence, from 2.CT", "z = Σ(a − E) / √ΣV", ct.z),
    ],
    figures: [
      ...shareFigure(sr, "Transience: who is seen again", "Share seen again", [
        "Marked before",
        "Newly marked",
      ]),
      ...shareFigure(ct, "Trap dependence: who is in the next sample", "Share in the next sample", [
        "Missed in this sample",
        "Caught in this sample",
      ]),
    ],
  };
}
