// The detectors of a study, and those of each history's captures, as a JSON study gives them.
import { type AttributeValue, attributeAt } from "./attributes.ts";
import { couldBeDegrees } from "./detectors.ts";
import { RECOVERY } from "./encounters.ts";
import { type Corner, polygonsOf } from "./habitat.ts";
import { countRows, type Study } from "./study.ts";

interface JsonDetector extends Partial<Record<"x" | "y" | "longitude" | "latitude", number>> {
  id: string;
  usage?: number[];
  attributes?: Record<string, AttributeValue>;
}

export interface DetectorsJson {
  detectors: JsonDetector[];
  habitat?: { type: "MultiPolygon"; coordinates: Corner[][][] };
  surveyAttribute?: string;
  onlySuccessful?: true;
}

/** For each capture of a history, its detector, or a list if there were several detections in that sample. */
export type DetectedAt = (string | string[])[];

/** Undefined unless every live capture has a place. `values` are those that the JSON holds. */
export function detectorsToJson(
  study: Study,
): { fields: DetectorsJson; detectedAt: DetectedAt[]; values: number } | undefined {
  const { detectors, encounters } = study;
  if (!detectors?.coordinates || !encounters?.detector) return undefined;
  const { names, attributes, coordinates, usage, habitat, surveyAttribute, isListed } = detectors;
  const { animal, sample, kind, detector } = encounters;
  const visits = Array.from({ length: countRows(study) }, (): string[][] => []);
  for (let i = 0; i < animal.length; i++) {
    if (kind[i] >= RECOVERY) continue;
    if (detector[i] === 0 || detector[i] > coordinates.x.length) return undefined;
    const own = visits[animal[i]];
    if (own.length === 0 || sample[i] !== sample[i - 1]) own.push([]);
    own[own.length - 1].push(names[detector[i] - 1]);
  }
  const scale = coordinates.unit === "km" ? 1000 : 1;
  const places = Array.from(coordinates.x, (x, k): Corner => [scale * x, scale * coordinates.y[k]]);
  const inDegrees = coordinates.unit === "degrees" && places.every(couldBeDegrees);
  const rows = places.map(([x, y], k): JsonDetector => {
    const named = attributes
      .map((each) => [each.name, attributeAt(each, k)])
      .filter(([, value]) => value !== undefined);
    return {
      id: names[k],
      ...(inDegrees ? { longitude: x, latitude: y } : { x, y }),
      ...(usage?.[k].some((effort) => effort !== 1) && { usage: [...usage[k]] }),
      ...(named.length > 0 && { attributes: Object.fromEntries(named) }),
    };
  });
  const closed = (ring: readonly Corner[]): Corner[] =>
    [...ring, ring[0]].map(([x, y]) => [scale * x, scale * y]);
  const polygons = habitat && polygonsOf(habitat).map((rings) => rings.map(closed));
  return {
    fields: {
      detectors: rows,
      ...(polygons && { habitat: { type: "MultiPolygon", coordinates: polygons } }),
      ...(surveyAttribute !== undefined && { surveyAttribute }),
      ...(!isListed && { onlySuccessful: true }),
    },
    detectedAt: visits.map((own) => own.map((at) => (at.length === 1 ? at[0] : at))),
    values:
      3 * animal.length +
      rows.length * (9 + attributes.length + (usage?.[0].length ?? 0)) +
      4 * (polygons?.flat(2).length ?? 0),
  };
}
