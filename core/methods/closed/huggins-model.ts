// Huggins's (1989) likelihood: the chance of each history, given that the animal was caught at least once.
// ℓ = Σ log P(history) − Σ log p*, where p* is an animal's chance of any capture.

import { CAPTURE_WITH_RESPONSE } from "../../models/common-parameters.ts";
import { EventHistories } from "../../models/events.ts";
import { defineFamily, type FamilyLikelihood } from "../../models/family.ts";
import { type Mixture, mixtureOf } from "../../models/mixture.ts";
import { heterogeneity, strata } from "../../models/options.ts";
import { rowsByProfile } from "../../models/profile-rows.ts";
import type { Rate } from "../../models/rate.ts";
import type { EstimateSet } from "../../models/rate-sets.ts";
import { CAUGHT_EARLIER, CAUGHT_LAST, EARLIER_CAPTURE } from "../../models/variable.ts";
import { sum, sumOver, zeros } from "../../numerics/sums.ts";
import type { Study } from "../../study/study.ts";
import { type ClosedPopulation, hugginsPopulations, populationSets } from "./huggins-population.ts";

export interface HugginsLikelihood extends FamilyLikelihood, ClosedPopulation {
  mixture: Mixture;
  /** The p* of each class, for the profile that `chanceOfAnyCapture` was last asked about. */
  anyIn: Float64Array;
  /** `byAnyIn` gives the derivative with respect to a class's p* of another likelihood that shares it. */
  addProfileGradient(profile: number, byAnyIn?: (c: number) => number): void;
}

/** `run` is the neighbouring samples, numbered from 0, over which the population is closed. */
export function hugginsLikelihood(
  study: Study,
  capture: Rate,
  mixture: Mixture,
  run = capture.samples,
): HugginsLikelihood {
  const { frame } = capture;
  const [earlier, last] = [CAUGHT_EARLIER, CAUGHT_LAST].map((past) => frame.variantOf(past));
  const { profiles, variants: V } = frame;
  const { weights, byWeight, size: classes } = mixture;
  const [from, k, animals] = [run[0], run.length, zeros(profiles)];
  let captures = 0;
  // Event j is a capture in cell j, and event missed + j is a miss there.
  const [missed, size] = [k * V, 2 * k * V];
  const visitRows = rowsByProfile(study, frame);
  const histories = new EventHistories(size, profiles, mixture, (profile, add) =>
    visitRows(profile, (samples, count, removed) => {
      const first = samples.findIndex((sample) => sample >= from);
      if (first < 0 || samples[first] >= from + k) return;
      const events: number[] = [];
      let c = first;
      for (let i = 0; i < k && !(removed && c === samples.length); i++) {
        const cell = i * V + (c === first ? 0 : samples[c - 1] === from + i - 1 ? last : earlier);
        const caught = c < samples.length && samples[c] === from + i;
        events.push(caught ? cell : missed + cell);
        if (caught) c++;
      }
      animals[profile] += count;
      captures += count * (c - first);
      add(events, count);
    }),
  );
  const { chance, byChance } = histories;
  /** By class and sample, the chance of not having been caught before it; and by class, p*. */
  const [notYet, anyIn] = [new Float64Array(classes * k), new Float64Array(classes)];

  function chanceOfAnyCapture(profile: number): number {
    const cell = capture.cell(profile, from);
    let any = 0;
    for (let c = 0; c < classes; c++) {
      for (let j = 0; j < missed; j++) {
        chance[c * size + j] = mixture.chance(capture.real[cell + j], c);
        chance[c * size + missed + j] = 1 - chance[c * size + j];
      }
      anyIn[c] = 0;
      for (let i = 0, free = 1; i < k; free *= chance[c * size + missed + V * i++]) {
        notYet[c * k + i] = free;
        anyIn[c] += free * chance[c * size + i * V];
      }
      any += weights[c] * anyIn[c];
    }
    return any;
  }

  function addProfileGradient(profile: number, byAnyIn?: (c: number) => number): void {
    const any = chanceOfAnyCapture(profile);
    const byAny = animals[profile] && -animals[profile] / any;
    histories.gradient(profile);
    for (let c = 0; c < classes; c++) {
      byWeight[c] += byAny * anyIn[c];
      const byOwn = byAny * weights[c] + (byAnyIn?.(c) ?? 0);
      // The derivative of p* with respect to pᵢ is the chance of being missed in every other sample.
      for (let i = k - 1, later = 1; i >= 0; later *= chance[c * size + missed + V * i--])
        byChance[c * size + i * V] += byOwn * notYet[c * k + i] * later;
      for (let j = 0, cell = capture.cell(profile, from); j < missed; j++, cell++) {
        const byP = byChance[c * size + j] - byChance[c * size + missed + j];
        capture.byReal[cell] += mixture.chainChance(capture.real[cell], c, byP);
      }
    }
  }

  const seen = sum(animals);
  const caughtShare = captures / (seen * k);
  return {
    mixture,
    samples: run,
    animals,
    chanceOfAnyCapture,
    anyIn,
    addProfileGradient,
    others: mixture.parameters,
    starts: () => mixture.starts.map((start) => [...capture.startAt(0.7 * caughtShare), ...start]),
    work: profiles * k * V * classes + histories.work,
    sampleSize: seen * k,
    logLikelihood: () =>
      sumOver(
        profiles,
        (g) => animals[g] && -animals[g] * Math.log(chanceOfAnyCapture(g)) + histories.logLikelihood(g),
      ),
    addGradient() {
      for (let profile = 0; profile < profiles; profile++) addProfileGradient(profile);
    },
    statistics() {
      const found: number[] = [];
      for (let profile = 0; profile < profiles; profile++) {
        if (animals[profile] === 0) continue;
        const any = chanceOfAnyCapture(profile);
        if (classes > 1) {
          for (const each of histories.logChances(profile)) found.push(each - Math.log(any));
          continue;
        }
        // Of the animals seen, the share first caught in each sample; and each chance that a marked animal faced.
        const totals = histories.totals(profile);
        let markedAtRisk = 0;
        for (let j = 0; j < missed; j++) {
          if (j % V === 0) found.push((notYet[j / V] * chance[j]) / any);
          const trials = totals[j] + totals[missed + j];
          if (V > 1 ? j % V > 0 && trials > 0 : markedAtRisk > 0) found.push(chance[j]);
          // With no variants, an animal caught now is marked and at risk next time, unless it was removed.
          if (V === 1 && j + 1 < k)
            markedAtRisk += totals[j] - trials + totals[j + 1] + totals[missed + j + 1];
        }
      }
      return found;
    },
  };
}

export const hugginsFamily = defineFamily({
  parameters: {
    capture: {
      ...CAPTURE_WITH_RESPONSE,
      menu: { constant: "Constant (M0)", time: "The sample (Mt)", caughtBefore: "Earlier capture (Mb)" },
    },
  },
  options: { heterogeneity, strata },
  layout: (study: Study) => ({ times: study.times, study, conditions: [EARLIER_CAPTURE] }),
  likelihood: ({ data, rates, choices }) =>
    hugginsLikelihood(data, rates.capture, mixtureOf(choices.heterogeneity)),
  derived(fit, model, confidence) {
    const [populations] = hugginsPopulations(fit, [model], populationSets(model));
    return {
      whole: populations[0],
      amend({ estimates, occasions }: EstimateSet, _: unknown, place: number): EstimateSet {
        delete occasions[0].recaptureProbability;
        const population = populations[place]?.estimate(confidence);
        return { estimates: { ...(population && { population }), ...estimates }, occasions };
      },
    };
  },
});
