// An attribute that changes with time is stored as ordinary attributes, one for each sample. A file's columns keep
// their names, such as size1 and size2. The entries of a JSON list are named size[1] and size[2].
import { naturalOrder } from "../text/wording.ts";
import { type Attribute, attributeAt, foldValue } from "./attributes.ts";
import type { Schedule } from "./schedule.ts";
import type { Study } from "./study.ts";

/** For each changing attribute, the name of its column at each sample. */
export type ColumnRuns = NonNullable<Schedule["columnRuns"]>;

export const listEntryName = (list: string, index: number): string => `${list}[${index + 1}]`;

/** A name such as size2, size_2, size.2 or size[2], in its parts. */
export function splitNumbered(name: string): { stem: string; number: number; listed: boolean } | undefined {
  const entry = /^(.+)\[(\d+)\]$/.exec(name);
  const [, stem, digits] = entry ?? /^(.*[^\d_. -])[_. -]?(\d{1,4})$/.exec(name) ?? [];
  return stem === undefined ? undefined : { stem, number: Number(digits), listed: entry !== null };
}

/** The name under which a column counts against the limit on attributes, so that a list or a run counts once. */
export const stemOf = (name: string): string => splitNumbered(name)?.stem ?? name;

/** The attributes that the user named, without the entries of lists. */
export function namedAttributes({ attributes = [] }: Pick<Study, "attributes">): Attribute[] {
  return attributes.filter(({ name }) => !splitNumbered(name)?.listed);
}

/** The sample of each number in a run. The numbers count the samples from 1, or else are their times or years. */
function samplesNumbered(
  numbers: readonly number[],
  { times, labels = [] }: Schedule,
  mayCount: boolean,
): number[] | undefined {
  const years = labels.map((label) => Number(/^\d{4}(?!\d)/.exec(label)?.[0]));
  for (const keys of [mayCount ? times.map((_, i) => i + 1) : [], times, years]) {
    const samples = numbers.map((number) => keys.indexOf(number));
    const unique = numbers.every((number, i) => keys.lastIndexOf(number) === samples[i]);
    if (unique && !samples.includes(-1) && new Set(samples).size === samples.length) return samples;
  }
  return undefined;
}

/** `mayCount` is false where the study may lack some of the samples that the numbers count. */
export function columnRunsOf(study: Study, mayCount = true): ColumnRuns {
  if (study.columnRuns) return study.columnRuns;
  const names = (study.attributes ?? []).map(({ name }) => name);
  const numbered = names.flatMap((name) => {
    const parts = splitNumbered(name);
    return parts ? [{ name, ...parts }] : [];
  });
  const runs = new Map<string, (string | undefined)[]>();
  for (const stem of new Set(numbered.map((column) => column.stem))) {
    const alike = numbered.filter((column) => column.stem === stem);
    const list = alike.filter(({ listed }) => listed);
    // A column that has the name itself keeps it.
    if (list.length === 0 && (alike.length < 2 || names.includes(stem))) continue;
    const columns = list.length > 0 ? list : alike;
    const numbers = columns.map(({ number }) => number);
    const samples = samplesNumbered(numbers, study, mayCount);
    if (!samples) continue;
    const run = study.times.map((_, sample) => columns[samples.indexOf(sample)]?.name);
    runs.set(stem, run);
  }
  return runs;
}

/**
 * Stores the runs, before the samples or their times are changed. Their numbers may fit these times, or the ones that
 * the study had `before`. An empty map is stored too, since pooling could make a run seem to fit.
 */
export function withColumnRuns(study: Study, before = study): Study {
  if (!study.attributes?.some(({ name }) => splitNumbered(name))) return study;
  return { ...study, columnRuns: new Map([...columnRunsOf(before), ...columnRunsOf(study)]) };
}

export function changingAttributeNames(study: Study): string[] {
  return [...columnRunsOf(study).keys()];
}

/** Gives every column the same levels, if any has levels. */
function withSharedLevels(columns: (Attribute | undefined)[]): (Attribute | undefined)[] {
  if (columns.every((column) => column?.kind !== "categorical")) return columns;
  const spellings = new Map<string, string>();
  for (const column of columns)
    for (const value of column?.kind === "numeric" ? new Set(column.values) : (column?.levels ?? []))
      if (!Number.isNaN(value) && !spellings.has(foldValue(value)))
        spellings.set(foldValue(value), String(value));
  const levels = [...spellings.values()].sort(naturalOrder);
  const codeOf = new Map(levels.map((level, i) => [foldValue(level), i + 1]));
  return columns.map((column) => {
    if (!column) return undefined;
    const { length } = column.kind === "numeric" ? column.values : column.codes;
    const codes = new Uint16Array(length).map(
      (_, row) => codeOf.get(foldValue(attributeAt(column, row) ?? "")) ?? 0,
    );
    return { name: column.name, kind: "categorical", levels, codes };
  });
}

/** An entry for each of the study's present samples, undefined where it has no column. All are of one kind, with the same levels. */
export function changingAttribute(study: Study, name: string): (Attribute | undefined)[] | undefined {
  const columns = columnRunsOf(study).get(name);
  const byName = new Map(study.attributes?.map((attribute) => [attribute.name, attribute]));
  return (
    columns &&
    withSharedLevels(columns.map((column) => (column === undefined ? undefined : byName.get(column))))
  );
}
