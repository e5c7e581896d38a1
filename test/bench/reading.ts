import { jollySeber, readFile } from "@recapture/core";
import Papa from "papaparse";
import { bestTimes, ms, report } from "./measure.ts";
import { peakMemory } from "./peak-memory.ts";
import { logOf } from "./reading-bodies.ts";

function estimate(text) {
  const bytes = Buffer.from(text);
  return async () => jollySeber({}, await readFile(bytes));
}

export default async function reading() {
  const [large, small] = [logOf(500_000), logOf(50_000)];
  const [whole, tenth, bare] = await bestTimes(
    [estimate(large), estimate(small), () => Papa.parse(large)],
    7,
    1,
  );
  report(
    "A 500,000-row log to Jolly-Seber, over papaparse's bare parse",
    whole / bare,
    "×",
    4,
    `${ms(whole)} against ${ms(bare)}`,
  );
  report(
    "Its time, over that of a tenth of the rows",
    whole / tenth,
    "×",
    12,
    `${ms(whole)} against ${ms(tenth)}`,
  );

  const [peak, less] = [large, small].map((log) => peakMemory("jolly-seber", log));
  report("Its peak memory", peak.megabytes, "MB", 100, `status ${peak.status}`);
  report("Its memory, over that of a tenth of the rows", peak.megabytes / less.megabytes, "×", 12);
}
