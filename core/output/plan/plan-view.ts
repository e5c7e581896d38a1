import type { Plan } from "../../advice/plan.ts";
import { unitOf } from "../../result/units.ts";
import { formatRounded } from "../../text/numbers.ts";
import { formatCount } from "../../text/wording.ts";
import { repeatedView } from "./repeated.ts";
import { spatialView } from "./spatial.ts";
import { twoSampleView } from "./two-samples.ts";
import type { PlanView } from "./view.ts";

/** `titleOf` names a method, and `options` are those of the plan's. */
export function planView(plan: Plan, titleOf: (method: string) => string, options?: object): PlanView {
  if (plan.design === "two-sample") return twoSampleView(plan);
  return plan.design === "spatial" ? spatialView(plan) : repeatedView(plan, titleOf(plan.method), options);
}

/** The guess that a plan rests on: "a population of about 1,000". */
export function guessPhrase(plan: Plan): string {
  return plan.design === "spatial"
    ? `a density of about ${formatRounded(plan.density, false)} ${unitOf({ dimension: "density" }, plan)}`
    : `a population of about ${formatCount(plan.population)}`;
}
