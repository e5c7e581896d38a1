// The kinds of field that scenarios share.

import * as z from "zod";
import { invalidInput } from "../../errors.ts";
import { validateTimes } from "../../input/checks.ts";
import { field, listOf } from "../../input/fields.ts";
import { LIMITS } from "../../limits.ts";
import { joinNames, msg } from "../../text/message.ts";
import { formatCount, pluralize } from "../../text/wording.ts";

export type Varying = number | readonly number[];

const CHANCE = "a chance from 0 to 1";

export const probabilityValue = z.number({ error: CHANCE }).min(0).max(1);

export function probability(title: string, description: string): z.ZodNumber {
  return field(probabilityValue, "number", title, description);
}

type OneOrList<Entry extends z.ZodType> = z.ZodUnion<[Entry, z.ZodArray<Entry>]>;

export function oneOrList<Entry extends z.ZodType>(
  entry: Entry,
  what: string,
  title: string,
  description: string,
): OneOrList<Entry> {
  const error = `${what}, or a list of them`;
  return field(z.union([entry, listOf(entry, error).min(1)], { error }), "list", title, description);
}

export function probabilities(title: string, description: string): OneOrList<z.ZodNumber> {
  return oneOrList(probabilityValue, CHANCE, title, description);
}

export function integerField(least: number, most: number, title: string, description: string): z.ZodInt {
  const error = `a whole number from ${formatCount(least)} to ${formatCount(most)}`;
  return field(z.int({ error }).min(least).max(most), "number", title, description);
}

export function numberField(least: number, most: number, title: string, description: string): z.ZodNumber {
  const error = `a number from ${formatCount(least)} to ${formatCount(most)}`;
  return field(z.number({ error }).min(least).max(most), "number", title, description);
}

export function animals(title: string, description: string): z.ZodInt {
  return integerField(1, LIMITS.count, title, description);
}

export function occasions(description: string, least = 1): z.ZodInt {
  return integerField(least, LIMITS.samples, "Samples", description);
}

export const survivalByAge = field(
  listOf(probabilityValue, "a list of one or more chances").min(1),
  "list",
  "Survival by age",
  "The chance of surviving one unit of time at age 0, 1, 2, …. The last entry holds for all older animals.",
);

function ofLength(list: readonly number[], length: number, field: string, entry: string): number[] {
  if (list.length === length) return [...list];
  throw invalidInput(
    msg`"${field}" has ${pluralize(list.length, "entry", "entries")}, but it needs ${length}: one for each ${entry}.`,
    { field, value: list.length },
  );
}

/** One value for each of `length` samples, or whatever `entry` names. A query sends a lone value as a list of one. */
export function broadcast(value: Varying, length: number, field: string, entry = "sample"): number[] {
  const list = [value].flat();
  return list.length === 1 ? new Array<number>(length).fill(list[0]) : ofLength(list, length, field, entry);
}

export function timesOf(times: readonly number[] | undefined, samples: number): number[] {
  const field = "scenario.times";
  return validateTimes(times && ofLength(times, samples, field, "sample"), samples, field);
}

/** Refuses a scenario that gives two of these fields, or, if one is `needed`, none. */
export function checkOneOf<Given extends object>(
  scenario: Given,
  names: readonly (keyof Given & string)[],
  needed: boolean,
): void {
  const given = names.filter((name) => scenario[name] !== undefined);
  if (given.length > 1) {
    throw invalidInput(
      msg`The scenario has ${joinNames(given, "and")}, which set the same thing. Keep one.`,
      {
        field: `scenario.${given[1]}`,
      },
    );
  }
  if (needed && given.length === 0) {
    throw invalidInput(msg`The scenario needs ${joinNames(names, "or")}.`, {
      field: `scenario.${names[0]}`,
    });
  }
}

export function checkWithin<Name extends string>(
  scenario: Record<Name, number>,
  part: Name,
  total: Name,
  prefix = "scenario.",
): void {
  if (scenario[part] <= scenario[total]) return;
  throw invalidInput(
    msg`"${prefix}${part}" is ${formatCount(scenario[part])}, but it cannot exceed "${prefix}${total}", which is ${formatCount(scenario[total])}.`,
    { field: prefix + part, value: scenario[part] },
  );
}
