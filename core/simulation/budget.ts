import type { Design } from "./designs/design.ts";
import type { Entrant } from "./entrant.ts";
import type { Work } from "./report.ts";

/** The processor time that one request to the API may take, as estimated before it starts. */
export const REQUEST_MILLISECONDS = 2000;

export function workOf(design: Design, entrants: readonly Entrant[]): Work {
  const millisecondsPerReplicate = (design.size.microseconds + 10 * entrants.length * design.samples) / 1000;
  return {
    replicatesPerRequest: Math.floor(REQUEST_MILLISECONDS / millisecondsPerReplicate),
    millisecondsPerReplicate,
  };
}
