// The split and the sessions that a warning suggests, and the record of those that `auto` applied.
import type { Applied } from "@recapture/core/advice/comparison";
import type { Warning } from "@recapture/core/result/result";
import { formatList } from "@recapture/core/text/wording";
import { lineOf } from "../form/lines.ts";
import { type FormTexts, textOf } from "../form/texts.ts";

type Options = NonNullable<Warning["suggestion"]>["options"];

const SUGGESTED = ["by", "pool"] as const;

/** Beside an option, a form keeps the text that was applied to it. That stays after an undo, so it is applied once. */
const keyOf = (name: string): string => `applied.${name}`;

/** No option can have this text, so it records that none is to be applied. */
const DECLINED = " ";

export function columnList(names: readonly string[]): string {
  return formatList(
    names.map((name) => `“${name}”`),
    "and",
  );
}

export function suggestionLabel({ by }: Options): string {
  return by ? `Split by ${columnList(by)}` : "Pool the dates into sessions";
}

/** Once a form holds what was applied, or has declined it, `auto` is no longer sent. */
export function isSettled(texts: FormTexts): boolean {
  return SUGGESTED.some((name) => texts[keyOf(name)]);
}

export function withApplied(texts: FormTexts, applied: Applied): FormTexts {
  const changes = SUGGESTED.filter((name) => applied[name]).flatMap((name) =>
    [name, keyOf(name)].map((key) => [key, lineOf({ kind: "names" }, applied[name])]),
  );
  return { ...texts, ...Object.fromEntries(changes) };
}

/** The options that still hold what was applied to them. */
export function appliedIn(texts: FormTexts): (typeof SUGGESTED)[number][] {
  return SUGGESTED.filter((name) => textOf(texts[name]) !== "" && texts[name] === texts[keyOf(name)]);
}

/** Takes back what was applied, when the table has changed and must be judged afresh. What the user chose stays. */
export function withoutApplied(texts: FormTexts): FormTexts {
  const keys = appliedIn(texts).flatMap((name) => [name, keyOf(name)]);
  return { ...texts, ...Object.fromEntries(keys.map((key) => [key, ""])) };
}

/** A link must show what its sender saw, so nothing is applied to its data unasked. */
export function withNoneToApply(texts: FormTexts): FormTexts {
  return { ...texts, ...Object.fromEntries(SUGGESTED.map((name) => [keyOf(name), DECLINED])) };
}
