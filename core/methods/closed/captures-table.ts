import type { Table } from "../../result/result.ts";
import { firstCaptures, type SampleCounts } from "../../study/tallies.ts";
import { column, sampleTable } from "../results/working.ts";

export function capturesTable(counts: SampleCounts): Table {
  return sampleTable("The captures in each sample", [
    column("Caught", "n", counts.caught),
    column("Recaptured", "m", counts.recaptured),
    column("New animals", "u", firstCaptures(counts)),
  ]);
}
