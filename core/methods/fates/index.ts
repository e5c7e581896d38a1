export { kaplanMeier } from "./kaplan-meier.ts";
export { knownFate } from "./known-fate.ts";
