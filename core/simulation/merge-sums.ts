import { sum } from "../numerics/sums.ts";
import type { Quantity } from "../result/quantities.ts";
import { mergedBins } from "./histogram.ts";
import type { MethodSums, QuantitySums } from "./report.ts";
import { mergeScoreSums } from "./score-sums.ts";

function mergedQuantity(parts: readonly QuantitySums[]): QuantitySums | null {
  if (parts.length === 0) return null;
  const bySample = parts.map(({ samples }) => samples).filter((samples) => samples.length > 0);
  return {
    overall: mergeScoreSums(parts.map(({ overall }) => overall)),
    bins: parts.map(({ bins }) => bins).reduce(mergedBins),
    samples: (bySample[0] ?? []).map((_, i) => mergeScoreSums(bySample.map((samples) => samples[i]))),
  };
}

/** One method's sums over some parts of a run. Even a lone part comes back in canonical form. */
export function mergedSums(parts: readonly MethodSums[]): MethodSums {
  const failed = parts.flatMap(({ firstFailure }) => firstFailure ?? []);
  // A part that an earlier release stored may lack a quantity, which then cannot be judged over the whole run.
  const names = (Object.keys(parts[0].quantities) as Quantity[]).filter((name) =>
    parts.every(({ quantities }) => name in quantities),
  );
  return {
    failures: sum(parts.map(({ failures }) => failures)),
    firstFailure: failed.sort((a, b) => a.replicate - b.replicate)[0] ?? null,
    tests: sum(parts.map(({ tests }) => tests)),
    rejections: sum(parts.map(({ rejections }) => rejections)),
    quantities: Object.fromEntries(
      names.map((name) => [name, mergedQuantity(parts.flatMap(({ quantities }) => quantities[name] ?? []))]),
    ),
  };
}
