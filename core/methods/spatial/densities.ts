// The estimates that follow from g₀ and σ, for the whole study and for each stratum.
import type { DeclaredModel, Derivation } from "../../models/family.ts";
import type { ModelFit } from "../../models/fit.ts";
import { isFactor } from "../../models/variable.ts";
import { type AreaUnit, SQUARE_METRES_IN_UNIT } from "../../result/area-unit.ts";
import type { Estimate, Estimates } from "../../result/result.ts";
import { type Abundance, abundances } from "./abundance.ts";
import type { SpatialDesign, SpatialModel } from "./spatial-model.ts";
import { surveyWeights } from "./survey-weights.ts";

export interface Densities extends Derivation {
  whole: Abundance;
  /** Each survey's, and its weight in the whole. */
  surveys: Abundance[];
  weights: number[];
}

/** The area of a circle whose radius is σ times a constant. `factor` is that area for σ = 1. */
function homeRangeOf({ value, se, lower, upper, interval }: Estimate, factor: number): Estimate {
  const area = (σ: number | null): number | null => σ && factor * σ ** 2;
  return {
    value: area(value),
    se: value && se && 2 * factor * value * se,
    lower: area(lower),
    upper: area(upper),
    interval,
  };
}

export function densities(
  fit: ModelFit,
  model: SpatialModel &
    Pick<DeclaredModel, "frame" | "strata"> & { design: SpatialDesign; areaUnit: AreaUnit },
  confidence: number,
): Densities {
  const { design, frame, parts, groups } = model;
  const unit = SQUARE_METRES_IN_UNIT[model.areaUnit];
  const weights = surveyWeights(design.arrays, design.survey.habitat);
  const profiles = Array.from({ length: frame.profiles }, (_, profile) => profile);
  // A stratum has no density of its own if it is for one kind of detector, such as those with some bait.
  const byKind = [...frame.variables.values()].some(
    (variable) =>
      isFactor(variable) &&
      variable.along !== "profile" &&
      !Object.hasOwn(design.arrays[0].attributes, variable.name),
  );
  const strata = (byKind ? [] : model.strata).map(({ attributes, profiles: own }) => ({
    parts: parts.filter(({ array }) =>
      Object.entries(array.attributes).every(([name, value]) => attributes[name] === value),
    ),
    profiles: own,
  }));
  const selections = [{ parts, profiles }, ...strata, ...parts.map((part) => ({ parts: [part], profiles }))];
  const found = abundances(fit, groups, selections, (part) => weights[parts.indexOf(part)]);
  const surveys = found.splice(-parts.length);
  const factor = (Math.PI * design.detection.homeRadius ** 2) / unit;
  const withHomeRange = (rates: Estimates): Estimates =>
    rates.scale ? { ...rates, homeRange: homeRangeOf(rates.scale, factor) } : rates;
  return {
    whole: found[0],
    surveys,
    weights: weights.map(({ weight }) => weight),
    amend({ estimates, occasions }, _, place) {
      const { effectiveArea, ...counted } = found[place]?.estimates(unit, confidence) ?? {};
      delete occasions[0].recaptureProbability;
      return {
        estimates: { ...counted, ...withHomeRange(estimates), ...(effectiveArea && { effectiveArea }) },
        occasions: occasions.map(withHomeRange),
      };
    },
  };
}
