import type { Operation } from "./operation.ts";

export const simulationOperations: Operation[] = [];
