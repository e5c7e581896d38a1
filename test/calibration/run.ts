// Measures how often each method's default intervals hold the truth, and writes the manual's figures.
// Usage: node test/calibration/run.ts [METHOD[:CASE,…]…], where the cases are numbered from 1 and the others keep their figures.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { catalogue, unknownMethod } from "@recapture/core/methods/catalogue";
import { type MeasuredCase, type Measurements, SIZES, TARGET } from "../../site/src/data/coverage-layout.ts";
import { CASES } from "./cases.ts";
import { measure } from "./measure.ts";

const REPLICATES = 2000;
const FILE = fileURLToPath(new URL("../../site/src/data/coverage.json", import.meta.url));
const ids = catalogue.map(({ id }) => id);

const saved = (): Measurements => (existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : {});

/** Saves one method's figures beside the others', so that a long run may be stopped at any time. */
function save(id: string, cases: MeasuredCase[]): void {
  const all: Measurements = { ...saved(), [id]: cases };
  writeFileSync(FILE, JSON.stringify(Object.fromEntries(ids.map((each) => [each, all[each]]))));
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  execFileSync(process.execPath, [biome, "format", "--write", FILE], { stdio: "ignore" });
}

function missesOf(id: string, cases: readonly MeasuredCase[]): string[] {
  return cases.flatMap(({ variant, rows }) =>
    rows
      .filter(({ missed }) => missed.includes(true))
      .map(({ label, quantity = label ?? "rejections", share, bias, missed }) => {
        const sizes = SIZES.flatMap((size, i) =>
          missed[i]
            ? [`${size.toLowerCase()} ${share[i] ?? "none"}%${bias ? ` (bias ${bias[i]}%)` : ""}`]
            : [],
        );
        return `${id}${variant ? ` (${variant})` : ""}, ${quantity}: ${sizes.join(", ")}`;
      }),
  );
}

const chosen = new Map(
  process.argv.slice(2).map((each) => [each.split(":")[0], each.split(":")[1]?.split(",").map(Number)]),
);
const named = [...chosen.keys()];
const unknown = named.find((id) => !ids.includes(id));
if (unknown !== undefined) {
  console.error(`${unknownMethod(unknown, ids).message}\nUsage: node test/calibration/run.ts [METHOD…]`);
  process.exit(2);
}

const missed = (named.length > 0 ? named : ids).flatMap((id) => {
  console.error(`Measuring ${id}`);
  const kept = saved()[id];
  const cases = CASES[id].map((each, c) =>
    kept?.[c] && chosen.get(id)?.includes(c + 1) === false
      ? kept[c]
      : measure(id, each, each.replicates ?? REPLICATES),
  );
  save(id, cases);
  return missesOf(id, cases);
});
const range = `${TARGET.least}% to ${TARGET.most}%`;
console.log(missed.length > 0 ? `Outside ${range}:\n${missed.join("\n")}` : `Every interval meets ${range}.`);
