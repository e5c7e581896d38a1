// The tarball, unpacked outside the checkout beside nothing but the dependencies that it declares.
import { execFileSync, spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { catalogue } from "@recapture/core/methods/catalogue";
import { workbook } from "@recapture/core/read/files.fixture";
import { camelCase } from "@recapture/core/text/wording";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const project = mkdtempSync(join(tmpdir(), "recapture-"));
const installed = join(project, "node_modules/recapture");
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
// npm's own Node is the system's, which may be as old as the package allows.
const node = (args, input) =>
  spawnSync(process.env.npm_node_execpath ?? process.execPath, args, {
    cwd: project,
    input,
    encoding: "utf8",
  });
let files = [];

beforeAll(() => {
  const output = execFileSync(
    "npm",
    ["pack", "--json", "--foreground-scripts=false", "--pack-destination", project],
    {
      cwd: root,
      encoding: "utf8",
      shell: process.platform === "win32",
    },
  );
  const [packed] = Object.values(JSON.parse(output));
  files = packed.files.map(({ path }) => path);
  execFileSync("tar", ["-xzf", packed.filename], { cwd: project });
  mkdirSync(dirname(installed));
  renameSync(join(project, "package"), installed);
  for (const name of Object.keys(manifestIn(installed).dependencies)) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, "node_modules", name), link, "junction");
  }
});

afterAll(() => rmSync(project, { recursive: true, force: true }));

test("holds the library and the command, and installs one other package", () => {
  expect(files.filter((path) => !/^(core|functions)\/dist\//.test(path)).sort()).toEqual([
    "README.md",
    "package.json",
  ]);
  expect(manifestIn(installed).dependencies).toEqual({
    zod: manifestIn(join(root, "core")).dependencies.zod,
  });
  expect(manifestIn(join(root, "node_modules/zod")).dependencies ?? {}).toEqual({});
});

test.each(["core", "functions"])("%s/dist carries the notices of the packages bundled into it", (folder) => {
  const notices = readFileSync(join(installed, folder, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
  const bundled = Object.entries(manifestIn(join(root, "core")).dependencies).filter(
    ([name]) => name !== "zod",
  );
  for (const [name, version] of bundled) expect(notices).toContain(`${name} ${version}\n`);
  for (const terms of [
    "Apache License",
    "The Stdlib Authors",
    "Boost Software License",
    "Permission is hereby granted",
  ])
    expect(notices).toContain(terms);
});

test("one method bundles to at most half of the library, brings no other method, and still runs", () => {
  const bundle = (contents) =>
    buildSync({
      stdin: { contents, resolveDir: project },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles[0].text;
  const whole = bundle('export * from "recapture";');
  const one = bundle(`import { chapman } from "recapture";
    console.log(chapman({ marked: 948, caught: 421, recaptured: 167 }).estimates.population.lower);`);
  expect(one.length / whole.length).toBeLessThanOrEqual(0.5);
  const methodsIn = (code) => catalogue.map(({ id }) => id).filter((id) => code.includes(`id:"${id}"`));
  expect(methodsIn(whole)).toHaveLength(catalogue.length);
  expect(methodsIn(one)).toEqual(["chapman"]);
  expect(node(["--input-type=module"], one)).toMatchObject({ stdout: "2154\n", stderr: "" });
});

test("exports a function for each method, and only what else we mean to keep", () => {
  const { stdout } = node([
    "--input-type=module",
    "-e",
    'console.log(JSON.stringify(Object.keys(await import("recapture"))))',
  ]);
  const others = [
    "RecaptureError",
    "compare",
    "describeStudy",
    "expectedBias",
    "mergeSimulations",
    "plan",
    "openFile",
    "rankModels",
    "readFile",
    "simulate",
  ];
  expect(JSON.parse(stdout)).toEqual([...catalogue.map(({ id }) => camelCase(id)), ...others].sort());
});

test("the library estimates, reads a file and throws typed errors", () => {
  const program = `
    import { chapman, readFile, RecaptureError } from "recapture";
    console.log(chapman({ marked: 948, caught: 421, recaptured: 167 }).estimates.population.lower);
    console.log(chapman({}, await readFile("ch\\n11\\n10\\n01\\n")).estimates.population.value);
    try { chapman({}); } catch (error) { console.log(error instanceof RecaptureError, error.code); }`;
  expect(node(["--input-type=module", "-e", program])).toMatchObject({
    stdout: "2154\n3.5\ntrue invalid-input\n",
    stderr: "",
  });
});

test("the types accept a right call and reject wrong ones", () => {
  writeFileSync(
    join(project, "use.mts"),
    `import { chapman, jollySeber, manlyParr, type Result } from "recapture";
    const result: Result = jollySeber({ study: { histories: ["101"] }, biasCorrection: false });
    export const value: number | null | undefined = result.occasions[1].population?.value;
    chapman({ marked: 3, caught: 3, recaptured: 1, interval: "poisson" });
    // @ts-expect-error
    chapman({ marked: "3", caught: 3, recaptured: 1 });
    // @ts-expect-error
    chapman({ marked: 3, caught: 3, recaptured: 1, confidense: 0.9 });
    // @ts-expect-error
    manlyParr({ assume: "open" });`,
  );
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  expect(node([tsc, "--noEmit", "--strict", "--module", "nodenext", "use.mts"])).toMatchObject({
    status: 0,
    stdout: "",
  });
});

const command = join(installed, manifestIn(root).bin.recapture);

test("the built command gives its source's comparison of a workbook, and writes the report", () => {
  const histories = ["1101", "0110", "1011", "1000", "0101", "0011", "1110", "0001"];
  const rows = histories.flatMap((history, i) => Array(4 + i).fill([...history].map(Number)));
  const input = workbook({ Grid: [["s1", "s2", "s3", "s4"], ...rows] });
  const built = node([command, "compare", "-", "--report", "report.docx"], input);
  const main = join(root, "functions/command/main.ts");
  const { stdout, stderr } = spawnSync(process.execPath, [main, "compare", "-"], { input, encoding: "utf8" });
  expect(stdout).toContain("Recommended");
  expect(built).toMatchObject({ status: 0, stdout, stderr });
  expect(readFileSync(join(project, "report.docx"), "latin1")).toContain("word/document.xml");
});

test("the command reads standard input, and fails on a missing file", () => {
  expect(node([command, "chapman", "-"], "ch\n11\n10\n01\n")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Population +3\.5 /),
  });
  expect(node([command, "chapman", "nowhere.csv"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no such file"),
  });
});
