// Huggins's (1989) likelihood: the chance of each history, given that the animal was caught at least once.
// ℓ = Σ log P(history) − Σ log p*, where p* is an animal's chance of any capture.

import { EventHistories } from "../../models/events.ts";
import type { Frame, Variable } from "../../models/frame.ts";
import type { Mixture } from "../../models/mixture.ts";
import type { Model } from "../../models/model.ts";
import { rowsByProfile } from "../../models/profile-rows.ts";
import type { Rate } from "../../models/rate.ts";
import type { RateReport } from "../../models/strata.ts";
import { sum, sumOver, zeros } from "../../numerics/sums.ts";
import type { Study } from "../../study/study.ts";

/** The variants of a sample: the animal has never been caught, was caught earlier, or was caught in the one before. */
export const CAPTURE_TERMS: Variable[] = [
  { name: "caughtBefore", along: "variant", values: [0, 1, 1] },
  { name: "caughtLast", along: "variant", values: [0, 0, 1] },
];

export interface HugginsModel extends Model {
  frame: Frame;
  capture: Rate;
  mixture: Mixture;
  /** The samples that it covers, and the animals of each profile that were caught in them. */
  samples: readonly number[];
  animals: number[];
  /** p* for one profile. It also sets that profile's chances. */
  chanceOfAnyCapture(profile: number): number;
  /** The p* of each class, for the profile that was last set. */
  anyIn: Float64Array;
  /** `byAnyIn` gives the derivative with respect to a class's p* of another likelihood that shares it. */
  addProfileGradient(profile: number, byAnyIn?: (c: number) => number): void;
}

/** `run` is the neighbouring samples, numbered from 0, over which the population is closed. */
export function hugginsModel(
  study: Study,
  frame: Frame,
  capture: Rate,
  mixture: Mixture,
  run = capture.samples,
): HugginsModel {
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
        const cell = i * V + (V === 1 || c === first ? 0 : samples[c - 1] === from + i - 1 ? 2 : 1);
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
    let any = 0;
    for (let c = 0; c < classes; c++) {
      for (let j = 0; j < missed; j++) {
        chance[c * size + j] = mixture.chance(
          capture.real[profile * capture.design.stride + from * V + j],
          c,
        );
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
      for (let j = 0, cell = profile * capture.design.stride + from * V; j < missed; j++, cell++) {
        const byP = byChance[c * size + j] - byChance[c * size + missed + j];
        capture.byReal[cell] += mixture.chainChance(capture.real[cell], c, byP);
      }
    }
  }

  const seen = sum(animals);
  const caughtShare = captures / (seen * k);
  return {
    frame,
    capture,
    mixture,
    samples: run,
    animals,
    chanceOfAnyCapture,
    anyIn,
    addProfileGradient,
    parameters: [capture, ...mixture.parameters],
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

/** The capture probability, and that of recapture if the formula has a trap response. */
export function captureReports(report: Omit<RateReport, "quantity">): RateReport[] {
  const responses = CAPTURE_TERMS.filter(({ name }) => report.rate.formula.variables.includes(name));
  const covariates = new Map(responses.map(({ name }) => [name, 1]));
  const first: RateReport = { ...report, quantity: "captureProbability" };
  return responses.length > 0
    ? [first, { ...report, quantity: "recaptureProbability", covariates }]
    : [first];
}
