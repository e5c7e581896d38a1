// How many animals were present at each sample without being known to be, given the captures.
import { sumOver, zeros } from "../../../numerics/sums.ts";
import type { PopanLikelihood } from "./popan-model.ts";

export interface Presence {
  /** The number expected never to be caught. */
  W: number;
  ratio: number;
  /** By sample, those that have entered since the one before. */
  entering: number[];
  /** The number expected to enter and die between two samples. */
  passing: number;
  mean: number[];
  /** What chance alone adds, were the parameters known. */
  variance: number[];
}

/** Each animal seen is there or not by its own chance π, which adds π to the mean and π − π² to the variance. */
export function hiddenPresence(
  { events, histories, mixture, flowOf }: PopanLikelihood,
  profile: number,
): Presence {
  const { k, V, size } = events;
  const { chance, byChance } = histories;
  const { phi, p: byClass, B, U, W, ratio } = flowOf(profile);
  // This makes `byChance` each event's count in each class, over its chance.
  histories.gradient(profile);
  const [mean, squares] = [zeros(k), zeros(k)];

  byClass.forEach((p, c) => {
    const [chi, missed, firstCaught] = [events.neverAgain, events.missed, events.first].map(
      (kind) => c * size + kind,
    );
    const notCaught = (i: number): number => U[c * k + i] * (1 - p.real[p.at + i * V]);

    // Those never caught, whose number is Poisson.
    for (let i = 0; i < k; i++) mean[i] += mixture.weights[c] * notCaught(i) * chance[chi + i * V];

    // Those last caught earlier, and still alive.
    for (let i = 1, first = 0, second = 0; i < k; i++) {
      first *= chance[missed + (i - 1) * V];
      second *= chance[missed + (i - 1) * V] ** 2;
      for (let j = (i - 1) * V; j < i * V; j++) {
        if (byChance[chi + j] === 0) continue;
        first += byChance[chi + j] * chance[missed + j];
        second += (byChance[chi + j] / chance[chi + j]) * chance[missed + j] ** 2;
      }
      mean[i] += first * chance[chi + i * V];
      squares[i] += second * chance[chi + i * V] ** 2;
    }

    // Those first caught later, and already there.
    for (let i = k - 2, first = 0, second = 0; i >= 0; i--) {
      const next = U[c * k + i + 1];
      const wasThere = next === 0 ? 0 : (notCaught(i) * phi.real[phi.at + i * V]) / next;
      const u = byChance[firstCaught + i + 1] * chance[firstCaught + i + 1];
      first = (first + u) * wasThere;
      second = (second + u) * wasThere ** 2;
      mean[i] += first;
      squares[i] += second;
    }
  });
  // Entries and deaths are taken as even over an interval, so that B = B* (φ − 1) / ln φ (Schwarz et al. 1993).
  const passing = sumOver(k - 1, (i) => {
    const survival = phi.real[phi.at + i * V];
    return B[i + 1] === 0 || survival === 1 ? 0 : B[i + 1] * (Math.log(survival) / (survival - 1) - 1);
  });
  return {
    W,
    ratio,
    entering: [...B],
    passing,
    mean,
    variance: mean.map((total, i) => Math.max(0, total - squares[i])),
  };
}
