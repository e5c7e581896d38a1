// Ages, functions and their classes in words, as a result's tables need them. The words for other terms are in term-names.ts.
import { rangeFrom } from "../../input/ranges.ts";
import { type Call, callOf } from "../../models/calls.ts";
import type { Stratum } from "../../result/result.ts";
import { formatList } from "../../text/wording.ts";

export const AGE_NOUNS: ReadonlyMap<string, string> = new Map([
  ["timeSinceMarking", "time since marking"],
  ["currentAge", "age"],
]);

export function callNoun({ function: name, variable, numbers }: Call): string {
  const noun = variable === "trend" ? "time" : (AGE_NOUNS.get(variable) ?? variable);
  if (name === "cut") return `classes of ${noun} (split at ${formatList(numbers, "and")})`;
  if (name === "factor") return `values of ${noun}`;
  return `the ${name === "log" ? "logarithm" : numbers[0] === "2" ? "square" : "cube"} of ${noun}`;
}

/** For a table, in which a name stays as it is, unless it is an age or a function. */
export function shortName(name: string): string {
  const call = callOf(name);
  return call ? callNoun(call).replace(/^classes of /, "") : (AGE_NOUNS.get(name) ?? name);
}

/** A range such as "2..4" in words. Any other value is left as it is. */
export function valueWords(value: string | number): string {
  const range = rangeFrom(value);
  if (!range) return String(value);
  const { from, to } = range;
  return from === -Infinity ? `under ${to}` : to === Infinity ? `${from} and over` : `${from} to under ${to}`;
}

function levelName(name: string, level: string): string {
  const call = callOf(name);
  if (call) return `${shortName(call.variable)}${call.function === "cut" ? " " : "="}${level}`;
  // A value that is fixed for some values of a number makes the classes "yes" and "no".
  const [, variable, values] = /^(.+) is (.*\d.*)$/.exec(name) ?? [];
  if (!variable || !["yes", "no"].includes(level)) return `${name}=${level}`;
  const [, from, to] = /^([^ ]*?)\.\.([^ ]*)$/.exec(values) ?? [];
  if (level === "no" && (from === "" || to === ""))
    return `${shortName(variable)} ${valueWords(`${to}..${from}`)}`;
  const words = values.split(" or ").map(valueWords).join(" or ");
  return `${shortName(variable)} ${level === "no" ? "other than " : ""}${words}`;
}

/** Such as "sex=F, age 1 to under 3". A CSV has `stratumLabel`, which names the terms as a formula does. */
export function stratumName({ attributes }: Pick<Stratum, "attributes">): string {
  return Object.entries(attributes)
    .map(([name, level]) => levelName(name, level))
    .join(", ");
}

/** "sex=M:age 3 and over", for the coefficient `sex=M:cut(currentAge, 3)=3 and over`. */
export function coefficientName(column: string): string {
  return column
    .replace(/(?<=^|:)((?:cut|factor)\((?:`[^`]+`|[^()`])*\))=/g, (_, name) => levelName(name, ""))
    .replace(/(?<=^|:)[^:=]+(?=:|$)/g, shortName);
}
