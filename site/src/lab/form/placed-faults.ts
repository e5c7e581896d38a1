import type { Fault } from "@recapture/core/errors";
import type { Setup } from "../setup.ts";
import { type Draft, designOf, optionsOf } from "./draft.ts";
import { faultsAt, faultsOfMethod } from "./faults.ts";
import { scenarioFields } from "./scenario.ts";

/** Faults, by the part of the lab's form that shows them. */
export interface Placed {
  scenario: Fault[];
  methods: Fault[];
  entries: Fault[][];
  run: Fault[];
}

export function placedFaults(setup: Setup, draft: Draft, faults: readonly Fault[]): Placed {
  const { scenario, entries } = draft.studies[draft.design];
  return {
    scenario: faultsAt(faults, scenarioFields(designOf(setup, draft.design), scenario), "scenario."),
    methods: faults.filter(({ field }) => field === "methods"),
    entries: entries.map((entry) =>
      faultsOfMethod(faults, entry.method, optionsOf(setup, draft, entry), "methods."),
    ),
    run: faultsAt(faults, setup.run),
  };
}
