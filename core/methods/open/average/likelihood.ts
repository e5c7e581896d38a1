// POPAN's likelihood in its Poisson form, Σ log(the number expected with an animal's history) − (the number expected
// to be seen), with three additions: classes of catchability, transients, and Markovian temporary emigration.

import { EventHistories } from "../../../models/events.ts";
import { differentiatedValues } from "../../../models/hidden-markov.ts";
import { mixtureWithPrior } from "../../../models/mixture.ts";
import type { ModelWithPriors } from "../../../models/posterior.ts";
import type { RateWithPriors } from "../../../models/priors.ts";
import { sum, sumOver, zeros } from "../../../numerics/sums.ts";
import { Cohorts, type Movement } from "./cohorts.ts";
import type { GroupedData } from "./segments.ts";

export interface AverageRates {
  /** By group and sample: the residents at the first sample, and then those that enter over a mean interval. */
  entries: RateWithPriors;
  /** By group and sample. */
  capture: RateWithPriors;
  /** By group and interval. */
  survival: RateWithPriors;
  /** σ, the standard deviation among animals of the logit of capture. */
  spread: RateWithPriors;
  /** τ, the transients for each resident. */
  transients: RateWithPriors;
  /** a, the share of the residents that are away. */
  away: RateWithPriors;
  /** By interval: ρ, the correlation of being away. */
  persistence: RateWithPriors;
}

/**
 * Its `quantities` are, for each of the k samples, the animals that were there without being known to be; then those
 * never caught; and last the logit of survival, averaged over the time of the study and the animals seen.
 */
export interface AverageModel extends ModelWithPriors {
  /** The first captures that are expected of a group at each sample. */
  firstCaught(group: number): number[];
}

/** The steps in one pass over the data, fitted to measurements. */
export function passWork({ segments, groups }: GroupedData, classes: number): number {
  const inHistories =
    classes > 1 ? sum(groups.flatMap(({ histories }) => histories.map((each) => each.segments.length))) : 0;
  return groups.length * (4 * segments.k + 0.6 * classes * segments.size) + 0.15 * classes * inHistories;
}

/** `classes` is the number of nodes in the quadrature over catchability. */
export function averageModel(data: GroupedData, rates: AverageRates, classes: number): AverageModel {
  const { segments, groups, gaps } = data;
  const { k, size, neverAgain, onlyCapture, removedAtOnce } = segments;
  const all = [rates.entries, rates.capture, rates.survival, rates.transients, rates.away, rates.persistence];
  // The passes read only these three parts of each rate.
  const [entries, capture, survival, transients, away, persistence] = all.map(({ real, byReal, stride }) => ({
    real,
    byReal,
    stride,
  }));
  const mixture = mixtureWithPrior(classes, rates.spread);
  const histories = new EventHistories(size, groups.length, mixture, (g, add) => {
    for (const history of groups[g].histories) add(history.segments, history.count);
  });
  const cohorts = zeros(classes).map((_, c) => {
    const [value, gradient] = [histories.chance, histories.byChance].map((all) => all.subarray(c * size));
    return new Cohorts(segments, { value, gradient });
  });
  const movement: Movement = {
    entries: differentiatedValues(2 * k),
    transitions: differentiatedValues(4 * k),
  };
  const residents = differentiatedValues(k);
  const hidden = new Float64Array(k + 1);
  const lengthBefore = [1, ...gaps];

  /** A survivor keeps its place with the chance ρ. Otherwise, like a newcomer, it is away with the chance a. */
  function setMovement(g: number): void {
    const a = away.real[0];
    const move = movement.transitions.value;
    for (let t = 0; t < k; t++) {
      const entering = lengthBefore[t] * entries.real[g * entries.stride + t];
      movement.entries.value[2 * t] = entering * (1 - a);
      movement.entries.value[2 * t + 1] = entering * a;
      residents.value[t] = entering;
      if (t === 0) continue;
      const phi = survival.real[g * survival.stride + t - 1];
      const rho = persistence.real[t - 1];
      residents.value[t] += phi * residents.value[t - 1];
      move[4 * t + 1] = phi * (1 - rho) * a;
      move[4 * t + 2] = phi * (1 - rho) * (1 - a);
      move[4 * t] = phi - move[4 * t + 1];
      move[4 * t + 3] = phi - move[4 * t + 2];
    }
  }

  function chainMovement(g: number): void {
    const a = away.real[0];
    const byMove = movement.transitions.gradient;
    const byEntries = movement.entries.gradient;
    for (let t = k - 1; t >= 0; t--) {
      const entering = lengthBefore[t] * entries.real[g * entries.stride + t];
      const byEntering = byEntries[2 * t] * (1 - a) + byEntries[2 * t + 1] * a + residents.gradient[t];
      entries.byReal[g * entries.stride + t] += lengthBefore[t] * byEntering;
      away.byReal[0] += entering * (byEntries[2 * t + 1] - byEntries[2 * t]);
      if (t === 0) continue;
      const phi = survival.real[g * survival.stride + t - 1];
      const rho = persistence.real[t - 1];
      const byLeaving = byMove[4 * t + 1] - byMove[4 * t];
      const byReturning = byMove[4 * t + 2] - byMove[4 * t + 3];
      const byChanging = byLeaving * a + byReturning * (1 - a);
      survival.byReal[g * survival.stride + t - 1] +=
        byMove[4 * t] +
        byMove[4 * t + 3] +
        (1 - rho) * byChanging +
        residents.gradient[t] * residents.value[t - 1];
      persistence.byReal[t - 1] -= phi * byChanging;
      away.byReal[0] += phi * (1 - rho) * (byLeaving - byReturning);
      residents.gradient[t - 1] += phi * residents.gradient[t];
    }
  }

  /** Sets the chances of one group's segments. Returns the number of its animals that are expected to be seen. */
  function setChances(g: number): number {
    setMovement(g);
    let seen = 0;
    for (let c = 0; c < classes; c++) {
      const p = cohorts[c].capture.value;
      const chance = cohorts[c].segment.value;
      const everCaught = cohorts[c].everCaught.value;
      for (let t = 0; t < k; t++) p[t] = mixture.chance(capture.real[g * capture.stride + t], c);
      cohorts[c].forward(movement);
      seen += mixture.weights[c] * everCaught[0];
      for (let t = 0; t < k; t++) {
        const transientsCaught = transients.real[0] * residents.value[t] * p[t];
        chance[neverAgain + t] = 1 - everCaught[t + 1];
        chance[onlyCapture + t] = chance[t] * chance[neverAgain + t] + transientsCaught;
        chance[removedAtOnce + t] = chance[t] + transientsCaught;
        seen += mixture.weights[c] * transientsCaught;
      }
    }
    return seen;
  }

  function chainChances(g: number): void {
    const tau = transients.real[0];
    for (const { gradient } of [movement.entries, movement.transitions, residents]) gradient.fill(0);
    for (let c = 0; c < classes; c++) {
      const { value: p, gradient: byP } = cohorts[c].capture;
      const { value: chance, gradient: byChance } = cohorts[c].segment;
      const byEverCaught = cohorts[c].everCaught.gradient;
      const share = mixture.weights[c];
      byEverCaught[0] = -share;
      for (let t = 0; t < k; t++) {
        const byOnly = byChance[onlyCapture + t];
        const byTransientsCaught = byOnly + byChance[removedAtOnce + t] - share;
        byChance[t] += byOnly * chance[neverAgain + t] + byChance[removedAtOnce + t];
        byEverCaught[t + 1] = -byChance[neverAgain + t] - byOnly * chance[t];
        byP[t] = byTransientsCaught * tau * residents.value[t];
        residents.gradient[t] += byTransientsCaught * tau * p[t];
        transients.byReal[0] += byTransientsCaught * residents.value[t] * p[t];
        hidden[t] += share * tau * residents.value[t] * (1 - p[t]);
      }
      cohorts[c].backward(movement, hidden);
      for (let t = 0; t < k; t++)
        capture.byReal[g * capture.stride + t] += mixture.chainChance(
          capture.real[g * capture.stride + t],
          c,
          byP[t],
        );
    }
    chainMovement(g);
  }

  const animals = groups.map(({ firstCaught }) => sum(firstCaught));
  const survivalShares = animals.flatMap((count) =>
    gaps.map((gap) => (gap * count) / ((k - 1) * sum(animals))),
  );
  return {
    parameters: [...all, ...mixture.parameters],
    work: passWork(data, classes),
    logLikelihood: () => sumOver(groups.length, (g) => -setChances(g) + histories.logLikelihood(g)),
    addGradient() {
      hidden.fill(0);
      for (let g = 0; g < groups.length; g++) {
        hidden[k] -= setChances(g);
        histories.gradient(g);
        chainChances(g);
        for (let t = 0; t < k; t++) {
          hidden[t] -= groups[g].skipped[t];
          hidden[k] +=
            lengthBefore[t] * entries.real[g * entries.stride + t] + transients.real[0] * residents.value[t];
        }
      }
    },
    quantities() {
      const found: number[] = [];
      for (let t = 0; t <= k; t++) found.push(hidden[t]);
      found.push(
        sumOver(
          survivalShares.length,
          (a) =>
            survivalShares[a] *
            rates.survival.predictorAt(rates.survival.cell(Math.floor(a / (k - 1)), a % (k - 1))),
        ),
      );
      return found;
    },
    firstCaught(g) {
      setChances(g);
      return zeros(k).map((_, t) =>
        sumOver(classes, (c) => mixture.weights[c] * cohorts[c].segment.value[removedAtOnce + t]),
      );
    },
  };
}
