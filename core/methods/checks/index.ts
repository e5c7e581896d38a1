export { closureTest } from "./closure-test.ts";
export { openFitTest } from "./open-fit-test.ts";
