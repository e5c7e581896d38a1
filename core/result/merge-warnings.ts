import { msg } from "../text/message.ts";
import { formatCount, formatList } from "../text/wording.ts";
import type { Warning } from "./result.ts";

/** A judgement: about two lines of text. */
const MAX_RUNS_LISTED = 30;

/** "2, 5 to 9 and 12". */
function formatSamples(samples: readonly number[]): string {
  const runs: number[][] = [];
  for (const sample of samples) {
    const run = runs.at(-1);
    if (run?.at(-1) === sample - 1) run.push(sample);
    else runs.push([sample]);
  }
  const listed = runs
    .slice(0, MAX_RUNS_LISTED)
    .flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.map(String)));
  const others = runs.slice(MAX_RUNS_LISTED).flat().length;
  return formatList(others > 0 ? [...listed, `${formatCount(others)} more`] : listed, "and");
}

/** A warning for reading, and those of its code that it stands for without quoting. */
export interface MergedWarning extends Warning {
  others: Warning[];
}

/**
 * The samples' warnings of each code become one, which lists the samples and quotes the first. A warning about
 * the whole study stays apart, since it may say something that no sample's does.
 */
export function mergeWarnings(warnings: readonly Warning[]): MergedWarning[] {
  const alike = new Map<string, Warning[]>();
  for (const warning of warnings) {
    const key = warning.occasion === undefined ? `${warning.code} ${warning.message}` : warning.code;
    if (!alike.get(key)?.push(warning)) alike.set(key, [warning]);
  }
  return [...alike.values()].map(([first, ...rest]) => {
    if (first.occasion === undefined || rest.length === 0) return { ...first, others: [] };
    const { occasion, ...shared } = first;
    const samples = [...new Set([occasion, ...rest.flatMap((each) => each.occasion ?? [])])].sort(
      (a, b) => a - b,
    );
    const where = `${samples.length === 1 ? "sample" : "samples"} ${formatSamples(samples)}`;
    return { ...shared, ...msg`In ${where}. For example: ${first}`, others: rest };
  });
}
