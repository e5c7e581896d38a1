import { chiSquareTail } from "./distributions.ts";
import { sum } from "./sums.ts";

export type ChiSquareTest = Record<"chiSquare" | "degreesOfFreedom", number>;

/** `overdispersion` is ĉ, the chi-square divided by its degrees of freedom. */
export type TestStatistics = ChiSquareTest & Record<"pValue" | "overdispersion", number>;

/** The total of independent tests, or undefined if none has a degree of freedom. */
export function sumTests(
  tests: readonly (Partial<Record<keyof ChiSquareTest, number | null>> | undefined)[],
): TestStatistics | undefined {
  const made = tests.filter(
    (test): test is ChiSquareTest => typeof test?.chiSquare === "number" && Number(test.degreesOfFreedom) > 0,
  );
  if (made.length === 0) return undefined;
  const chiSquare = sum(made.map((test) => test.chiSquare));
  const degreesOfFreedom = sum(made.map((test) => test.degreesOfFreedom));
  const pValue = chiSquareTail(chiSquare, degreesOfFreedom);
  return { chiSquare, degreesOfFreedom, pValue, overdispersion: chiSquare / degreesOfFreedom };
}
