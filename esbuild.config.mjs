// Bundles the library and the command. Our own workspaces go in; the root's dependencies stay outside.
import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const shared = { bundle: true, format: "esm", target: "node20", external: Object.keys(dependencies) };

rmSync("core/dist", { recursive: true, force: true });
await build({
  ...shared,
  entryPoints: ["core/index.ts"],
  outfile: "core/dist/index.js",
  platform: "neutral",
});
await build({
  ...shared,
  entryPoints: ["functions/command/main.ts"],
  outfile: "functions/dist/recapture.js",
  platform: "node",
});
