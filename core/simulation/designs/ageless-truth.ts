import type { Truth } from "./simulator.ts";

/** Adds what follows from the rates, in a population whose newly marked animals are like the rest. */
export function withoutAges(study: Truth["study"]): Truth["study"] {
  return {
    newlyMarkedSurvivalRate: study.survivalRate,
    newlyMarkedCaptureProbability: study.captureProbability,
    newlyMarkedReportingProbability: study.reportingProbability,
    newlyMarkedFidelity: study.fidelity,
    lifeExpectancy: -1 / Math.log(study.survivalRate ?? Number.NaN),
    ...study,
  };
}
