import { choicesOf, invalidInput, tooLarge } from "../../errors.ts";
import { MODEL_LIMITS } from "../../models/limits.ts";
import { attributeAt } from "../../study/attributes.ts";
import { msg } from "../../text/message.ts";
import { formatChoices, naturalOrder, quote } from "../../text/wording.ts";
import type { FollowUp, Spell } from "./follow-up.ts";

export interface SpellGroup {
  attributes: Record<string, string>;
  spells: Spell[];
}

/** The spells of each combination of some attributes, in natural order. A number is a class like any other. */
export function groupSpells({ study, spells }: FollowUp, names: readonly string[]): SpellGroup[] {
  if (names.length === 0) return [];
  const known = (study.attributes ?? []).map(({ name }) => name);
  const columns = names.map((name) => {
    const attribute = study.attributes?.[known.indexOf(name)];
    if (attribute) return attribute;
    const hint = known.length > 0 ? `Choose ${formatChoices(known)}.` : "These data have none.";
    const message = msg`"strata" names ${quote(name)}, which is no attribute of the animals. ${hint}`;
    throw invalidInput(message, { field: "strata", choices: choicesOf(known) });
  });
  const groups = new Map<string, SpellGroup>();
  for (const spell of spells) {
    const values = columns.map((column) => attributeAt(column, spell.row));
    if (values.includes(undefined)) {
      const place = study.sources ? `${study.sources.unit} ${study.sources.numbers[spell.row]}` : "a row";
      const message = msg`"strata" uses ${quote(names[values.indexOf(undefined)])}, which is missing at ${place}. Fill in the values, or keep only the animals that have one with "where".`;
      throw invalidInput(message, { field: "strata" });
    }
    const key = values.join("\0");
    const group = groups.get(key) ?? {
      attributes: Object.fromEntries(names.map((name, i) => [name, String(values[i])])),
      spells: [],
    };
    group.spells.push(spell);
    if (groups.set(key, group).size > MODEL_LIMITS.strata) {
      const message = msg`"strata" makes more than the limit of ${MODEL_LIMITS.strata} groups. Choose attributes with fewer values, or put a measurement in the formula of <known-fate>.`;
      throw tooLarge(message, { field: "strata" });
    }
  }
  const order = (a: SpellGroup, b: SpellGroup): number =>
    names.map((name) => naturalOrder(a.attributes[name], b.attributes[name])).find(Boolean) ?? 0;
  return [...groups.values()].sort(order);
}
