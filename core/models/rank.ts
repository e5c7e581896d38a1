// Which directions the data cannot see (Catchpole and Morgan's test of parameter redundancy, done numerically).
import { jacobian, nullSpace } from "../numerics/estimable.ts";
import { zeros } from "../numerics/sums.ts";
import type { Model, ModelObjective } from "./model.ts";
import { quasiRandom } from "./parameter.ts";

/** A point, and the null space of the Jacobian of the model's statistics there, per `units` of each coordinate. */
export interface LocalRank {
  x: readonly number[];
  units: number[];
  nullBasis: number[][];
}

/** A long list is folded into `length` sums with irregular weights, which keeps its rank and bounds the memory. */
function folded(statistics: number[], length: number): number[] {
  if (statistics.length <= length) return statistics;
  const sums = zeros(length);
  for (let i = 0; i < statistics.length; i++) sums[i % length] += (0.5 + quasiRandom(i)) * statistics[i];
  return sums;
}

/** A prime, so that it shares no period with the statistics, and over three times the most coefficients. */
const MAX_STATISTICS = 499;

export function localRank(model: Model, objective: ModelObjective, x: readonly number[]): LocalRank {
  // A unit that shrinks near a bound would hide what the data say there.
  const units = objective.unitsAt(x).map((unit, j) => (objective.upper[j] === 1 ? x[j] || unit : unit));
  const statistics = (at: readonly number[]): number[] => {
    objective.moveTo(at);
    return folded(model.statistics(), MAX_STATISTICS);
  };
  return { x, units, nullBasis: nullSpace(jacobian(statistics, x, units), x.length) };
}
