// A method and its options in words.
import type { FieldDescription } from "../../input/describe-fields.ts";
import type { FixedEntry } from "../../models/fixed.ts";
import { formatList } from "../../text/wording.ts";
import { fixedPhrase, formulaWords } from "./term-names.ts";

type Option = Pick<FieldDescription, "name" | "label" | "choices" | "formula" | "secondary" | "default">;

function valueText(value: unknown): string {
  if (!Array.isArray(value)) {
    if (typeof value !== "object" || value === null) return String(value ?? "");
    return Object.entries(value)
      .map(([name, entry]) => `${name} = ${valueText(entry)}`)
      .join("; ");
  }
  return value.map((entry) => (Array.isArray(entry) ? `(${valueText(entry)})` : valueText(entry))).join(", ");
}

/** An option's value as a form shows it. */
export function valuePhrase({ name, choices, formula }: Option, value: unknown): string {
  if (name === "fixed") return ((value ?? []) as FixedEntry[]).map(fixedPhrase).join("; ") || "none";
  if (typeof value === "boolean") return value ? "on" : "off";
  const text = formula ? formulaWords(valueText(value)) : valueText(value);
  return choices?.find((choice) => choice.value === value)?.label ?? (text || "automatic");
}

/** An option as a phrase: "bias correction off", "interval: Poisson". */
export function describeOption(option: Option, value: unknown): string {
  const [name, chosen] = [option.label.toLowerCase(), valuePhrase(option, value)];
  // Away from its menu, a model such as "The sample (Mt)" is best known by its symbol.
  const symbol = typeof value === "boolean" ? chosen : /\((M\w+)\)$/.exec(chosen)?.[1];
  return symbol ? `${name} ${symbol}` : `${name}: ${chosen}`;
}

/** Those of the fields that the input sets, apart from those that every figure shows, and a secondary formula at its default. */
export function givenFields<Field extends Option>(
  fields: readonly Field[],
  input: Record<string, unknown>,
): Field[] {
  return fields
    .filter(({ name }) => name in input && !["confidence", "times", "timeUnit"].includes(name))
    .filter((field) => !field.secondary || input[field.name] !== field.default);
}

/** The fixed values are left to `fixedSentence`. */
export function settingsText(fields: readonly Option[], input: Record<string, unknown>): string {
  return givenFields(fields, input)
    .filter(({ name }) => name !== "fixed")
    .map((field) => describeOption(field, input[field.name]))
    .join("; ");
}

/** For a methods paragraph. It is empty if nothing was fixed. */
export function fixedSentence({ fixed = [] }: Record<string, unknown>): string {
  const phrases = (fixed as FixedEntry[]).map(fixedPhrase);
  if (phrases.length === 0) return "";
  return `We fixed ${formatList(phrases, "and")}. A fixed value has no error, and was not counted as a parameter.`;
}

/** The first words of titles that are no one's name, and so lose their capital within a sentence. */
const COMMON_WORD = /^(Closed|Closure|Dead|Jackknife|Log|Multi|Open|Removal|Robust)\b/;

/** "the Chapman method", "Bailey's inverse sampling", "the robust design". */
export function methodPhrase(title: string): string {
  if (/['’]s /.test(title)) return title;
  const name = title.replace(COMMON_WORD, (word) => word.toLowerCase());
  return /\b(tests?|methods?|models?|estimator|design)\b/i.test(name) ? `the ${name}` : `the ${name} method`;
}
