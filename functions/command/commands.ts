import { percent } from "@recapture/core/report/numbers";
import { operations } from "../operations/index.ts";
import type { Operation } from "../operations/operation.ts";
import { unlimitedSimulationOperations } from "../operations/simulation.ts";

const MILLISECONDS_BETWEEN_REPORTS = 1000;

/** The API's operations, without the budget of a request. A run that outlasts a second reports its progress. */
export function commandsOf(report: (line: string) => void, now: () => number): Operation[] {
  let reported = now();
  const unlimited = unlimitedSimulationOperations({
    onProgress(done, total) {
      if (now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
      reported = now();
      report(`Simulated ${percent(Math.floor((100 * done) / total) / 100)} of the replicates\n`);
    },
  });
  return operations.map((operation) => unlimited.find(({ id }) => id === operation.id) ?? operation);
}
