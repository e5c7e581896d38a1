export * from "./closed/index.ts";
export * from "./open/index.ts";
export * from "./two-sample/index.ts";
