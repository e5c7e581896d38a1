export { kaplanMeier } from "./kaplan-meier.ts";
