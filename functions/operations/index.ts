import { catalogue } from "@recapture/core/methods/catalogue";
import { methodOperation } from "./method.ts";
import type { Operation } from "./operation.ts";

export const operations: readonly Operation[] = [...catalogue.map(methodOperation)];
