import type { Plan } from "@recapture/core/advice/plan";
import { list, paragraph, rowsTable } from "@recapture/core/output/blocks";
import type { Block } from "@recapture/core/output/document";
import type { Quantity } from "@recapture/core/result/quantities";
import { quantityLabel } from "@recapture/core/result/quantity-label";
import type { ExpectedBias } from "@recapture/core/simulation/expected-bias";
import type { Simulation } from "@recapture/core/simulation/report";
import { formatPercent, formatRounded } from "@recapture/core/text/numbers";
import { formatCount, pluralize } from "@recapture/core/text/wording";

const labelOf = (name: string): string => quantityLabel(name as Quantity);

/** A share with its Monte Carlo error, in per cent. */
function share(value: number | null, error?: number | null): string {
  if (value === null) return "–";
  const tenths = (x: number): string => (100 * x).toFixed(1).replace("-", "−");
  return `${tenths(value)}%${typeof error === "number" ? ` ± ${tenths(error)}` : ""}`;
}

export function simulationBlocks({ replicates, seed, results }: Simulation): Block[] {
  const estimates = results.flatMap(({ method, quantities }) =>
    Object.entries(quantities).map(([name, found]) => ({ method, name, ...found })),
  );
  const failures = results.flatMap(({ method, failures, firstFailure }) =>
    firstFailure
      ? `${method}, in ${pluralize(failures, "replicate")}. The first: ${firstFailure.message}`
      : [],
  );
  return [
    ...paragraph(
      `${pluralize(replicates, "simulated study", "simulated studies")} from seed ${seed}. After ± is the Monte Carlo error.`,
    ),
    ...rowsTable("Estimates", estimates, {
      Method: (row) => row.method,
      Quantity: (row) => labelOf(row.name),
      Truth: (row) => row.truth,
      Mean: (row) => row.mean,
      RMSE: (row) => row.rmse,
      Bias: (row) => share(row.relativeBias, row.monteCarloError.relativeBias),
      Coverage: (row) => share(row.coverage, row.monteCarloError.coverage),
      Failures: (row) => row.failures,
    }),
    ...rowsTable(
      "Tests",
      results.filter(({ rejectionRate }) => rejectionRate !== null),
      {
        Test: (test) => test.method,
        Rejections: (test) => share(test.rejectionRate, test.monteCarloError.rejectionRate),
      },
    ),
    ...list("These methods sometimes gave nothing:", failures),
  ];
}

export function expectedBiasBlocks({ method, ratios }: ExpectedBias): Block[] {
  return rowsTable(`${method}, on the counts that are expected`, Object.entries(ratios), {
    Quantity: ([name]) => labelOf(name),
    "Estimate over truth": ([, ratio]) => ratio,
  });
}

export function planBlocks(plan: Plan): Block[] {
  const goal = `To come within ${formatPercent(plan.precision)} of ${formatCount(plan.population)} animals ${formatPercent(plan.confidence)} of the time`;
  if (plan.design === "two-sample") {
    const { marked, caught } = plan.chosen ?? plan.cheapest;
    return rowsTable(`${goal}, mark ${formatCount(marked)} and catch ${formatCount(caught)}`, plan.curve, {
      Mark: (point) => point.marked,
      Catch: (point) => point.caught,
      "Expected recaptures": (point) => point.expectedRecaptures,
      Chance: (point) => share(point.chance),
      Cost: (point) => point.cost,
    });
  }
  const { needed, method, curve } = plan;
  const advice = needed
    ? `catch about ${formatRounded(needed.caughtPerSample, true)} in each sample, and have ${formatRounded(needed.marked, true)} marks ready`
    : "none of the efforts tried is enough";
  return rowsTable(`${goal} with ${method}, ${advice}`, curve, {
    "Capture probability": (effort) => effort.captureProbability,
    "Caught a sample": (effort) => effort.caughtPerSample,
    Marks: (effort) => effort.marked,
    "Expected recaptures": (effort) => effort.expectedRecaptures,
    Chance: (effort) => share(effort.chance, effort.monteCarloError),
  });
}
