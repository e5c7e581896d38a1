import { choice } from "../../input/fields.ts";
import { estimate, type Limits, logNormalLimits } from "../../numerics/intervals.ts";
import { includeEstimate } from "../../numerics/product-limits.ts";
import { findRoot } from "../../numerics/roots.ts";
import { sumOver } from "../../numerics/sums.ts";
import type { Step, Warning } from "../../result/result.ts";
import { msg } from "../../text/message.ts";
import { formatCount } from "../../text/wording.ts";
import { closedPopulation } from "../definition/assumptions.ts";
import { defineMethod } from "../definition/define.ts";
import { floorAtKnownAlive } from "../results/known-alive.ts";
import { belowKnownAlive, fewRecaptures, warning } from "../results/warnings.ts";
import { column, step } from "../results/working.ts";
import { MODEL_TERMS } from "./closed-models.ts";
import { groundBeetles } from "./examples.ts";
import {
  checkRecaptures,
  type Frequencies,
  frequencyCounts,
  frequencyFigure,
  frequencySource,
  frequencyTable,
  lossesOnCapture,
  NOTABLE_BIAS,
  poissonFrequencies,
} from "./frequencies.ts";
import { estimateUnseen, profileLikelihood, profileLimits } from "./profile.ts";

interface Fit {
  N: number;
  se: number;
  limits: Limits;
  steps: Step[];
}

// Both standard errors take λ = s/N, the mean number of captures, where van der Eijk prints s.

/** Method 1. */
function byMoments({ frequencies: f, seen, captures: s }: Frequencies, confidence: number): Fit {
  const pairs = sumOver(f.length, (i) => (i + 1) * i * f[i]);
  const N = s ** 2 / pairs;
  const se = Math.sqrt(2 * N) / (s / N);
  return {
    N,
    se,
    limits: floorAtKnownAlive(seen, logNormalLimits(N, se / N, confidence)),
    steps: [step("Sum of the squares", "Σx²f", pairs + s), step("Population", "N = s² / (Σx²f − s)", N)],
  };
}

/** Method 2: ln N − ln(N − r) = s/N. In terms of λ it is λ/(1 − e^−λ) = s/r, whose root is easy to bracket. */
function byLikelihood({ seen: r, captures: s }: Frequencies, confidence: number): Fit {
  const repeats = (s - r) / r;
  const lambda = findRoot((x) => x / -Math.expm1(-x) - 1 - repeats, repeats / 2, 3 * repeats) ?? Number.NaN;
  const N = r / -Math.expm1(-lambda);
  const profile = profileLikelihood(r, [], s);
  return {
    N,
    se: Math.sqrt(N / (Math.expm1(lambda) - lambda)),
    limits: includeEstimate(N, profileLimits(profile, estimateUnseen(profile), confidence)),
    steps: [step("Population, at which ln N − ln(N − r) = s/N", "N", N)],
  };
}

/**
 * One warning or none. A Poisson count allows two captures in one sample, so real samples give fewer repeats
 * than it expects. The bias is gauged against the likelihood model that knows the samples.
 */
function poissonBias({ seen, captures, samples, census }: Frequencies, se: number): Warning[] {
  if (samples === undefined) return [];
  const terms = census
    ? MODEL_TERMS.time(census)
    : [{ captures, misses: samples * seen - captures, samples }];
  const [poisson, binomial] = [profileLikelihood(seen, [], captures), profileLikelihood(seen, terms)].map(
    (profile) => seen + estimateUnseen(profile),
  );
  // A bias of under half an animal is lost in rounding.
  if (!(poisson - binomial > Math.max(0.5, NOTABLE_BIAS * se))) return [];
  const message = msg`Craig's Poisson model needs many small samples, and with these ${formatCount(samples)} its estimate is too high. <closed-likelihood>, which allows each animal only one capture in a sample, gives ${formatCount(Math.round(binomial))}.`;
  return [warning("few-samples", message)];
}

/**
 * A closed population, from Craig's (1953) Poisson model of captures, as in van der Eijk (1980, §B.5).
 * @example
 * craig({ frequencies: [60, 25, 8, 2], samples: 6 }).estimates.population?.value; // about 164
 */
export const craig = defineMethod({
  id: "craig",
  title: "Craig",
  family: "closed",
  summary: "The size of a closed population, from how many animals were caught once, twice, and so on.",
  source: frequencySource,
  options: {
    estimator: choice(
      "Estimator",
      "Maximum likelihood is more precise. The method of moments can be calculated by hand.",
      {
        likelihood: "Likelihood",
        moments: "Moments",
      },
    ).default("likelihood"),
  },
  results: { study: ["population"] },
  assumptions: [
    ...closedPopulation,
    {
      name: "Many small samples",
      statement: "Animals are caught one at a time, or in many samples that each take few of them.",
      ifBroken: "The estimate will be too high, because no animal can be caught twice in one sample.",
    },
  ],
  references: ["craig1953", "eijk1980"],
  alternatives: {
    "closed-likelihood": "there are few samples, or each takes a large share of the population",
    chao: "some animals are much easier to catch than others",
  },
  examples: [groundBeetles],

  estimate(counts, { estimator, confidence }) {
    checkRecaptures(counts);
    const { seen: r, captures: s } = counts;
    const fit = (estimator === "moments" ? byMoments : byLikelihood)(counts, confidence);
    const { N, se, limits } = fit;

    return {
      estimates: { population: estimate(N, se, limits) },
      times: counts.census?.times,
      warnings: [
        ...fewRecaptures(s - r),
        ...belowKnownAlive(N, r),
        ...poissonBias(counts, se),
        ...lossesOnCapture(counts),
      ],
      working: () => {
        const lambda = s / N;
        const poisson = poissonFrequencies(counts, N);
        return {
          counts: frequencyCounts(counts),
          tables: [frequencyTable(counts, [column("Poisson expectation", "", poisson.slice(1))])],
          steps: [
            step("Animals seen", "r = Σf", r),
            step("All captures", "s = Σxf", s),
            ...fit.steps,
            step("Mean number of captures per animal", "λ = s / N", lambda),
          ],
          figures: [
            frequencyFigure(
              counts,
              "The frequencies should follow the Poisson distribution, whose zero class is the animals never caught",
              {
                mark: "dots",
                label: "Poisson",
                points: poisson.map((y, x) => ({ x, y })),
              },
            ),
          ],
        };
      },
    };
  },
});
