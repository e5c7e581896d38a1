// Pradel's (1996) likelihood, given that an animal was caught at least once. It is the Cormack-Jolly-Seber
// likelihood of what followed each first capture, times the chance that the first capture fell in that sample:
// ℓ = ℓ(CJS) + Σ uᵢ log(Uᵢpᵢ / Σ Uⱼpⱼ), where uᵢ animals were first caught in sample i, out of Uᵢ unmarked ones.

import { CAPTURE, SURVIVAL } from "../../../models/common-parameters.ts";
import { defineFamily, type Setup } from "../../../models/family.ts";
import { LOG } from "../../../models/links.ts";
import { quasiRandom } from "../../../models/parameter.ts";
import { rowsByProfile } from "../../../models/profile-rows.ts";
import { sum, sumOver, zeros } from "../../../numerics/sums.ts";
import { firstCaptures } from "../../../study/tallies.ts";
import type { Trellis } from "../trellis.ts";
import { type RecaptureLikelihood, recaptureLikelihood } from "./cjs-model.ts";
import { withRecruitment } from "./pradel-growth.ts";
import { rateStarts } from "./rates.ts";

interface PradelLikelihood extends RecaptureLikelihood {
  /** How many of the animals the model expects to be first caught in each sample. */
  fittedFirstCaptures(): number[];
}

/**
 * A sample with no new animals drives U towards 0 and beyond, and a search cannot settle against a wall. So below this
 * value, U gives way to a parabola that turns at 0. A judgement: it moves ℓ by under 0.005 for each 100 animals.
 */
const MIN_UNMARKED = 1e-4;

function likelihood(setup: Setup<Trellis, "growth" | "survival" | "capture", unknown>): PradelLikelihood {
  const { data, frame, startAt } = setup;
  const { survival, capture, growth } = setup.rates;
  // A typical point must have growth above survival, or the unmarked animals would run out.
  growth.typical = growth.startAt(1.3).map((at, j) => at + 0.02 * quasiRandom(j) * growth.unit(0, j));
  const cjs = recaptureLikelihood(setup);
  const { study, caught, released } = data;
  const k = caught.length;
  const visitRows = study && rowsByProfile(study, frame);
  const firstCaught = zeros(frame.profiles).map((_, profile) => {
    const u = visitRows ? zeros(k) : firstCaptures(data);
    visitRows?.(profile, (samples, count) => {
      u[samples[0]] += count;
    });
    return u;
  });
  /** The share of each catch that was not released. */
  const d = caught.map((n, i) => n && 1 - released[i] / n);
  /** The population and its unmarked part, as shares of the population at the first sample. */
  const [N, U] = [zeros(k).fill(1), zeros(k).fill(1)];
  const valuesOf = (values: "real" | "byReal", profile: number): Float64Array[] =>
    [survival, capture, growth].map((rate) => rate[values].subarray(rate.cell(profile, 0)));

  /** U, kept positive in a sample with no new animals, and its derivative with respect to U. */
  const [kept, keptSlope] = [zeros(k), zeros(k)];

  /** Sets N and U, and returns the chance of each sample's being the first in which an animal is caught. */
  function firstCaptureChances(profile: number): number[] {
    const [phi, p, lambda] = valuesOf("real", profile);
    for (let i = 0; i < k - 1; i++) {
      const left = N[i] * (1 - p[i] * d[i]);
      N[i + 1] = left * lambda[i];
      U[i + 1] = U[i] * (1 - p[i]) * phi[i] + left * (lambda[i] - phi[i]);
    }
    U.forEach((unmarked, i) => {
      const turns = unmarked < MIN_UNMARKED && firstCaught[profile][i] === 0;
      kept[i] = turns ? (unmarked ** 2 / MIN_UNMARKED + MIN_UNMARKED) / 2 : unmarked;
      keptSlope[i] = turns ? unmarked / MIN_UNMARKED : 1;
    });
    const total = sumOver(k, (i) => kept[i] * p[i]);
    return kept.map((unmarked, i) => (unmarked * p[i]) / total);
  }

  function firstCaptureLogLikelihood(profile: number): number {
    const [u, chances] = [firstCaught[profile], firstCaptureChances(profile)];
    if (kept.some((unmarked) => unmarked < 0)) return Number.NEGATIVE_INFINITY;
    return sumOver(k, (i) => u[i] && u[i] * Math.log(chances[i]));
  }

  /** The chain rule, backwards through the recursion. `byU` and `byN` are the derivatives at the next sample. */
  function addFirstCaptureGradient(profile: number): void {
    firstCaptureChances(profile);
    const [phi, p, lambda] = valuesOf("real", profile);
    const [byPhi, byP, byLambda] = valuesOf("byReal", profile);
    const u = firstCaught[profile];
    const byTotal = -sum(u) / sumOver(k, (i) => kept[i] * p[i]);
    for (let i = k - 1, byU = 0, byN = 0; i >= 0; i--) {
      if (i < k - 1) {
        const left = N[i] * (1 - p[i] * d[i]);
        const byLeft = byN * lambda[i] + byU * (lambda[i] - phi[i]);
        byLambda[i] += (byN + byU) * left;
        byPhi[i] += byU * (U[i] * (1 - p[i]) - left);
        byP[i] -= byU * U[i] * phi[i] + byLeft * N[i] * d[i];
        byN = byLeft * (1 - p[i] * d[i]);
        byU *= (1 - p[i]) * phi[i];
      }
      const byShare = byTotal + (u[i] && u[i] / (U[i] * p[i]));
      byP[i] += byShare * kept[i];
      byU += byShare * p[i] * keptSlope[i];
    }
  }

  return {
    ...cjs,
    starts: () => rateStarts(data).map((start) => startAt(start)),
    work: 3 * cjs.work,
    sampleSize: sum(caught),
    logLikelihood: () => cjs.logLikelihood() + sumOver(frame.profiles, firstCaptureLogLikelihood),
    addGradient() {
      cjs.addGradient();
      for (let profile = 0; profile < frame.profiles; profile++) addFirstCaptureGradient(profile);
    },
    statistics: () => [
      ...cjs.statistics(),
      ...firstCaught.flatMap((_, profile) => firstCaptureChances(profile)),
    ],
    fittedFirstCaptures: () =>
      firstCaught.reduce(
        (fitted, u, profile) => firstCaptureChances(profile).map((chance, i) => fitted[i] + sum(u) * chance),
        zeros(k),
      ),
  };
}

export const pradelFamily = defineFamily({
  parameters: {
    growth: {
      title: "Growth",
      description: "What the growth rate depends on.",
      link: LOG,
      over: "intervals",
      perTime: true,
      starts: [1.1],
      quantity: "growthRate",
    },
    survival: SURVIVAL,
    capture: CAPTURE,
  },
  // There are no terms for an animal's past, since the unmarked animals must share the rates of the marked.
  layout: ({ times, study }: Trellis) => ({ times, study }),
  likelihood,
  derived: (fit, { rates }, confidence) => ({
    amend: (set, covariates) => withRecruitment(fit, rates, set, covariates, confidence),
  }),
});
