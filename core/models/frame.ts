// The values of the variables that a model's formulas name. Animals that agree in all of them share a profile, so
// the cost of a fit follows the number of profiles and not of animals.

import { choicesOf, invalidInput } from "../errors.ts";
import { nearestName } from "../input/nearest.ts";
import { sumOver } from "../numerics/sums.ts";
import type { Attribute, AttributeValue } from "../study/attributes.ts";
import { countAnimals, countRows, historiesOf, type Study } from "../study/study.ts";
import { msg } from "../text/message.ts";
import { formatChoices, naturalOrder, pluralize, quote } from "../text/wording.ts";
import type { Formula } from "./formula.ts";

export interface Variable {
  name: string;
  /** What its values are listed by. A variant is a condition that a family defines, such as a state. */
  along: "profile" | "sample" | "variant";
  /** For a categorical variable, whose values are then places in this list. */
  levels?: readonly string[];
  values: ArrayLike<number>;
}

/** The variants of an interval: any other, or the first after an animal's first capture. */
export const NEWLY_MARKED: Variable = { name: "newlyMarked", along: "variant", values: [0, 1] };

export interface Frame {
  times: readonly number[];
  /** Present when the formulas name an attribute, so that a message can point to a row. */
  study?: Study;
  profiles: number;
  /** The profile of each row of the study. It is absent when there is only one. */
  profileOf?: Int32Array;
  /** The animals in each profile. */
  animals: ArrayLike<number>;
  variants: number;
  variables: Map<string, Variable>;
}

export interface FrameSource {
  times: readonly number[];
  /** Absent for a table of counts, which has no attributes. */
  study?: Study;
}

/** Numbers the distinct pairs of an existing group and a value, in place. Returns how many there are. */
export function refineGroups(groups: Int32Array, values: ArrayLike<number>): number {
  const [codes, pairs] = [new Map<number, number>(), new Map<number, number>()];
  for (let i = 0; i < groups.length; i++) {
    const code = codes.get(values[i]) ?? codes.set(values[i], codes.size).size - 1;
    const key = code * groups.length + groups[i];
    groups[i] = pairs.get(key) ?? pairs.set(key, pairs.size).size - 1;
  }
  return pairs.size;
}

function sampleVariable(name: string, values: readonly AttributeValue[]): Variable {
  if (values.every((value) => typeof value === "number")) return { name, along: "sample", values };
  const levels = [...new Set(values.map(String))].sort(naturalOrder);
  return { name, along: "sample", levels, values: values.map((value) => levels.indexOf(String(value))) };
}

/** An attribute's value in each row of the study. An animal with none is refused. */
function completeValues(attribute: Attribute, study: Study, field: string): Float64Array {
  const values =
    attribute.kind === "numeric"
      ? attribute.values
      : new Float64Array(attribute.codes).map((code) => (code || Number.NaN) - 1);
  const row = values.findIndex(Number.isNaN);
  if (row < 0) return values;
  const animals = countAnimals(study, (history) => Number.isNaN(values[history.row]));
  const { sources } = study;
  const place = sources ? `, first at ${sources.unit} ${sources.numbers[row]}` : "";
  const example =
    attribute.kind === "categorical"
      ? `, such as ${quote(`${attribute.name}:${attribute.levels.join(",")}`)}`
      : "";
  throw invalidInput(
    msg`"${field}" uses ${quote(attribute.name)}, which is missing for ${pluralize(animals, "animal")}${place}. Fill in the values, or keep only the animals that have one with "where"${example}.`,
    { field, ...(sources?.unit === "line" && { line: sources.numbers[row] }) },
  );
}

function unknownTerm(name: string, field: string, known: string[], { study }: FrameSource): Error {
  const nearest = nearestName(name, known);
  const choices = formatChoices([nearest, ...known.filter((other) => other !== nearest)]);
  const more = study ? "" : " Other terms need each animal's history, and these are only counts.";
  return invalidInput(
    msg`"${field}" has the term ${quote(name)}, which is not known. Use ${choices}.${more}`,
    {
      field,
      value: name,
      choices: choicesOf(known),
    },
  );
}

/** `own` are the family's terms, such as `caughtLast`, `session` or `state`. They come before an attribute's name. */
export function buildFrame(
  source: FrameSource,
  formulas: readonly Formula[],
  own: readonly Variable[] = [],
): Frame {
  const { times, study } = source;
  const { attributes = [], sampleAttributes = {} } = study ?? {};
  const general: Variable[] = [
    {
      name: "time",
      along: "sample",
      levels: times.map((_, i) => `${i + 1}`),
      values: times.map((_, i) => i),
    },
    { name: "trend", along: "sample", values: times.map((time) => time - times[0]) },
    ...own,
    ...Object.entries(sampleAttributes).map(([name, values]) => sampleVariable(name, values)),
  ];
  const variables = new Map<string, Variable>();
  let [profiles, variants] = [1, 1];
  let profileOf: Int32Array | undefined;
  for (const { field, variables: names } of formulas) {
    for (const name of names) {
      if (variables.has(name)) continue;
      const found = general.find((variable) => variable.name === name);
      const attribute = attributes.find((each) => each.name === name);
      if (found) {
        variables.set(name, found);
        if (found.along === "variant") variants = found.values.length;
      } else if (attribute && study) {
        if (field === "strata" && attribute.kind === "numeric") {
          const message = msg`"strata" has ${quote(name)}, which is a column of numbers. Write its classes as words.`;
          throw invalidInput(message, { field, value: name });
        }
        const values = completeValues(attribute, study, field);
        profileOf ??= new Int32Array(countRows(study));
        profiles = refineGroups(profileOf, values);
        const levels = attribute.kind === "categorical" ? attribute.levels : undefined;
        variables.set(name, { name, along: "profile", levels, values });
      } else {
        const known = [...attributes, ...general].map((each) => each.name);
        throw unknownTerm(name, field, known, source);
      }
    }
  }
  if (!profileOf || !study)
    return { times, profiles, animals: [study ? countAnimals(study) : 1], variants, variables };

  const [animals, example] = [new Float64Array(profiles), new Int32Array(profiles)];
  for (const { row, count } of historiesOf(study)) {
    animals[profileOf[row]] += count;
    example[profileOf[row]] = row;
  }
  for (const variable of variables.values()) {
    const { along, values } = variable;
    if (along === "profile") variable.values = animals.map((_, profile) => values[example[profile]]);
  }
  return { times, study, profiles, profileOf, animals, variants, variables };
}

/** A value for each variable that does not follow the samples: a number, or a place in its levels. */
export type Covariates = ReadonlyMap<string, number>;

/** Numeric attributes at their means over the animals, and everything else at its first level, or 0. */
export function referenceCovariates({ variables, animals, profiles }: Frame): Covariates {
  const mean = (values: ArrayLike<number>): number =>
    sumOver(profiles, (g) => animals[g] * values[g]) / sumOver(profiles, (g) => animals[g]);
  return new Map(
    [...variables.values()]
      .filter(({ along }) => along !== "sample")
      .map(({ name, along, levels, values }) => [name, along === "profile" && !levels ? mean(values) : 0]),
  );
}
