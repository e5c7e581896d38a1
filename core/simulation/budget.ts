import { RecaptureError } from "../errors.ts";
import { sum } from "../numerics/sums.ts";
import { formatCount, pluralize } from "../text/wording.ts";
import { microsecondsFor, quantitiesBySample } from "./cost.ts";
import type { Simulator } from "./designs/simulator.ts";
import type { Simulation, Work } from "./report.ts";
import type { SimulatedMethod } from "./simulated-method.ts";

/** The estimated processor time that one request may take. A judgement: more would mean fewer, slower requests. */
export const REQUEST_MILLISECONDS = 2000;

/** To set up and write out one quantity at one sample. It also keeps an answer within a Worker's memory. */
const MILLISECONDS_PER_CELL = 0.25;

export function estimateWork(simulator: Simulator, methods: readonly SimulatedMethod[]): Work {
  const microseconds =
    simulator.size.microseconds + sum(methods.map((each) => microsecondsFor(each, simulator)));
  const millisecondsPerReplicate = Number((microseconds / 1000).toPrecision(2));
  const fixed = MILLISECONDS_PER_CELL * simulator.samples * sum(methods.map(quantitiesBySample));
  const replicatesPerRequest = Math.floor(
    Math.max(0, REQUEST_MILLISECONDS - fixed) / millisecondsPerReplicate,
  );
  return { replicatesPerRequest, millisecondsPerReplicate };
}

/** The refusal carries the number that fit as `errors[0].limit`, so that no program need read its words. */
function overBudget(replicates: number, fitting: number, wayOut: string, fewest = 1): RecaptureError {
  const limit = fitting < fewest ? 0 : fitting;
  const least =
    fewest === 1
      ? "one replicate of this study fits"
      : `${fewest} replicates of this study fit, which is the fewest allowed`;
  const budget = `One request may take about ${REQUEST_MILLISECONDS / 1000} seconds of work`;
  const message =
    limit === 0
      ? `${budget}, and not even ${least}. Try fewer samples or methods, or use the library or the command line, which have no such limit.`
      : `${budget}, which is ${pluralize(limit, "replicate")} of this study, not ${formatCount(replicates)}. ${wayOut} The library and the command line have no such limit.`;
  const fault = { field: "replicates", value: replicates, limit, message };
  return new RecaptureError("too-large", message, [fault]);
}

export function checkSimulationBudget({
  replicates,
  firstReplicate,
  work,
}: Pick<Simulation, "replicates" | "firstReplicate" | "work">): void {
  const limit = work.replicatesPerRequest;
  if (replicates <= limit) return;
  const starts = [0, 1, 2].map((part) => firstReplicate + part * limit).join(", ");
  throw overBudget(
    replicates,
    limit,
    `Send it in parts with the same seed, "replicates" of ${limit} at most and "firstReplicate" of ${starts}, …, and join them with mergeSimulations.`,
  );
}

/** `fewest` is the least number of replicates that a plan takes, so a smaller number is never offered. */
export function checkPlanBudget(
  { replicates, replicatesPerRequest }: { replicates: number; replicatesPerRequest: number },
  fewest: number,
): void {
  if (replicates <= replicatesPerRequest) return;
  throw overBudget(
    replicates,
    replicatesPerRequest,
    "Use fewer replicates for a rougher plan, or plan for fewer samples.",
    fewest,
  );
}
