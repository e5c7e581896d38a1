// The warnings that several closed methods share.

import { chiSquareTail } from "../../numerics/distributions.ts";
import type { Limits } from "../../numerics/intervals.ts";
import type { Warning } from "../../result/result.ts";
import { POOR_FIT_LEVEL, warning } from "../results/warnings.ts";

/** One warning or none. `cause` opens the sentence "…, so there is no upper limit". */
export function noUpperLimit({ upper }: Limits, cause: string): Warning[] {
  if (upper !== Number.POSITIVE_INFINITY) return [];
  const message = `${cause}, so there is no upper limit. Only the lower limit can be reported. More samples may give both.`;
  return [warning("no-upper-limit", message)];
}

/** One warning or none. `finding` opens the sentence "… more than chance allows". */
export function poorFit(chiSquare: number, degreesOfFreedom: number, finding: string): Warning[] {
  if (!(degreesOfFreedom > 0 && chiSquareTail(chiSquare, degreesOfFreedom) < POOR_FIT_LEVEL)) return [];
  const message = `${finding} more than chance allows. An assumption has probably failed, and the interval is then too narrow.`;
  return [warning("poor-fit", message)];
}
