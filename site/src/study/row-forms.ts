// The forms that are lists of rows. Columns are named as the API names them in its errors.

import { entryFromText } from "@recapture/core/input/from-text";
import { type Input, isRecord } from "../api/query.ts";
import { linesOf, namesIn } from "../form/lines.ts";
import { readSheet } from "../form/read-sheet.ts";
import { filledRowCount, sheetTexts } from "../form/sheet.ts";
import { type FormField, type FormTexts, textOf } from "../form/texts.ts";
import { type StudyForm, studyField } from "./study-form.ts";

const OPTIONAL = { required: false, blanks: true };

function flagOf(cell: unknown): unknown {
  if (/^(x|y|yes|true|1)$/i.test(String(cell))) return true;
  return /^(n|no|false|0)$/i.test(String(cell)) ? false : cell;
}

const attributeNames = studyField(
  "study.attributes",
  "Attributes",
  "To add columns that describe the animals, name them here: sex, mass.",
  { kind: "names", required: false },
);

const attributeKey = (place: number): string => `${attributeNames.name}.${place + 1}`;

/** A column for each name. Cells are kept by place, so that a column can be renamed, and keeps them if it has no name. */
export function attributeColumns(texts: FormTexts): FormField[] {
  const names = namesIn(texts, attributeNames.name);
  const columns: FormField[] = [];
  for (let i = 0; i < names.length || attributeKey(i) in texts; i++) {
    const description = "Words put the animals in groups, and numbers are a measurement.";
    columns.push(
      studyField(attributeKey(i), names[i] ?? `attribute${i + 1}`, description, { ...OPTIONAL, words: true }),
    );
  }
  return columns.slice(
    0,
    columns.findLastIndex((column, i) => i < names.length || filledRowCount([column], texts) > 0) + 1,
  );
}

/** A measurement is sent as a number. */
function attributeValue(cell: string, refuse: (message: string) => void = () => undefined): string | number {
  return entryFromText(cell, attributeNames, { refuse });
}

/** A column of yes and no. Unless it is required, it comes after the attributes. */
const REMOVED = {
  key: "removed",
  label: "Removed",
  description: "Type yes if it was not released at its last capture.",
  required: false,
};

/** `columns` maps each key of a row to its column. A row may be given as the value of the first alone. */
function rowForm(form: string, label: string, columns: Record<string, FormField>, last = REMOVED): StudyForm {
  const flag = studyField(`study.${form}.${last.key}`, last.label, last.description, {
    ...(!last.required && OPTIONAL),
    words: true,
    recognises: (cells) => cells.every((cell) => !cell || flagOf(cell) !== cell),
  });
  const byKey = Object.entries({ ...columns, [last.key]: flag });
  const sheet = (texts: FormTexts): FormField[] => [
    ...Object.values(columns),
    ...(last.required ? [flag, ...attributeColumns(texts)] : [...attributeColumns(texts), flag]),
  ];
  const [[firstKey, first]] = byKey;
  const fits = (row: unknown): row is Input & { attributes?: Input } =>
    isRecord(row) &&
    Object.entries(row).every(([key, value]) =>
      key === "attributes"
        ? isRecord(value) && Object.values(value).every((one) => attributeValue(textOf(one)) === one)
        : byKey.some(([known]) => key === known),
    );

  return {
    label,
    lines: [attributeNames],
    sheet,
    textsOf(value) {
      if (!Array.isArray(value)) return undefined;
      const rows = value.map((row) => (typeof row === "string" ? { [firstKey]: row } : row));
      if (!rows.every(fits)) return undefined;
      const no = last.required ? "no" : "";
      const shown = (cell: unknown): unknown => (typeof cell === "boolean" ? (cell ? "yes" : no) : cell);
      const names = [...new Set(rows.flatMap(({ attributes = {} }) => Object.keys(attributes)))];
      const line = linesOf([attributeNames], { [attributeNames.name]: names.length > 0 ? names : undefined });
      const cells = [
        ...byKey.map(([key, { name }]) => [name, rows.map((row) => shown(row[key]))]),
        ...names.map((name, i) => [attributeKey(i), rows.map(({ attributes }) => attributes?.[name])]),
      ];
      return { ...line, ...sheetTexts(sheet(line), Object.fromEntries(cells)) };
    },
    read(texts) {
      const { input, faults } = readSheet(sheet(texts), texts);
      const cells = input as Record<string, (string | null)[] | undefined>;
      const described = attributeColumns(texts);
      if (new Set(described.map((column) => column.label)).size < described.length)
        faults.push({
          field: attributeNames.name,
          message: "Two attributes have the same name. Rename one.",
        });
      const rows = cells[first.name]?.map((_, i) => {
        const own = byKey.flatMap(([key, field]) => {
          const cell = cells[field.name]?.[i] ?? null;
          return cell === null ? [] : [[key, field === flag ? flagOf(cell) : cell]];
        });
        const attributes = described.flatMap(({ name, label: key }) => {
          const cell = cells[name]?.[i];
          const refuse = (message: string): void => void faults.push({ field: name, sample: i + 1, message });
          return cell ? [[key, attributeValue(cell, refuse)]] : [];
        });
        return {
          ...Object.fromEntries(own),
          ...(attributes.length > 0 && { attributes: Object.fromEntries(attributes) }),
        };
      });
      return { input: { [form]: rows }, faults };
    },
  };
}

export function historyForm(label: string, description: string): StudyForm {
  return rowForm("histories", label, {
    history: studyField("study.histories", "History", description, {
      words: true,
      recognises: (cells) =>
        cells.every((cell) => /^[01A-Z]{2,}$/.test(cell) && cell.length === cells[0].length),
    }),
    count: studyField("study.histories.count", "Animals", "How many had this history. Blank means one.", {
      ...OPTIONAL,
      whole: true,
      recognises: ([cell]) => /^([1-9][\d,]*)?$/.test(cell),
    }),
  });
}

export const histories = historyForm(
  "Capture histories",
  "For each sample in turn, 1 if caught and 0 if not: 0110. If animals were caught in several sites or conditions, write a capital letter for each in place of 1.",
);

export const captures = rowForm("captures", "A row for each capture", {
  animal: studyField("study.captures.animal", "Animal", "Its tag or name.", { words: true }),
  time: studyField("study.captures.time", "Time", "A number, or a date written as 2024-07-19."),
});

export const tracks = rowForm(
  "tracks",
  "Collars or nests",
  {
    start: studyField(
      "study.tracks.start",
      "Start",
      "When it was first followed: a number, or a date written as 2024-07-19.",
    ),
    lastAlive: studyField(
      "study.tracks.lastAlive",
      "Last alive",
      "For a death, when it was last known to be alive. Blank means one unit before the end.",
      OPTIONAL,
    ),
    end: studyField(
      "study.tracks.end",
      "End",
      "When it was found dead, or else when it was last known to be alive.",
    ),
  },
  {
    key: "died",
    label: "Died",
    description: "Type yes if the animal died or the nest failed, and otherwise no.",
    required: true,
  },
);
