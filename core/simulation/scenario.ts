import * as z from "zod";
import { choice } from "../input/fields.ts";
import { validate } from "../input/validate.ts";
import { captureFrequenciesSchema, captureFrequenciesSimulator } from "./designs/capture-frequencies.ts";
import { catchEffortSchema, catchEffortSimulator } from "./designs/catch-effort.ts";
import { efficiencyTrialsSchema, efficiencyTrialsSimulator } from "./designs/efficiency-trials.ts";
import { fixedSamplesSchema, fixedSamplesSimulator } from "./designs/fixed-samples.ts";
import { inverseSamplingSchema, inverseSamplingSimulator } from "./designs/inverse-sampling.ts";
import { listsSchema, listsSimulator } from "./designs/lists.ts";
import { liveDeadSchema, liveDeadSimulator } from "./designs/live-dead.ts";
import { multiStateSchema, multiStateSimulator } from "./designs/multi-state.ts";
import { repeatedSimulator } from "./designs/repeated.ts";
import { repeatedSchema } from "./designs/repeated-model.ts";
import { ringRecoveriesSchema, ringRecoveriesSimulator } from "./designs/ring-recoveries.ts";
import { robustSchema, robustSimulator } from "./designs/robust.ts";
import type { Simulator } from "./designs/simulator.ts";
import { singleReleaseSimulator } from "./designs/single-release.ts";
import { singleReleaseSchema } from "./designs/single-release-schema.ts";
import { spatialSchema, spatialSimulator } from "./designs/spatial.ts";
import { stratifiedSchema, stratifiedSimulator } from "./designs/stratified.ts";
import { trackedSchema, trackedSimulator } from "./designs/tracked.ts";
import { trapSpacingSchema, trapSpacingSimulator } from "./designs/trap-spacing.ts";

/** Every way of doing the field work. A form for one is made from its schema's shape. */
export const DESIGNS = {
  repeated: { title: "Repeated samples", schema: repeatedSchema, build: repeatedSimulator },
  robust: { title: "Sessions of several samples", schema: robustSchema, build: robustSimulator },
  "single-release": {
    title: "One release, then traps",
    schema: singleReleaseSchema,
    build: singleReleaseSimulator,
  },
  "fixed-samples": {
    title: "Catches of a fixed size",
    schema: fixedSamplesSchema,
    build: fixedSamplesSimulator,
  },
  "inverse-sampling": {
    title: "Catching to a set number of marks",
    schema: inverseSamplingSchema,
    build: inverseSamplingSimulator,
  },
  stratified: { title: "Two events in strata", schema: stratifiedSchema, build: stratifiedSimulator },
  "efficiency-trials": {
    title: "A trap with efficiency trials",
    schema: efficiencyTrialsSchema,
    build: efficiencyTrialsSimulator,
  },
  "ring-recoveries": {
    title: "Ring recoveries",
    schema: ringRecoveriesSchema,
    build: ringRecoveriesSimulator,
  },
  tracked: { title: "Collars or nests", schema: trackedSchema, build: trackedSimulator },
  "live-dead": {
    title: "Live recaptures and dead recoveries",
    schema: liveDeadSchema,
    build: liveDeadSimulator,
  },
  "multi-state": { title: "Movement between states", schema: multiStateSchema, build: multiStateSimulator },
  "catch-effort": {
    title: "Removals with known effort",
    schema: catchEffortSchema,
    build: catchEffortSimulator,
  },
  "capture-frequencies": {
    title: "Captures counted for each animal",
    schema: captureFrequenciesSchema,
    build: captureFrequenciesSimulator,
  },
  lists: { title: "Overlapping lists", schema: listsSchema, build: listsSimulator },
  spatial: { title: "A grid of detectors", schema: spatialSchema, build: spatialSimulator },
  "trap-spacing": { title: "Four traps on a plot", schema: trapSpacingSchema, build: trapSpacingSimulator },
};

type Schema = (typeof DESIGNS)[keyof typeof DESIGNS]["schema"];

export type ScenarioInput = z.input<Schema>;
/** A scenario with its defaults filled in. */
export type Scenario = z.output<Schema>;

const titles = Object.fromEntries(Object.entries(DESIGNS).map(([name, { title }]) => [name, title]));

/** Enough of a scenario to tell which schema applies to the rest. */
export const anyScenario = z.looseObject(
  { design: choice("Design", `How the field work is done: ${Object.keys(DESIGNS).join(", ")}.`, titles) },
  { error: 'an object with a "design"' },
);

export function readScenario(given: unknown): { scenario: Scenario; simulator: Simulator } {
  const name = validate(anyScenario, given, ["scenario"]).design as Scenario["design"];
  const { schema, build } = DESIGNS[name];
  const scenario = validate(schema, given, ["scenario"]);
  return { scenario, simulator: (build as (scenario: Scenario) => Simulator)(scenario) };
}
