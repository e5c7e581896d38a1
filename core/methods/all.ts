export * from "./checks/index.ts";
export * from "./closed/index.ts";
export * from "./fates/index.ts";
export * from "./open/index.ts";
export * from "./open/likelihood/index.ts";
export * from "./recoveries/index.ts";
export * from "./single-release/index.ts";
export * from "./two-sample/index.ts";
