// Imports point one way, types included. These tests read the import statements of every source file.
import { globSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** Each folder of `core` may use those before it. "root" stands for its loose files. */
const CORE_LAYERS = [
  "text",
  "root",
  "result",
  "numerics",
  "input",
  "study",
  "read",
  "models",
  "methods",
  "simulation",
  "advice",
  "output",
  "operations",
  "index.ts",
];
const WORKSPACES = ["core", "functions", "site"];
/** The site's tools share what is in the other folders, and never use each other's. */
const TOOLS = ["lab", "planner"];

const files = globSync("{core,functions,site/src}/**/*.{ts,tsx,astro}", {
  exclude: (path) => /(^|[\\/])(dist|node_modules)$|\.(test|fixture)\.ts$/.test(path),
}).map((path) => path.replaceAll("\\", "/"));

function resolve(file, specifier) {
  if (specifier.startsWith(".")) return posix.join(posix.dirname(file), specifier);
  if (specifier.startsWith("~/")) return specifier.replace("~", "site/src");
  if (specifier === "@recapture/core") return "core/index.ts";
  return specifier.startsWith("@recapture/") ? `${specifier.replace("@recapture/", "")}.ts` : [];
}

const imports = new Map(
  files.map((file) => {
    const statements = readFileSync(file, "utf8").matchAll(/\b(?:from |import |import\()"([^"]+)"/g);
    const targets = [...statements].flatMap(([, specifier]) => resolve(file, specifier));
    return [file, targets.filter((target) => files.includes(target))];
  }),
);

const importsWhere = (isWrong) =>
  [...imports].flatMap(([file, targets]) =>
    targets
      .filter((target) => isWrong(file.split("/"), target.split("/")))
      .map((target) => `${file} imports ${target}`),
  );

const layerOf = (path) => CORE_LAYERS.indexOf(path.length === 2 && path[1] !== "index.ts" ? "root" : path[1]);

test("every folder of core has a layer", () => {
  expect(imports.get("core/index.ts")).toContain("core/errors.ts");
  expect(files.filter((file) => file.startsWith("core/") && layerOf(file.split("/")) < 0)).toEqual([]);
});

test("no workspace uses one that comes after it", () => {
  expect(importsWhere(([from], [to]) => WORKSPACES.indexOf(from) < WORKSPACES.indexOf(to))).toEqual([]);
});

test("no folder of core uses one that comes after it", () => {
  expect(importsWhere((from, to) => from[0] === "core" && layerOf(from) < layerOf(to))).toEqual([]);
});

test("no other part of the site uses the inside of the lab or the planner", () => {
  expect(importsWhere((from, to) => TOOLS.includes(to[2]) && from[2] !== to[2])).toEqual([]);
});

test("no imports run in a circle", () => {
  const checked = new Set();
  const circles = [];
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    else if (!checked.has(file)) for (const target of imports.get(file)) visit(target, [...trail, file]);
    checked.add(file);
  }
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});

test("only study.ts knows how a study stores its rows", () => {
  const readsRows = (file) =>
    /\bstarts\[row|\bstudy\.(starts|samples|counts|removed)\b/.test(readFileSync(file, "utf8"));
  expect(files.filter((file) => file.startsWith("core/") && readsRows(file))).toEqual([
    "core/study/study.ts",
  ]);
});
