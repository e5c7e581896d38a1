// The rule by which both averages decide whether an attribute can be tried, and their account of what became of each.

import { sum, zeros } from "../../numerics/sums.ts";
import type { Table, Warning } from "../../result/result.ts";
import type { Attribute, NumericAttribute } from "../../study/attributes.ts";
import { namedAttributes } from "../../study/changing-attributes.ts";
import { historiesOf, type Study } from "../../study/study.ts";
import { formatCount, formatList, pluralize, quote } from "../../text/wording.ts";
import { warning } from "../results/warnings.ts";
import { column } from "../results/working.ts";
import { outlyingRows, outlyingValues, sortedRows } from "./influential.ts";

/** Judgements. Animals that are caught often are the likeliest to be measured, so many blanks would bias an estimate. */
export const MAX_BLANK_SHARE = 0.05;
/** So many are tolerated even in a small study. */
export const FEW_BLANKS = 2;

/** What the models of an average can take. */
export interface GroupLimits {
  attributes: number;
  groups: number;
  /** The groups of equal size into which a number is divided. */
  bins: number;
  /** The recaptured animals that each group needs. */
  recaptured: number;
}

export interface AttributeGroups {
  attribute: Attribute;
  /** Each row's group, from 1. Group 0 has the animals with no value, an outlying one, or one that too few share. */
  groupOf: Uint16Array;
  /** The animals in each group. */
  sizes: number[];
}

/** What became of an attribute. `reason` is a sentence, and `rejected` means that its effect could not be weighed. */
export interface Verdict {
  attribute: Attribute;
  outcome: "used" | "not needed" | "rejected";
  reason: string;
}

export const FOLLOWS_THE_DATE = "Its values follow the date of first capture, as tag numbers or cohorts do.";

/** Equal values stay together, and the middle of their run decides their bin. */
function binsOf(attribute: NumericAttribute, study: Study, bins: number): Uint16Array {
  const [{ values }, { counts }] = [attribute, study];
  const outlying = new Set(outlyingRows(attribute, study));
  const rows = sortedRows(attribute).filter((row) => !outlying.has(row));
  const size = sum(rows.map((row) => counts[row])) / bins;
  const codes = new Uint16Array(values.length);
  for (let from = 0, to = 0, below = 0; from < rows.length; from = to) {
    let run = 0;
    for (; values[rows[to]] === values[rows[from]]; to++) run += counts[rows[to]];
    for (let r = from; r < to; r++) codes[rows[r]] = 1 + Math.floor((below + run / 2) / size);
    below += run;
  }
  return codes;
}

/** An attribute's groups, or else the reason why it has none that can be used. */
function groupsOf(attribute: Attribute, study: Study, limits: GroupLimits): AttributeGroups | string {
  const isNumeric = attribute.kind === "numeric";
  const codes = isNumeric ? binsOf(attribute, study, limits.bins) : attribute.codes;
  const animals = zeros(1 + (isNumeric ? limits.bins : attribute.levels.length));
  const recaptured = zeros(animals.length);
  for (const { row, captures, count } of historiesOf(study)) {
    animals[codes[row]] += count;
    if (captures > 1) recaptured[codes[row]] += count;
  }
  const total = sum(animals);
  const tolerated = Math.max(FEW_BLANKS, Math.floor(MAX_BLANK_SHARE * total));
  if (animals[0] > tolerated)
    return `It has no value for ${formatCount(animals[0])} of the ${formatCount(total)} animals, and at most ${formatCount(tolerated)} may lack one.`;

  // A column that was made from the captures, such as their number, has a group in which all or none came back.
  const kept = [...animals.keys()].filter(
    (g) =>
      g > 0 && animals[g] > FEW_BLANKS && recaptured[g] >= limits.recaptured && recaptured[g] < animals[g],
  );
  const sizes = [total - sum(kept.map((g) => animals[g])), ...kept.map((g) => animals[g])];
  if (kept.length > limits.groups)
    return `It makes ${formatCount(kept.length)} groups, and the limit is ${limits.groups}.`;
  if (sizes[0] > tolerated)
    return `Its values make groups that are too small, or in which all the animals or ${limits.recaptured > 1 ? `fewer than ${limits.recaptured}` : "none"} were recaptured.`;
  if (kept.length < 2) return "Nearly all the animals have the same value.";
  const renumbered = animals.map((_, g) => kept.indexOf(g) + 1);
  return { attribute, groupOf: codes.map((g) => renumbered[g]), sizes };
}

function varies(attribute: Attribute): boolean {
  if (attribute.kind === "categorical") return attribute.levels.length > 1;
  const first = attribute.values.find((value) => !Number.isNaN(value));
  return attribute.values.some((value) => value !== first && !Number.isNaN(value));
}

/** `prepare` makes what an average needs of an attribute, or gives a reason of its own to reject it. */
export function screenAttributes<Candidate extends object>(
  study: Study,
  limits: GroupLimits,
  prepare: (groups: AttributeGroups) => Candidate | string,
): { candidates: Candidate[]; rejected: Verdict[] } {
  const [candidates, rejected]: [Candidate[], Verdict[]] = [[], []];
  let tried = 0;
  for (const attribute of namedAttributes(study).filter(varies)) {
    const groups =
      tried < limits.attributes
        ? groupsOf(attribute, study, limits)
        : `Only the first ${limits.attributes} usable attributes are tried.`;
    if (typeof groups !== "string") tried++;
    const found = typeof groups === "string" ? groups : prepare(groups);
    if (typeof found === "string") rejected.push({ attribute, outcome: "rejected", reason: found });
    else candidates.push(found);
  }
  return { candidates, rejected };
}

/** The verdict on an attribute that was weighed. It is `outdone` if it has an effect, but another has more. */
export function verdictOn({ attribute, sizes }: AttributeGroups, used: boolean, outdone = false): Verdict {
  const blanks = `For ${pluralize(sizes[0], "animal")} its value was blank or too unusual, and was taken as unknown.`;
  if (used) return { attribute, outcome: "used", reason: sizes[0] > 0 ? blanks : "" };
  const reason = outdone
    ? "Another attribute explains capture better."
    : "It adds nothing clear to what explains capture.";
  return { attribute, outcome: "not needed", reason };
}

export function attributeWarnings(study: Study, verdicts: readonly Verdict[]): Warning[] {
  const [used, rejected] = ["used", "rejected"].map((is) => verdicts.filter(({ outcome }) => outcome === is));
  const names = (some: Verdict[]): string =>
    formatList(
      some.map(({ attribute }) => quote(attribute.name)),
      "and",
    );
  const reasons = (some: Verdict[]): string =>
    [...new Set(some.map(({ reason }) => reason).filter(Boolean))]
      .map((text) =>
        some.length > 1 ? ` ${names(some.filter(({ reason }) => reason === text))}: ${text}` : ` ${text}`,
      )
      .join("");
  const ofUsed = `Catchability differs with ${names(used)}, so every model allows for that. The result is for all the animals together.${reasons(used)}`;
  const ofRejected = `The average could not try whether capture depends on ${names(rejected)}, so any such effect counts as a hidden difference between animals.${reasons(rejected)}`;
  const effect = "The average takes it as unknown, but it could decide the result of a model with this term.";
  return [
    ...used.flatMap(({ attribute }) =>
      attribute.kind === "numeric" ? outlyingValues(attribute, study, effect) : [],
    ),
    ...(used.length > 0 ? [warning("attribute-used", ofUsed)] : []),
    ...(rejected.length > 0 ? [warning("attribute-rejected", ofRejected)] : []),
  ];
}

/** One table or none. */
export function attributeTables(verdicts: readonly Verdict[]): Table[] {
  const each = (label: string, of: (verdict: Verdict) => string): Table["columns"][number] =>
    column(label, "", verdicts.map(of));
  const columns = [
    each("Attribute", ({ attribute }) => attribute.name),
    each("Outcome", ({ outcome }) => outcome),
    each("Remark", ({ reason }) => reason),
  ];
  return verdicts.length > 0 ? [{ title: "What became of each attribute", columns }] : [];
}
