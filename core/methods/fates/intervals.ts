// The intervals in which a known-fate model holds survival constant. Tracks have none of their own.

import { tooLarge } from "../../errors.ts";
import { argumentOf } from "../../models/calls.ts";
import type { FixedEntry } from "../../models/fixed.ts";
import { parseFormula } from "../../models/formula.ts";
import { MODEL_LIMITS } from "../../models/limits.ts";
import { AGE_TERMS, type Layout } from "../../models/terms.ts";
import { onlyTerm, SINCE_RELEASE } from "../../models/variable.ts";
import { gapsBetween } from "../../study/schedule.ts";
import { countRows } from "../../study/study.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import type { FollowUpTotals } from "../definition/simulation-traits.ts";
import { type FollowUp, totalsOf } from "./follow-up.ts";

export interface Intervals extends FollowUp {
  totals: FollowUpTotals;
  /** When each interval begins, as a result lists them. */
  times: readonly number[];
  /** The same for the model, with the end of the last. Absent if nothing varies with time, so that one interval will do. */
  grid?: readonly number[];
}

/** Over 27 years of days. Each interval has its estimates in a result. */
const MAX_INTERVALS = 10_000;

/** So that rounding does not make an interval of no length. */
const ROUNDING = 1e-9;

const TIME_TERMS = ["time", "trend", "newlyMarked", ...AGE_TERMS];

/** For tracks, an interval is one unit of time. */
export function inIntervals(
  data: FollowUp,
  { survivalModel = "constant", fixed = [] }: { survivalModel?: string; fixed?: FixedEntry[] },
): Intervals {
  const totals = totalsOf(data.spells);
  if (data.bounds) return { ...data, totals, times: data.bounds.slice(0, -1), grid: data.bounds };
  const origin = Math.floor(totals.firstStart + ROUNDING);
  const count = Math.max(1, Math.ceil(totals.lastEnd - origin - ROUNDING));
  const { variables } = parseFormula(survivalModel, "survivalModel");
  const named = [...variables, ...fixed.flatMap(({ where = {} }) => Object.keys(where))].map(argumentOf);
  const term = named.find((name) => TIME_TERMS.includes(name));
  const most = variables.includes("time") ? MODEL_LIMITS.coefficients : MAX_INTERVALS;
  if (term && count > most) {
    const wayOut = data.study.tracks?.timeUnit
      ? msg`Choose a longer "timeUnit"`
      : "Give the times in a longer unit";
    const message = msg`With this formula, survival differs in each of ${formatCount(count)} ${data.study.timeUnit ?? "unit"}s, and the limit is ${formatCount(most)}. ${wayOut}, or make a few periods with a term such as cut(trend, ${Math.round(count / 2)}).`;
    throw tooLarge(message, { field: "survivalModel", limit: most });
  }
  const grid = count > MAX_INTERVALS ? [] : Array.from({ length: count + 1 }, (_, i) => origin + i);
  return { ...data, totals, times: grid.slice(0, -1), ...(term && { grid }) };
}

/** The interval that holds the moment just after `time`. */
export function intervalAfter(grid: readonly number[], time: number): number {
  let [low, high] = [0, grid.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (grid[middle] <= time + ROUNDING) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Visits each interval that a stretch of time overlaps, with the share of the interval that it covers. */
export function eachOverlap(
  { grid, totals }: Intervals,
  from: number,
  to: number,
  visit: (interval: number, share: number) => void,
): void {
  if (!grid) {
    if (to > from) visit(0, (to - from) / soleGap(totals));
    return;
  }
  for (let i = intervalAfter(grid, from); i < grid.length - 1 && Math.max(from, grid[i]) < to - ROUNDING; i++)
    visit(i, (Math.min(to, grid[i + 1]) - Math.max(from, grid[i])) / (grid[i + 1] - grid[i]));
}

/** Where one interval stands for the whole study, this length keeps its survival clear of 0 and 1 in any unit of time. */
const soleGap = ({ timeAtRisk, animals }: FollowUpTotals): number => timeAtRisk / animals;

export function layoutOf({ study, spells, grid, totals }: Intervals): Layout {
  const followUp = Array.from({ length: countRows(study) }, (_, row) => ({
    row,
    count: 0,
    first: 0,
    until: 0,
  }));
  for (const { row, count, start, end } of spells) {
    if (followUp[row].count === 0 && grid) followUp[row].first = intervalAfter(grid, start);
    followUp[row].count = count;
    followUp[row].until = grid ? intervalAfter(grid, end - 2 * ROUNDING) + 1 : 1;
  }
  return {
    times: grid?.slice(0, -1) ?? [totals.firstStart],
    gaps: grid ? gapsBetween(grid) : [soleGap(totals)],
    study,
    followUp,
    conditions: [onlyTerm(SINCE_RELEASE, "newlyMarked")],
  };
}
