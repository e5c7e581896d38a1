// The four components of Tests 2 and 3 (Pollock et al. 1990; Lebreton et al. 1992), as 2 × 2 tables.

import { sumTests, type TestStatistics } from "../../numerics/chi-square-test.ts";
import { sum, zeros } from "../../numerics/sums.ts";
import { countWork } from "../../numerics/work.ts";
import { historiesOf } from "../../study/study.ts";
import type { Trellis } from "../open/trellis.ts";
import { type Cells, type PooledTest, pooledTest } from "./pooled-tables.ts";

export interface FitComponent extends PooledTest {
  name: string;
  question: string;
  /** The term of a formula that allows for what it looks for. */
  term?: string;
  headings: readonly [string, string, string, string];
  /** Each sample's first table. */
  cells: Cells[];
}

/**
 * Among animals known to be alive across sample i, those missed in it and those caught in it, by whether
 * they were next caught in sample j or later: one table for each j after i, until none is left to be caught.
 * The function that this returns must be asked for the samples in order.
 */
function nextCaptureTables(lastSeen: number[][]): (i: number) => Cells[] {
  const k = lastSeen.length;
  // Those last caught before sample i, by the sample of their next capture.
  const missed = zeros(k);
  return (i) => {
    let [missedLater, caughtLater] = [0, 0];
    for (let j = i + 1; j < k; j++) {
      if (i > 0) missed[j] += lastSeen[j][i - 1];
      missedLater += missed[j];
      caughtLater += lastSeen[j][i];
    }
    const tables: Cells[] = [];
    for (let j = i + 1; j < k && missedLater + caughtLater > 0; j++) {
      missedLater -= missed[j];
      caughtLater -= lastSeen[j][i];
      tables.push([missed[j], missedLater, lastSeen[j][i], caughtLater]);
    }
    return tables;
  };
}

type Fates = Record<"next" | "later" | "never", number>;

/** The fates of the old and the newly marked animals of each release. Without histories all count as old. */
function fatesByMarking({ study, lastSeen, released, seenAgain }: Trellis): [Fates, Fates][] {
  const newly = released.map(() => ({ next: 0, later: 0, never: 0 }));
  for (const history of study ? historiesOf(study) : []) {
    const { first, count } = history;
    if (history.captures === 1) newly[first].never += history.removed ? 0 : count;
    else if (history.sampleAt(1) === first + 1) newly[first].next += count;
    else newly[first].later += count;
  }
  return newly.map((own, i) => {
    const next = lastSeen[i + 1]?.[i] ?? 0;
    const [later, never] = [seenAgain[i] - next, released[i] - seenAgain[i]];
    return [{ next: next - own.next, later: later - own.later, never: never - own.never }, own];
  });
}

export function fitTestComponents(data: Trellis): Record<"sr" | "sm" | "ct" | "cl", FitComponent> {
  const { lastSeen } = data;
  const k = lastSeen.length;
  countWork(0.05 * k * k);
  const component = (
    name: string,
    question: string,
    headings: FitComponent["headings"],
    tablesAt: (i: number) => Cells[],
    term?: string,
  ): FitComponent => {
    const cells: Cells[] = [];
    const test = pooledTest(k, (i) => {
      const tables = tablesAt(i);
      cells.push(tables[0] ?? [0, 0, 0, 0]);
      return tables;
    });
    return { name, question, term, headings, cells, ...test };
  };

  const fates = fatesByMarking(data);
  const [forCt, forCl] = [nextCaptureTables(lastSeen), nextCaptureTables(lastSeen)];

  return {
    sr: component(
      "3.SR",
      "Are newly marked animals seen again as often as those marked before?",
      ["Old, seen again", "Old, never", "New, seen again", "New, never"],
      (i) => {
        const [old, newlyMarked] = fates[i];
        return [[old.next + old.later, old.never, newlyMarked.next + newlyMarked.later, newlyMarked.never]];
      },
      "newlyMarked",
    ),
    sm: component(
      "3.Sm",
      "Among the animals seen again, are the newly marked ones seen as soon as the others?",
      ["Old, next sample", "Old, later", "New, next sample", "New, later"],
      (i) => [[fates[i][0].next, fates[i][0].later, fates[i][1].next, fates[i][1].later]],
      "newlyMarked",
    ),
    ct: component(
      "2.CT",
      "Are animals caught now as likely to be in the next sample as those missed?",
      ["Missed, next sample", "Missed, later", "Caught, next sample", "Caught, later"],
      (i) => forCt(i).slice(0, 1),
      "caughtLast",
    ),
    cl: component(
      "2.CL",
      "Among the animals not in the next sample, are those caught now seen as soon as those missed now?",
      ["Missed, next but one", "Missed, later", "Caught, next but one", "Caught, later"],
      (i) => forCl(i).slice(1),
    ),
  };
}

const UNTESTED = {
  chiSquare: Number.NaN,
  degreesOfFreedom: 0,
  pValue: Number.NaN,
  overdispersion: Number.NaN,
};

export function totalOf(components: readonly PooledTest[]): TestStatistics {
  const tests = components.map((each) => ({
    chiSquare: sum(each.chiSquares),
    degreesOfFreedom: sum(each.degrees),
  }));
  return sumTests(tests) ?? UNTESTED;
}
