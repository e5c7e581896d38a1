// The one table of design data: what each name in a formula stands for, whatever the family.

import { choicesOf, invalidInput } from "../errors.ts";
import { nearestName } from "../input/nearest.ts";
import type { Attribute } from "../study/attributes.ts";
import { changingAttribute, changingAttributeNames } from "../study/changing-attributes.ts";
import { countAnimals, countRows, historiesOf, type Study } from "../study/study.ts";
import { msg } from "../text/message.ts";
import { formatChoices, pluralize, quote } from "../text/wording.ts";
import { applyCall } from "./apply-call.ts";
import { callOf } from "./calls.ts";
import { type Condition, numberedLevels, type Variable, variableOf } from "./variable.ts";

/** The animals of one row of the data, which are followed from the sample `first`. */
export interface FollowUp {
  row: number;
  count: number;
  first: number;
  /** The sample at which they are known to leave the study, if the model has no need of their rates after it. */
  until?: number;
}

/** What a family tells the engine of its data. */
export interface Layout {
  times: readonly number[];
  /** The interval after each sample. By default, the last sample has none. */
  gaps?: readonly number[];
  /** Absent for a table of counts, which has no attributes. */
  study?: Study;
  /** The family's own terms. They come before an attribute of the same name. */
  conditions?: readonly Condition[];
  sampleTerms?: readonly Variable[];
  /** Each row in order, where that is not the study's histories from their first captures to the end. */
  followUp?: readonly FollowUp[];
  /** The time at which each sample takes ages, where several share one. */
  ageTimes?: readonly number[];
}

export interface TermOptions {
  /** Whether the model follows animals from their first capture. One that also counts the unmarked has no ages. */
  followsMarked?: boolean;
  initialAge?: string;
}

/** A term before the animals are grouped. Animals that agree in all its `keys`, which go by row, have the same values. */
export interface TermData extends Pick<Variable, "name" | "along"> {
  isNumeric: boolean;
  keys: ArrayLike<number>[];
  /** The condition that it belongs to. */
  condition?: Condition;
  /** `examples` has a row for each profile. */
  tabulate(examples: Int32Array): Variable;
  /** The same term, from another table. */
  from(termNamed: TermFinder): TermData;
}

/** `field` is the option that names the term. */
export type TermFinder = (name: string, field: string) => TermData;

export const AGE_TERMS = ["timeSinceMarking", "currentAge", "cohort"];

export function followUpOf({ followUp, study }: Layout): Iterable<FollowUp> {
  return followUp ?? (study ? historiesOf(study) : []);
}

/** A variable along profiles is given by row here. */
export function termData(variable: Variable, condition?: Condition): TermData {
  const { name, along, levels, values } = variable;
  const byRow = along === "profile";
  const inProfiles = ({ values: all, of, ...rest }: Variable, examples: Int32Array): Variable => ({
    ...rest,
    values: Float64Array.from(examples, (row) => all[row]),
    of: of && { ...of, argument: inProfiles(of.argument, examples) },
  });
  return {
    ...{
      name,
      along,
      condition,
      isNumeric: !levels,
      keys: byRow ? [variable.of?.argument.values ?? values] : [],
    },
    tabulate: (examples) => (byRow ? inProfiles(variable, examples) : variable),
    from: (termNamed) => termNamed(name, name),
  };
}

/** A function of a term. Classes of a lasting attribute are made row by row, so that a class can be one profile. */
export function mapTerm(
  term: TermData,
  name: string,
  isNumeric: boolean,
  f: (of: Variable) => Variable,
): TermData {
  const from = (termNamed: TermFinder): TermData => mapTerm(term.from(termNamed), name, isNumeric, f);
  if (term.along !== "profile")
    return { ...term, name, isNumeric, from, tabulate: (rows) => f(term.tabulate(rows)) };
  return { ...termData(f(term.tabulate(Int32Array.from(term.keys[0], (_, row) => row)))), from };
}

function byRowAndSample(
  variable: Omit<Variable, "along" | "values">,
  samples: number,
  keys: ArrayLike<number>[],
  valueAt: (row: number, sample: number) => number,
): TermData {
  const along = "profile and sample";
  return {
    ...{ name: variable.name, along, keys, isNumeric: !variable.levels },
    from: (termNamed) => termNamed(variable.name, variable.name),
    tabulate: (rows) => ({
      ...variable,
      along,
      values: new Float64Array(rows.length * samples).map((_, at) =>
        valueAt(rows[Math.floor(at / samples)], at % samples),
      ),
    }),
  };
}

/** By row: its number, or its place among the levels. */
function numbersOf(attribute: Attribute): Float64Array {
  return attribute.kind === "numeric"
    ? attribute.values
    : new Float64Array(attribute.codes).map((code) => (code || Number.NaN) - 1);
}

/** An animal with no value is refused. */
function lastingAttribute(attribute: Attribute, study: Study, field: string): Variable {
  const { name, kind } = attribute;
  const levels = kind === "categorical" ? attribute.levels : undefined;
  const values = numbersOf(attribute);
  const row = values.findIndex(Number.isNaN);
  if (row < 0) return { name, along: "profile", levels, values };
  const animals = countAnimals(study, (history) => Number.isNaN(values[history.row]));
  const { sources } = study;
  const place = sources ? `, first at ${sources.unit} ${sources.numbers[row]}` : "";
  const example = levels ? `, such as ${quote(`${name}:${levels.join(",")}`)}` : "";
  throw invalidInput(
    msg`"${field}" uses ${quote(name)}, which is missing for ${pluralize(animals, "animal")}${place}. Fill in the values, or keep only the animals that have one with "where"${example}.`,
    { field, ...(sources?.unit === "line" && { line: sources.numbers[row] }) },
  );
}

/** A missing value is refused only where a rate needs it. An animal that is dead or removed keeps its last value. */
function changingTerm(name: string, columns: readonly (Attribute | undefined)[], study: Study): TermData {
  const some = columns.find((column) => column !== undefined);
  const levels = some?.kind === "categorical" ? some.levels : undefined;
  const bySample = columns.map((column) =>
    column ? numbersOf(column).slice() : new Float64Array(countRows(study)).fill(Number.NaN),
  );
  for (const { row, removed, last, deadAfter } of historiesOf(study)) {
    const end = deadAfter >= 0 ? deadAfter : removed ? last : columns.length;
    for (let i = end + 1; i < columns.length; i++) bySample[i][row] = bySample[end][row];
  }
  return byRowAndSample({ name, levels }, columns.length, bySample, (row, i) => bySample[i][row]);
}

function ageAttribute({ study }: Layout, name: string | undefined): Attribute {
  const numeric = (study?.attributes ?? []).filter(({ kind }) => kind === "numeric");
  const attribute = numeric.find((each) => each.name === name);
  if (attribute) return attribute;
  const names = numeric.map((each) => each.name);
  const fault = name === undefined ? "is not given" : `is ${quote(name)}, which is not a numeric attribute`;
  const wayOut = names.length > 0 ? `Choose ${formatChoices(names)}, or use` : "Add such a column, or use";
  const message = msg`The term "currentAge" needs each animal's age at its first capture, but "initialAge" ${fault}. ${wayOut} "timeSinceMarking".`;
  throw invalidInput(message, { field: "initialAge", choices: choicesOf(names) });
}

/** Samples go by their numbers. They may go by their dates or years too, unless one of those could be taken for a number. */
function sampleLevels(times: readonly number[], study?: Study): Pick<Variable, "levels" | "aliases"> {
  const levels = numberedLevels(times.length);
  const aliases = study?.labels?.length === times.length ? study.labels : times.map(String);
  return new Set([...levels, ...aliases]).size < 2 * levels.length ? { levels } : { levels, aliases };
}

/** So that a difference of times which is 1 but for rounding falls in the class that starts at 1. */
const rounded = (age: number): number => Number(age.toFixed(8));

function ageTerm(name: string, layout: Layout, { initialAge }: TermOptions): TermData {
  const times = layout.ageTimes ?? layout.times;
  const first = Array.from(followUpOf(layout), (each) => each.first);
  if (name === "cohort") {
    const cohorts = [...new Set(times)];
    const values = first.map((i) => cohorts.indexOf(times[i]));
    return termData({
      name,
      along: "profile",
      ...sampleLevels(cohorts, layout.study),
      values,
      fromMarking: true,
    });
  }
  const initial =
    name === "currentAge"
      ? lastingAttribute(ageAttribute(layout, initialAge), layout.study as Study, "initialAge").values
      : undefined;
  return byRowAndSample(
    { name, fromMarking: true },
    times.length,
    initial ? [first, initial] : [first],
    (row, i) => (i < first[row] ? Number.NaN : rounded(times[i] - times[first[row]] + (initial?.[row] ?? 0))),
  );
}

function unknownTerm(name: string, field: string, known: string[], { study }: Layout): Error {
  const nearest = nearestName(name, known);
  const choices = formatChoices([nearest, ...known.filter((other) => other !== nearest)]);
  const more = study ? "" : " Other terms need each animal's history, and these are only counts.";
  const message =
    study && AGE_TERMS.includes(name)
      ? msg`"${field}" has the term ${quote(name)}, but this model also counts the animals that have not been caught, and they have no time of marking. Use ${choices}. [For survival by age, use <cormack-jolly-seber>.]`
      : msg`"${field}" has the term ${quote(name)}, which is not known. Use ${choices}.${more}`;
  return invalidInput(message, { field, value: name, choices: choicesOf(known) });
}

export function termTable(layout: Layout, options: TermOptions = {}): TermFinder {
  const { times, study, conditions = [], sampleTerms = [] } = layout;
  const { attributes = [], sampleAttributes = {} } = study ?? {};
  const general = [
    termData({
      name: "time",
      along: "sample",
      ...sampleLevels(times, study),
      values: [...times.keys()],
    }),
    termData({ name: "trend", along: "sample", values: times.map((time) => time - times[0]) }),
    ...sampleTerms.map((variable) => termData(variable)),
    ...conditions.flatMap((condition) => condition.map((variable) => termData(variable, condition))),
    ...Object.entries(sampleAttributes).map(([name, values]) => termData(variableOf(name, "sample", values))),
  ];
  // A misspelt name is refused even where no formula uses it. A missing age is refused only where one does.
  if (options.initialAge !== undefined) ageAttribute(layout, options.initialAge);
  const ages = options.followsMarked && (study || layout.followUp) ? AGE_TERMS : [];

  return function termNamed(name, field): TermData {
    const found = general.find((term) => term.name === name);
    if (found) return found;
    const attribute = attributes.find((each) => each.name === name);
    if (attribute && study) return termData(lastingAttribute(attribute, study, field));
    const columns = study && changingAttribute(study, name);
    if (columns && study) return changingTerm(name, columns, study);
    if (ages.includes(name)) return ageTerm(name, layout, options);
    const call = callOf(name);
    if (call) {
      const isNumeric = call.function === "log" || call.function === "I";
      return mapTerm(termNamed(call.variable, field), name, isNumeric, (of) => ({
        ...applyCall(call, of, field),
        name,
      }));
    }
    const known = [...attributes, ...general].map((each) => each.name);
    throw unknownTerm(
      name,
      field,
      [...known, ...(study ? changingAttributeNames(study) : []), ...ages],
      layout,
    );
  };
}
