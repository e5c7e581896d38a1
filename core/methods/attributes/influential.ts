// Finds the single animals that can decide a result. The usual cause is a mistyped value, so each is named by its line.

import { argumentsOf, type Frame } from "../../models/frame.ts";
import { sum } from "../../numerics/sums.ts";
import type { Warning } from "../../result/result.ts";
import type { NumericAttribute } from "../../study/attributes.ts";
import { namedAttributes } from "../../study/changing-attributes.ts";
import type { Study } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { formatCount, formatFew, quote } from "../../text/wording.ts";
import { warning } from "../results/warnings.ts";

/** In standard deviations. A normal attribute has such a value in fewer than one animal in a million. */
const FAR = 5;
/** The middle 80% of a normal distribution spans this many standard deviations. */
const SDS_IN_MIDDLE = 2.563;
/** With fewer values, those that mark the middle 80% are too uncertain to judge the rest by. */
const MIN_VALUES = 20;
/** A judgement: one animal may supply this share of an estimate, or of an attribute's sum of squares. */
const MAX_SHARE = 0.1;
/** In a small study every animal has a large share. So it must also count for this many times as much as the rest do. */
const MAX_RATIO = 5;

function placeOf({ sources }: Study, row: number): string {
  return sources ? `${sources.unit} ${sources.numbers[row]}` : `history ${row + 1}`;
}

/** The rows that have a value, from the least value to the greatest. */
export function sortedRows({ values }: NumericAttribute): number[] {
  return [...values.keys()].filter((row) => !Number.isNaN(values[row])).sort((a, b) => values[a] - values[b]);
}

/** The rows whose values lie far from the rest. Sizes are often skewed, so they must do so in logarithms too. */
export function outlyingRows(attribute: NumericAttribute, { counts }: Study): number[] {
  const [{ values }, rows] = [attribute, sortedRows(attribute)];
  const animals = sum(rows.map((row) => counts[row]));
  if (animals < MIN_VALUES) return [];
  const [low, middle, high] = [0.1, 0.5, 0.9].map((share) => {
    let [r, below] = [0, counts[rows[0]]];
    while (below < share * animals) below += counts[rows[++r]];
    return values[rows[r]];
  });
  const isFar = (value: number, sds: number, scale: (x: number) => number): boolean =>
    Math.abs(scale(value) - scale(middle)) > (sds * (scale(high) - scale(low))) / SDS_IN_MIDDLE;
  const sds = Math.max(FAR, Math.sqrt(MAX_SHARE * animals));
  // A column that is nearly all one value is a flag, and not a measurement.
  const isOutlying = (value: number): boolean =>
    low < high && isFar(value, sds, Number) && (low <= 0 || value <= 0 || isFar(value, FAR, Math.log));
  return rows.filter((row) => isOutlying(values[row]));
}

/** One warning or none. `effect` says what such a value does to this method's result. */
export function outlyingValues(attribute: NumericAttribute, study: Study, effect: string): Warning[] {
  const rows = outlyingRows(attribute, study);
  if (rows.length === 0) return [];
  const found = formatFew(rows.map((row) => `${attribute.values[row]} at ${placeOf(study, row)}`));
  const message = `${quote(attribute.name)} is ${found}, which is far from the values of the other animals. It may be a typing mistake. ${effect}`;
  return [warning("influential-animal", message)];
}

/** A warning for each attribute of a model that has such values. */
export function outlyingCovariates({ study, variables }: Frame): Warning[] {
  const effect = "One such value can decide the fitted effect, and every estimate that depends on it.";
  const used = argumentsOf(variables.values()).filter(({ along }) => along === "profile");
  return namedAttributes(study ?? {}).flatMap((attribute) =>
    attribute.kind === "numeric" && used.some(({ name }) => name === attribute.name)
      ? outlyingValues(attribute, study as Study, effect)
      : [],
  );
}

/** A Horvitz-Thompson sum, with the profile whose animals each count for the most in it. */
export interface WeightedCount {
  seen: number;
  missed: number;
  heaviest: { profile: number; weight: number };
}

/** One warning or none. With several sums, which are those of sessions, it is for the one that is worst. */
export function dominantAnimal({ study, profileOf }: Frame, sums: readonly WeightedCount[]): Warning[] {
  const shares = sums.map(({ seen, missed, heaviest: { weight } }) =>
    weight * (seen - 1) > MAX_RATIO * (seen + missed - weight) ? weight / (seen + missed) || 0 : 0,
  );
  const i = shares.indexOf(Math.max(...shares));
  if (!study || !profileOf || shares[i] <= MAX_SHARE) return [];
  const { seen, missed, heaviest } = sums[i];
  const [own, all] = [heaviest.weight, seen + missed].map((animals) => formatCount(Math.round(animals)));
  const where = sums.length > 1 ? `session ${i + 1}` : "the estimate";
  const message = msg`The animal at ${placeOf(study, profileOf.indexOf(heaviest.profile))} stands for ${own} of the ${all} animals in ${where}, because the model gives it almost no chance of being caught. [Check its attributes. If they are right, report the estimate both with it and without it.]`;
  return [warning("influential-animal", message, sums.length > 1 ? i + 1 : undefined)];
}
