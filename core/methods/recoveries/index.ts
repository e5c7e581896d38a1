export { deadRecovery } from "./dead-recovery.ts";
export { haldane } from "./haldane.ts";
export { lack } from "./lack.ts";
export { liveDead } from "./live-dead.ts";
export { paulik } from "./paulik.ts";
