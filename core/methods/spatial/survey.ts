// A study with known detectors, checked and brought to metres, as a spatial model takes it.

import type * as z from "zod";
import { invalidInput, notEstimable, RecaptureError } from "../../errors.ts";
import { choice } from "../../input/fields.ts";
import type { Warning } from "../../result/result.ts";
import { type Attribute, selectRows } from "../../study/attributes.ts";
import {
  COORDINATE_UNITS,
  type Coordinates,
  couldBeDegrees,
  type Detectors,
  medianSpacing,
  SPACING,
} from "../../study/detectors.ts";
import { type Corner, inHabitat, type Ring, readHabitat } from "../../study/habitat.ts";
import { habitatOption } from "../../study/schema.ts";
import type { Study } from "../../study/study.ts";
import { whyLong } from "../../study/survey-span.ts";
import { msg } from "../../text/message.ts";
import { formatFew, pluralize, quote } from "../../text/wording.ts";
import type { CountSource } from "../definition/method.ts";
import { DETECTOR_TYPES, type Detections, type DetectorType, detectionsOf } from "./detections.ts";
import { projectionOf } from "./projection.ts";

export type { Detections, DetectorType };

/** Each list has an entry for each detector, whether or not it caught anything. */
export interface SurveyDetectors {
  readonly names: readonly string[];
  /** Metres east and north. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** `usage[detector][sample]` is the effort, which is above 0 wherever there is a detection. */
  readonly usage: readonly (readonly number[])[];
  readonly attributes: readonly Attribute[];
}

export interface Survey {
  /** The animals and the samples. Where a row is `removed`, its animals were lost at their last detection. */
  readonly study: Study;
  readonly detectors: SurveyDetectors;
  readonly detections: Detections;
  readonly detectorType: DetectorType;
  /** The attribute that parts the detectors into surveys which may share their places. It must be one of the strata. */
  readonly surveyAttribute?: string;
  /** In the detectors' metres. Test a point with `inHabitat`. */
  readonly habitat?: readonly Ring[];
  /** What was taken for granted. The method passes these on. */
  readonly warnings: Warning[];
}

export const surveyOptions = {
  detectorType: choice(
    "Type of detector",
    "What a detector records in one sample. Without it, the simplest type that the data allow is taken.",
    DETECTOR_TYPES,
  ).optional(),
  habitat: habitatOption,
  coordinateUnit: choice(
    "Unit of the coordinates",
    "The default is metres, or degrees where the coordinates are named as longitude and latitude.",
    COORDINATE_UNITS,
  ).optional(),
};

export type SurveyOptions = z.output<z.ZodObject<typeof surveyOptions>>;

export const WITHOUT_PLACES = ["closed-average", "huggins"];

const ONLY_SUCCESSFUL: Warning = {
  code: "detectors-from-captures",
  message:
    "The places of the detectors were taken from the captures, so any detector that caught nothing is missing. That makes the density too high. Add a table with a row for every detector.",
};

function closeSpacing(coordinates: Coordinates): Warning[] {
  const spacing = medianSpacing(coordinates);
  if (spacing >= SPACING.usual) return [];
  const message = msg`The coordinates were taken as metres, which puts the detectors only ${Number(spacing.toPrecision(2))} m apart. If they are kilometres, or the rows and columns of a grid, the density is far too high. [Give them in metres, or set "coordinateUnit".]`;
  return [{ code: "close-detectors", ...message }];
}

/** Refuses a habitat that holds under half of the detectors. A few may stand on its edge, or just beyond. */
function checkHabitat(
  rings: readonly Ring[],
  { names, x, y }: SurveyDetectors,
  given: readonly Ring[],
): Warning[] {
  // A detector within a centimetre of the edge is on it.
  const isInside = (k: number): boolean =>
    [-0.01, 0.01].some((dx) => [-0.01, 0.01].some((dy) => inHabitat(rings, x[k] + dx, y[k] + dy)));
  const outside = names.filter((_, k) => !isInside(k));
  if (outside.length === 0) return [];
  const found = `The habitat leaves out ${outside.length} of the ${pluralize(names.length, "detector")}: ${formatFew(outside.map(quote))}.`;
  if (2 * outside.length <= names.length) {
    const message = `${found} No animal was taken to live there. Check the outline if that is not so.`;
    return [{ code: "detectors-outside-habitat", message }];
  }
  const advice = given.every((ring) => ring.every(couldBeDegrees))
    ? "If its corners are degrees, the detectors must be too, and each corner must give the longitude first."
    : "Give its corners in the same coordinates as the detectors, with x first.";
  throw invalidInput(`${found} ${advice}`, { field: "habitat" });
}

function placedDetectors({ detectors }: Study): Detectors & { coordinates: Coordinates } {
  if (detectors?.fault) throw new RecaptureError("invalid-input", detectors.fault, [detectors.fault]);
  if (detectors?.coordinates) return { ...detectors, coordinates: detectors.coordinates };
  const cause = detectors
    ? "A density needs the place of each detector, and these data give only their names. Add a table with a row for each detector: its name, and its x and y in metres or its longitude and latitude. If a table has them under other headings, give those columns their roles."
    : "A density needs the trap or camera of each capture, and a table that gives the place of each.";
  throw notEstimable(cause, WITHOUT_PLACES, ["detectors"]);
}

export function surveyOf(study: Study, options: SurveyOptions = {}): Survey {
  const given = placedDetectors(study);
  const { coordinates } = given;
  const { detections, detectorType, warnings } = detectionsOf(study, given, options.detectorType);
  const project = projectionOf(coordinates, options.coordinateUnit);
  const places = Array.from(coordinates.x, (x, k): Corner => project([x, coordinates.y[k]]));
  const rows = Uint32Array.from(places.keys());
  const detectors = {
    names: given.names.slice(0, places.length),
    x: Float64Array.from(places, ([x]) => x),
    y: Float64Array.from(places, ([, y]) => y),
    usage: given.usage ?? new Array(places.length).fill(study.times.map(() => 1)),
    attributes: given.attributes.map((attribute) => selectRows(attribute, rows)),
  };
  warnings.push(...(given.warnings ?? []));
  const long = whyLong(study);
  if (long) {
    const message = msg`${long} The model assumes that no animals entered or left, and that none moved its home. Otherwise the density is too high. [Keep one survey with "where" or "occasions", or give each its own answer with "by".]`;
    warnings.push({ code: "long-survey", ...message });
  }
  if (!given.isListed) warnings.push(ONLY_SUCCESSFUL);
  if (!(options.coordinateUnit ?? coordinates.unit)) warnings.push(...closeSpacing(coordinates));
  const rings = options.habitat === undefined ? given.habitat : readHabitat(options.habitat);
  const habitat = rings?.map((ring) => ring.map(project));
  if (rings && habitat) warnings.push(...checkHabitat(habitat, detectors, rings));
  return {
    study,
    detectors,
    detections,
    detectorType,
    surveyAttribute: given.surveyAttribute,
    ...(habitat && { habitat }),
    warnings,
  };
}

export const surveySource: CountSource<Record<string, never>, Survey, SurveyOptions> = {
  fields: {},
  fromStudy: surveyOf,
};
