import type { Scenario } from "@recapture/core/simulation/scenario";
import { counted, listed, written } from "@recapture/core/wording";

function phrases(scenario: Scenario): unknown[] {
  switch (scenario.design) {
    case "fixed-samples": {
      const { population, marked, caught, occasions } = scenario;
      return [
        counted(population, "animal"),
        `${written(marked)} marked`,
        `${counted(occasions, "catch", "catches")} of ${written(caught)}`,
      ];
    }
    case "inverse-sampling": {
      const { population, marked, recaptured } = scenario;
      return [
        counted(population, "animal"),
        `${written(marked)} marked`,
        `catching until ${written(recaptured)} turn up`,
      ];
    }
    case "ring-recoveries": {
      const { cohorts, ringed, years, survivalRate, recoveryProbability } = scenario;
      return [
        `${counted(cohorts, "cohort")} of ${written(ringed)}`,
        counted(years, "year"),
        `survival ${survivalRate}`,
        `recovery probability ${recoveryProbability}`,
      ];
    }
    case "single-release": {
      const { population, wildPopulation = 0, marked, occasions, captureRate, survivalRate } = scenario;
      return [
        population ? counted(population, "animal") : counted(wildPopulation, "wild animal"),
        `${written(marked)} marked`,
        counted(occasions, "catch", "catches"),
        `capture rate ${captureRate}`,
        `survival ${survivalRate}`,
        scenario.recapturesKilled ? "recaptures killed" : "recaptures put back",
      ];
    }
    case "repeated": {
      const {
        population,
        occasions,
        captureClasses = [scenario],
        trapResponse,
        survival,
        survivalByAge,
        recruits,
      } = scenario;
      return [
        counted(population, "animal"),
        counted(occasions, "sample"),
        `capture probability ${listed(
          captureClasses.map(({ captureProbability }) => `${captureProbability}`),
          "or",
        )}`,
        trapResponse !== 1 && `${trapResponse} times that once caught`,
        survival && `survival ${survival}`,
        survivalByAge && `survival ${survivalByAge.join(" and then ")}`,
        recruits && `${recruits} recruits a sample`,
        scenario.lossOnCapture === 1 && "none put back",
      ];
    }
  }
}

/** One of the calibration's scenarios, as the manual prints it. */
export function inWords(scenario: Scenario): string {
  return phrases(scenario).filter(Boolean).join(", ");
}
