// A report as plain data. Every string is text, never markup, and every number has been written out.
import type { Chart } from "./views/chart.ts";

export interface TextTable {
  /** `numeric` columns are set to the right. */
  columns: { label: string; numeric: boolean }[];
  rows: string[][];
}

export type Block =
  | { kind: "heading"; level: 1 | 2; text: string }
  | { kind: "paragraph" | "reference"; text: string }
  | { kind: "list"; items: string[] }
  | { kind: "table"; caption: string; table: TextTable }
  | { kind: "figure"; caption: string; chart: Chart };

export interface Report {
  title: string;
  /** The lines under the title: the date, the data and our version. */
  byline: string[];
  blocks: Block[];
}

/** A table of no more rows than this is kept on one page. It is about a third of a page. */
export const MAX_UNBROKEN_ROWS = 15;
