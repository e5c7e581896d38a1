// It stands apart from the units so that a calculator, which knows its own quantities, need not load the list of all.
import { QUANTITIES, type Quantity } from "./quantities.ts";
import { type Units, withUnit } from "./units.ts";

/** "Survival rate per month", "Density (per ha)", "Population". */
export function quantityLabel(name: Quantity, units: Units = {}): string {
  return withUnit({ name, ...QUANTITIES[name] }, units).label;
}
