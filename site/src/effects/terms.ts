// The terms that a user can tick for one formula.
import { type Term, termKey, termsOf } from "@recapture/core/models/formula";
import { TERM_NAMES } from "@recapture/core/output/sentences/term-names";
import type { AttributeSummary } from "@recapture/core/study/attribute-summary";
import type { FormField } from "../form/texts.ts";

/** What the data allow a formula to name. */
export interface TermSource {
  attributes: readonly AttributeSummary[];
  /** Whether the data follow each animal. Counts do not. */
  hasHistories: boolean;
}

/** The user's columns, then the method's own terms, then the interaction of each two that are ticked. */
export function offeredTerms(field: FormField, source: TermSource, ticked: readonly Term[]): Term[] {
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
  const names = [...new Set([...attributes.map(({ name }) => name), ...own])];
  const ofSamples = (name: string): boolean =>
    TERM_NAMES.get(name)?.ofSamples ??
    source.attributes.some((one) => one.name === name && one.of === "samples");
  const chosen = names.filter((name) => ticked.some((term) => term.length === 1 && term[0] === name));
  const pairs = chosen.flatMap((a, i) => chosen.slice(i + 1).map((b) => [a, b]));
  return [...names.map((name) => [name]), ...pairs.filter((pair) => !pair.every(ofSamples))];
}

/** An interaction goes when one of its parts is unticked. */
export function afterTick(before: readonly Term[], after: readonly Term[]): Term[] {
  const kept = new Set(after.map(termKey));
  const removed = before.filter((term) => !kept.has(termKey(term)));
  return after
    .filter((term) => !removed.some((part) => part.every((name) => term.includes(name))))
    .sort((a, b) => a.length - b.length);
}
