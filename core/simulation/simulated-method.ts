import * as z from "zod";
import { attempt, optionFault, RecaptureError } from "../errors.ts";
import { field } from "../input/fields.ts";
import { findMethod } from "../methods/catalogue.ts";
import { settingsFor } from "../methods/runner/input.ts";
import type { Quantity } from "../result/quantities.ts";
import type { MethodContext, Simulator } from "./designs/simulator.ts";
import { type ReplicateRunner, replicateRunner } from "./run-replicate.ts";

export const methodId = field(
  z.string({ error: 'the id of a method, such as "jolly-seber"' }),
  "text",
  "Method",
  'The id of a method, such as "jolly-seber".',
);

export const methodChoice = z.looseObject(
  { method: methodId },
  { error: 'an object with a "method" and its options, such as {"method": "chapman"}' },
);

export type MethodChoice = z.input<typeof methodChoice>;

/** A method entered in a simulation, with its options checked. */
export interface SimulatedMethod extends MethodContext {
  runReplicate: ReplicateRunner;
  /** The quantities to score, in the method's order. */
  quantities: Quantity[];
  /** Whether a quantity that it gives both ways is scored sample by sample. */
  preferSamples: boolean;
}

interface SimulationContext {
  simulator: Simulator;
  designName: string;
  confidence?: number;
  preferSamples?: boolean;
  /** Where the choice stands in the input. */
  field: string;
}

export function simulatedMethodFor(
  { method: id, ...options }: MethodChoice,
  context: SimulationContext,
): SimulatedMethod {
  const { simulator, designName, confidence, preferSamples = false, field } = context;
  const method = findMethod(id);
  const implied = Object.entries(simulator.options ?? {}).filter(([name]) => name in method.options);
  const settings = attempt(() =>
    settingsFor(method, { confidence, ...Object.fromEntries(implied), ...options }),
  );
  if (settings instanceof RecaptureError) {
    // Options are checked by the method's own schema, which knows nothing of where they stand in the input.
    const faults = settings.errors.map((fault) => optionFault(fault, method.id, field));
    throw new RecaptureError(settings.code, faults[0], faults);
  }
  const { study = [], samples = [] } = method.results;
  // A sample's recaptures are counted, not estimated. Only their interval can be judged, and only on request.
  const estimated = samples.filter((name) => preferSamples || name !== "recaptured");
  return {
    method,
    settings,
    runReplicate: replicateRunner(method, settings, simulator, designName),
    quantities: [...new Set([...study, ...estimated])],
    preferSamples,
  };
}
