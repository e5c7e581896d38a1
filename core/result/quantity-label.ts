// This is apart from the units, so that a calculator need not load the description of every quantity.
import { QUANTITIES, type Quantity } from "./quantities.ts";
import type { TimeUnit } from "./time-unit.ts";
import { withUnit } from "./units.ts";

/** "Survival rate per month", "Population". */
export function quantityLabel(name: Quantity, timeUnit?: TimeUnit): string {
  return withUnit(QUANTITIES[name], timeUnit).label;
}
