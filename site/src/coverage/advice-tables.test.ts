import { methodOf } from "@recapture/core/methods/catalogue";
import { expect, test } from "vitest";
import { adviceRows } from "./advice-tables.ts";

/** The number of populations whose names match, and the range of their coverages as a sentence gives it. */
function measured(names) {
  const coverages = adviceRows
    .filter(({ name }) => names.test(name))
    .map(({ told }) => Math.round(told.coverage));
  return [coverages.length, `${Math.min(...coverages)}% to ${Math.max(...coverages)}%`];
}

test("the coverage that a report cites for each average is the one that was measured", () => {
  const [closed, open, unmodelled] = [/^Closed, (?!but)/, /^Open, (?!but)/, /^Open, but/].map(measured);
  expect(methodOf("closed-average").measuredCoverage).toMatch(
    new RegExp(`of ${closed[0]} kinds .* in ${closed[1]}\\.$`),
  );
  expect(methodOf("open-average").measuredCoverage).toMatch(
    new RegExp(`of ${open[0]} kinds .* in ${open[1]}\\. .* ${unmodelled[1]}\\.$`),
  );
});
