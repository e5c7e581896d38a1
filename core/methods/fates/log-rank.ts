// Mantel's (1966) test that groups have the same survival. At each time of death, the deaths are hypergeometric among those at risk.
import { forwardSolve, independentColumns } from "../../numerics/cholesky.ts";
import { chiSquareTail } from "../../numerics/distributions.ts";
import { dot, sum, zeros } from "../../numerics/sums.ts";
import { countWork } from "../../numerics/work.ts";
import { placesOf, type RiskSet } from "./risk-sets.ts";

export interface LogRankTest {
  observed: number[];
  expected: number[];
  chiSquare: number;
  /** One less than the groups, unless some were never at risk beside the others. */
  degreesOfFreedom: number;
  pValue: number;
}

/** `times` are those of all the deaths, in order. */
export function logRank(groups: readonly RiskSet[][], times: readonly number[]): LogRankTest {
  const G = groups.length;
  countWork(0.01 * G * G * times.length);
  const places = groups.map((sets) => placesOf(sets, times));
  const [observed, expected, V] = [zeros(G), zeros(G), new Float64Array(G * G)];
  times.forEach((time, j) => {
    const sets = groups.map((each, g): RiskSet | undefined => each[places[g][j]]);
    const atRisk = sets.map((set) => set?.atRisk ?? 0);
    const deaths = sets.map((set) => (set?.to === time ? set.deaths : 0));
    const [n, d] = [sum(atRisk), sum(deaths)];
    for (let g = 0; g < G; g++) {
      observed[g] += deaths[g];
      expected[g] += (d * atRisk[g]) / n;
      for (let h = 0; n > 1 && h <= g; h++)
        V[g * G + h] += ((d * (n - d)) / (n - 1)) * (atRisk[g] / n) * (Number(g === h) - atRisk[h] / n);
    }
  });
  // χ² = (O − E)′ V⁻ (O − E). The differences add up to 0, so V is singular and one group drops out.
  const { kept, factor } = independentColumns(V, G);
  const z = forwardSolve(
    factor,
    kept.map((g) => observed[g] - expected[g]),
  );
  const [chiSquare, degreesOfFreedom] = kept.length > 0 ? [dot(z, z), kept.length] : [Number.NaN, 0];
  return {
    observed,
    expected,
    chiSquare,
    degreesOfFreedom,
    pValue: chiSquareTail(chiSquare, degreesOfFreedom),
  };
}
