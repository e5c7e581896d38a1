// Model-averaged estimates. The variance is the unconditional one, Σ w (var + (θ − θ̄)²), which adds the
// disagreement between the models to the error within each (Burnham and Anderson 2004).
import { lifeExpectancyOf } from "../../models/life-expectancy.ts";
import { logitInterval } from "../../models/predict.ts";
import { zCritical } from "../../numerics/distributions.ts";
import { estimate, type Limits, logNormalLimits, mapLimits, noEstimate } from "../../numerics/intervals.ts";
import { SERIES_SUMMARY, withSeriesSummary } from "../../numerics/series.ts";
import { sum } from "../../numerics/sums.ts";
import { FIXED } from "../../result/interval-names.ts";
import { QUANTITIES, type Quantity } from "../../result/quantities.ts";
import type { Estimate, Estimates, Occasion, Result, Stratum, Transitions } from "../../result/result.ts";
import { agree, type CommonStratum } from "./common-strata.ts";

export interface Weighted<Value> {
  value: Value;
  weight: number;
}

/** A judgement: an average that leaves out models with more of the weight than this no longer speaks for the set. */
export const MAX_MISSING_WEIGHT = 0.05;

/** An estimate on a boundary has no standard error, so its one-sided interval stands in for one. */
function errorOf({ se, lower, upper }: Estimate, confidence: number): number {
  return se ?? (lower === null || upper === null ? Number.NaN : (upper - lower) / zCritical(confidence));
}

export function averageOf(
  all: readonly Weighted<Estimate>[],
  quantity: Quantity,
  confidence: number,
): Estimate {
  const usable = all.filter(({ value }) => value.value !== null && errorOf(value, confidence) >= 0);
  const total = sum(usable.map(({ weight }) => weight));
  if (total < 1 - MAX_MISSING_WEIGHT) return noEstimate();
  const [{ value: first }] = usable;
  if (usable.every(({ value }) => value.interval === FIXED && value.value === first.value)) return first;
  const mean = (f: (each: Estimate) => number | null): number =>
    sum(usable.map(({ value, weight }) => weight && weight * (f(value) ?? Number.NaN))) / total;
  const value = mean((each) => each.value);
  const se = Math.sqrt(
    mean((each) => errorOf(each, confidence) ** 2 + ((each.value as number) - value) ** 2),
  );

  // A transformed Wald interval fails near a bound, and knows nothing of the animals seen. The models' own limits do.
  const [lower, upper] = [mean((each) => each.lower), mean((each) => each.upper)];
  const { kind } = QUANTITIES[quantity];
  const room = kind === "probability" ? Math.min(value, 1 - value) : value;
  if (kind !== "animals" && room > se)
    return estimate(
      value,
      se,
      kind === "probability"
        ? logitInterval(value, se, confidence)
        : logNormalLimits(value, se / value, confidence),
    );
  const between = zCritical(confidence) ** 2 * mean((each) => ((each.value as number) - value) ** 2);
  const floor = Math.min(...usable.map((each) => each.value.lower ?? 0));
  const ceiling = kind === "probability" ? 1 : Number.POSITIVE_INFINITY;
  const limits: Limits = {
    lower: Math.max(floor, value - Math.sqrt((value - lower) ** 2 + between)),
    upper: Math.min(ceiling, value + Math.sqrt((upper - value) ** 2 + between)),
    interval: "model-averaged",
  };
  return estimate(value, se, limits);
}

type EstimateSet = Pick<Stratum, "estimates" | "occasions">;

/** A quantity is averaged if every model gives it. It goes by sample if any model has it so. */
function averageSets(sets: readonly Weighted<EstimateSet>[], confidence: number): EstimateSet {
  const samples = sets[0].value.occasions;
  const estimates: Estimates = {};
  const occasions = samples.map(
    ({ occasion, time, label }): Occasion => ({ occasion, time, ...(label && { label }) }),
  );
  for (const quantity of Object.keys(QUANTITIES) as Quantity[]) {
    const average = (found: (Estimate | undefined)[]): Estimate | undefined =>
      found.every((each) => each !== undefined)
        ? averageOf(
            found.map((value, m) => ({ value, weight: sets[m].weight })),
            quantity,
            confidence,
          )
        : undefined;
    const whole = average(sets.map(({ value }) => value.estimates[quantity]));
    if (whole && !SERIES_SUMMARY.includes(quantity)) estimates[quantity] = whole;
    occasions.forEach((occasion, i) => {
      const own = sets.map(({ value }) => value.occasions[i][quantity]);
      if (!own.some(Boolean)) return;
      const found = average(own.map((each, m) => each ?? sets[m].value.estimates[quantity]));
      // Where no model that goes by sample has a value, as after the last sample, there is nothing to estimate.
      if (found)
        occasion[quantity] = own.every((each) => (each?.value ?? null) === null) ? noEstimate() : found;
    });
  }
  // It is not linear in survival, so a mean of the models' own values would contradict the averaged rate.
  const lifeExpectancy =
    estimates.lifeExpectancy && estimates.survivalRate && lifeExpectancyOf(estimates.survivalRate);
  if (lifeExpectancy) estimates.lifeExpectancy = lifeExpectancy;
  else delete estimates.lifeExpectancy;
  occasions.forEach((occasion, i) => {
    if (occasion.survivalRate)
      occasion.survival = overGap(occasion.survivalRate, samples[i + 1]?.time - occasion.time);
  });
  return withSeriesSummary({ estimates, occasions });
}

function overGap({ value, se, lower, upper, interval }: Estimate, gap: number): Estimate {
  if (value === null || se === null || Number.isNaN(gap)) return noEstimate();
  const limits = { lower: lower ?? Number.NaN, upper: upper ?? Number.NaN, interval: interval ?? "" };
  return estimate(
    value ** gap,
    se && se * gap * value ** (gap - 1),
    mapLimits(limits, (limit) => limit ** gap),
  );
}

/** A move is averaged if every model gives it. */
function averageTransitions(
  all: readonly Weighted<Transitions | undefined>[],
  confidence: number,
): Transitions {
  const rows = Object.entries(all[0].value ?? {}).filter(([from]) => all.every(({ value }) => value?.[from]));
  const average = (from: string, to: string): Estimate =>
    averageOf(
      all.map(({ value, weight }) => ({ value: value?.[from][to] ?? noEstimate(), weight })),
      "transitionProbability",
      confidence,
    );
  return Object.fromEntries(
    rows.map(([from, row]) => [
      from,
      Object.fromEntries(Object.keys(row).map((to) => [to, average(from, to)])),
    ]),
  );
}

export interface WeightedResult extends Weighted<Result> {
  /** Set if its rates are not those of the strata, which are then averaged without it or not at all. */
  lacksClasses?: boolean;
}

/** Only the numbers of animals are kept. */
function withBlankRates<Set extends Estimates>(set: Set): Set {
  const rates = (Object.keys(QUANTITIES) as Quantity[]).filter(
    (name) => set[name] && QUANTITIES[name].kind !== "animals",
  );
  return { ...set, ...Object.fromEntries(rates.map((name) => [name, noEstimate()])) };
}

function averageStratum(
  results: readonly WeightedResult[],
  { attributes, samples, startsNoInterval }: CommonStratum,
): Stratum {
  const { confidence } = results[0].value;
  const own = results.map(({ value }) =>
    value.strata?.find((stratum) => agree(stratum.attributes, attributes)),
  );
  const sets = results.map(({ value, weight, lacksClasses }, m) => {
    const { estimates, occasions } = own[m] ?? value;
    const blanked = lacksClasses && {
      estimates: withBlankRates(estimates),
      occasions: occasions.map(withBlankRates),
    };
    return { value: blanked || { estimates, occasions }, weight };
  });
  const { estimates, occasions } = averageSets(sets, confidence);
  for (const name of Object.keys(estimates) as Quantity[])
    if (startsNoInterval && QUANTITIES[name].perTime) delete estimates[name];
  const moves = results.map(({ value, weight, lacksClasses }, m) => ({
    value: lacksClasses ? undefined : (own[m]?.transitions ?? value.transitions),
    weight,
  }));
  return {
    attributes,
    estimates,
    occasions: occasions.map(({ occasion, time, label, ...rates }, i) => ({
      ...{ occasion, time, ...(label && { label }) },
      ...(samples?.has(i) !== false && rates),
    })),
    ...(own.some((stratum) => stratum?.transitions) && {
      transitions: averageTransitions(moves, confidence),
    }),
  };
}

/** The estimates and strata of a result, averaged over models whose weights add up to 1. */
export function averageResults(
  results: readonly WeightedResult[],
  common: readonly CommonStratum[],
): Pick<Result, "estimates" | "occasions" | "strata" | "transitions"> {
  const { confidence, transitions } = results[0].value;
  const moves = results.map(({ value, weight }) => ({ value: value.transitions, weight }));
  return {
    ...averageSets(results, confidence),
    ...(common.length > 0 && { strata: common.map((stratum) => averageStratum(results, stratum)) }),
    ...(transitions && { transitions: averageTransitions(moves, confidence) }),
  };
}
