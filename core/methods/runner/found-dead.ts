// What a method says of a study that records deaths in a way that it cannot use.
import { notEstimable } from "../../errors.ts";
import { PROTOCOLS } from "../../protocols.ts";
import type { Warning } from "../../result/result.ts";
import { type Fates, fatesOf } from "../../study/fates.ts";
import type { Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { pluralize } from "../../text/wording.ts";
import { warning } from "../results/warnings.ts";

export function knownFates(): Error {
  const cause =
    "These look like known-fate data, as from radio tracking: each animal was followed until it died or was lost. This method would count a lost signal as a death.";
  return notEstimable(cause, [...PROTOCOLS.tracked.methods]);
}

export function jointLiveDead({ deaths, recaptured }: Fates): string {
  return `These are joint live-dead data: ${pluralize(recaptured, "animal")} recaptured alive, and ${pluralize(deaths, "animal")} found dead.`;
}

/** For a method that uses only live captures. It refuses a study whose live captures mean nothing without the deaths. */
export function ignoredDeaths(title: string, study: Study): Warning[] {
  const fates = fatesOf(study);
  if (!fates) return [];
  if (fates.kind === "known-fate") throw knownFates();
  if (fates.kind === "dead-recovery") {
    const cause = `${title} uses live captures. In this study no animal was recaptured alive, and its data are ${pluralize(fates.deaths, "dead recovery", "dead recoveries")}.`;
    throw notEstimable(cause, ["dead-recovery"]);
  }
  const message = msg`${title} uses only live captures, so it did not use ${pluralize(fates.deaths, "dead recovery", "dead recoveries")}. It cannot tell an animal that left from one that died. [Use <live-dead> for both kinds of record.]`;
  return [warning("recoveries-ignored", message)];
}
