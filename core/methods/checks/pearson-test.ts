// Pearson's test of a table of releases by their fates, against what a fitted model expects.
import { sumTests, type TestStatistics } from "../../numerics/chi-square-test.ts";
import { sum } from "../../numerics/sums.ts";

/** The animals of one release, by their fate. The fates that are least expected come last. */
export interface FittedRow {
  observed: readonly number[];
  expected: readonly number[];
}

/** Pools classes from the last one back, until each expects enough. */
function pooledClasses({ observed, expected }: FittedRow, leastExpected: number): { o: number; e: number }[] {
  const classes = [];
  let [o, e] = [0, 0];
  for (let x = observed.length - 1; x >= 0; x--) {
    [o, e] = [o + observed[x], e + expected[x]];
    if (e < leastExpected) continue;
    classes.push({ o, e });
    [o, e] = [0, 0];
  }
  const first = classes.at(-1);
  if (first) [first.o, first.e] = [first.o + o, first.e + e];
  return classes;
}

/** Each row's total takes a degree of freedom, and so does each parameter. */
export function pearsonTest(
  rows: readonly FittedRow[],
  parameters: number,
  leastExpected = 5,
): TestStatistics | undefined {
  const pooled = rows.map((row) => pooledClasses(row, leastExpected)).filter(({ length }) => length > 1);
  const classes = pooled.flat();
  const chiSquare = sum(classes.map(({ o, e }) => (o - e) ** 2 / e));
  return sumTests([{ chiSquare, degreesOfFreedom: classes.length - pooled.length - parameters }]);
}
