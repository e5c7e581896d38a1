import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { ms, report } from "./measure.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const CHAPMAN = "functions/dist/recapture.js chapman --marked 948 --caught 421 --recaptured 167".split(" ");

function measure(node) {
  const best = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  // Extra certificates would slow Node's own start, and flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  for (let round = 0; round < 30; round++) {
    for (const [i, args] of [CHAPMAN, ["-e", "0"]].entries()) {
      const start = performance.now();
      execFileSync(node, args, { cwd: root, env });
      best[i] = Math.min(best[i], performance.now() - start);
    }
  }
  const version = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
  const what = `The command's answer to two samples, over bare Node ${version}`;
  report(what, best[0] / best[1], "×", 6, best.map(ms).join(" against "));
}

export default function command() {
  // npm's own Node is the system's, which may be as old as the package allows.
  for (const node of new Set([process.execPath, process.env.npm_node_execpath ?? process.execPath]))
    measure(node);
}
