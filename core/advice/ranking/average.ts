// Model-averaged estimates. The variance is the unconditional one, Σ w (var + (θ − θ̄)²), which adds the
// disagreement between the models to the error within each (Burnham and Anderson 2004).
import { checkModelLimit } from "../../models/limits.ts";
import { logitInterval } from "../../models/predict.ts";
import { zCritical } from "../../numerics/distributions.ts";
import { estimate, type Limits, logNormalLimits, mapLimits, noEstimate } from "../../numerics/intervals.ts";
import { SERIES_SUMMARY, withSeriesSummary } from "../../numerics/series.ts";
import { sum } from "../../numerics/sums.ts";
import { QUANTITIES, type Quantity } from "../../result/quantities.ts";
import type { Estimate, Estimates, Occasion, Result, Stratum } from "../../result/result.ts";
import { naturalOrder } from "../../text/wording.ts";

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

type Attributes = Stratum["attributes"];
type EstimateSet = Pick<Stratum, "estimates" | "occasions">;

const agree = (a: Attributes, b: Attributes): boolean =>
  Object.keys(a).every((name) => !Object.hasOwn(b, name) || a[name] === b[name]);

/** Every combination of values that the models' strata allow together, in natural order. */
function commonStrata(results: readonly Result[]): Attributes[] {
  let joined: Attributes[] = [{}];
  for (const { strata } of results) {
    if (!strata) continue;
    joined = joined.flatMap((a) =>
      strata.flatMap(({ attributes: b }) => (agree(a, b) ? [{ ...a, ...b }] : [])),
    );
    checkModelLimit("strata", joined.length, "strata");
  }
  const names = Object.keys(joined[0] ?? {});
  if (names.length === 0) return [];
  return joined.sort((a, b) => names.map((name) => naturalOrder(a[name], b[name])).find(Boolean) ?? 0);
}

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
    se * gap * value ** (gap - 1),
    mapLimits(limits, (limit) => limit ** gap),
  );
}

function averageTransitions(results: readonly Weighted<Result>[]): Result["transitions"] {
  const { transitions, confidence } = results[0].value;
  if (!transitions) return undefined;
  const states = Object.keys(transitions);
  const average = (from: string, to: string): Estimate =>
    averageOf(
      results.map(({ value, weight }) => ({ value: value.transitions?.[from][to] ?? noEstimate(), weight })),
      "transitionProbability",
      confidence,
    );
  return Object.fromEntries(
    states.map((from) => [from, Object.fromEntries(states.map((to) => [to, average(from, to)]))]),
  );
}

/** The estimates and strata of a result, averaged over models whose weights add up to 1. */
export function averageResults(
  results: readonly Weighted<Result>[],
): Pick<Result, "estimates" | "occasions" | "strata" | "transitions"> {
  const { confidence } = results[0].value;
  const strata = commonStrata(results.map(({ value }) => value)).map((attributes) => {
    const sets = results.map(({ value, weight }) => ({
      value: value.strata?.find((stratum) => agree(stratum.attributes, attributes)) ?? value,
      weight,
    }));
    return { attributes, ...averageSets(sets, confidence) };
  });
  const transitions = averageTransitions(results);
  return {
    ...averageSets(results, confidence),
    ...(strata.length > 0 && { strata }),
    ...(transitions && { transitions }),
  };
}
