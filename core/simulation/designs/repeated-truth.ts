// Numbers of animals are those that this replicate really had. Chances are the ones that the animals
// faced, not the shares that happened to survive or be caught.
import { mean, middleOf, sum, sumOver } from "../../numerics/sums.ts";
import { oddsInStratum, withOdds } from "./individuals.ts";
import type { RepeatedModel } from "./repeated-model.ts";
import type { TrueValues } from "./repeated-population.ts";
import type { MethodContext, Truth } from "./simulator.ts";

function meanOfKnown(values: readonly number[]): number {
  return mean(values.filter((value) => !Number.isNaN(value)));
}

export function repeatedTruth(model: RepeatedModel, trueValues: TrueValues, context: MethodContext): Truth {
  const { times, recruits } = model;
  const { population: N, survival, captureProbability: p, recaptureProbability: c } = trueValues;
  const last = times.length - 1;
  const growth = recruits.map((B, i) => N[i + 1] / (N[i + 1] - B));

  /** The constant factor per unit of time that has the effect of these, over the gaps between two samples. */
  const rateOf = (factors: readonly number[], from: number, to: number): number =>
    Math.exp(sumOver(to - from, (i) => Math.log(factors[from + i])) / (times[to] - times[from]));
  const ratesOf = (factors: readonly number[]): number[] => recruits.map((_, i) => rateOf(factors, i, i + 1));

  // Marks tell of the deaths before the reference sample, and of the births after it.
  const { referenceSample = "first", countsEveryMark } = context.method.simulation ?? {};
  const reference = { first: 0, median: 0, second: 1, last }[referenceSample];
  const survivalRate = rateOf(survival, 0, reference || last);
  const birthFactor = rateOf(growth, reference < last ? reference : 0, last);
  const midway = middleOf(N.slice(1));
  const wild = N[0] - trueValues.released[0];
  const [survivalRates, birthFactors] = [ratesOf(survival), ratesOf(growth)];
  // Growth is the chance of survival, plus the recruits for each animal that the study left in the population.
  const change = recruits.map((B, i) => survival[i] + B / (N[i] - trueValues.removed[i]));
  const [growthRate, growthRates] = [rateOf(change, 0, last), ratesOf(change)];
  // A model with a numeric attribute gives its rates for an animal of the mean size among those caught. That is not the
  // mean rate over the population, so there is no true value to judge it by.
  const numeric = model.individuality?.attributes?.filter(
    ({ name, levels }) => !levels && context.method.modelledAttributes?.(context.settings).includes(name),
  );
  const unjudged = {
    ...(numeric?.some(({ captureEffect }) => captureEffect) && {
      captureProbability: undefined,
      recaptureProbability: undefined,
    }),
    ...(numeric?.some(({ survivalEffect }) => survivalEffect) && {
      survival: undefined,
      survivalRate: undefined,
      lifeExpectancy: undefined,
      newlyMarkedSurvivalRate: undefined,
    }),
  };
  function stratum(attributes: Record<string, string>): Truth["study"] {
    const { individuality = {}, classes, ages } = model;
    const within = (chances: number[], effect: "captureEffect" | "survivalEffect"): number[] =>
      chances.map((chance) => withOdds(chance, oddsInStratum(individuality, effect, attributes)));
    const usual = recruits.map((_, i) => model.survival(i, 0));
    return {
      survivalRate: ages.length > 1 ? undefined : rateOf(within(usual, "survivalEffect"), 0, last),
      captureProbability: classes.length > 1 ? undefined : mean(within(classes[0].capture, "captureEffect")),
    };
  }
  return {
    stratum,
    study: {
      growthRate,
      recruitmentRate: growthRate - survivalRate,
      population: referenceSample === "median" ? midway : N[reference],
      adjustedPopulation: N[reference],
      reciprocal: 1 / N[reference],
      superpopulation: N[0] + sum(recruits) + model.transients * last,
      // What the recruits would stand for, if they arrived evenly over each interval.
      grossSuperpopulation:
        N[0] +
        sumOver(
          last,
          (i) => recruits[i] * (survival[i] < 1 ? Math.log(survival[i]) / (survival[i] - 1) : 1),
        ) +
        model.transients * last,
      wildPopulation: wild,
      uncorrectedWildPopulation: wild,
      populationAtMedianRecaptures: midway,
      populationAtTimeZero: N[0],
      survival: meanOfKnown(survival),
      survivalRate,
      instantaneousDeathRate: -Math.log(survivalRate),
      lifeExpectancy: -1 / Math.log(survivalRate),
      newlyMarkedSurvivalRate: model.ages.length === 1 && model.transients === 0 ? survivalRate : undefined,
      birthFactor,
      instantaneousBirthRate: Math.log(birthFactor),
      apparentSurvivalRate: 1 / birthFactor,
      populationChangeRate: (N[last] / N[0]) ** (1 / (times[last] - times[0])),
      survivalTimesCapture: survival[last - 1] * c[last],
      captureProbability: meanOfKnown(p),
      captureRate: meanOfKnown(p.slice(1)),
      recaptureProbability: meanOfKnown(c.slice(1)),
      newlyMarkedCaptureProbability: meanOfKnown(c.slice(1)),
      catchabilityRatio: meanOfKnown(p.slice(1)) / meanOfKnown(c.slice(1)),
      exponent: model.trapResponse === 1 ? 1 : Number.NaN,
      ...unjudged,
    },
    samples: {
      growthRate: growthRates,
      recruitmentRate: growthRates.map((rate, i) => rate - survivalRates[i]),
      population: N,
      adjustedPopulation: N,
      reciprocal: N.map((size) => 1 / size),
      marked: countsEveryMark ? trueValues.marks : trueValues.markedAnimals,
      recruits,
      survival,
      survivalRate: survivalRates,
      instantaneousDeathRate: survivalRates.map((rate) => -Math.log(rate)),
      birthFactor: birthFactors,
      instantaneousBirthRate: birthFactors.map(Math.log),
      survivalTimesCapture: recruits.map((_, i) => survival[i] * c[i + 1]),
      captureProbability: p,
      recaptureProbability: c,
      ...unjudged,
    },
  };
}
