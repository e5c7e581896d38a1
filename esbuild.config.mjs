// Bundles the library and the command, with the packages that they use and the notices that those ask for.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const shared = { bundle: true, format: "esm", target: "node20", metafile: true, write: false };

function write(path, contents, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents, { mode });
}

/** The licence and notice files of every bundled package. A text that many packages share is given once. */
function noticesFor({ outputs }) {
  const sources = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(
    sources.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const packagesByText = new Map();
  for (const folder of [...folders].sort()) {
    const { name, version } = manifestIn(folder);
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
    for (const file of files) {
      const text = readFileSync(join(folder, file), "utf8").trim();
      packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
    }
  }
  const sections = [...packagesByText].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`);
  const opening =
    "The code in this folder includes parts of these packages, under the terms that follow each list.\n";
  return [opening, ...sections].join(`\n${"=".repeat(80)}\n\n`);
}

/** A module, or the modules that it passes on if it does nothing else. */
function definingModules(path, metafile) {
  if (/^import /m.test(readFileSync(path, "utf8")) || metafile.inputs[path].imports.length === 0)
    return [path];
  return metafile.inputs[path].imports.flatMap((each) => definingModules(each.path, metafile));
}

/**
 * The library is split into chunks by which exports need them. A user's bundler then leaves out whole chunks,
 * since `sideEffects` is false, although a method's definition is a call that it could not prove harmless.
 */
async function buildLibrary() {
  const entry = "core/index.ts";
  // The library's types are written in terms of the root's dependencies, so those stay outside.
  const external = Object.keys(manifestIn(".").dependencies);
  const options = { ...shared, external, platform: "browser", outdir: "core/dist", outbase: "core" };
  const whole = await build({ ...options, entryPoints: [entry] });
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [entry, ...new Set(definingModules(entry, whole.metafile))],
    splitting: true,
    chunkNames: "chunks/[hash]",
  });
  // The other entries served only to divide the code.
  for (const { path, contents } of outputFiles)
    if (/dist[\\/](chunks[\\/]|index\.js$)/.test(path)) write(path, contents);
  write("core/dist/THIRD-PARTY-NOTICES.txt", noticesFor(metafile));
}

/** What the command loads with `import()`, such as the writers of reports, goes into chunks of its own. */
async function buildCommand() {
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: { recapture: "functions/command/main.ts" },
    // The browser builds of our dependencies need nothing from Node.
    platform: "browser",
    external: ["node:*"],
    outdir: "functions/dist",
    splitting: true,
    chunkNames: "chunks/[hash]",
    minify: true,
  });
  for (const { path, contents } of outputFiles)
    write(path, contents, path.endsWith("recapture.js") ? 0o755 : undefined);
  write("functions/dist/THIRD-PARTY-NOTICES.txt", noticesFor(metafile));
}

for (const folder of ["core/dist", "functions/dist"]) rmSync(folder, { recursive: true, force: true });
await Promise.all([buildLibrary(), buildCommand()]);
