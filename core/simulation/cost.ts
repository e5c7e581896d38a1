// Rough processor times in microseconds, fitted to measurements. A Worker's clock stands
// still while it computes, so the work has to be foreseen. What a method costs is read from its definition.

import type { Family } from "../methods/definition/families.ts";
import type { Workload } from "../methods/definition/simulation-traits.ts";
import type { Simulator } from "./designs/simulator.ts";
import type { SimulatedMethod } from "./simulated-method.ts";

/** The quantities that are judged sample by sample. */
export function quantitiesBySample({ method, quantities, preferSamples, settings }: SimulatedMethod): number {
  const { study = [], samples = [] } = method.results;
  // A two-sample method gives the same names for a lone pair, and a fitted model for a rate that varies.
  const either =
    preferSamples || method.family === "two-sample" || method.simulation?.variesBySample?.(settings);
  return quantities.filter((name) => samples.includes(name) && (either || !study.includes(name))).length;
}

const FAMILY_MICROSECONDS: Record<Family, (workload: Workload) => number> = {
  "two-sample": ({ exactLimits }) => exactLimits,
  closed: ({ samples: k }) => 40 + 3 * k,
  spatial: ({ detectors, captures }) => 5000 + 250 * detectors + 130 * captures,
  "single-release": ({ samples: k }) => 80 + 12 * k,
  open: ({ samples: k }) => 50 + 15 * k + 0.03 * k * k,
  recoveries: ({ samples: k, captures }) => 100 + 10 * k + captures,
  fates: ({ captures }) => 100 + 5 * captures,
  checks: ({ samples: k, exactLimits }) => 50 + 15 * k + 0.03 * k * k + exactLimits,
};

/** For one method on one replicate: tallying the study, estimating, and adding to the sums. */
export function microsecondsFor(simulatedMethod: SimulatedMethod, { samples, size }: Simulator): number {
  const { method, settings, quantities, preferSamples } = simulatedMethod;
  // Exact limits sum over the likely numbers of recaptures, until a series takes over.
  const exactLimits = samples * Math.min(600, 6 + 0.7 * Math.sqrt(size.caught));
  const workload = {
    samples,
    captures: size.captures,
    states: size.states ?? 1,
    detectors: size.detectors ?? 0,
    exactLimits,
    preferSamples,
  };
  const estimating = method.simulation?.microseconds ?? FAMILY_MICROSECONDS[method.family];
  const scoring = quantities.length + quantitiesBySample(simulatedMethod) * samples;
  return 0.02 * size.captures + estimating(workload, settings) + scoring;
}
