import * as z from "zod";
import { choice } from "../input/fields.ts";
import { validate } from "../input/validate.ts";
import type { Design } from "./designs/design.ts";
import { fixedSamplesDesign, fixedSamplesSchema } from "./designs/fixed-samples.ts";
import { inverseSamplingDesign, inverseSamplingSchema } from "./designs/inverse-sampling.ts";
import { repeatedDesign } from "./designs/repeated.ts";
import { repeatedSchema } from "./designs/repeated-model.ts";
import { ringRecoveriesDesign, ringRecoveriesSchema } from "./designs/ring-recoveries.ts";
import { singleReleaseDesign, singleReleaseSchema } from "./designs/single-release.ts";

/** Every way of doing the field work. A form for one is made from its schema's shape. */
export const DESIGNS = {
  repeated: { title: "Repeated samples", schema: repeatedSchema, build: repeatedDesign },
  "single-release": {
    title: "One release, then traps",
    schema: singleReleaseSchema,
    build: singleReleaseDesign,
  },
  "fixed-samples": {
    title: "Catches of a fixed size",
    schema: fixedSamplesSchema,
    build: fixedSamplesDesign,
  },
  "inverse-sampling": {
    title: "Catching to a set number of marks",
    schema: inverseSamplingSchema,
    build: inverseSamplingDesign,
  },
  "ring-recoveries": { title: "Ring recoveries", schema: ringRecoveriesSchema, build: ringRecoveriesDesign },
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

export function readScenario(given: unknown): { scenario: Scenario; design: Design } {
  const name = validate(anyScenario, given, ["scenario"]).design as Scenario["design"];
  const { schema, build } = DESIGNS[name];
  const scenario = validate(schema, given, ["scenario"]);
  return { scenario, design: (build as (scenario: Scenario) => Design)(scenario) };
}
