// The values of a function in a formula.
import { invalidInput } from "../errors.ts";
import { breaksOf, classLabels } from "../input/cuts.ts";
import { msg } from "../text/message.ts";
import { quote } from "../text/wording.ts";
import { type Call, callText } from "./calls.ts";
import type { Variable } from "./variable.ts";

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
