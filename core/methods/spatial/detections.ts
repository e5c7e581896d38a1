// Checks a study's live encounters against its detectors, and against what a detector of their type can record.
import { invalidInput, type RecaptureError } from "../../errors.ts";
import type { Warning } from "../../result/result.ts";
import type { Detectors } from "../../study/detectors.ts";
import { RECOVERY } from "../../study/encounters.ts";
import { encountersOf, type Study } from "../../study/study.ts";
import { type MessageText, msg } from "../../text/message.ts";
import { pluralize, quote } from "../../text/wording.ts";

export const DETECTOR_TYPES = {
  trap: "Traps that hold the animal",
  proximity: "Proximity detectors, which record presence",
  count: "Counts of every visit",
};

export type DetectorType = keyof typeof DETECTOR_TYPES;

/** By row and then by sample. Only for counts may one row, sample and detector come twice: once for each visit. */
export interface Detections {
  /** The study's row, which may stand for several animals. */
  readonly row: Uint32Array;
  /** Both count from 0. */
  readonly sample: Uint16Array;
  readonly detector: Uint16Array;
  /** Where a detection stands in the input, for messages: "line 12" or "capture 12". */
  describe(detection: number): string;
}

const WHY: Record<DetectorType, string> = {
  trap: "traps that hold the animal, because no animal was recorded twice in one sample",
  proximity:
    "proximity detectors, such as cameras or hair snares, because some animals were at several detectors in one sample, but never twice at the same one",
  count:
    "ones that count every visit, because some animals were recorded more than once at one detector in one sample",
};

export function detectionsOf(
  study: Study,
  { names, coordinates, usage }: Detectors,
  stated?: DetectorType,
): { detections: Detections; detectorType: DetectorType; warnings: Warning[] } {
  const { animal, sample, kind, detector: numbers, sources } = encountersOf(study);
  const describe = (i: number): string =>
    sources ? `${sources.unit} ${sources.numbers[i]}` : `capture ${i + 1}`;
  const detectorAt = (i: number): number => (numbers?.[i] ?? 0) - 1;
  const nameAt = (i: number): string => quote(names[detectorAt(i)]);
  const sampleAt = (i: number): string =>
    `sample ${study.labels ? quote(study.labels[sample[i]]) : sample[i] + 1}`;
  function fault(i: number, text: MessageText, more = {}): RecaptureError {
    const number = sources?.numbers[i];
    const place =
      sources?.unit === "line"
        ? { line: number }
        : {
            field: sources?.unit === "history" ? "study.histories.detectedAt" : "study.captures.detector",
            sample: number,
          };
    return invalidInput(text, { ...place, value: names[detectorAt(i)], ...more });
  }

  const live = animal.map((_, i) => i).filter((i) => kind[i] < RECOVERY);
  const inInputOrder = sources ? live.toSorted((a, b) => sources.numbers[a] - sources.numbers[b]) : live;
  for (const i of inInputOrder) {
    const k = detectorAt(i);
    if (k < 0)
      throw fault(i, `No detector is given for ${describe(i)}. A density needs the place of every capture.`);
    if (k >= (coordinates?.x.length ?? 0))
      throw fault(
        i,
        `The detector ${nameAt(i)} of ${describe(i)} is not among those that are listed. Check its spelling, or add it to the list.`,
      );
    if (usage?.[k][sample[i]] === 0)
      throw fault(
        i,
        `An animal was caught at ${nameAt(i)} in ${sampleAt(i)} (${describe(i)}), but that detector's usage is 0 then, so it was not working. Correct the capture or the usage.`,
      );
  }

  const repeats = new Set<number>();
  let twoPlaces: [number, number] | undefined;
  let [first, visited] = [-1, new Set<number>()];
  for (const i of live) {
    if (animal[i] !== animal[first] || sample[i] !== sample[first]) [first, visited] = [i, new Set()];
    else if (visited.has(detectorAt(i))) repeats.add(i);
    else twoPlaces ??= [first, i];
    visited.add(detectorAt(i));
  }
  const detectorType = stated ?? (repeats.size > 0 ? "count" : twoPlaces ? "proximity" : "trap");
  if (detectorType === "trap" && twoPlaces) {
    const [a, b] = twoPlaces;
    const choices = (["proximity", "count"] as const).map((value) => ({
      value,
      label: DETECTOR_TYPES[value],
    }));
    const advice = study.pooledFrom ? msg`Leave out "pool"` : "Check the tags and the dates";
    throw fault(
      b,
      msg`One animal is in two traps in ${sampleAt(a)}: ${nameAt(a)} (${describe(a)}) and ${nameAt(b)} (${describe(b)}). A trap holds an animal until the sample ends. [${advice}, or set "detectorType" to "proximity" if the animals were free to move on.]`,
      { option: "detectorType", choices },
    );
  }

  const warnings: Warning[] = [];
  if (!stated) {
    const message = msg`The detectors were taken to be ${WHY[detectorType]}. [Set "detectorType" if they were of another kind.]`;
    warnings.push({ code: "detector-type-assumed", ...message });
  }
  const kept = detectorType === "count" ? live : live.filter((i) => !repeats.has(i));
  if (kept.length < live.length) {
    const [i] = repeats;
    const message = `${pluralize(repeats.size, "record repeats", "records repeat")} an animal at the same detector in the same sample, such as ${describe(i)}. This type of detector counts it once.`;
    warnings.push({ code: "repeated-detection", message, occasion: sample[i] + 1 });
  }
  const detections = {
    row: kept.map((i) => animal[i]),
    sample: Uint16Array.from(kept, (i) => sample[i]),
    detector: Uint16Array.from(kept, detectorAt),
    describe: (detection: number) => describe(kept[detection]),
  };
  return { detections, detectorType, warnings };
}
