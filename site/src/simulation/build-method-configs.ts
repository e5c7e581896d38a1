// This file is for the build only, because it imports zod and the catalogue.
import { describeMethod } from "@recapture/core/methods/definition/describe";
import { FAMILIES } from "@recapture/core/methods/definition/families";
import type { Method } from "@recapture/core/methods/definition/method";
import type { MethodConfig } from "./method-config.ts";

export function methodConfigs(methods: readonly Method[]): Record<string, MethodConfig> {
  return Object.fromEntries(
    methods
      .map(describeMethod)
      .map(({ id, title, family, options }) => [id, { title, family: FAMILIES[family], options }]),
  );
}
