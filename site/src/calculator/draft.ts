import type { Fault } from "@recapture/core/errors";
import { type DataFile, type Input, isRecord, type Query } from "../api/query.ts";
import { countsTexts, readCounts } from "../form/counts.ts";
import { LAYOUT, layoutFor } from "../form/layouts.ts";
import { linesOf, readLines } from "../form/lines.ts";
import { type FormField, joined, type Texts, type Typed } from "../form/texts.ts";
import { formChoice, formIn, readStudy, studyLines, studyTexts } from "../study/study-texts.ts";
import { countFieldsIn, countsBesideFile, fileSettings, type Intake } from "./setup.ts";

export type Source = "counts" | "study" | "file";

/**
 * A calculator as it was typed, and as browser storage keeps it. Each source has texts of its own, so
 * that an example's times or counts are never applied to the user's file.
 */
export interface Draft {
  source: Source;
  texts: Record<Source | "options", Texts>;
  file?: DataFile;
}

/** The texts that say which table is on view. */
const FORM_CHOICES = [formChoice.name, LAYOUT];

export function sourcesOf({ method, layouts }: Intake): Source[] {
  return [
    ...(layouts || method.fields.length > 0 ? ["counts" as const] : []),
    ...(method.takesStudy ? ["study" as const] : []),
    "file",
  ];
}

function besideFile(setup: Intake): FormField[] {
  return [...countsBesideFile(setup), ...fileSettings(setup)];
}

function sourceOf(setup: Intake, { input, file }: Query): Source {
  if (file) return "file";
  const takesCounts = sourcesOf(setup).includes("counts");
  return !takesCounts || (setup.method.takesStudy && "study" in input) ? "study" : "counts";
}

function laidOut({ method, layouts }: Intake, input: Input): Texts {
  if (!layouts) return countsTexts(method.fields, input);
  const { value, fields } = layoutFor(layouts, input);
  return { ...countsTexts(fields, input), [LAYOUT]: value };
}

/** Puts a query into the form. The other sources keep what `over` has for them. */
export function draftOf(setup: Intake, query: Query, over?: Draft): Draft {
  const { input, file = over?.file } = query;
  const source = sourceOf(setup, query);
  const textsFor = {
    counts: () => laidOut(setup, input),
    study: () => studyTexts(setup.studyOptions, input),
    file: () => linesOf(besideFile(setup), input),
  };
  const own = { ...textsFor[source](), ...linesOf(setup.questions ?? [], input) };
  const options = linesOf(setup.method.options, input);
  return {
    source,
    file,
    texts: { counts: {}, study: {}, file: {}, ...over?.texts, [source]: own, options },
  };
}

/** The fields that a draft shows, beside which their faults appear. */
export function shownFields(setup: Intake, { source, texts }: Draft): FormField[] {
  const { lines, sheet, extra } = formIn(texts.study);
  const bySource = {
    counts: countFieldsIn(setup, texts.counts),
    study: [...lines, ...sheet, ...(extra?.sheet ?? []), ...studyLines(setup.studyOptions)],
    file: besideFile(setup),
  };
  return [...bySource[source], ...(setup.questions ?? []), ...setup.method.options];
}

/** The names in a query for which this calculator has no place. */
export function leftOut(setup: Intake, query: Query): string[] {
  const draft = draftOf(setup, query);
  const known = shownFields(setup, draft).map(({ name }) => name);
  if (draft.source === "study") known.push("study");
  return Object.keys(query.input).filter((name) => !known.includes(name));
}

export interface Drafted {
  query: Query;
  faults: Fault[];
  /** Nothing has been entered yet. */
  empty: boolean;
  /** The part of the input that any method which takes this source would accept. */
  data: Input;
}

export function readDraft(setup: Intake, { source, texts, file }: Draft): Drafted {
  const readers: Record<Source, () => Typed> = {
    counts: () => readCounts(countFieldsIn(setup, texts.counts), texts.counts),
    study: () => readStudy(setup.studyOptions, texts.study),
    file: () => readLines(besideFile(setup), texts.file),
  };
  const data = readers[source]();
  const { questions = [] } = setup;
  const { input, faults } = joined(
    data,
    readLines(questions, texts[source]),
    readLines(setup.method.options, texts.options),
  );
  const notData = [...FORM_CHOICES, ...questions.map(({ name }) => name)];
  const blank = Object.entries(texts[source]).every(
    ([name, text]) => notData.includes(name) || [text].flat(2).every((cell) => cell === ""),
  );
  const query = source === "file" ? { input, file } : { input };
  return { query, faults, empty: source === "file" ? !file : blank, data: data.input };
}

export function withTexts(draft: Draft, part: keyof Draft["texts"], texts: Texts): Draft {
  return { ...draft, texts: { ...draft.texts, [part]: texts } };
}

/** The options for reading one file mean nothing to another, but they do suit a corrected copy. */
export function withFile(draft: Draft, file: DataFile | undefined): Draft {
  const another = draft.file !== undefined && file?.name !== draft.file.name;
  return { ...(another ? withTexts(draft, "file", {}) : draft), source: "file", file };
}

export function cleared(draft: Draft): Draft {
  const { source, texts } = draft;
  const form = Object.entries(texts[source]).filter(([name]) => FORM_CHOICES.includes(name));
  return withTexts(
    source === "file" ? { ...draft, file: undefined } : draft,
    source,
    Object.fromEntries(form),
  );
}

/** A draft from what storage held, if that is one. */
export function storedDraft(setup: Intake, stored: unknown, file: DataFile | undefined): Draft | undefined {
  if (!isRecord(stored) || !isRecord(stored.texts)) return undefined;
  const { counts, study, file: beside, options } = stored.texts;
  const source = sourcesOf(setup).find((known) => known === stored.source);
  if (!source || ![counts, study, beside, options].every(isRecord)) return undefined;
  return { source, texts: stored.texts as Draft["texts"], file };
}
