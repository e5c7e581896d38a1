import { assumptionsOf } from "../../methods/definition/method.ts";
import { recapturesPutBack } from "../../methods/single-release/assumptions.ts";
import { expectedCounts } from "../../methods/single-release/expected-counts.ts";
import { lineOfIndex, Z_PRIME } from "../../methods/single-release/recapture-index.ts";
import { trapSchedule } from "../../methods/single-release/trap-schedule.ts";
import { mean, middleOf, sum } from "../../numerics/sums.ts";
import type { MethodContext, Truth } from "./simulator.ts";
import type { SingleRelease } from "./single-release-schema.ts";

/**
 * What killing traps add to the fall of a method's index from one catch to the next: 1 − R for a method
 * that takes no account of them, as Hamada's z does not, and nothing for one that does.
 */
export function trapFactor(
  { method, settings }: MethodContext,
  killed: boolean,
  rates: readonly number[],
): number {
  const ignored = assumptionsOf(method, settings).includes(recapturesPutBack);
  return killed && ignored ? 1 - mean(rates) : 1;
}

/** Suzuki and Itô, §5: z′ on the expected counts, over the truth. */
function biasRatioOf(survivalRate: number, captureRate: number, catchTimes: readonly number[]): number {
  if (catchTimes.length < 2) return Number.NaN;
  const { period, times } = trapSchedule(catchTimes, [...catchTimes.keys()]);
  const model = {
    marked: 1,
    wildPopulation: 1,
    survivalRate: survivalRate ** period,
    captureRate,
    recapturesKilled: true,
    occasions: times.length,
    times,
  };
  const line = lineOfIndex({ ...expectedCounts(model), firstSample: 1 }, Z_PRIME);
  return line ? Math.exp(line.size.log) : Number.NaN;
}

/** Rates are the scenario's own or, where those vary, the constant rate with the same effect. */
export function singleReleaseTruth(
  scenario: SingleRelease,
  times: readonly number[],
  rates: readonly number[],
): (context: MethodContext, sizes: readonly number[]) => Truth["study"] {
  const {
    marked: M,
    survivalRate: S,
    populationChangeRate: V,
    population,
    occasions: T,
    recapturesKilled,
  } = scenario;
  const [span, R] = [times[T - 1], sum(rates) / T];
  const U = scenario.wildPopulation ?? (population ?? 0) - M;
  const marksLeft = M * S ** span;
  const wildLeft = population ? population * V ** span - marksLeft : U * V ** span;
  const birthFactor = ((wildLeft + marksLeft) / (U + M)) ** (1 / span) / S;
  const shared = {
    adjustedPopulation: U + M,
    populationAtTimeZero: U + M,
    wildPopulation: U,
    uncorrectedWildPopulation: U,
    survivalRate: S,
    captureRate: R,
    populationChangeRate: (wildLeft / U) ** (1 / span),
    birthFactor,
    instantaneousBirthRate: Math.log(birthFactor),
    biasRatio: recapturesKilled ? biasRatioOf(S, R, times) : Number.NaN,
  };
  return (context, sizes) => ({
    ...shared,
    population: context.method.simulation?.referenceSample === "median" ? middleOf(sizes) : U + M,
    reciprocal: 1 / (U + M),
    populationAtMedianRecaptures: middleOf(sizes),
    apparentSurvivalRate: (S * trapFactor(context, recapturesKilled, rates) ** (T / span)) / V,
  });
}
