import { fileURLToPath } from "node:url";
import { createTestHarness } from "wrangler";

/** Builds the Worker from `wrangler.toml` and serves it, with the built site, in Miniflare on a free port. */
export async function serveWorker() {
  const configPath = fileURLToPath(new URL("../../wrangler.toml", import.meta.url));
  const harness = createTestHarness({ workers: [{ configPath }] });
  const { url } = await harness.listen();
  return { origin: url.origin, close: () => harness.close() };
}

/** Vitest's global set-up: one Worker for all the tests, which find it with `inject("origin")`. */
export default async function setup(project) {
  const { origin, close } = await serveWorker();
  project.provide("origin", origin);
  return close;
}
