import type * as z from "zod";
import { ambiguousInput, type FaultLocation, invalidInput } from "../errors.ts";
import { checkSameLength } from "../input/checks.ts";
import { oneTo } from "../numerics/sums.ts";
import { pluralize, quote, truncate } from "../text/wording.ts";
import type { dateMarks } from "./schema.ts";
import { type Study, StudyBuilder } from "./study.ts";

type DateMarks = z.output<typeof dateMarks>;

const UNMARKED = "unmarked";
const SEPARATORS = /[+,\s]+/;
const SAMPLES = "study.dateMarks.samples";
const REMOVED = "study.dateMarks.removed";

function checkColours({ colours, samples }: DateMarks): void {
  const field = "study.dateMarks.colours";
  if (colours.length < samples.length - 1 || colours.length > samples.length) {
    throw invalidInput(
      `There are ${pluralize(colours.length, "colour")} for ${pluralize(samples.length, "sample")}. ` +
        "Give one for each sample; the last sample does not need one.",
      { field, value: colours.length },
    );
  }
  const i = colours.findIndex((colour, j) => colour === UNMARKED || colours.indexOf(colour) < j);
  if (i >= 0) {
    throw invalidInput(
      `Sample ${i + 1}'s colour, ${quote(colours[i])}, is already taken. Each sample needs a colour of its own.`,
      { field, sample: i + 1, value: truncate(colours[i]) },
    );
  }
}

/** The samples that a key's colours stand for. Colours of one letter need no separator. */
function samplesNamed(
  key: string,
  sampleOf: Map<string, number>,
  place: FaultLocation & { sample: number },
): number[] {
  if (key === UNMARKED) return [];
  const letters = [...key];
  const spelt = letters.length > 1 && letters.every((letter) => sampleOf.has(letter));
  if (spelt && sampleOf.has(key)) {
    throw ambiguousInput(
      `In sample ${place.sample}, ${quote(key)} may be one colour or several. Rename that colour.`,
      { ...place, field: "study.dateMarks.colours" },
    );
  }
  const colours = sampleOf.has(key) ? [key] : spelt ? letters : key.split(SEPARATORS);
  const samples = colours.map((colour) => sampleOf.get(colour) ?? Number.POSITIVE_INFINITY);
  if (samples.some((sample) => sample >= place.sample - 1) || new Set(samples).size < samples.length) {
    throw invalidInput(
      `Sample ${place.sample} counts animals marked ${quote(key)}, which is not a combination of the colours used in earlier samples. ` +
        `Count animals by the marks they carried when caught, joining names with "+", or as "${UNMARKED}".`,
      place,
    );
  }
  return samples.sort((a, b) => a - b);
}

/** Each colour stands for a sample, so the marks on an animal are its history so far (Manly and Parr 1968, §1). */
export function studyFromDateMarks(marks: DateMarks): Study {
  checkColours(marks);
  checkSameLength({ [SAMPLES]: marks.samples, [REMOVED]: marks.removed });
  const sampleOf = new Map(marks.colours.map((colour, i) => [colour, i]));
  const builder = new StudyBuilder();
  const addRow = (history: string, count: number, removed: boolean): void => {
    for (const sample of history.split(",")) builder.capture(Number(sample));
    builder.endRow(count, removed);
  };

  // Animals by their history so far, written as sample numbers: "0,2".
  const atLarge = new Map<string, number>();
  const take = (
    history: string,
    count: number,
    key: string,
    place: FaultLocation,
    shortfall: string,
  ): void => {
    const available = atLarge.get(history) ?? 0;
    if (count > available) {
      throw invalidInput(
        `Sample ${place.sample} counts ${pluralize(count, "animal")} as ${quote(key)} in "${place.field}", but only ` +
          `${available} ${shortfall}. Check this count and the earlier ones.`,
        place,
      );
    }
    atLarge.set(history, available - count);
  };

  marks.samples.forEach((caught, i) => {
    for (const [key, count] of Object.entries(caught)) {
      const place = { field: SAMPLES, sample: i + 1, value: count };
      const before = samplesNamed(key, sampleOf, place);
      if (before.length > 0) take(before.join(), count, key, place, "with just those marks were at large");
      const after = [...before, i].join();
      atLarge.set(after, (atLarge.get(after) ?? 0) + count);
    }
    for (const [key, count] of Object.entries(marks.removed?.[i] ?? {})) {
      const place = { field: REMOVED, sample: i + 1, value: count };
      const history = [...samplesNamed(key, sampleOf, place), i].join();
      take(history, count, key, place, "such were caught");
      addRow(history, count, true);
    }
  });
  for (const [history, count] of atLarge) addRow(history, count, false);
  return builder.build({ times: oneTo(marks.samples.length) });
}
