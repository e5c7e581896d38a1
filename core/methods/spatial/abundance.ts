// Density by Horvitz and Thompson's method: D = Σ 1/a, with variance Σ 1/a² + g′Vg (Borchers and Efford 2008).
import type { ModelFit } from "../../models/fit.ts";
import { estimate, type Limits, logNormalLimits, noEstimate } from "../../numerics/intervals.ts";
import { sum } from "../../numerics/sums.ts";
import type { Estimate, Estimates } from "../../result/result.ts";
import { limitsAboveKnown } from "../results/unseen-limits.ts";
import type { ArrayModel, Group } from "./spatial-model.ts";
import type { SurveyWeights } from "./survey-weights.ts";

/** The animals of some profiles in some surveys. */
export interface Selection {
  parts: readonly ArrayModel[];
  profiles: readonly number[];
}

/** In square metres. Over several surveys, each figure is a weighted mean. */
export interface Abundance {
  animals: number;
  density: number;
  /** The two parts of the density's variance. */
  ofSampling: number;
  ofCoefficients: number;
  /** Whether the data fix it. If not, its estimates are blank. */
  isFixed: boolean;
  /** `unit` is the unit of area, in square metres. */
  estimates(unit: number, confidence: number): Estimates;
}

/** A judgement: with an error this many times its size, the likelihood is flat on the way to an endless density. */
const MAX_RELATIVE_ERROR = 5;

function logNormal(value: number, variance: number, confidence: number): Estimate {
  const limits = logNormalLimits(value, Math.sqrt(Math.log1p(variance / value ** 2)), confidence);
  return estimate(value, Math.sqrt(variance), limits);
}

export function abundances(
  fit: ModelFit,
  all: readonly Group[],
  selections: readonly Selection[],
  surveys: (part: ArrayModel) => SurveyWeights,
): Abundance[] {
  const groups = [...all];
  const sets = selections.map(({ parts, profiles }) => {
    const [wanted, total] = [new Set(profiles), sum(parts.map((part) => surveys(part).weight))];
    const places = all.flatMap(({ part, profile }, g) =>
      parts.includes(part) && wanted.has(profile) ? g : [],
    );
    // Where none was detected, the area of one animal that might have been sets an upper limit.
    const [[part], [profile]] = [parts, profiles];
    if (places.length === 0)
      places.push(groups.push({ part, profile, animals: 0, terms: part.groupOf(profile) }) - 1);
    return places.map((g) => ({ g, n: groups[g].animals, share: surveys(groups[g].part).weight / total }));
  });
  let areas: number[] = [];
  const derived = fit.derive(() => {
    areas = groups.map(({ part, terms }) => part.likelihood.effectiveArea(terms));
    return sets.map((set) => sum(set.map(({ g, n, share }) => (share * Math.max(n, 1)) / areas[g])));
  });

  return sets.map((set, s) => {
    const { parts } = selections[s];
    const { value, variance: ofCoefficients, identifiable } = derived[s];
    const animals = sum(set.map(({ n, share }) => n * share));
    const density = animals > 0 ? value : 0;
    const ofSampling = fit.overdispersion * sum(set.map(({ g, n, share }) => n * (share / areas[g]) ** 2));
    const isFixed = identifiable && Math.sqrt(ofCoefficients) < MAX_RELATIVE_ERROR * value;

    /** The animals that are really in the habitat. Each is detected with chance a/A, as in Huggins's model. */
    function population(confidence: number): Estimate {
      const A = sum(
        parts.map((part) => (parts.length > 1 ? surveys(part).weight : (surveys(part).area as number))),
      );
      if (animals === 0) return estimate(0, Number.NaN, upperOnly(A * value, confidence));
      const terms = set.map(({ g, n, share }) => {
        const own = surveys(groups[g].part).area as number;
        const [w, p] = [(share * A) / own, Math.min(1, areas[g] / own)];
        return { known: w * n, variance: (w * w * n * (1 - p)) / p ** 2 };
      });
      const known = sum(terms.map((each) => each.known));
      const variance = fit.overdispersion * sum(terms.map((each) => each.variance)) + A ** 2 * ofCoefficients;
      const hidden = Math.max(0, A * density - known);
      const limits = limitsAboveKnown(known, hidden, Math.max(0.25, variance), confidence);
      return estimate(known + hidden, Math.sqrt(variance), limits);
    }

    function estimates(unit: number, confidence: number): Estimates {
      const inHabitat = surveys(parts[0]).area !== undefined;
      if (!isFixed)
        return {
          density: noEstimate(),
          ...(inHabitat && { population: noEstimate() }),
          effectiveArea: noEstimate(),
        };
      const area = (animals || 1) / value / unit;
      return {
        density:
          animals > 0
            ? logNormal(unit * density, unit ** 2 * (ofSampling + ofCoefficients), confidence)
            : estimate(0, Number.NaN, upperOnly(unit * value, confidence)),
        ...(inHabitat && { population: population(confidence) }),
        effectiveArea: logNormal(area, (ofCoefficients * area ** 2) / value ** 2, confidence),
      };
    }
    return { animals, density, ofSampling, ofCoefficients, isFixed, estimates };
  });
}

/** The Poisson limits for a count of none, when each animal stands for `weight`. */
function upperOnly(weight: number, confidence: number): Limits {
  return { lower: 0, upper: -weight * Math.log((1 - confidence) / 2), interval: "exact" };
}
