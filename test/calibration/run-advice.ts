// Measures how often the interval that `compare` recommends holds the truth, and writes the manual's figures.
// Usage: node test/calibration/run-advice.ts [PART OF A NAME]
import { readFileSync, writeFileSync } from "node:fs";
import type { AdviceCoverage } from "../../site/src/data/advice-coverage-layout.ts";
import { ADVICE_CASES } from "./advice-cases.ts";
import { measureAdvice } from "./measure-advice.ts";

const REPLICATES = 150;
const file = new URL("../../site/src/data/advice-coverage.json", import.meta.url);
const saved: AdviceCoverage = JSON.parse(readFileSync(file, "utf8"));

const rows = ADVICE_CASES.map((each) => {
  const kept = saved.rows.find(({ name }) => name === each.name);
  if (kept && !each.name.includes(process.argv[2] ?? "")) return kept;
  const row = measureAdvice(each, REPLICATES);
  console.log(`${row.name}: ${row.told.coverage}% when told, and ${row.untold.coverage}% when not`);
  return row;
});
const figures: AdviceCoverage = { replicates: REPLICATES, rows };
writeFileSync(file, `${JSON.stringify(figures, null, 2)}\n`);
