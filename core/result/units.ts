// The one place where rates, times and areas get their unit, for the site, the command and the CSV.

import type { Quantity, QuantityDescription } from "./quantities.ts";
import type { Result } from "./result.ts";
import type { TimeUnit } from "./time-unit.ts";

export type Units = Pick<Result, "timeUnit" | "areaUnit">;

/** What a quantity is called in a sentence, and any unit that follows its figure, as in "8.85 per ha". */
interface Words {
  noun: string;
  suffix: string;
}

type Named = QuantityDescription & { name: Quantity; words?: Words };

const UNKNOWN = "unit of time";

const AREA_NAMES = {
  ha: { symbol: "ha", word: "hectare" },
  km2: { symbol: "km²", word: "square kilometre" },
};

/** In a spatial result, these quantities belong to a place, and their labels must say which. */
const IN_SPACE: { [Name in Quantity]?: Pick<Named, "label" | "meaning"> } = {
  population: {
    label: "Population in the habitat",
    meaning: "The animals whose centres of activity lie in the habitat.",
  },
  captureProbability: {
    label: "Detection at the centre (g₀)",
    meaning:
      "The chance that a detector at an animal's centre of activity records it in a sample. For counts, it is the mean number of visits.",
  },
  recaptureProbability: {
    label: "Detection at the centre once caught (g₀)",
    meaning: "The same, for an animal that has been caught before.",
  },
};

/** "per month" for a rate, and nothing for any other quantity. */
export function rateUnit(
  { perTime }: Pick<QuantityDescription, "perTime">,
  timeUnit?: TimeUnit,
): string | undefined {
  return perTime && `per ${timeUnit ?? UNKNOWN}`;
}

/** A quantity's unit, such as "per month", "per ha", "km²" or "m". Most have none. */
export function unitOf(
  quantity: Pick<QuantityDescription, "dimension" | "perTime">,
  { timeUnit, areaUnit = "ha" }: Units,
): string | undefined {
  const { symbol } = AREA_NAMES[areaUnit];
  const spatial = { density: `per ${symbol}`, area: symbol, distance: "m" };
  if (quantity.dimension === "time") return timeUnit ? `${timeUnit}s` : "units of time";
  return quantity.dimension ? spatial[quantity.dimension] : rateUnit(quantity, timeUnit);
}

/** A quantity whose label and meaning name its unit. A second call does nothing. */
export function withUnit(quantity: Named, units: Units): Named {
  const { timeUnit, areaUnit } = units;
  const unit = unitOf(quantity, units);
  if (!unit) return areaUnit ? { ...quantity, ...IN_SPACE[quantity.name] } : quantity;
  return {
    ...quantity,
    label: `${quantity.label} ${quantity.perTime ? unit : `(${unit})`}`,
    meaning: quantity.meaning
      .replace(UNKNOWN, timeUnit ?? UNKNOWN)
      .replace("unit of area", AREA_NAMES[areaUnit ?? "ha"].word),
    perTime: undefined,
    dimension: undefined,
    ...(quantity.dimension && { words: { noun: quantity.label.toLowerCase(), suffix: ` ${unit}` } }),
  };
}

export function quantityWords(quantity: Named, units: Units): Words {
  const { words, label } = withUnit(quantity, units);
  return words ?? { noun: label.toLowerCase(), suffix: "" };
}

/** "Time (months)", for a column or an axis of times. */
export function timeLabel(timeUnit?: TimeUnit, label = "Time"): string {
  return timeUnit ? `${label} (${timeUnit}s)` : label;
}

/**
 * A time to two decimals. One below 1 keeps three figures, and a calendar year three decimals, which tell days apart.
 * A year takes no comma.
 */
export function formatTime(time: number): string {
  const rounded = Math.abs(time) < 1 ? time.toPrecision(3) : time.toFixed(Math.abs(time) < 1000 ? 2 : 3);
  return String(Number(rounded)).replace("-", "−");
}
