// Animals that differ from each other, by attributes that the field worker records or in ways that no one sees.
import * as z from "zod";
import { invalidInput } from "../../errors.ts";
import { field, listOf } from "../../input/fields.ts";
import { strictObject } from "../../input/validate.ts";
import { drawNormal } from "../../numerics/draws.ts";
import type { Random } from "../../numerics/random.ts";
import { sum } from "../../numerics/sums.ts";
import { type Attribute, AttributeBuilder, type AttributeValue } from "../../study/attributes.ts";
import { quote } from "../../text/wording.ts";

const name = z.string({ error: "a name" }).min(1).max(60);
const effect = (title: string, rate: string): z.ZodOptional<z.ZodNumber> =>
  field(
    z.number({ error: "a number from −10 to 10" }).min(-10).max(10),
    "number",
    title,
    `What one unit of the attribute, or each level after the first, adds to the logit of ${rate}.`,
  ).optional();

const attribute = strictObject({
  name: field(name, "text", "Name", "The attribute's name, for use in a formula."),
  levels: field(
    listOf(name, "a list of two or more names").min(2).max(20),
    "names",
    "Levels",
    "Its values, which are equally likely. Without them it is a standard normal number.",
  ).optional(),
  captureEffect: effect("Effect on capture", "the capture probability"),
  survivalEffect: effect("Effect on survival", "survival between two samples"),
});

export const individualFields = {
  captureHeterogeneity: field(
    z.number({ error: "a standard deviation from 0 to 5" }).min(0).max(5),
    "number",
    "Capture heterogeneity",
    "The standard deviation among animals of the logit of their capture probability. The probability that you give is then the median.",
  ).optional(),
  attributes: field(
    listOf(attribute, "a list of attributes").max(5),
    "json",
    "Attributes",
    "What is recorded of each animal, with its effects on capture and survival.",
    { "x-entry": "Attribute" },
  ).optional(),
};

export type Individuality = z.output<z.ZodObject<typeof individualFields>>;

export interface Individual {
  values: AttributeValue[];
  /** The factors by which its odds differ from those of its class. */
  captureOdds: number;
  survivalOdds: number;
}

/** Undefined when the animals of a class are all alike, and can be drawn together. */
export function individualityOf({
  captureHeterogeneity,
  attributes = [],
}: Individuality): Individuality | undefined {
  const twice = attributes.find(({ name }, a) => attributes.findIndex((other) => other.name === name) < a);
  if (twice)
    throw invalidInput(`Two attributes are called ${quote(twice.name)}. Rename one.`, {
      field: "scenario.attributes",
    });
  return captureHeterogeneity || attributes.length > 0 ? { captureHeterogeneity, attributes } : undefined;
}

export function drawIndividual(
  { captureHeterogeneity, attributes = [] }: Individuality,
  random: Random,
): Individual {
  let [capture, survival] = [captureHeterogeneity ? captureHeterogeneity * drawNormal(random) : 0, 0];
  const values = attributes.map(({ levels, captureEffect = 0, survivalEffect = 0 }) => {
    const x = levels ? Math.floor(random() * levels.length) : drawNormal(random);
    capture += captureEffect * x;
    survival += survivalEffect * x;
    return levels ? levels[x] : x;
  });
  return { values, captureOdds: Math.exp(capture), survivalOdds: Math.exp(survival) };
}

/** The factor on the odds of a rate that all the animals of a stratum share, or NaN if they differ among themselves. */
export function oddsInStratum(
  { captureHeterogeneity, attributes = [] }: Individuality,
  effect: "captureEffect" | "survivalEffect",
  stratum: Record<string, string>,
): number {
  if (effect === "captureEffect" && captureHeterogeneity) return Number.NaN;
  const logOdds = attributes.map(({ name, levels = [], [effect]: size }) => {
    const level = levels.indexOf(stratum[name]);
    return !size ? 0 : level < 0 ? Number.NaN : size * level;
  });
  return Math.exp(sum(logOdds));
}

export function withOdds(chance: number, factor: number): number {
  return (chance * factor) / (chance * factor + 1 - chance);
}

/** The attributes of a study whose rows belong to these animals. */
export function attributesOf({ attributes = [] }: Individuality, rows: readonly Individual[]): Attribute[] {
  return attributes.flatMap(({ name }, a) => {
    const builder = new AttributeBuilder(name);
    for (const [row, { values }] of rows.entries()) builder.set(row, values[a]);
    return builder.build() ?? [];
  });
}
