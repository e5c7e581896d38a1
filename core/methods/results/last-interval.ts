import type { Rate } from "../../models/rate.ts";
import type { EstimateSet } from "../../models/rate-sets.ts";
import type { Warning } from "../../result/result.ts";
import { warning } from "./warnings.ts";

/**
 * Where survival and detection both vary with time, the data give only their product in the last interval. Terms that
 * add on the logit scale separate them in principle, but only through the curve of the link.
 */
export function weakLastSurvival(survival: Rate, detection: Rate, sets: readonly EstimateSet[]): Warning[] {
  const last = survival.samples[survival.samples.length - 1];
  const timed = [survival, detection].every(({ formula }) => formula.variables.includes("time"));
  if (!timed || !sets.some(({ occasions }) => typeof occasions[last].survival?.value === "number")) return [];
  const message = `Survival and ${detection.name} both vary with time, so after sample ${last + 1} the data alone cannot separate them, and only the form of the formulas does. Neither should be reported for that interval: they can be far from the truth, although their intervals are narrow.`;
  return [warning("weakly-identified", message, last + 1)];
}
