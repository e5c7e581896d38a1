// What makes a Kaplan-Meier curve less sound than its interval suggests.
import { sumOver } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { warning } from "../results/warnings.ts";
import { died, type Spell } from "./follow-up.ts";
import type { RiskSet } from "./risk-sets.ts";

/** A judgement: with fewer at risk than this, one death takes more than a tenth off the curve. */
const MIN_AT_RISK = 10;
/** A judgement: a thin start with no death in it matters once it lasts for this share of the curve. */
const LONG_START = 0.1;

/** `who` names the group, if it is one, and `when` words a time. */
export function riskSetWarnings(
  sets: readonly RiskSet[],
  who: string,
  when: (time: number) => string,
): Warning[] {
  const warnings: Warning[] = [];
  const gaps = sets.filter(({ atRisk }) => atRisk === 0);
  if (gaps.length > 0) {
    const others = gaps.length > 1 ? `, or in ${pluralize(gaps.length - 1, "later period")}` : "";
    const message = msg`No animal${who} was at risk from ${when(gaps[0].from)} to ${when(gaps[0].to)}${others}. The curve takes it that none would have died then, so it is too high afterwards. [Start it later with "from", split the seasons with "by", or use <known-fate>.]`;
    warnings.push(warning("none-at-risk", message));
  }
  const isThin = ({ atRisk }: RiskSet): boolean => atRisk < MIN_AT_RISK;
  const [first, last] = [sets.findIndex((set) => !isThin(set)), sets.findLastIndex((set) => !isThin(set))];
  const span = sets[sets.length - 1].to - sets[0].from;
  const thinDeath = sets.findIndex((set) => isThin(set) && set.deaths > 0);
  const rough = (message: Parameters<typeof warning>[1]): Warning[] => [
    ...warnings,
    warning("few-at-risk", message),
  ];
  if (first < 0)
    return rough(
      `Fewer than ${MIN_AT_RISK} animals${who} were at risk at any one time, so the curve and its interval are rough.`,
    );
  const wayOut = msg`[Start the curve later with "from", or use <known-fate>.]`;
  if (thinDeath >= 0 && thinDeath < last) {
    const { atRisk, to } = sets[thinDeath];
    return rough(
      msg`Only ${pluralize(atRisk, "animal")}${who} ${atRisk === 1 ? "was" : "were"} at risk at the death at ${when(to)}. That step ${atRisk === sets[thinDeath].deaths ? "takes the curve to 0" : "weighs heavily on all the rest of the curve"}, however many were followed later. ${wayOut}`,
    );
  }
  if (sets[first].from - sets[0].from > LONG_START * span)
    return rough(
      msg`Fewer than ${MIN_AT_RISK} animals${who} were at risk until ${when(sets[first].from)}. None of them died, which may be luck, and the interval does not allow for that. ${wayOut}`,
    );
  if (thinDeath >= 0)
    return rough(
      `Fewer than ${MIN_AT_RISK} animals${who} were at risk after ${when(sets[last].to)}, so the end of the curve is rough.`,
    );
  return warnings;
}

/** A judgement: dating deaths late by this share of the time at risk raises survival by enough to matter. */
const MAX_DELAY = 0.05;

/** One warning or none. Deaths within one `step` are as exact as the data can be. */
export function lateDeaths(spells: readonly Spell[], step: number): Warning[] {
  const total = (term: (spell: Spell) => number): number =>
    sumOver(spells.length, (i) => spells[i].count * term(spells[i]));
  const delay = total((spell) => (died(spell) ? Math.max(0, spell.end - spell.lastAlive - step) / 2 : 0));
  if (delay <= MAX_DELAY * total(({ start, end }) => end - start)) return [];
  const message = msg`Many deaths were found long after the animal was last known to be alive. The curve dates each when it was found, so it falls too late. [<known-fate> allows for not knowing when a death happened.]`;
  return [warning("deaths-dated-late", message)];
}
