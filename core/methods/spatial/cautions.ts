// What a specialist would look at before trusting a density.
import { sum } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { medianSpacing } from "../../study/detectors.ts";
import { msg } from "../../text/message.ts";
import { formatRounded } from "../../text/numbers.ts";
import { formatFew, pluralize, quote } from "../../text/wording.ts";
import { warning } from "../results/warnings.ts";
import { type DetectorArray, extentOf, movesIn } from "./arrays.ts";
import type { SpatialDesign } from "./spatial-model.ts";

export const metres = (length: number): string => `${formatRounded(length, false)} m`;

/** Efford, Dawson and Robbins (2004) ask for 20 recaptures. Only those at another place say much of σ. */
const MIN_MOVES = 20;

function fewMoves({ arrays, scale }: SpatialDesign): Warning[] {
  const moves = sum(arrays.flatMap(movesIn).map(({ animal }) => animal.count));
  if (moves >= MIN_MOVES || scale.lower.length === 0) return [];
  const message = `The scale of movement rests on ${pluralize(moves, "recapture")} at another detector. With fewer than ${MIN_MOVES}, the density is rough and may be biased, so its interval matters more than its value.`;
  return [warning("few-recaptures", message)];
}

/** σ for one detection. */
type ScaleAt = (array: DetectorArray, row: number, sample: number, caughtBefore: boolean) => number;

/** In units of the half-normal's σ. The usual advice is 2 at most, and a little more does no harm. */
const MAX_SPACING = 3;

function layoutCautions({ arrays, detection }: SpatialDesign, scaleAt: ScaleAt): Warning[] {
  const measured = arrays
    .filter(({ animals }) => animals.length > 0)
    .map((array) => {
      const scales = array.animals.map(({ row, detections }) =>
        scaleAt(array, row, detections[0].sample, false),
      );
      const σ = sum(scales) / scales.length;
      const values = Object.values(array.attributes);
      return {
        of: values.length > 0 ? ` of ${quote(values.join(", "))}` : "",
        spread: σ * Math.sqrt(detection.variance),
        range: 2 * σ * detection.homeRadius,
        spacing: medianSpacing(array),
        width: Math.hypot(...extentOf(array)),
      };
    });
  const warnings: Warning[] = [];
  const sparse = measured.find(({ spacing, spread }) => spacing > MAX_SPACING * spread && spacing < Infinity);
  if (sparse) {
    const message = `The detectors${sparse.of} are about ${metres(sparse.spacing)} apart, which is far for animals whose home ranges are ${metres(sparse.range)} across. Few animals can reach two of them, so the density may be biased. A spacing of ${metres(2 * sparse.spread)} or less would suit these animals.`;
    warnings.push(warning("detectors-far-apart", message));
  }
  // Efford (2011) found bias once an array is smaller than one home range.
  const small = measured.find(({ width, range }) => width < range);
  if (small) {
    const message = `The detectors${small.of} span ${metres(small.width)}, which is less than the ${metres(small.range)} across one home range. The longer movements cannot be seen, so the density depends on the shape that is assumed for the detection curve.`;
    warnings.push(warning("small-array", message));
  }
  return warnings;
}

/** A judgement: one sound study in this many is told to check a movement. */
const STUDIES_PER_ALARM = 1000;

function longMoves({ survey, arrays, detection }: SpatialDesign, scaleAt: ScaleAt): Warning[] {
  const { detections, detectors } = survey;
  const moves = arrays.flatMap((array) =>
    movesIn(array).map((move) => {
      const { animal, from, to } = move;
      const σ = Math.max(
        ...[from, to].map(({ sample }) =>
          scaleAt(array, animal.row, sample, sample > animal.detections[0].sample),
        ),
      );
      return { ...move, scales: move.metres / σ };
    }),
  );
  const [longest, ...others] = moves
    .filter(
      ({ scales }) => scales > 4 && detection.chanceOfMove(scales) * moves.length * STUDIES_PER_ALARM < 1,
    )
    .sort((a, b) => b.scales - a.scales);
  if (!longest) return [];
  const [from, to] = [longest.from, longest.to].map(
    ({ index }) => `${quote(detectors.names[detections.detector[index]])} (${detections.describe(index)})`,
  );
  const lines = others.map((move) => detections.describe(move.to.index));
  const more = others.length > 0 ? ` Other long movements end at ${formatFew(lines)}.` : "";
  const advice =
    detection.power === 2
      ? msg` [If they are right, try "detectionFunction" set to "exponential", which allows for long movements.]`
      : "";
  const message = msg`One animal moved ${metres(longest.metres)}, from ${from} to ${to}, which is much further than the others would lead one to expect.${more} A misread tag or a dispersing animal makes the home range too large and the density too low, so check these records.${advice}`;
  return [warning("long-movement", message, longest.to.sample + 1)];
}

/** A judgement, after Efford, Borchers and Byrom (2009): as traps fill, g₀ is biased long before density is. */
const MAX_SHARE_FULL = 0.4;

function fullTraps({ survey: { detectorType, detections }, arrays }: SpatialDesign): Warning[] {
  if (detectorType !== "trap") return [];
  const occupied = new Set(
    Array.from(detections.sample, (sample, i) => `${sample} ${detections.detector[i]}`),
  );
  // A trap that ever held two animals at once is not of this kind.
  if (occupied.size < detections.sample.length) return [];
  const shares = arrays.map(
    ({ animals, usage }) =>
      sum(animals.map((animal) => animal.detections.length)) /
      sum(usage.map((efforts) => efforts.filter(Boolean).length)),
  );
  const share = Math.max(...shares.filter(Number.isFinite));
  if (share <= MAX_SHARE_FULL) return [];
  const message = `No trap ever held two animals, and ${Math.round(100 * share)}% of the traps${arrays.length > 1 ? " in one survey" : ""} were full in an average sample. The model takes it that a trap stays open after a catch. So the capture probability is too low. The density is little affected, unless nearly all the traps were full or the animals were unevenly spread.`;
  return [warning("traps-often-full", message)];
}

function sharedAnimals({ arrays }: SpatialDesign): Warning[] {
  const byRow = Map.groupBy(
    arrays.flatMap(({ animals }) => animals),
    ({ row }) => row,
  );
  const shared = sum([...byRow.values()].map(([{ count }, another]) => (another ? count : 0)));
  if (shared === 0) return [];
  const message = msg`${pluralize(shared, "animal was", "animals were")} detected in more than one survey. Each survey counts them as its own, and movements between surveys are ignored. That is right for surveys at different times. [If they ran side by side, leave out "strata".]`;
  return [warning("animals-in-several-surveys", message)];
}

/** A judgement: twice what the automatic buffer promises. */
const MAX_BUFFER_EFFECT = 0.01;

/** `change` is the share by which the density falls when the buffer is as wide as `enough`. */
export function narrowBuffer(buffer: number, enough: number, change: number): Warning[] {
  if (!(change > MAX_BUFFER_EFFECT)) return [];
  const message = msg`A buffer of ${metres(buffer)} leaves out places from which animals could reach the detectors. With ${metres(enough)}, the density would be about ${Math.round(100 * change)}% lower. [Leave out "buffer" to have it chosen, or give a "habitat" if the animals cannot live further away.]`;
  return [warning("narrow-buffer", message)];
}

/** The real values must be those of the fit. */
export function spatialCautions(design: SpatialDesign): Warning[] {
  const { scale, profileOf, curvesOf } = design;
  const scaleAt: ScaleAt = (array, row, sample, caughtBefore) =>
    scale.real[curvesOf(array, profileOf(row))(sample, caughtBefore).scale];
  return [
    ...fewMoves(design),
    ...layoutCautions(design, scaleAt),
    ...longMoves(design, scaleAt),
    ...fullTraps(design),
    ...sharedAnimals(design),
  ];
}
