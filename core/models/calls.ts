// The functions that a formula may apply to one variable. A call is a variable in its own right, and its name is its text.
import { invalidInput } from "../errors.ts";
import { breaksOf, classLabels } from "../input/ranges.ts";
import { msg } from "../text/message.ts";
import { quote } from "../text/wording.ts";
import type { Variable } from "./variable.ts";

export const NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*";
export const PLAIN_NAME = new RegExp(`^${NAME}$`, "u");

const CALL = new RegExp(`^(cut|log|factor|I)\\(\\s*(\`[^\`]+\`|${NAME})\\s*([,^][^()]*)?\\)$`, "u");

export interface Call {
  function: "cut" | "log" | "factor" | "I";
  variable: string;
  /** The breaks of `cut`, or the power of `I`, as they were typed. */
  numbers: string[];
}

/** Reads `cut(x, 1, 3)`, `log(x)`, `factor(x)`, `I(x^2)` or `I(x^3)`. */
export function callOf(text: string): Call | undefined {
  const [, name, variable, rest = ""] = CALL.exec(text) ?? [];
  const pattern = name === "cut" ? /^,/ : name === "I" ? /^\^\s*[23]\s*$/ : /^$/;
  if (!name || !pattern.test(rest)) return undefined;
  const numbers = rest ? rest.slice(1).split(",") : [];
  return {
    function: name as Call["function"],
    variable: variable.replace(/^`|`$/g, ""),
    numbers: numbers.map((number) => number.trim()),
  };
}

/** The one spelling of a call, so that two which differ only in their spaces are the same term. */
export function callText({ function: name, variable, numbers }: Call): string {
  const argument = PLAIN_NAME.test(variable) ? variable : `\`${variable}\``;
  return `${name}(${[argument, ...numbers].join(name === "I" ? "^" : ", ")})`;
}

/** The variable that a term reads: `mass` for `log(mass)`, and for `mass` itself. */
export const argumentOf = (name: string): string => callOf(name)?.variable ?? name;

export function breaksIn({ variable, numbers }: Call, field: string): number[] {
  return breaksOf({ column: variable, breaks: numbers }, field);
}

/** A variable whose levels are numbers, as those of `time` are, stands for those numbers. */
function numbersIn({ name, levels, values }: Variable, call: Call, field: string): Float64Array {
  const word = levels?.find((level) => !Number.isFinite(Number(level)));
  if (word === undefined)
    return Float64Array.from(values, (value) => (levels ? Number(levels[value]) : value));
  const message = msg`"${field}" has ${quote(callText(call))}, but ${quote(name)} has values such as ${quote(word)} that are not numbers. Use ${quote(name)} by itself.`;
  throw invalidInput(message, { field, value: name });
}

/** A missing value stays missing. */
export function applyCall(call: Call, argument: Variable, field: string): Variable {
  const result = { ...argument, name: callText(call), aliases: undefined };
  if (call.function === "factor" && argument.levels) return result;
  const numbers = numbersIn(argument, call, field);
  if (call.function === "factor") {
    const distinct = [...new Set(numbers)].filter((x) => !Number.isNaN(x)).sort((a, b) => a - b);
    const places = new Map(distinct.map((x, place) => [x, place]));
    return { ...result, levels: distinct.map(String), values: numbers.map((x) => places.get(x) ?? x) };
  }
  if (call.function === "cut") {
    const breaks = breaksIn(call, field);
    const classOf = (x: number): number =>
      Number.isNaN(x) ? x : breaks.findLastIndex((from) => x >= from) + 1;
    return { ...result, levels: classLabels(breaks), values: numbers.map(classOf) };
  }
  const apply = call.function === "log" ? Math.log : (x: number): number => x ** Number(call.numbers[0]);
  const of = argument.levels ? undefined : { argument, apply };
  return { ...result, levels: undefined, values: numbers.map(apply), of };
}
