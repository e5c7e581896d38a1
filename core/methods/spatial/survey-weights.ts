// Which of the habitat each survey speaks for.
import { sum } from "../../numerics/sums.ts";
import { inHabitat, type Ring, signedArea } from "../../study/habitat.ts";
import type { DetectorArray } from "./arrays.ts";
import { habitatArea } from "./habitat-cover.ts";

export interface SurveyWeights {
  /** The square metres of the polygons that it speaks for, if there is a habitat. */
  area?: number;
  /** Its weight in the whole study's density: its share of those square metres, or else 1. */
  weight: number;
}

/** A polygon has the mean density of the surveys that have a detector in it, or of all the surveys if none has. */
export function surveyWeights(arrays: readonly DetectorArray[], habitat?: readonly Ring[]): SurveyWeights[] {
  if (!habitat) return arrays.map(() => ({ weight: 1 }));
  const polygons: Ring[][] = [];
  for (const ring of habitat) {
    if (signedArea(ring) > 0) polygons.push([]);
    polygons[polygons.length - 1].push(ring);
  }
  const surveysIn = (rings: Ring[]): DetectorArray[] => {
    const inside = arrays.filter(
      ({ x, y }) => arrays.length === 1 || x.some((east, k) => inHabitat(rings, east, y[k])),
    );
    return inside.length > 0 ? inside : [...arrays];
  };
  const owned = polygons.map((rings) => ({ rings, surveys: surveysIn(rings) }));
  const blocks = [
    ...Map.groupBy(owned, ({ surveys }) => surveys.map((each) => arrays.indexOf(each)).join()).values(),
  ].map((same) => ({ surveys: same[0].surveys, area: habitatArea(same.flatMap(({ rings }) => rings)) }));
  return arrays.map((array) => {
    const own = blocks.filter(({ surveys }) => surveys.includes(array));
    return {
      area: sum(own.map(({ area }) => area)),
      weight: sum(own.map(({ area, surveys }) => area / surveys.length)),
    };
  });
}
