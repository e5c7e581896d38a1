// What is known of each sample's capture probability. A population is a catch divided by that probability, so a
// probability that is borrowed from other samples turns a change of effort into a change of population.

import { mean } from "../../../numerics/sums.ts";
import { isEffortName } from "../../../read/table/names.ts";
import type { Warning } from "../../../result/result.ts";
import type { AttributeValue } from "../../../study/attributes.ts";
import { historiesOf, type Study } from "../../../study/study.ts";
import { sampleCounts } from "../../../study/tallies.ts";
import { msg } from "../../../text/message.ts";
import { formatList, quote } from "../../../text/wording.ts";
import { warning } from "../../results/warnings.ts";

export interface SampleRoles {
  /** The time of each sample, from −½ at the first to ½ at the last. */
  positions: number[];
  /** The logarithm of each sample's effort, less their mean. */
  logEffort?: number[];
  effortName?: string;
  /** Whether each sample's own recaptures measure its capture probability. */
  measured: boolean[];
  /** Whether the trend's line goes through it. */
  inTrend: boolean[];
  /** Whether its population is given. The mean is of these samples alone. */
  estimated: boolean[];
  warnings: Warning[];
}

/**
 * A sample is measured by the animals that were caught both before and after it. It needs this many, or this share of
 * those of the best sample. Judgements: in a study that is sparse throughout, no sample is worse than the rest.
 */
export const MEASURED_BY = { animals: 20, share: 1 / 4 };

function measuredSamples(study: Study, inner: readonly boolean[]): boolean[] {
  const spanning = inner.map(() => 0);
  for (const { first, last, count } of historiesOf(study))
    for (let t = first + 1; t < last; t++) spanning[t] += count;
  const needed = Math.min(MEASURED_BY.animals, Math.floor(MEASURED_BY.share * Math.max(...spanning)));
  return spanning.map((count, t) => inner[t] && count >= needed);
}

const HOW_TO_GIVE_EFFORT = msg`[A capture log can give the effort of each sample in a column with the heading Effort. Otherwise give it as “effort” in "sampleAttributes".]`;

/** The columns that are named as an effort. One of a capture log has become each animal's value at its first capture. */
function effortColumns(study: Study): [name: string, values: readonly AttributeValue[]][] {
  const ofLog = (study.attributes ?? []).flatMap((attribute): [string, number[]][] => {
    if (attribute.kind !== "numeric" || !isEffortName(attribute.name)) return [];
    const values = study.times.map(() => new Set<number>());
    for (const { first, row } of historiesOf(study)) values[first].add(attribute.values[row]);
    return [[attribute.name, values.map((each) => (each.size === 1 ? [...each][0] : Number.NaN))]];
  });
  return [...Object.entries(study.sampleAttributes ?? {}).filter(([name]) => isEffortName(name)), ...ofLog];
}

function effortOf(
  study: Study,
  caught: readonly number[],
): Pick<SampleRoles, "logEffort" | "effortName" | "warnings"> {
  const columns = effortColumns(study);
  if (columns.length === 0) return { warnings: [] };
  const [name, values] = columns.find(([each]) => /effort/i.test(each)) ?? columns[0];
  // A merged sample has the mean effort of its run.
  const logs = values.map((value, t) => Math.log(Number(value) * (study.pooledFrom?.runs[t]?.length ?? 1)));
  const unknown = logs.findIndex((log, t) => caught[t] > 0 && !Number.isFinite(log));
  if (unknown >= 0) {
    const message = msg`${quote(name)} was not used as the effort, because it does not give sample ${unknown + 1} one number above 0. ${HOW_TO_GIVE_EFFORT}`;
    return { warnings: [warning("column-ignored", message)] };
  }
  const centre = mean(logs.filter(Number.isFinite));
  const message = `Every model lets capture rise with ${quote(name)}. The first and last estimates assume that a unit of effort caught about as well then as in the other samples, so the trend leaves them out.`;
  return {
    effortName: name,
    logEffort: logs.map((log) => (Number.isFinite(log) ? log - centre : 0)),
    warnings: [warning("effort-used", message)],
  };
}

export function samplesOf(study: Study): SampleRoles {
  const { times } = study;
  const { caught } = sampleCounts(study);
  const { logEffort, effortName, warnings } = effortOf(study, caught);
  const [first, last] = [caught.findIndex(Boolean), caught.findLastIndex(Boolean)];
  const inner = caught.map((count, t) => count > 0 && t > first && t < last);
  const measured = measuredSamples(study, inner);
  // A trend needs two samples. One that is not measured has a wide interval, which widens that of the trend.
  const inTrend = measured.filter(Boolean).length > 1 ? measured : inner;
  const estimated = logEffort ? caught.map(Boolean) : inTrend;
  const blank = [...caught.keys()].filter((t) => caught[t] > 0 && !estimated[t]).map((t) => String(t + 1));
  if (blank.length > 0) {
    const message = msg`No population is given for samples ${formatList(blank, "and")}, and the mean and the trend leave them out. Too few animals were caught both before and after them to tell a change of population from a change of effort. ${HOW_TO_GIVE_EFFORT}`;
    warnings.push(warning("samples-left-blank", message));
  }
  caught.forEach((count, t) => {
    const message = `Sample ${t + 1} caught nothing, so no population is given for it.`;
    if (count === 0) warnings.push(warning("empty-sample", message, t + 1));
  });
  const positions = times.map((time) => (time - times[0]) / (times[times.length - 1] - times[0]) - 0.5);
  return { positions, logEffort, effortName, measured, inTrend, estimated, warnings };
}
