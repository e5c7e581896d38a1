// The terms that a user can tick for one formula.
import { argumentOf, callOf } from "@recapture/core/models/calls";
import { type Term, termKey, termsOf } from "@recapture/core/models/formula";
import { TERM_NAMES } from "@recapture/core/output/sentences/term-names";
import type { AttributeSummary } from "@recapture/core/study/attribute-summary";
import { stemOf } from "@recapture/core/study/changing-attributes";
import type { FormField } from "../form/texts.ts";

/** What the data allow a formula to name. */
export interface TermSource {
  attributes: readonly AttributeSummary[];
  /** Whether the data follow each animal. Counts do not. */
  hasHistories: boolean;
  timeUnit?: string;
  /** The column of age at marking, once one is chosen. */
  initialAge?: string;
}

const NO_DATA: TermSource = { attributes: [], hasHistories: false };

/** The user's columns, then the method's own terms. The many columns of an attribute that changes come last. */
function namesFor(field: FormField, source: TermSource): string[] {
  const inMenu = (field.choices ?? []).flatMap(({ value }) => termsOf(value) ?? []).flat();
  // Each term that a menu offers works on whatever data its method takes.
  const { termsOf: owners = ["animals", "samples"] } = field;
  const own = [
    ...inMenu,
    ...(owners.includes("samples") ? ["time", "trend"] : []),
    ...(source.hasHistories ? (field.historyTerms ?? []) : []),
  ];
  // An animal also has the attributes of its first detector. A model that knows of detectors takes them as theirs.
  const ofDetectors = (name: string): boolean =>
    source.attributes.some((one) => one.name === name && one.of === "detectors");
  const attributes = source.attributes.filter(({ name, of }) =>
    owners.includes(field.termsOf && ofDetectors(name) ? "detectors" : of),
  );
  const isInRun = (name: string): boolean =>
    attributes.some((one) => one.changes && one.name !== name && one.name === stemOf(name));
  const names = [...new Set([...attributes.map(({ name }) => name), ...own])];
  return names.sort((a, b) => Number(isInRun(a)) - Number(isInRun(b)));
}

/** The columns that could hold an animal's age at marking. */
export function ageColumns({ attributes }: TermSource): string[] {
  const numeric = attributes.filter(({ of, levels, changes }) => of === "animals" && !levels && !changes);
  return [...new Set(numeric.map(({ name }) => name))];
}

/** The numbers that a formula can divide into classes, or take a function of. The ages come first. */
export function measuresOf(field: FormField, source: TermSource): string[] {
  const names = namesFor(field, source);
  const ages = ["timeSinceMarking", ...(ageColumns(source).length > 0 ? ["currentAge"] : [])];
  const isNumber = (name: string): boolean =>
    name === "trend" || source.attributes.some((one) => one.name === name && !one.levels);
  return [...new Set([...(names.includes(ages[0]) ? ages : []), ...names.filter(isNumber)])];
}

/** What can pick out the values of a parameter that are fixed. The occasion comes first. */
export function fixingTerms(field: FormField, source = NO_DATA): string[] {
  const names = namesFor(field, source).filter((name) => name !== "trend");
  const age = source.initialAge && names.includes("timeSinceMarking") ? ["currentAge"] : [];
  return [
    ...new Set([...names.filter((name) => name === "time"), ...(field.fixedBy ?? []), ...names, ...age]),
  ];
}

/** A term for each name, ticked or `made` earlier, and then the interaction of each two that are ticked. */
export function offeredTerms(
  field: FormField,
  source: TermSource,
  ticked: readonly Term[],
  made: readonly string[] = [],
): Term[] {
  const listed = namesFor(field, source);
  const known = [...listed, ...measuresOf(field, source)];
  const others = [...made, ...ticked.flat()].filter((name) => known.includes(argumentOf(name))).sort();
  const names = [...new Set([...listed, ...others])];
  const ofSamples = (name: string): boolean =>
    TERM_NAMES.get(argumentOf(name))?.ofSamples ??
    source.attributes.some((one) => one.name === argumentOf(name) && one.of === "samples");
  const chosen = names.filter((name) => ticked.some((term) => term.length === 1 && term[0] === name));
  const pairs = chosen.flatMap((a, i) => chosen.slice(i + 1).map((b) => [a, b]));
  const isSound = ([a, b]: string[]): boolean =>
    !(ofSamples(a) && ofSamples(b)) && argumentOf(a) !== argumentOf(b);
  return [...names.map((name) => [name]), ...pairs.filter(isSound)];
}

/** New classes of a number take the place of its old ones, also in interactions. A square brings the number with it. */
export function withTerm(ticked: readonly Term[], name: string): Term[] {
  const call = callOf(name);
  const isReplaced = (other: string): boolean =>
    call?.function === "cut" && callOf(other)?.function === "cut" && argumentOf(other) === call.variable;
  const terms = [
    ...ticked.map((term) => term.map((other) => (isReplaced(other) ? name : other))),
    ...(call?.function === "I" ? [[call.variable]] : []),
    [name],
  ];
  return [...new Map(terms.map((term) => [termKey(term), term])).values()].sort(
    (a, b) => a.length - b.length,
  );
}

/** An interaction goes when one of its parts is unticked. */
export function afterTick(before: readonly Term[], after: readonly Term[]): Term[] {
  const kept = new Set(after.map(termKey));
  const removed = before.filter((term) => !kept.has(termKey(term)));
  return after
    .filter((term) => !removed.some((part) => part.every((name) => term.includes(name))))
    .sort((a, b) => a.length - b.length);
}
