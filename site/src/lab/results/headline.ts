import { formatShare } from "@recapture/core/output/simulation/format-figures";
import {
  type LabelledMethod,
  type Score,
  scoresOf,
} from "@recapture/core/output/simulation/labelled-methods";
import type { Quantity } from "@recapture/core/result/quantities";
import { quantityLabel } from "@recapture/core/result/quantity-label";
import { formatPercent, formatRounded } from "@recapture/core/text/numbers";
import { pluralize } from "@recapture/core/text/wording";

/** A smaller share of failures is shown only in the table, to keep the headline short. */
const MIN_REPORTED_FAILURE_RATE = 0.01;

function scoreSentence(score: Score, quantity: Quantity): string {
  const { label, meanAbsolutePercentError: error, rmse, coverage, confidence, failureRate } = score;
  const name = quantityLabel(quantity, score).toLowerCase();
  if (rmse === null) return `${label} never gave an estimate of the ${name}.`;
  const miss =
    error === null ? `*${formatRounded(rmse, false)}* (RMSE)` : `*${formatShare(error / 100)}* on average`;
  const held =
    coverage === null
      ? ""
      : `, and its ${formatPercent(confidence)} interval held the truth *${formatShare(coverage)}* of the time`;
  const failed =
    failureRate < MIN_REPORTED_FAILURE_RATE
      ? ""
      : ` In ${formatShare(failureRate)} of the studies it gave no estimate.`;
  return `${label} missed the ${name} by ${miss}${held}.${failed}`;
}

/** A choice: a headline with more methods than this would cover the form on a phone. */
const MAX_METHODS = 3;

/** Whether a score's sentence has the usual two figures, and no others. */
function isPlain({ meanAbsolutePercentError, coverage, failureRate }: Score): boolean {
  return meanAbsolutePercentError !== null && coverage !== null && failureRate < MIN_REPORTED_FAILURE_RATE;
}

/** Fewer words will do where the sentence before has said what the figures are. */
function nextSentence(score: Score, previous: Score, quantity: Quantity): string {
  if (!isPlain(score) || !isPlain(previous) || score.confidence !== previous.confidence)
    return scoreSentence(score, quantity);
  const [error, coverage] = [Number(score.meanAbsolutePercentError) / 100, Number(score.coverage)];
  return `For ${score.label}, these figures were *${formatShare(error)}* and *${formatShare(coverage)}*.`;
}

function scoresText(scores: readonly Score[], quantity: Quantity): string {
  const errorOf = ({ meanAbsolutePercentError, rmse }: Score): number =>
    meanAbsolutePercentError ?? rmse ?? Number.MAX_VALUE;
  const ranked = scores.toSorted((a, b) => errorOf(a) - errorOf(b));
  const isFew = scores.length <= MAX_METHODS;
  const [first, ...others] = isFew ? scores : [ranked[0], ranked[ranked.length - 1]];
  const rest = others.map((score, i) => nextSentence(score, others[i - 1] ?? first, quantity));
  const chosen = isFew ? [] : [`These were the closest and the furthest of ${scores.length} methods.`];
  return [scoreSentence(first, quantity), ...rest, ...chosen].join(" ");
}

/** How the methods fared. What stands between asterisks is to be stressed. */
export function simulationHeadline(
  methods: readonly LabelledMethod[],
  replicates: number,
  quantity?: Quantity,
): string {
  const start = `In ${pluralize(replicates, "simulated study", "simulated studies")},`;
  const scores = quantity ? scoresOf(methods, quantity) : [];
  if (scores.length > 0 && quantity) return `${start} ${scoresText(scores, quantity)}`;
  const tests = methods.flatMap(({ label, rejectionRate }) =>
    rejectionRate === null
      ? []
      : `the ${label.toLowerCase()} rejected its assumption *${formatShare(rejectionRate)}* of the time`,
  );
  return `${start} ${tests.join(", and ") || "no method gave an answer"}.`;
}
