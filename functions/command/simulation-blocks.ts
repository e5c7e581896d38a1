import type { Plan } from "@recapture/core/advice/plan";
import { catalogue, methodOf } from "@recapture/core/methods/catalogue";
import { list, paragraph, rowsTable, table } from "@recapture/core/output/blocks";
import type { Block } from "@recapture/core/output/document";
import { planView } from "@recapture/core/output/plan/plan-view";
import { labelMethods, quantitiesOf, scoresOf } from "@recapture/core/output/simulation/labelled-methods";
import { scoreTable, testTable } from "@recapture/core/output/simulation/tables";
import type { Quantity } from "@recapture/core/result/quantities";
import { quantityLabel } from "@recapture/core/result/quantity-label";
import type { ExpectedBias } from "@recapture/core/simulation/expected-bias";
import type { Simulation } from "@recapture/core/simulation/report";
import { pluralize } from "@recapture/core/text/wording";

export function simulationBlocks(simulation: Simulation): Block[] {
  const methods = labelMethods(simulation, Object.fromEntries(catalogue.map(({ id }) => [id, methodOf(id)])));
  const failures = methods.flatMap(({ label, failures, firstFailure }) =>
    firstFailure
      ? `${label}, in ${pluralize(failures, "replicate")}. The first: ${firstFailure.message}`
      : [],
  );
  return [
    ...paragraph(
      `${pluralize(simulation.replicates, "simulated study", "simulated studies")} from seed ${simulation.seed}.`,
    ),
    ...quantitiesOf(methods).flatMap((quantity) => table(scoreTable(scoresOf(methods, quantity), quantity))),
    ...table(testTable(methods.filter(({ rejectionRate }) => rejectionRate !== null))),
    ...list("These methods sometimes gave nothing:", failures),
  ];
}

export function expectedBiasBlocks({ method, ratios }: ExpectedBias): Block[] {
  return rowsTable(`${method}, on the counts that are expected`, Object.entries(ratios), {
    Quantity: ([name]) => quantityLabel(name as Quantity),
    "Estimate over truth": ([, ratio]) => ratio,
  });
}

export function planBlocks(plan: Plan): Block[] {
  const view = planView(plan, (id) => methodOf(id).title);
  return [...paragraph(view.headline.replaceAll("*", ""), view.detail), ...table(view.table)];
}
