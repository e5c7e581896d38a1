// The public library. Whatever is exported here must keep working in every later release.
export { type ErrorCode, type Fault, RecaptureError } from "./errors.ts";
export * from "./methods/all.ts";
export type { Estimate, Occasion, Result, Warning } from "./result.ts";
export type { StudyInput } from "./study/schema.ts";
