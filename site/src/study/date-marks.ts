// Colour marks as a table: a row for each set of marks, and a column for each sample.
import type { Fault } from "@recapture/core/errors";
import { type Input, isRecord } from "../api/query.ts";
import { linesOf, readLines } from "../form/lines.ts";
import { readSheet } from "../form/read-sheet.ts";
import { filledRowCount, sheetTexts } from "../form/sheet.ts";
import type { FormField, FormTexts } from "../form/texts.ts";
import { type StudyForm, studyField } from "./study-form.ts";

const colours = studyField(
  "study.dateMarks.colours",
  "Colours",
  "The colour given at each sample, in order. The last sample needs none.",
  { words: true },
);

function marksSheet(name: string, label: string): FormField[] {
  const carried = "The colours on an animal when it was caught, as gw or green+white; or unmarked.";
  return [
    studyField(`${name}.marks`, "Marks carried", carried, {
      words: true,
      recognises: (cells) => cells.some((cell) => /^unmarked$/i.test(cell)),
    }),
    studyField(`${name}.animals`, label, "The animals with exactly those marks. Blank means none.", {
      kind: "rows",
      across: "Sample",
      blanks: true,
      whole: true,
    }),
  ];
}

const caught = marksSheet("dateMarks.caught", "Caught in sample");
const removed = marksSheet("dateMarks.removed", "Not released at sample");

function isSamples(value: unknown): value is Input[] {
  return Array.isArray(value) && value.every(isRecord);
}

function marksTexts(sheet: FormField[], given: Input[]): FormTexts {
  // A sample with no animals still needs its column.
  const samples = given.map(
    (sample) => new Map(Object.entries(Object.keys(sample).length > 0 ? sample : { unmarked: 0 })),
  );
  const marks = [...new Set(samples.flatMap((sample) => [...sample.keys()]))];
  const animals = marks.map((key) => samples.map((sample) => sample.get(key)));
  return sheetTexts(sheet, { [sheet[0].name]: marks, [sheet[1].name]: animals });
}

function readMarks(
  sheet: FormField[],
  texts: FormTexts,
  fewest: number,
): { samples: Input[]; faults: Fault[] } {
  const { input, faults } = readSheet(sheet, texts);
  const marks = input[sheet[0].name] as (string | null)[];
  const animals = input[sheet[1].name] as unknown[][];
  const twice = marks.findIndex((key, i) => key !== null && marks.indexOf(key) < i);
  if (twice >= 0)
    faults.push({
      field: sheet[0].name,
      sample: twice + 1,
      message: `“${marks[twice]}” has two rows. Keep one.`,
    });
  const length = animals.reduce((most, row) => Math.max(most, row.length), fewest);
  const samples = Array.from({ length }, (_, sample) =>
    Object.fromEntries(
      animals.flatMap((row, i) => ((row[sample] ?? null) === null ? [] : [[marks[i] ?? "", row[sample]]])),
    ),
  );
  return { samples, faults };
}

export const dateMarks: StudyForm = {
  label: "A colour for each sample",
  lines: [colours],
  sheet: () => caught,
  extra: { title: "Animals not released", sheet: removed },
  textsOf(value) {
    if (!isRecord(value)) return undefined;
    const { colours: given, samples, removed: lost = [], ...others } = value;
    if (!isSamples(samples) || !isSamples(lost) || Object.keys(others).length > 0) return undefined;
    return {
      ...linesOf([colours], { [colours.name]: given }),
      ...marksTexts(caught, samples),
      ...marksTexts(removed, lost),
    };
  },
  read(texts) {
    const line = readLines([colours], texts);
    const { samples, faults } = readMarks(caught, texts, 0);
    const lost = filledRowCount(removed, texts) > 0 ? readMarks(removed, texts, samples.length) : undefined;
    return {
      input: {
        dateMarks: { colours: line.input[colours.name], samples, ...(lost && { removed: lost.samples }) },
      },
      faults: [...line.faults, ...faults, ...(lost?.faults ?? [])],
    };
  },
};
