// The Horvitz-Thompson population of a Huggins model: N = Σ 1/p*, with variance Σ (1 − p*)/p*² + g′Vg.
import type { ModelFit } from "../../models/fit.ts";
import type { Stratified } from "../../models/strata.ts";
import { atLeast, estimate, noEstimate } from "../../numerics/intervals.ts";
import { sum, sumOver } from "../../numerics/sums.ts";
import type { Estimate } from "../../result/result.ts";
import type { WeightedCount } from "../attributes/influential.ts";
import { limitsAboveKnown } from "../results/unseen-limits.ts";

/** A population that is closed over some samples. */
export interface ClosedPopulation {
  /** The samples that it covers, and the animals of each profile that were caught in them. */
  samples: readonly number[];
  animals: number[];
  /** p* for one profile. */
  chanceOfAnyCapture(profile: number): number;
}

export interface HugginsPopulation extends WeightedCount {
  /** The two parts of the variance. */
  ofSampling: number;
  ofCoefficients: number;
  /** Whether the data fix it. If not, its estimate is blank. */
  isFixed: boolean;
  /** No limit is below `known`. */
  estimate(confidence: number, known?: number): Estimate;
}

/** With an error this many times the animals missed, the likelihood is flat on the way to an endless population. */
const MAX_RELATIVE_ERROR = 30;

/** A judgement: the covariance is itself an estimate, so it may take away no more than this share of a variance. */
const MAX_SHARE_CANCELLED = 0.5;

/** The profiles of the whole study, and then those of each stratum, unless animals pass from one stratum to another. */
export function populationSets({ frame, strata }: Stratified): number[][] {
  const all = Array.from({ length: frame.profiles }, (_, profile) => profile);
  return [all, ...strata.filter(({ lasting }) => lasting).map(({ profiles }) => profiles)];
}

/**
 * For each closed model of one fit, the population of each set of profiles. Where the fit also explains which
 * animals were caught, the two errors are correlated. `covariation` then gives, for each model and set, a function
 * whose gradient c is the covariance of the score with the error of sampling. The interval adds 2g′Vc.
 */
export function hugginsPopulations(
  fit: ModelFit,
  models: readonly ClosedPopulation[],
  sets: readonly number[][],
  covariation?: () => number[][],
): HugginsPopulation[][] {
  const overSets = (f: (any: number) => number): number[][] =>
    models.map(({ animals, chanceOfAnyCapture }) => {
      const terms = animals.map((count, g) => count && count * f(chanceOfAnyCapture(g)));
      return sets.map((set) => sumOver(set.length, (a) => terms[set[a]]));
    });
  const size = models.length * sets.length;
  const unseen = fit.derive(() => {
    const missed = overSets((any) => Math.max(0, 1 - any) / any).flat();
    const other = covariation?.().flat() ?? [];
    return [...missed, ...other, ...other.map((each, a) => each + missed[a])];
  });
  // 2g′Vc = (g + c)′V(g + c) − g′Vg − c′Vc
  const crossTerm = (a: number): number =>
    covariation ? unseen[2 * size + a].variance - unseen[a].variance - unseen[size + a].variance || 0 : 0;
  const sampling = overSets((any) => (fit.overdispersion * Math.max(0, 1 - any)) / any ** 2);
  const weights = models.map(({ animals, chanceOfAnyCapture }) =>
    animals.map((count, g) => count && 1 / chanceOfAnyCapture(g)),
  );
  return overSets(() => 1).map((seenIn, m) =>
    seenIn.map((seen, s) => {
      const { identifiable, value: missed, variance: ofCoefficients } = unseen[m * sets.length + s];
      const [ofSampling, { samples, animals }] = [sampling[m][s], models[m]];
      const isFixed =
        identifiable &&
        seen > 0 &&
        missed < 10 * samples.length * sum(animals) ** 2 &&
        Math.sqrt(ofCoefficients) < MAX_RELATIVE_ERROR * (1 + missed);
      const variance = ofSampling + ofCoefficients;
      const forInterval =
        variance + Math.max(crossTerm(m * sets.length + s), -MAX_SHARE_CANCELLED * variance);
      const profile = sets[s].reduce((most, g) => (weights[m][g] > weights[m][most] ? g : most));
      return {
        ...{ seen, missed, ofSampling, ofCoefficients, isFixed },
        heaviest: { profile, weight: isFixed ? weights[m][profile] : 0 },
        estimate(confidence, known = seen) {
          if (!isFixed) return noEstimate();
          // When all seem to have been caught the variance vanishes, but the interval must stay open.
          const limits = limitsAboveKnown(seen, missed, Math.max(0.25, forInterval), confidence);
          return estimate(seen + missed, Math.sqrt(variance), atLeast(known, limits));
        },
      };
    }),
  );
}
