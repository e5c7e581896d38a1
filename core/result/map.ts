/** Metres east and north. */
export type Position = [x: number, y: number];

/** The most cells along either side of a surface. A judgement: a few pixels each, in an answer of under 100 kB. */
export const MAX_SURFACE_SIDE = 100;

/** Values at the centres of square cells. */
export interface Surface {
  /** The centre of the south-west cell. */
  x: number;
  y: number;
  /** The side of a cell, in metres. */
  spacing: number;
  /** The rows from south to north, each from west to east. */
  values: number[][];
}

/** The data of one survey's map, with nothing left to compute. */
export interface SurveyMap {
  /** The values of the detectors' attributes that name the survey, if the study has several. */
  survey?: Record<string, string>;
  detectors: { id: string; x: number; y: number; detections: number }[];
  /** For each animal that moved, its places in `detectors`, from 0, in order of time. A stay is listed once. */
  movements: { animal: string; path: number[] }[];
  /** The probable centres of the animals that were detected, as animals for each of the result's `areaUnit`. */
  centres: Surface;
  /** The edges of the habitat and of its holes. */
  habitat?: Position[][];
}
