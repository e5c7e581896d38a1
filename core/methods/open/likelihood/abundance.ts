// Numbers of animals from a POPAN fit. Each interval is for the number that was really there, not for
// its expectation over repeats of the study.
import { zCritical } from "../../../numerics/distributions.ts";
import {
  atLeast,
  estimate,
  type Limits,
  logNormalLimits,
  mapLimits,
  noEstimate,
  normalLimits,
} from "../../../numerics/intervals.ts";
import { sum } from "../../../numerics/sums.ts";
import type { Estimate, Estimates } from "../../../result.ts";
import type { Trellis } from "../trellis.ts";
import { firstCaptures, neverCaught } from "./entries.ts";
import type { Derived, Fit } from "./fit.ts";
import type { EntryModel } from "./models.ts";
import { hiddenPresence } from "./presence.ts";
import { profileLimits, settled } from "./rate-estimates.ts";

/** Log-normal in the animals not seen, with half an animal added so that it stays open when they are none. */
function beyondKnown(known: number, hidden: number, variance: number, confidence: number): Limits {
  const centre = hidden + 0.5;
  const limits = logNormalLimits(centre, Math.sqrt(Math.log1p(variance / centre ** 2)), confidence);
  return atLeast(
    known,
    mapLimits(limits, (limit) => known + limit - 0.5),
  );
}

/** Further than this from 0, in half-widths of its interval, a normal interval is as good as a profile. */
const CLEAR = 2;

function recruitsAt(fit: Fit, model: EntryModel, i: number, confidence: number): Estimate {
  const j = model.entryAt(i);
  const { value, se: seOfLog } = settled(fit, j);
  const B = Math.expm1(value);
  const ofMean = (seOfLog * (1 + B)) ** 2;
  // The variance of the fitted mean includes B, the Poisson scatter of the real number about it.
  const share = B === 0 ? 1 : Math.max(1 - B / ofMean, 1 / (1 + ofMean));
  const se = Math.sqrt(share * ofMean);
  const z = zCritical(confidence);
  if (B > CLEAR * z * se) return estimate(B, se, normalLimits(B, se, confidence));
  const limits = mapLimits(profileLimits(fit, j, z * Math.sqrt(share)), Math.expm1);
  return estimate(B, se, limits.upper < model.endless ? limits : { ...limits, upper: Number.NaN });
}

export interface Abundance {
  superpopulation: Estimate;
  occasions: Estimates[];
}

export function abundance(fit: Fit, model: EntryModel, trellis: Trellis, confidence: number): Abundance {
  const u = firstCaptures(trellis);
  const [k, seen] = [u.length, sum(u)];
  const derived = fit.derive((x) => {
    const flow = model.flowAt(x);
    return [flow.W, ...flow.B, ...hiddenPresence(trellis, u, flow).mean];
  });
  const [W, entering, hidden] = [derived[0], derived.slice(1, k + 1), derived.slice(k + 1)];
  const usable = ({ identifiable, value }: Derived): boolean => identifiable && value < model.endless;

  const missed = neverCaught(seen, W.value);
  const limits = beyondKnown(seen, missed, W.variance + W.value, confidence);
  // Among fits that are equally good, the likelihood's term in W picks the one with the fewest animals.
  const floor = W.value < model.endless ? limits.lower : Number.NaN;
  const superpopulation = usable(W)
    ? estimate(seen + missed, Math.sqrt(W.variance + W.value), limits)
    : { ...noEstimate(), ...(floor >= seen && { lower: floor, interval: limits.interval }) };

  const scatter = hiddenPresence(trellis, u, model.flowAt(fit.x)).variance;
  const populationAt = (i: number): Estimate => {
    const known = trellis.caught[i] + trellis.missed[i];
    const unknown = Math.min(hidden[i].value, seen + missed - known);
    const variance = hidden[i].variance + scatter[i];
    return estimate(known + unknown, Math.sqrt(variance), beyondKnown(known, unknown, variance, confidence));
  };
  return {
    superpopulation,
    occasions: u.map((_, i) => ({
      population: usable(hidden[i]) ? populationAt(i) : noEstimate(),
      recruits:
        i + 1 < k && usable(entering[i + 1]) ? recruitsAt(fit, model, i + 1, confidence) : noEstimate(),
    })),
  };
}
