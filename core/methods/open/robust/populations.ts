// The population in each session of a robust design.
import type { Derivation } from "../../../models/family.ts";
import type { ModelFit } from "../../../models/fit.ts";
import type { Mixture } from "../../../models/mixture.ts";
import type { Stratified } from "../../../models/strata.ts";
import { noEstimate } from "../../../numerics/intervals.ts";
import { sum } from "../../../numerics/sums.ts";
import {
  type ClosedPopulation,
  type HugginsPopulation,
  hugginsPopulations,
  populationSets,
} from "../../closed/huggins-population.ts";
import type { BetweenSessions } from "./between-sessions.ts";

/** The parts of the robust design's likelihood. */
export interface SessionModels {
  mixture: Mixture;
  within: ClosedPopulation[];
  between: BetweenSessions;
  /** A profile's p* in each session. */
  pStarOf(profile: number): number[];
}

/** Each list goes by session, and is for the whole study. */
export interface SessionPopulations extends Derivation {
  populations: HugginsPopulation[];
  knownPresent: number[];
  /** The animals that were caught before and after a session, but not in it. */
  missed: number[];
}

/** A lucky catch of marked animals raises both n and the estimate of p*. Under heterogeneity it says little of p*. */
function covariationOf(
  { between, mixture, pStarOf, within }: SessionModels,
  sets: number[][],
): (() => number[][]) | undefined {
  if (mixture.size > 1) return undefined;
  const byProfile = sets[0].map((g) => between.covariation(g, pStarOf(g)));
  return () => {
    const terms = byProfile.map((at, g) => at(pStarOf(g)));
    return within.map((_, i) => sets.map((set) => sum(set.map((g) => terms[g][i]))));
  };
}

export function sessionPopulations(
  fit: ModelFit,
  model: SessionModels & Stratified,
  confidence: number,
): SessionPopulations {
  const { within, between, present } = model;
  const sets = populationSets(model);
  const byProfile = sets[0].map(between.missed);
  const populations = hugginsPopulations(fit, within, sets, covariationOf(model, sets));
  const missed = (s: number, i: number): number => sum(sets[s].map((g) => byProfile[g][i]));
  // With no emigration, an animal that was caught before and after a session was present in it.
  const emigrates = present.some(({ name }) => name === "emigration");
  const knownPresent = (s: number, i: number): number =>
    populations[i][s].seen + (emigrates ? 0 : missed(s, i));
  return {
    populations: populations.map(([whole]) => whole),
    knownPresent: within.map((_, i) => knownPresent(0, i)),
    missed: within.map((_, i) => missed(0, i)),
    amend: ({ estimates, occasions }, _, s) => ({
      estimates,
      occasions: occasions.map((rates, i) => {
        // No animal is known to have been away in the first session.
        if (i === 0) delete rates.stayAwayProbability;
        if (s >= sets.length) return rates;
        const population = populations[i][s].estimate(confidence, knownPresent(s, i));
        // A capture probability that has run to 0 is no estimate either.
        const blank = population.value === null &&
          rates.captureProbability && { captureProbability: noEstimate() };
        return { population, ...rates, ...blank };
      }),
    }),
  };
}
