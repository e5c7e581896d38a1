// The table of encounters, which holds what a capture history cannot.
import { type Attribute, selectRows } from "./attributes.ts";

/** The kinds of encounter: a live capture, a loss on capture, a dead recovery, and the end of tracking. */
export const [CAPTURE, LOSS, RECOVERY, END_OF_TRACKING] = [0, 1, 2, 3];

/** Every time that an animal was met, by animal and then by time. Two in one sample are both kept. */
export interface Encounters {
  /** The row of the study that each belongs to. */
  readonly animal: Uint32Array;
  /** Its sample, from 0. For a recovery or the end of tracking, this is the last sample before it. */
  readonly sample: Uint16Array;
  readonly kind: Uint8Array;
  /** Its place among the study's detectors, counted from 1, or 0 if that is not known. */
  readonly detector?: Uint16Array;
  /** Where each stands in the input, as in "line 12". It is kept only where the detectors have coordinates. */
  readonly sources?: { readonly unit: string; readonly numbers: Uint32Array };
  /** The attributes that change between an animal's encounters, with an entry for each encounter. */
  readonly measurements: readonly Attribute[];
}

/** The encounters that remain once the animals and the samples are numbered anew. −1 leaves an encounter out. */
export function renumberEncounters(
  { animal, sample, kind, detector, sources, measurements }: Encounters,
  newAnimal: ArrayLike<number>,
  newSample: (sample: number, kind: number) => number,
): Encounters {
  const kept = animal
    .map((_, i) => i)
    .filter((i) => newAnimal[animal[i]] >= 0 && newSample(sample[i], kind[i]) >= 0);
  return {
    animal: kept.map((i) => newAnimal[animal[i]]),
    sample: new Uint16Array(kept.length).map((_, k) => newSample(sample[kept[k]], kind[kept[k]])),
    kind: new Uint8Array(kept.length).map((_, k) => kind[kept[k]]),
    ...(detector && { detector: new Uint16Array(kept.length).map((_, k) => detector[kept[k]]) }),
    ...(sources && { sources: { ...sources, numbers: kept.map((i) => sources.numbers[i]) } }),
    measurements: measurements.map((attribute) => selectRows(attribute, kept)),
  };
}
