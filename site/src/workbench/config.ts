import type { Comparison } from "@recapture/core/advice/comparison";
import type { MethodDescription } from "@recapture/core/methods/definition/describe";
import type { Example } from "@recapture/core/methods/definition/method";
import type { GroupKey } from "@recapture/core/result/grouped";
import type { Input, Query } from "../api/query.ts";
import { fieldsAboutData, type InputConfig } from "../calculator/config.ts";
import type { FormField } from "../form/texts.ts";

export type WorkbenchMethod = Pick<
  MethodDescription,
  "title" | "family" | "fields" | "options" | "results" | "references" | "priors" | "measuredCoverage"
> & { takesTimeUnit: boolean };

/** All that the workbench knows. Like a calculator's config, it is worked out at build time. */
export interface WorkbenchConfig extends InputConfig {
  questions: FormField[];
  examples: (Example & { kind: string })[];
  /** Every method, by id. */
  methods: Record<string, WorkbenchMethod>;
  version: string;
}

/** A comparison, with the query that it answers. */
export interface Compared {
  config: WorkbenchConfig;
  comparison: Comparison & { group?: GroupKey };
  query: Query;
}

/** A query's input without the answers, the unit of time and the options. */
export function dataIn(config: WorkbenchConfig, { input }: Query): Input {
  const others = [...config.method.options, ...fieldsAboutData(config)].map(({ name }) => name);
  return Object.fromEntries(Object.entries(input).filter(([name]) => !others.includes(name)));
}
