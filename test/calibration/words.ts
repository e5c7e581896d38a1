import type { Scenario } from "@recapture/core/simulation/scenario";
import { formatCount, formatList, pluralize } from "@recapture/core/text/wording";

/** A long list is given by its ends. */
function listed(values: number | number[]): string {
  const all = [values].flat().map(formatCount);
  return all.length > 5 ? [...new Set([all[0], all.at(-1)])].join(" to ") : formatList(all, "and");
}

function phrases(scenario: Scenario): unknown[] {
  switch (scenario.design) {
    case "fixed-samples": {
      const { population, marked, caught, occasions } = scenario;
      return [
        pluralize(population, "animal"),
        `${formatCount(marked)} marked`,
        `${pluralize(occasions, "catch", "catches")} of ${formatCount(caught)}`,
      ];
    }
    case "inverse-sampling": {
      const { population, marked, recaptured } = scenario;
      return [
        pluralize(population, "animal"),
        `${formatCount(marked)} marked`,
        `catching until ${formatCount(recaptured)} turn up`,
      ];
    }
    case "stratified":
      return [
        `strata of ${listed(scenario.population)} animals`,
        `marking probability ${listed(scenario.markingProbability)}`,
        `capture probability ${listed(scenario.captureProbability)} in the strata of recovery`,
        `chances of ${listed(scenario.movement[0].filter(Boolean))} of reaching the first of those from the first stratum of release`,
      ];
    case "efficiency-trials":
      return [
        `periods of ${listed(scenario.unmarkedPopulation)} unmarked animals`,
        `releases of ${listed(scenario.released)}`,
        `capture probability ${listed(scenario.captureProbability)}`,
      ];
    case "ring-recoveries": {
      const { cohorts, ringed, years, survivalRate, recoveryProbability } = scenario;
      return [
        `${pluralize(cohorts, "cohort")} of ${formatCount(ringed)}`,
        pluralize(years, "year"),
        `survival ${survivalRate ?? scenario.survivalByAge?.join(" and then ")}`,
        `recovery probability ${recoveryProbability}`,
      ];
    }
    case "tracked": {
      const { animals, duration, survivalRate, lateShare, entryPeriod, censoringRate, checkInterval } =
        scenario;
      return [
        `${formatCount(animals)} followed for up to ${pluralize(duration, "unit")} of time`,
        `survival ${survivalRate}`,
        `${100 * lateShare}% entering over the first ${entryPeriod}`,
        `censoring rate ${censoringRate}`,
        `a check every ${pluralize(checkInterval, "unit")}`,
      ];
    }
    case "live-dead":
      return [
        `${listed([scenario.marked].flat())} marked at each of ${pluralize(scenario.occasions, "sample")}`,
        `survival ${listed([scenario.survivalRate].flat())}`,
        `capture probability ${scenario.captureProbability}`,
        `reporting probability ${scenario.reportingProbability}`,
        `fidelity ${scenario.fidelity}`,
      ];
    case "multi-state": {
      const each = (values: number | number[]): string => formatList([values].flat(), "and");
      return [
        pluralize(scenario.transitions.length, "state"),
        `${each(scenario.marked)} marked in each at each of ${pluralize(scenario.occasions - 1, "sample")}`,
        `survival ${each(scenario.survivalRate)}`,
        `capture probability ${each(scenario.captureProbability)}`,
        `chances of staying ${each(scenario.transitions.map((row, a) => row[a]))}`,
      ];
    }
    case "catch-effort":
      return [
        pluralize(scenario.population, "animal"),
        `efforts of ${formatList(scenario.effort.map(String), "and")}`,
        `catchability ${scenario.catchability}`,
      ];
    case "capture-frequencies":
      return [
        pluralize(scenario.population, "animal"),
        `${scenario.meanCaptures} captures each on average`,
        `a coefficient of variation in catchability of ${scenario.catchabilityCv}`,
      ];
    case "lists":
      return [
        `a population of ${formatCount(scenario.population)}`,
        `${scenario.lists} lists that hold shares of ${formatList([scenario.captureProbability].flat(), "and")}`,
        ...(scenario.oddsRatios ?? []).map(
          (row) => `an odds ratio of ${row.at(-1)} for lists ${formatList(row.slice(0, -1), "and")}`,
        ),
      ];
    case "robust":
      return [
        pluralize(scenario.population, "animal"),
        `${scenario.sessions} sessions of ${scenario.samplesPerSession} samples`,
        `capture probability ${scenario.captureProbability}`,
        scenario.captureHeterogeneity &&
          `a standard deviation of ${scenario.captureHeterogeneity} in its logit`,
        scenario.trapResponse !== 1 &&
          `capture ${scenario.trapResponse} times as likely after a first capture in the session`,
        `survival ${scenario.survivalRate}`,
        `${scenario.recruits} recruits a session`,
        scenario.emigrationProbability && `emigration probability ${scenario.emigrationProbability}`,
        scenario.stayAwayProbability && `stay-away probability ${scenario.stayAwayProbability}`,
      ];
    case "spatial":
      return [
        `${scenario.density} animals per ha`,
        `${scenario.columns} by ${scenario.rows ?? scenario.columns} detectors ${scenario.spacing} m apart`,
        pluralize(scenario.occasions, "sample"),
        `g₀ ${scenario.captureProbability}`,
        `σ ${scenario.scale} m`,
        scenario.habitatMargin && `a habitat that ends ${scenario.habitatMargin} m beyond the grid`,
      ];
    case "trap-spacing":
      return [pluralize(scenario.population, "animal"), `traps ${scenario.trapSpacing} apart`];
    case "single-release": {
      const { population, wildPopulation = 0, marked, occasions, captureRate, survivalRate } = scenario;
      return [
        population ? pluralize(population, "animal") : pluralize(wildPopulation, "wild animal"),
        `${formatCount(marked)} marked`,
        pluralize(occasions, "catch", "catches"),
        scenario.times && `at times ${formatList(scenario.times.map(String), "and")}`,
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
        pluralize(population, "animal"),
        pluralize(occasions, "sample"),
        `capture probability ${formatList(
          captureClasses.map(({ captureProbability }) => `${captureProbability}`),
          "or",
        )}`,
        scenario.captureHeterogeneity &&
          `a standard deviation of ${scenario.captureHeterogeneity} in its logit`,
        ...(scenario.attributes ?? []).map(
          ({ name, captureEffect = 0, survivalEffect }) =>
            `${name} adding ${captureEffect} to the logit of capture${survivalEffect ? ` and ${survivalEffect} to that of survival` : ""}`,
        ),
        trapResponse !== 1 && `capture ${trapResponse} times as likely after a first capture`,
        scenario.markLoss && `a chance of ${scenario.markLoss} of losing the mark between samples`,
        survival && `survival ${survival}`,
        survivalByAge && `survival ${survivalByAge.join(" and then ")}`,
        recruits && `${recruits} recruits a sample`,
        scenario.transients && `${scenario.transients} transients a sample`,
        scenario.emigrationProbability &&
          `a chance of ${scenario.emigrationProbability} of leaving and of ${scenario.stayAwayProbability ?? scenario.emigrationProbability} of staying away`,
        scenario.lossOnCapture === 1 && "none put back",
      ];
    }
  }
}

/** One of the calibration's scenarios, as the manual prints it. */
export function inWords(scenario: Scenario): string {
  return phrases(scenario).filter(Boolean).join(", ");
}
