import { type Input, isRecord } from "../api/query.ts";
import { linesOf, lineText, readLines } from "../form/lines.ts";
import { type FormField, type FormTexts, mergeParsed, type ParsedForm } from "../form/texts.ts";
import { dateMarks } from "./date-marks.ts";
import { liveDead } from "./live-dead-form.ts";
import { captures, histories, tracks } from "./row-forms.ts";
import { type StudyForm, studyField } from "./study-form.ts";

const wholeStudy = studyField("study", "Study", "The study as the API takes it.", { kind: "json" });

const json: StudyForm = {
  label: "JSON",
  lines: [wholeStudy],
  sheet: () => [],
  textsOf: (study) => linesOf([wholeStudy], { study }),
  read(texts) {
    const { input, faults } = readLines([wholeStudy], texts);
    if (faults.length > 0 || isRecord(input.study))
      return { input: isRecord(input.study) ? input.study : {}, faults };
    return {
      input: {},
      faults: [{ field: "study", message: 'The study must be an object, such as {"histories": ["0110"]}.' }],
    };
  },
};

const FORMS = new Map(Object.entries({ histories, liveDead, captures, dateMarks, tracks, json }));

export const formChoice = studyField("study.form", "Written as", "How the study was recorded.", {
  kind: "choice",
  default: "histories",
  choices: [...FORMS].map(([value, { label }]) => ({ value, label })),
});

const labels = studyField("study.labels", "Sample names", "A name for each sample, to show in the results.", {
  required: false,
  words: true,
});

export function formIn(texts: FormTexts): StudyForm {
  return FORMS.get(lineText(texts, formChoice)) ?? histories;
}

/** The lines that stand beside a study's table. */
export function studyLines(options: readonly FormField[]): FormField[] {
  return [...options, labels];
}

/** Options inside the study move out to their own controls. A study that no table can show stays JSON. */
export function studyTexts(options: readonly FormField[], { study, ...beside }: Input): FormTexts {
  if (study === undefined) return {};
  const inside = isRecord(study) ? study : {};
  const moves = (key: string): boolean =>
    options.some(({ name }) => name === key) && beside[key] === undefined;
  const [key, ...others] = Object.keys(inside).filter((name) => name !== "labels" && !moves(name));
  const rows = inside[key];
  const hasDeaths = Array.isArray(rows) && rows.some((row) => row?.foundDeadAfter !== undefined);
  const form = key === "histories" && hasDeaths ? "liveDead" : key;
  const isTable = key !== "json" && key !== "liveDead" && others.length === 0;
  const table = isTable ? FORMS.get(form)?.textsOf(rows) : undefined;
  if (!table) return { [formChoice.name]: "json", ...json.textsOf(study), ...linesOf(options, beside) };
  const lines = linesOf(studyLines(options), { ...inside, ...beside, [labels.name]: inside.labels });
  return { [formChoice.name]: form, ...table, ...lines };
}

export function readStudy(options: readonly FormField[], texts: FormTexts): ParsedForm {
  const named = readLines([labels], texts);
  const { input, faults } = formIn(texts).read(texts);
  const study = { ...input, ...(labels.name in named.input && { labels: named.input[labels.name] }) };
  return mergeParsed({ input: { study }, faults: [...faults, ...named.faults] }, readLines(options, texts));
}
