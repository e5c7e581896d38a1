import type { XyChart } from "@recapture/core/output/views/chart";
import type { Table } from "@recapture/core/result/result";
import type { Input } from "../api/query.ts";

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
  study?: Input;
}
