import { expect, test } from "vitest";
import { QUANTITIES } from "./quantities.ts";
import { quantityLabel } from "./quantity-label.ts";
import { quantityWords, withUnit } from "./units.ts";

test("densities, areas and distances are labelled with their units", () => {
  const names = ["density", "homeRange", "effectiveArea", "scale", "population"];
  expect(names.map((name) => quantityLabel(name, { areaUnit: "km2" }))).toEqual([
    "Density (per km²)",
    "Home range (km²)",
    "Effective area (km²)",
    "Spatial scale σ (m)",
    "Population in the habitat",
  ]);
  expect(quantityLabel("population")).toBe("Population");
  expect(quantityWords({ name: "density", ...QUANTITIES.density }, { areaUnit: "ha" })).toEqual({
    noun: "density",
    suffix: " per ha",
  });
});

test("a unit is named only once", () => {
  const units = { areaUnit: "ha", timeUnit: "year" };
  for (const [name, quantity] of Object.entries(QUANTITIES)) {
    const once = withUnit({ name, ...quantity }, units);
    expect(withUnit(once, units)).toEqual(once);
  }
});
