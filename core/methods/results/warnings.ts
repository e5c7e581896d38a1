import type { Estimate, Estimates, Occasion, Result, Warning } from "../../result/result.ts";
import { type MessageText, messageOf, msg } from "../../text/message.ts";
import { formatCount, pluralize } from "../../text/wording.ts";

/** Below this, Bailey (1952, §2) puts the bias of a ratio estimate past 10%. */
export const MIN_RECAPTURES = 10;

/**
 * The p-value below which an estimator warns `poor-fit`. The user has not asked for this test, so the level is
 * stricter than the usual 0.05: one sound study in 100 is told to distrust its interval, not one in 20.
 */
export const POOR_FIT_LEVEL = 0.01;

/** A judgement: losses on capture bias an estimate by up to their share of the animals, and 5% is tolerated. */
export const MAX_SHARE_REMOVED = 0.05;

/** The same for methods that count removed marks as still at large. It is stricter, since that bias accumulates. */
export const MAX_SHARE_OF_MARKS_REMOVED = 0.02;

/** Rounding must not turn an exact 1 or 0 into an impossible value. */
const ROUNDING = 1e-9;

export function warning(code: string, message: MessageText, occasion?: number): Warning {
  return { code, ...messageOf(message), ...(occasion !== undefined && { occasion }) };
}

function subject(occasion?: number): string {
  return occasion === undefined ? "The estimate" : `Sample ${occasion}'s estimate`;
}

/** One warning or none, to spread into a list. */
export function fewRecaptures(recaptures: number, occasion?: number): Warning[] {
  if (recaptures >= MIN_RECAPTURES) return [];
  const message =
    recaptures === 0
      ? `${subject(occasion)} rests on no recaptures at all, so the data set no upper limit. Only the lower limit can be reported.`
      : `${subject(occasion)} rests on ${pluralize(recaptures, "recapture")}. With fewer than ${MIN_RECAPTURES} it is rough, and may be biased, so its interval matters more than its value.`;
  return [warning("few-recaptures", message, occasion)];
}

/** One warning or none, to spread into a list. */
export function belowKnownAlive(population: number, known: number, occasion?: number): Warning[] {
  if (!(population < known * (1 - ROUNDING))) return [];
  const message =
    `${subject(occasion)} is below the ${formatCount(known)} animals known to be there, so the interval starts at that number. ` +
    "Either nearly all were caught, or marked animals are easier to catch than the rest.";
  return [warning("below-known-alive", message, occasion)];
}

/** One warning or none, for an estimate whose limits were not built around it, and so need not hold it. */
export function outsideLimits(
  { value, lower, upper }: Estimate,
  known: number,
  occasion?: number,
): Warning[] {
  if (value === null) return [];
  const low = belowKnownAlive(value, known, occasion);
  const outside = value < (lower ?? value) * (1 - ROUNDING) || value > (upper ?? value) * (1 + ROUNDING);
  if (low.length > 0 || !outside) return low;
  const message = `${subject(occasion)} lies outside its own interval. The limits come straight from the counts, and with counts like these the formula is a poor guide. The interval is the better guide.`;
  return [warning("biased-estimator", message, occasion)];
}

/** Points warnings at the adjusted population, which shares the plain estimate's limits. */
export function forAdjustedEstimate(warnings: readonly Warning[]): Warning[] {
  return warnings.map((each) => ({
    ...each,
    message: each.message.replace(subject(), "The adjusted estimate"),
  }));
}

/** `cause` finishes the sentence "…, because". */
export function noEstimateAt(occasion: number, cause: string): Warning {
  return warning(
    "no-estimate",
    `Sample ${occasion} gives no estimate of the population, because ${cause}.`,
    occasion,
  );
}

function impossibleIn({ survival, survivalRate, recruits }: Estimates, occasion?: number): Warning[] {
  const found: Warning[] = [];
  const at = occasion === undefined ? "" : ` at sample ${occasion}`;
  const survivalValue = survival?.value ?? survivalRate?.value ?? 0;
  if (survivalValue > 1 + ROUNDING) {
    const message = `Survival${at} comes out as ${formatCount(Number(survivalValue.toPrecision(4)))}, although a probability cannot exceed 1. Sampling error causes this when survival is high or recaptures are few. The value is reported unchanged, so that averages stay unbiased.`;
    found.push(warning("survival-above-one", message, occasion));
  }
  const recruitsValue = recruits?.value ?? 0;
  if (recruitsValue < -ROUNDING) {
    const message = `Recruits${at} come out as ${formatCount(Number(recruitsValue.toPrecision(3)))}, although a count cannot be negative. Recruits are the difference between two uncertain estimates, so this means few recruits or none.`;
    found.push(warning("negative-recruits", message, occasion));
  }
  return found;
}

/** Explains the impossible values that formulas really give, whichever method gave them. */
export function impossibleValues(estimates: Estimates, occasions: readonly Occasion[]): Warning[] {
  return [
    ...impossibleIn(estimates),
    ...occasions.flatMap((sample) => impossibleIn(sample, sample.occasion)),
  ];
}

/** One warning or none. `sets` are the whole study's estimates and each stratum's. */
export function trendWithConstantCapture(
  sets: readonly Pick<Result, "estimates" | "occasions">[],
): Warning[] {
  const constant = sets.some(({ estimates }) => estimates.captureProbability);
  const changes = sets
    .flatMap(({ estimates, occasions }) => [estimates, ...occasions])
    .map(({ populationTrend, growthRate }) => populationTrend ?? growthRate)
    .some((trend) => (trend?.lower ?? 1) > 1 || (trend?.upper ?? 1) < 1);
  if (!constant || !changes) return [];
  const message = msg`This model finds a change in the population, but it assumes one capture probability for all the samples. A change of effort would give the same result. [Unless the effort was equal, use a model in which capture varies between samples, and see whether the change remains.]`;
  return [warning("trend-may-be-effort", message)];
}
