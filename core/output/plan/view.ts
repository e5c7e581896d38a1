import type { Table } from "../../result/result.ts";
import type { XyChart } from "../views/chart.ts";

/** A plan of either design, as the page shows it. */
export interface PlanView {
  /** What stands between asterisks is to be stressed. */
  headline: string;
  /** What the headline rests on. */
  detail: string;
  /** How the plan was made, for a report. */
  basis: string;
  chart: XyChart;
  table: Table;
  /** The planned study, as an input for `/simulate`. */
  study?: Record<string, unknown>;
}
