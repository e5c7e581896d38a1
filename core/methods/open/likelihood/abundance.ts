// Numbers of animals from a POPAN fit. Each interval is for the number that was really there, not for
// its expectation over repeats of the study.
import type { Derived, ModelFit } from "../../../models/fit.ts";
import { coordinateLimits, snapToBound } from "../../../models/profile.ts";
import { isFreeBySample } from "../../../models/rate.ts";
import type { EstimateSet } from "../../../models/rate-sets.ts";
import type { Stratified } from "../../../models/strata.ts";
import { zCritical } from "../../../numerics/distributions.ts";
import { estimate, type Limits, mapLimits, noEstimate, normalLimits } from "../../../numerics/intervals.ts";
import { sum, zeros } from "../../../numerics/sums.ts";
import { FIXED } from "../../../result/interval-names.ts";
import type { Estimate } from "../../../result/result.ts";
import { limitsAboveKnown, wholeAnimals } from "../../results/unseen-limits.ts";
import type { PopanLikelihood } from "./popan-model.ts";
import type { PopanSetup } from "./popan-starts.ts";
import { hiddenPresence } from "./presence.ts";
import { totalAfter } from "./recaptures.ts";
import { neverCaught } from "./unseen.ts";

type PopanModel = PopanLikelihood & Stratified & Pick<PopanSetup, "rates">;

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
  profiles: number[];
}

function recruitsAt(
  fit: ModelFit,
  model: PopanModel,
  i: number,
  entering: Entering,
  confidence: number,
): Estimate {
  const { entry } = model.rates;
  const rows = new Set(entering.profiles.map((g) => entry.design.rowOf[entry.cell(g, i - 1)]));
  const [row] = rows;
  if (rows.size === 1 && row < 0) return estimate(0, 0, { lower: 0, upper: 0, interval: FIXED });
  // Where these entries are in proportion to one coordinate, it has a profile.
  const scale = rows.size === 1 ? entry.scales?.[row] : undefined;
  const j = fit.objective.offsetOf(entry) + row;
  const numberAt = (x: number): number =>
    (entering.ratio * Math.expm1(x) * entry.frame.gaps[i - 1]) / (scale?.gap ?? 1);
  const own = scale && snapToBound(fit, j);
  const B = own ? numberAt(own.value) : entering.derived.value;
  const ofMean = own && Number.isNaN(own.se) ? Number.NaN : entering.derived.variance;
  // The real number is Poisson about its mean, and the fitted mean follows it in proportion to its share of the data.
  const poisson =
    fit.overdispersion *
    B *
    (1 - 2 * entering.share * Math.min(1, entry.design.columns.length / entry.samples.length));
  const factor = B === 0 ? 1 : Math.max(1 + poisson / ofMean, 1 / (1 + ofMean));
  const se = Math.sqrt(factor * ofMean);
  if (B > zCritical(confidence) * se) return estimate(B, se, wholeAnimals(normalLimits(B, se, confidence)));
  const limits: Limits =
    own && isFreeBySample(entry)
      ? mapLimits(coordinateLimits(fit, j, confidence, Math.sqrt(factor)), numberAt)
      : limitsAboveKnown(0, B, Math.max(0.25, se ** 2 || 0), confidence);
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
export function abundanceOf(fit: ModelFit, model: PopanModel, confidence: number): EstimateSet[] {
  const { k } = model.events;
  const all = model.animals.map((_, profile) => profile);
  const sets = [all, ...model.strata.map(({ profiles }) => profiles)];
  const over = (set: number[], f: (profile: number) => number): number => sum(set.map(f));
  const derived = fit.derive(() => {
    const presence = all.map((profile) => hiddenPresence(model, profile));
    const values: number[] = [];
    for (const set of sets) {
      values.push(over(set, (g) => presence[g].W));
      values.push(over(set, (g) => presence[g].W + presence[g].passing));
      for (let i = 0; i < k; i++) values.push(over(set, (g) => presence[g].entering[i]));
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
    const [W, gross, ...rest] = derived.slice(s * (2 * k + 2), (s + 1) * (2 * k + 2));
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
    const [unseen, grossVariance] = [missed + gross.value - W.value, errorVariance(fit, gross, gross.value)];
    const withPassing = usable(W) &&
      usable(gross) && {
        grossSuperpopulation: estimate(
          seen + unseen,
          Math.sqrt(grossVariance),
          limitsAboveKnown(seen, unseen, grossVariance, confidence),
        ),
      };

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
      estimates: { superpopulation, ...withPassing },
      occasions: hidden.map((_, i) => ({
        population: usable(hidden[i]) ? populationAt(i) : noEstimate(),
        recruits:
          i + 1 < k && usable(entering[i + 1])
            ? recruitsAt(
                fit,
                model,
                i + 1,
                { derived: entering[i + 1], ratio, share, profiles: set },
                confidence,
              )
            : noEstimate(),
      })),
    };
  });
}
