import type * as z from "zod";
import type { FieldDescription } from "../input/describe-fields.ts";
import type { HostLimits } from "../limits.ts";
import type { Example } from "../methods/definition/method.ts";
import type { WorkMeter } from "../numerics/work.ts";
import type { SimulationOptions } from "../simulation/simulate.ts";
import type { OpenFile } from "../study/parsed-data.ts";

/** What an operation needs to know of the place where it runs. */
export interface Host extends SimulationOptions {
  limits: HostLimits;
  /** For a host that limits the work of a request, or charges for it. */
  meter?: WorkMeter;
}

/** One thing that Recapture does. Its routes, its OpenAPI entry and its command derive from this. */
export interface Operation<Output = unknown> {
  /** Its route under `/api/v1`, and its name as a command. */
  id: string;
  title: string;
  summary: string;
  /** Its heading in the API reference. */
  group: string;
  /** Whether a file may stand in for a study. */
  takesFiles: boolean;
  /** Whether it answers GET as well as POST. */
  cacheable?: boolean;
  examples: readonly Example[];
  /** The fields that a query or a flag may set, the file options apart. */
  fields(): FieldDescription[];
  /** Schemas are functions so that the Worker's start does not pay for them. */
  inputSchema(): z.ZodType;
  outputSchema(): z.ZodType;
  run(input: Record<string, unknown>, host: Host, file?: OpenFile): Output;
  /** The text in parts, so that a large table need not be held whole. */
  csv?(output: Output): Iterable<string>;
}
