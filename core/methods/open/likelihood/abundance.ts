// Numbers of animals from a POPAN fit. Each interval is for the number that was really there, not for
// its expectation over repeats of the study.
import type { Derived, ModelFit } from "../../../models/fit.ts";
import { coordinateLimits, snapToBound } from "../../../models/profile.ts";
import type { EstimateSet, StratumDefinition } from "../../../models/strata.ts";
import { zCritical } from "../../../numerics/distributions.ts";
import { estimate, type Limits, mapLimits, noEstimate, normalLimits } from "../../../numerics/intervals.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import type { Estimate } from "../../../result/result.ts";
import { limitsAboveKnown, wholeAnimals } from "../../results/unseen-limits.ts";
import type { PopanModel } from "./popan-model.ts";
import { hiddenPresence } from "./presence.ts";
import { totalAfter } from "./recaptures.ts";
import { neverCaught } from "./unseen.ts";

/**
 * The variance of a number of unseen animals: that of its fitted mean, plus the process variance about that mean.
 * A mean near 0 has no process variance, so it is taken a standard error higher. Where two boundaries meet even
 * that vanishes, so the standard error is never put below half an animal.
 */
function errorVariance(fit: ModelFit, { value, variance }: Derived, processVariance: number): number {
  return Math.max(
    0.25,
    variance + fit.overdispersion * processVariance + Math.max(0, Math.sqrt(variance) - value),
  );
}

/** The entries of some strata, which are `ratio` times the first stratum's and `share` of all. */
interface Entering {
  derived: Derived;
  ratio: number;
  share: number;
}

function recruitsAt(
  fit: ModelFit,
  model: PopanModel,
  i: number,
  entering: Entering,
  confidence: number,
): Estimate {
  const j = fit.objective.offsetOf(model.entries) + i;
  const { value, se: seOfLog } = snapToBound(fit, j);
  const B = entering.ratio * Math.expm1(value);
  const ofMean = Number.isNaN(seOfLog) ? Number.NaN : entering.derived.variance;
  // The real number is Poisson about its mean, and the fitted mean follows it in proportion to its share of the data.
  const poisson = fit.overdispersion * B * (1 - 2 * entering.share);
  const factor = B === 0 ? 1 : Math.max(1 + poisson / ofMean, 1 / (1 + ofMean));
  const se = Math.sqrt(factor * ofMean);
  if (B > zCritical(confidence) * se) return estimate(B, se, wholeAnimals(normalLimits(B, se, confidence)));
  const profile = coordinateLimits(fit, j, confidence, Math.sqrt(factor));
  const limits: Limits = mapLimits(profile, (limit) => entering.ratio * Math.expm1(limit));
  return estimate(
    B,
    se,
    limits.upper < model.maxAbundance ? wholeAnimals(limits) : { ...limits, upper: Number.NaN },
  );
}

/** A fitted number of animals that is 0 but for rounding. */
const ZERO_TOLERANCE = 1e-6;

/** The animals of a stratum that are known to have been there at each sample. */
function knownAlive({ events, histories }: PopanModel, profile: number): number[] {
  const totals = histories.totals(profile);
  return zeros(events.k).map(
    (_, i) =>
      totals[events.first + i] +
      totalAfter(events, totals, events.caught, i - 1) +
      totalAfter(events, totals, events.missed, i - 1),
  );
}

/** For the whole study, and then for each stratum. */
export function abundanceOf(
  fit: ModelFit,
  model: PopanModel,
  strata: readonly StratumDefinition[],
  confidence: number,
): EstimateSet[] {
  const { k } = model.events;
  const all = model.animals.map((_, profile) => profile);
  const sets = [all, ...strata.map(({ profiles }) => profiles)];
  const over = (set: number[], f: (profile: number) => number): number => sum(set.map(f));
  const derived = fit.derive(() => {
    const presence = all.map((profile) => hiddenPresence(model, profile));
    const values: number[] = [];
    for (const set of sets) {
      const ratio = over(set, (g) => presence[g].ratio);
      values.push(over(set, (g) => presence[g].W));
      for (let i = 0; i < k; i++) values.push(ratio * model.entries.real[i]);
      for (let i = 0; i < k; i++) {
        let hidden = 0;
        for (const g of set) hidden += presence[g].mean[i];
        values.push(hidden);
      }
    }
    return values;
  });
  const presence = all.map((profile) => hiddenPresence(model, profile));
  const knownIn = all.map((profile) => knownAlive(model, profile));
  const usable = ({ identifiable, value }: Derived): boolean => identifiable && value < model.maxAbundance;

  return sets.map((set, s) => {
    const [W, ...rest] = derived.slice(s * (2 * k + 1), (s + 1) * (2 * k + 1));
    const [entering, hidden] = [rest.slice(0, k), rest.slice(k)];
    const seen = over(set, (g) => model.animals[g]);
    const missed = over(set, (g) => neverCaught(model.animals[g], presence[g].W));
    const ratio = over(set, (g) => presence[g].ratio);
    const share = ratio / over(all, (g) => presence[g].ratio);

    const limits = limitsAboveKnown(seen, missed, errorVariance(fit, W, W.value), confidence);
    // Among fits that are equally good, the likelihood's term in W picks the one with the fewest animals.
    const floor = W.value < model.maxAbundance ? limits.lower : Number.NaN;
    const superpopulation = usable(W)
      ? estimate(seen + missed, Math.sqrt(errorVariance(fit, W, W.value)), limits)
      : { ...noEstimate(), ...(floor >= seen && { lower: floor, interval: limits.interval }) };

    const populationAt = (i: number): Estimate => {
      const known = over(set, (g) => knownIn[g][i]);
      const unknown = Math.min(hidden[i].value, seen + missed - known);
      const variance = errorVariance(
        fit,
        hidden[i],
        over(set, (g) => presence[g].variance[i]),
      );
      // A fit that puts no animals there at all gives nothing to build an interval on.
      if (known === 0 && hidden[i].value < ZERO_TOLERANCE) return noEstimate();
      return estimate(
        known + unknown,
        Math.sqrt(variance),
        limitsAboveKnown(known, unknown, variance, confidence),
      );
    };
    return {
      estimates: { superpopulation },
      occasions: hidden.map((_, i) => ({
        population: usable(hidden[i]) ? populationAt(i) : noEstimate(),
        recruits:
          i + 1 < k && usable(entering[i + 1])
            ? recruitsAt(fit, model, i + 1, { derived: entering[i + 1], ratio, share }, confidence)
            : noEstimate(),
      })),
    };
  });
}
