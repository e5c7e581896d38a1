// The one place where rates and times get their unit, for the site, the command and the CSV.

import type { QuantityDescription } from "./quantities.ts";
import { QUANTITIES, type Quantity } from "./quantities.ts";
import type { TimeUnit } from "./time-unit.ts";

const UNKNOWN = "unit of time";

/** "per month" for a rate, and nothing for any other quantity. */
export function rateUnit(
  { perTime }: Pick<QuantityDescription, "perTime">,
  timeUnit?: TimeUnit,
): string | undefined {
  return perTime && `per ${timeUnit ?? UNKNOWN}`;
}

/** A quantity whose label and meaning name its unit. It is then no longer `perTime`, so a second call does nothing. */
export function withUnit<Described extends QuantityDescription>(
  quantity: Described,
  timeUnit?: TimeUnit,
): Described {
  if (!quantity.perTime) return quantity;
  return {
    ...quantity,
    label: `${quantity.label} ${rateUnit(quantity, timeUnit)}`,
    meaning: quantity.meaning.replace(UNKNOWN, timeUnit ?? UNKNOWN),
    perTime: undefined,
  };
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

/** "Survival rate per month", "Population". */
export function quantityLabel(name: Quantity, timeUnit?: TimeUnit): string {
  return withUnit(QUANTITIES[name], timeUnit).label;
}
