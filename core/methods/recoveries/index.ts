export { haldane } from "./haldane.ts";
export { lack } from "./lack.ts";
