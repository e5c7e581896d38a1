import type { Operation } from "./operation.ts";

export const studyOperations: Operation[] = [];
