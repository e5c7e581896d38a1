import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { Miniflare } from "miniflare";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** The Worker's script, as a deploy would upload it. */
export function deployedScript() {
  const folder = mkdtempSync(join(tmpdir(), "recapture-"));
  execFileSync(
    process.execPath,
    ["node_modules/wrangler/bin/wrangler.js", "deploy", "--dry-run", "--outdir", folder],
    { cwd: root },
  );
  const script = readFileSync(join(folder, "worker.js"), "utf8");
  rmSync(folder, { recursive: true });
  return script;
}

export function emptyHonoScript() {
  const contents = 'import { Hono } from "hono"; export default new Hono().all("*", (c) => c.json({}));';
  return buildSync({ stdin: { contents, resolveDir: root }, bundle: true, format: "esm", write: false })
    .outputFiles[0].text;
}

/** Serves a script in workerd, on a free port of the loopback address. */
export async function serveScript(contents) {
  const manifest = { mainModule: "index.js", modules: { "index.js": { type: "esm", contents } } };
  const workers = [{ config: { name: "bench", compatibilityDate: "2026-12-01", manifest } }];
  const miniflare = new Miniflare({ cf: false, host: "127.0.0.1", port: 0, workers });
  return { origin: (await miniflare.ready).origin, close: () => miniflare.dispose() };
}
