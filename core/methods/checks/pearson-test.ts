// Pearson's test of a table of releases by their fates, against what a fitted model expects.
import { sumTests, type TestStatistics } from "../../numerics/chi-square-test.ts";
import { sum, sumOver } from "../../numerics/sums.ts";

/** The animals of one release, by their fate. The fates that are least expected come last. */
export interface FittedRow {
  observed: readonly number[];
  expected: readonly number[];
}

/** Pools fates from the last one back, until each class expects enough. Gives where each class starts, last first. */
function classStarts(expected: readonly number[], leastExpected: number): number[] {
  const starts = [];
  for (let [x, e] = [expected.length - 1, 0]; x >= 0; x--) {
    e += expected[x];
    if (e < leastExpected) continue;
    starts.push(x);
    e = 0;
  }
  return starts.length > 1 ? starts.with(-1, 0) : [];
}

/** Adds up the counts of a table in the classes that the test uses. */
export type Pooling = (table: readonly (readonly number[])[]) => number[];

/** Each row's total takes a degree of freedom, and so does each parameter. Their number may depend on the pooling. */
export function pearsonTest(
  rows: readonly FittedRow[],
  parameters: number | ((pool: Pooling) => number),
  leastExpected = 5,
): TestStatistics | undefined {
  const starts = rows.map(({ expected }) => classStarts(expected, leastExpected));
  const pool: Pooling = (table) =>
    starts.flatMap((row, r) => row.map((start, c) => sum(table[r].slice(start, row[c - 1]))));
  const [o, e] = [pool(rows.map((row) => row.observed)), pool(rows.map((row) => row.expected))];
  const chiSquare = sumOver(e.length, (c) => (o[c] - e[c]) ** 2 / e[c]);
  const totals = starts.filter(({ length }) => length > 0).length;
  const fitted = typeof parameters === "number" ? parameters : parameters(pool);
  return sumTests([{ chiSquare, degreesOfFreedom: e.length - totals - fitted }]);
}
