// What a multi-state study cannot tell, and why.

import type { ModelFit } from "../../../models/fit.ts";
import type { Optimum } from "../../../numerics/maximise.ts";
import { sum } from "../../../numerics/sums.ts";
import { FIXED } from "../../../result/interval-names.ts";
import type { Estimate, Transitions, Warning } from "../../../result/result.ts";
import { transitionRows } from "../../../result/rows.ts";
import { gapsBetween } from "../../../study/schedule.ts";
import { type MessageText, msg } from "../../../text/message.ts";
import { formatFew, quote } from "../../../text/wording.ts";
import { fewRecaptures, warning } from "../../results/warnings.ts";
import type { StateStudy } from "./state-study.ts";

/** A judgement: gaps that differ by less than this factor give much the same chance to move. */
const MAX_GAP_RATIO = 1.5;

const SIMPLER = msg`[Merge states, use <multi-state> with constant rates, or use <cormack-jolly-seber>.]`;

/** One warning that names every item, or none if there are no items. */
function naming(code: string, items: string[], message: (names: string) => MessageText): Warning[] {
  return items.length > 0 ? [warning(code, message(formatFew(items)))] : [];
}

export function stateWarnings({ times, states, nextSeen }: StateStudy, transitions: Transitions): Warning[] {
  const statesWhere = (test: (row: number[], a: number) => boolean): string[] =>
    states.filter((_, a) => test(nextSeen[a], a)).map(quote);
  const movesWhere = (test: (found: Estimate) => boolean): string[] =>
    transitionRows({ transitions })
      .filter(test)
      .map(({ from, to }) => `${quote(from)} to ${quote(to)}`);
  const gaps = gapsBetween(times);
  const uneven = msg`The gaps between the samples differ, but each has the same chances of moving, however long it is. So the transitions are an average, and not a rate per unit of time. [Even out the gaps with "pool" or "occasions".]`;
  return [
    ...fewRecaptures(sum(nextSeen.flat())),
    ...naming(
      "state-never-left",
      statesWhere((row) => sum(row) === 0),
      (names) =>
        msg`No animal was caught again after a release in ${names}, so nothing is known of where such animals go. [If such a state means death, write 0 for it.] ${SIMPLER}`,
    ),
    ...naming(
      "state-never-left",
      statesWhere(
        (row, a) => row[a] > 0 && sum(row) === row[a] && transitions[states[a]][states[a]].interval !== FIXED,
      ),
      (names) =>
        msg`No animal was seen to leave ${names}, so the data set only an upper limit on the chance of leaving. If leaving is impossible, as when adults cannot become young, this is expected. [If not, merge states or use <cormack-jolly-seber>.]`,
    ),
    ...naming(
      "state-never-reached",
      statesWhere((_, b) => nextSeen.every((row) => row[b] === 0)),
      (names) =>
        msg`No marked animal was recaptured in ${names}, so the model cannot tell whether animals never go there or are never caught there. The transitions and the survival by state cannot be relied on. [For a first year of life, use <cormack-jolly-seber> with "survivalModel" set to "newlyMarked".]`,
    ),
    ...naming(
      "not-identifiable",
      movesWhere(({ value }) => value === null),
      (names) =>
        msg`Under this model the data cannot determine these transitions, so they are left blank: ${names}. ${SIMPLER}`,
    ),
    ...naming(
      "on-boundary",
      movesWhere(({ value, se }) => value !== null && se === null),
      (names) =>
        `These transitions are estimated as 0 or 1: ${names}. They have no standard error, but they have one-sided intervals.`,
    ),
    ...(Math.max(...gaps) > MAX_GAP_RATIO * Math.min(...gaps) ? [warning("uneven-gaps", uneven)] : []),
  ];
}

/** In log-likelihood. Less than the first is the same maximum. The second is 7 in AIC, the usual end of "some support". */
const RIVAL_DROP = { least: 0.01, most: 3.5 };

/** Warns if a search ended at another maximum that fits nearly as well. The intervals know nothing of it. */
export function rivalMaximum(fit: ModelFit, searches: readonly Optimum[]): Warning[] {
  const drop = Math.min(
    ...searches
      .filter(({ converged }) => converged)
      .map(({ logLikelihood }) => fit.logLikelihood - logLikelihood)
      .filter((each) => each > RIVAL_DROP.least),
  );
  if (drop / fit.overdispersion > RIVAL_DROP.most) return [];
  const message = msg`Another set of estimates fits nearly as well: its log-likelihood is lower by only ${Number(drop.toPrecision(2))}. The intervals do not allow for it, so they may be far too narrow, above all for the transitions. [See whether a simpler model gives the same answer.]`;
  return [warning("several-maxima", message)];
}
