import fc from "fast-check";
import { expect, test } from "vitest";
import { estimateRows } from "../../result/rows.ts";
import { anyStudy } from "../../study/study.fixture.ts";
import { fisherFord, jacksonNegative, jollySeber, manlyParr, tripleCatch } from "./index.ts";

function rowsOf(method, study) {
  try {
    return estimateRows(method({ study }));
  } catch (error) {
    if (error.code !== "not-estimable") throw error;
    return [];
  }
}

test.each(Object.entries({ fisherFord, jacksonNegative, jollySeber, manlyParr, tripleCatch }))(
  "%s puts every rate, and its recruits, inside an interval of some width",
  (_, method) => {
    fc.assert(
      fc.property(anyStudy, (study) => {
        for (const { quantity, value, lower, upper } of rowsOf(method, study)) {
          if (value === null || /population|marked/i.test(quantity)) continue;
          expect(lower ?? -Infinity).toBeLessThan(upper ?? Infinity);
          expect(lower ?? value).toBeLessThanOrEqual(value);
          expect(upper ?? value).toBeGreaterThanOrEqual(value);
        }
      }),
    );
  },
);
