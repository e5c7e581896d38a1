import { countRows, historiesOf, type Study } from "../study/study.ts";
import type { Frame } from "./frame.ts";

/** One row of a study. `samples` is reused from row to row, so copy it if it must last. */
export type HistoryVisitor = (samples: readonly number[], count: number, removed: boolean) => void;

/** Returns a function that visits the rows of one profile. */
export function rowsByProfile(
  study: Study,
  { profiles, profileOf }: Frame,
): (profile: number, visit: HistoryVisitor) => void {
  const rows = countRows(study);
  // Each profile's rows are a linked list.
  const [head, next] = [new Int32Array(profiles).fill(-1), new Int32Array(rows)];
  for (let row = rows - 1; row >= 0; row--) {
    next[row] = head[profileOf?.[row] ?? 0];
    head[profileOf?.[row] ?? 0] = row;
  }
  const samples: number[] = [];
  const cursor = historiesOf(study);
  return (profile, visit) => {
    for (let row = head[profile]; row >= 0; row = next[row]) {
      const history = cursor.at(row);
      samples.length = history.captures;
      for (let c = 0; c < history.captures; c++) samples[c] = history.sampleAt(c);
      visit(samples, history.count, history.removed);
    }
  };
}
